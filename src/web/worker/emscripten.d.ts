// The module that emcc links. The Makefile exports just the C functions that are declared here.
declare module "aspcount-library" {
  type Pointer = number;
  type Status = number;

  export interface Library {
    /** Memory that grows leaves this view behind, so it is never kept. */
    HEAPU8: Uint8Array<ArrayBuffer>;
    FS: {
      mkdirTree(path: string): void;
      writeFile(path: string, bytes: Uint8Array): void;
      chdir(path: string): void;
      unlink(path: string): void;
    };
    addFunction(callback: (...words: number[]) => unknown, signature: string): Pointer;
    _malloc(size: number): Pointer;
    _free(memory: Pointer): void;

    _aspcount_new(): Pointer;
    _aspcount_free(solver: Pointer): void;
    _aspcount_status_text(status: Status): Pointer;
    _aspcount_diagnostic_at(solver: Pointer, index: number): Pointer;
    _aspcount_load_file(solver: Pointer, path: Pointer): Status;
    _aspcount_set_language(solver: Pointer, language: number): Status;
    _aspcount_ask(solver: Pointer, literal: Pointer): Status;
    _aspcount_assume(solver: Pointer, literal: Pointer): Status;
    _aspcount_set(solver: Pointer, option: number, value: bigint): Status;
    _aspcount_set_approximate(solver: Pointer, tolerance: number, confidence: number): Status;
    _aspcount_on_progress(solver: Pointer, listener: Pointer, context: Pointer): void;
    _aspcount_bottleneck(solver: Pointer): Pointer;
    _aspcount_count(solver: Pointer): Status;
    _aspcount_list(solver: Pointer, most: bigint, visitor: Pointer, context: Pointer): Status;
    _aspcount_last_result(solver: Pointer): Pointer;
    _aspcount_check(solver: Pointer, atoms: Pointer, out: Pointer): Status;
    _aspcount_atoms_to_check(solver: Pointer, out: Pointer): Status;
    _aspcount_why(solver: Pointer, atom: Pointer, atoms: Pointer, out: Pointer): Status;
    _aspcount_why_unsat(solver: Pointer, out: Pointer): Status;
    _aspcount_write_program(solver: Pointer, form: number, writer: Pointer, context: 0): Status;
  }

  export default function load(settings: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<Library>;
}
