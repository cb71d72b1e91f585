// The worker that runs the library.
import { files } from "aspcount-corpus";
import load, { type Library } from "aspcount-library";
import { Client } from "./client";
import type { SolverOrder } from "./protocol";
import { send, serve } from "./scope";

/** WebAssembly's memory never shrinks, so a worker that has grown past this is replaced. */
const MOST_IDLE_BYTES = 96 * 2 ** 20;

async function start(module: WebAssembly.Module): Promise<{ library: Library; client: Client }> {
  const library = await load({
    instantiateWasm(imports, receive) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance);
      return instance.exports;
    },
  });
  const client = new Client(library, files, (progress) => {
    send({ progress });
  });
  return { library, client };
}

let started: ReturnType<typeof start> | undefined;

serve(async ({ module, request }: SolverOrder) => {
  const { library, client } = await (started ??= start(module));
  const reply = client.answer(request);
  return { reply, isSpent: library.HEAPU8.length > MOST_IDLE_BYTES };
});
