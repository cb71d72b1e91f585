// A client of aspcount.h. Each request gets a solver of its own, so none depends on another.
import type { Library } from "aspcount-library";
import { MEMORY_LIMIT_MEGABYTES, PROGRAM_FILE } from "./constants";
import type {
  Diagnostic,
  Input,
  Output,
  Program,
  Progress,
  Reply,
  Request,
  Some,
  Task,
} from "./protocol";
import * as structs from "./structs";

// The enumerators of aspcount.h that are used here.
const STATUS = { ok: 0, badInput: 1, badUse: 2, outOfMemory: 3 };
const OPTION = { marginals: 0, project: 3, optimal: 4, memoryLimit: 10 };
const LANGUAGE_PROBLOG = 1;
const FORM_GRAPH = 2;

const TOLERANCE = 0.1;
const CONFIDENCE = 0.95;
const MILLISECONDS_BETWEEN_REPORTS = 200;
const encoder = new TextEncoder();

/** A call has failed. */
class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly valueSoFar: unknown,
  ) {
    super();
  }
}

export class Client {
  private solver = 0;
  private diagnostics: Diagnostic[] = [];
  private answerSets: Some<string>[] = [];
  private written: Uint8Array[] = [];
  private reportAt = 0;
  /** Room for the pointer that a call returns through its last argument. */
  private readonly out: number;
  private readonly callbacks: { listener: number; visitor: number; writer: number };

  constructor(
    private readonly library: Library,
    files: Record<string, string>,
    private readonly report: (progress: Progress) => void,
  ) {
    for (const [path, text] of Object.entries(files)) {
      library.FS.mkdirTree(`/corpus/${path}`.replace(/[^/]*$/, ""));
      library.FS.writeFile(`/corpus/${path}`, encoder.encode(text));
    }
    this.out = library._malloc(4);
    this.callbacks = {
      listener: library.addFunction((_, progress) => {
        this.listen(progress);
      }, "vii"),
      visitor: library.addFunction((_, atoms) => {
        this.answerSets.push(structs.readAtoms(this.at(atoms)));
        return true;
      }, "iii"),
      writer: library.addFunction((_, bytes, length) => {
        this.written.push(library.HEAPU8.slice(bytes, bytes + length));
        return true;
      }, "iiii"),
    };
  }

  /** If this throws, the library was cut off in the middle of a call, and is of no further use. */
  answer<T extends Task>(request: Request<T>): Reply<Output<T>> {
    const { library } = this;
    this.solver = library._aspcount_new();
    if (!this.solver) throw new Error("there is no memory");
    this.diagnostics = [];
    this.reportAt = performance.now() + MILLISECONDS_BETWEEN_REPORTS;
    const reply: Reply<Output<T>> = { value: null, failure: null, diagnostics: this.diagnostics };
    try {
      this.load(request.program);
      reply.value = this.tasks[request.task](request.input);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { status } = error;
      const reason =
        status === STATUS.outOfMemory
          ? `the memory limit of ${MEMORY_LIMIT_MEGABYTES} MB was reached`
          : (structs.stringAt(library, library._aspcount_status_text(status)) ?? "");
      const isInInput = status === STATUS.badInput || status === STATUS.badUse;
      reply.failure = { isInInput, reason };
      reply.value = error.valueSoFar as Output<T> | null;
    }
    library._aspcount_free(this.solver);
    return reply;
  }

