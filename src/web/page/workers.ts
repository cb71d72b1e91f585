// The page's side of its workers. Nothing can interrupt a worker on a site without special headers,
// so to stop one is to end it. The next order starts another.
import type {
  Input,
  Message,
  Output,
  Program,
  Progress,
  Reply,
  SolverOrder,
  Task,
} from "../worker/protocol";

/** A piece of work, which may be several orders in a row. */
export interface Job {
  signal: AbortSignal;
  report(progress: Progress): void;
}

function addressOf(file: string): URL {
  return new URL(`${file}?${BUILD}`, import.meta.url);
}

function notLoaded(file: string): Reply<never> {
  const failure = { isInInput: false, reason: `${file} could not be loaded` };
  return { value: null, failure, diagnostics: [] };
}

/** For one job at a time. */
class Lane {
  private worker: Worker | null = null;

  constructor(private readonly script: string) {}

  /** It is rejected only if the job is aborted. */
  order<Value>(order: unknown, job: Job): Promise<Reply<Value>> {
    job.signal.throwIfAborted();
    const worker = (this.worker ??= new Worker(addressOf(this.script), { type: "module" }));
    return new Promise((resolve, reject) => {
      const finish = (isSpent: boolean): void => {
        job.signal.removeEventListener("abort", abort);
        worker.onmessage = worker.onerror = null;
        if (!isSpent) return;
        worker.terminate();
        this.worker = null;
      };
      const abort = (): void => {
        finish(true);
        reject(job.signal.reason as Error);
      };
      job.signal.addEventListener("abort", abort);
      worker.onerror = () => {
        finish(true);
        resolve(notLoaded(this.script));
      };
      worker.onmessage = ({ data }: MessageEvent<Message<Value>>) => {
        if ("progress" in data) {
          job.report(data.progress);
        } else {
          finish(data.isSpent);
          resolve(data.reply);
        }
      };
      worker.postMessage(order);
    });
  }
}

let compiled: Promise<WebAssembly.Module | null> | null = null;

/** From the bytes, since not every site serves WebAssembly under its own type. */
async function compile(): Promise<WebAssembly.Module | null> {
  try {
    return await WebAssembly.compile(await (await fetch(addressOf("aspcount.wasm"))).arrayBuffer());
  } catch {
    compiled = null;
    return null;
  }
}

export class Solver {
  private readonly lane = new Lane("solver.js");

  async ask<T extends Task>(
    job: Job,
    program: Program,
    task: T,
    input: Input<T>,
  ): Promise<Reply<Output<T>>> {
    const module = await (compiled ??= compile());
    job.signal.throwIfAborted();
    if (!module) return notLoaded("aspcount.wasm");
    const order: SolverOrder = { module, request: { program, task, input } };
    return this.lane.order(order, job);
  }
}

const graphviz = new Lane("graphviz.js");

/** Gives SVG. */
export function draw(job: Job, dot: string): Promise<Reply<string>> {
  return graphviz.order(dot, job);
}
