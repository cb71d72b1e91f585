// A worker's side of the protocol.
import type { Message, Reply } from "./protocol";

export function send<Value>(message: Message<Value>): void {
  postMessage(message);
}

function reasonOf(error: unknown): string {
  const words = error instanceof Error ? error.message : String(error);
  // Calls nest on the browser's own stack, whose depth a page cannot choose.
  return /call stack|too much recursion/.test(words)
    ? "the program is nested too deeply for this browser"
    : `the browser ended the work: ${words}`;
}

/** Replies to each order. After an exception, nothing in the worker can be trusted. */
export function serve<Value>(
  work: (order: never) => Promise<{ reply: Reply<Value>; isSpent: boolean }>,
): void {
  addEventListener("message", (event) => {
    work(event.data as never).then(send, (error: unknown) => {
      const failure = { isInInput: false, reason: reasonOf(error) };
      send({ reply: { value: null, failure, diagnostics: [] }, isSpent: true });
    });
  });
}