  private readonly tasks: { [T in Task]: (input: Input<T>) => Output<T> } = {
    count: ({ marginals }) => {
      this.set(OPTION.marginals, Number(marginals));
      const status = this.library._aspcount_count(this.solver);
      const result = structs.readResult(this.at(this.library._aspcount_last_result(this.solver)));
      this.accept(status, status === STATUS.outOfMemory ? result : null);
      return result;
    },
    list: (most) => {
      this.answerSets = [];
      this.accept(
        this.library._aspcount_list(this.solver, BigInt(most), this.callbacks.visitor, 0),
      );
      return this.answerSets;
    },
    atoms: () =>
      structs.readAtoms(
        this.returned(this.library._aspcount_atoms_to_check(this.solver, this.out)),
      ),
    check: (set) => {
      const status = this.passing(set.join(" "), (atoms) =>
        this.library._aspcount_check(this.solver, atoms, this.out),
      );
      return structs.readExplanation(this.returned(status));
    },
    why: (input) => {
      const status = this.passing(input.atom, (atom) =>
        this.passing(input.set?.join(" ") ?? null, (set) =>
          this.library._aspcount_why(this.solver, atom, set, this.out),
        ),
      );
      return structs.readExplanation(this.returned(status));
    },
    core: () =>
      structs.readExplanation(
        this.returned(this.library._aspcount_why_unsat(this.solver, this.out)),
      ),
    graph: () => {
      this.written = [];
      this.accept(
        this.library._aspcount_write_program(this.solver, FORM_GRAPH, this.callbacks.writer, 0),
      );
      const decoder = new TextDecoder();
      return this.written.map((piece) => decoder.decode(piece, { stream: true })).join("");
    },
  };

  private load({ text, folder, modes, assumptions, questions }: Program): void {
    const { library, solver } = this;
    library._aspcount_on_progress(solver, this.callbacks.listener, 0);
    this.set(OPTION.memoryLimit, MEMORY_LIMIT_MEGABYTES * 2 ** 20);
    this.set(OPTION.optimal, Number(modes.includes("optimal")));
    this.set(OPTION.project, Number(modes.includes("project")));
    if (modes.includes("approximate"))
      this.accept(library._aspcount_set_approximate(solver, TOLERANCE, CONFIDENCE));
    if (modes.includes("problog"))
      this.accept(library._aspcount_set_language(solver, LANGUAGE_PROBLOG));
    for (const literal of questions)
      this.accept(this.passing(literal, (string) => library._aspcount_ask(solver, string)));
    for (const literal of assumptions)
      this.accept(this.passing(literal, (string) => library._aspcount_assume(solver, string)));

    library.FS.chdir(`/corpus/${folder}`);
    // An empty file would be taken for the output of a command that failed.
    library.FS.writeFile(PROGRAM_FILE, encoder.encode(text.trim() ? text : `${text}%`));
    const status = this.passing(PROGRAM_FILE, (path) => library._aspcount_load_file(solver, path));
    library.FS.unlink(PROGRAM_FILE);
    this.accept(status);
  }

  private at(address: number): structs.Cursor {
    return new structs.Cursor(this.library, address);
  }

  /** Keeps the diagnostics of the call that returned the status, and ends the request if it failed. */
  private accept(status: number, valueSoFar: unknown = null): void {
    for (let index = 0; ; index++) {
      const address = this.library._aspcount_diagnostic_at(this.solver, index);
      if (!address) break;
      this.diagnostics.push(structs.readDiagnostic(this.at(address)));
    }
    if (status !== STATUS.ok) throw new Refusal(status, valueSoFar);
  }

  private returned(status: number): structs.Cursor {
    this.accept(status);
    return this.at(this.out).follow();
  }

  private set(option: number, value: number): void {
    this.accept(this.library._aspcount_set(this.solver, option, BigInt(value)));
  }

  /** A zero byte would end the C string early, so it becomes a character that the parser refuses. */
  private passing(text: string | null, call: (string: number) => number): number {
    if (text === null) return call(0);
    const bytes = encoder.encode(`${text.replaceAll("\0", "\ufffd")}\0`);
    const string = this.library._malloc(bytes.length);
    if (!string) throw new Refusal(STATUS.outOfMemory, null);
    this.library.HEAPU8.set(bytes, string);
    const status = call(string);
    this.library._free(string);
    return status;
  }

  private listen(progress: number): void {
    const now = performance.now();
    if (now < this.reportAt) return;
    this.reportAt = now + MILLISECONDS_BETWEEN_REPORTS;
    const bottleneck = structs.stringAt(
      this.library,
      this.library._aspcount_bottleneck(this.solver),
    );
    this.report({ ...structs.readProgress(this.at(progress)), bottleneck });
  }
}
