// The structs of aspcount.h, read from the library's memory. Later releases only add members at the
// end, so each reader below takes the members in the header's order and stops when it has enough.
import type { Library } from "aspcount-library";
import type { Explanation } from "./explanations";
import type { Diagnostic, Estimate, Result, Share, Some } from "./protocol";

/** Of a longer list, the page gets only so many items. */
const MOST_ITEMS = 1000;
const SEVERITIES = ["note", "warning", "error"] as const;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function stringAt(library: Library, address: number): string | null {
  const bytes = library.HEAPU8;
  return address ? decoder.decode(bytes.subarray(address, bytes.indexOf(0, address))) : null;
}

/** Takes member after member, each aligned to its own size, as C lays them out. */
export class Cursor {
  private readonly view: DataView;

  constructor(
    private readonly library: Library,
    private address: number,
  ) {
    this.view = new DataView(library.HEAPU8.buffer);
  }

  private take(size: number): number {
    const start = Math.ceil(this.address / size) * size;
    this.address = start + size;
    return start;
  }

  bool(): boolean {
    return this.view.getUint8(this.take(1)) !== 0;
  }

  /** A pointer, a size or an enumerator. */
  word(): number {
    return this.view.getUint32(this.take(4), true);
  }

  int64(): bigint {
    return this.view.getBigInt64(this.take(8), true);
  }

  double(): number {
    return this.view.getFloat64(this.take(8), true);
  }

  optionalString(): string | null {
    return stringAt(this.library, this.word());
  }

  string(): string {
    return this.optionalString() ?? "";
  }

  skipWords(count: number): void {
    for (let index = 0; index < count; index++) this.word();
  }

  /** What a pointer that is not null points to. */
  follow(): Cursor {
    return new Cursor(this.library, this.word());
  }

  optional<Value>(read: (struct: Cursor) => Value): Value | null {
    const address = this.word();
    return address ? read(new Cursor(this.library, address)) : null;
  }

  /** A pointer, and then a count. */
  array<Item>(read: (items: Cursor) => Item): Some<Item> {
    const items = this.follow();
    const count = this.word();
    const length = Math.min(count, MOST_ITEMS);
    return { items: Array.from({ length }, () => read(items)), omitted: count - length };
  }
}

export function readAtoms(struct: Cursor): Some<string> {
  return struct.array((items) => items.string());
}

export function readDiagnostic(struct: Cursor): Diagnostic {
  const start = {
    severity: SEVERITIES[struct.word()] ?? "error",
    message: struct.string(),
    help: struct.optionalString(),
    file: struct.optionalString(),
    line: struct.word(),
    column: struct.word(),
  };
  struct.skipWords(1); // text
  return { ...start, endLine: struct.word(), endColumn: struct.word() };
}

function readShare(pointers: Cursor): Share {
  const struct = pointers.follow();
  const literals = readAtoms(struct).items;
  const count = struct.string();
  struct.skipWords(1); // weight
  const ratio = struct.string();
  return { literals, exact: { count, ratio }, plausibility: struct.double() };
}

function readEstimatedShare(pointers: Cursor): Share {
  const struct = pointers.follow();
  return {
    literals: readAtoms(struct).items,
    plausibility: struct.double(),
    interval: [struct.double(), struct.double()],
  };
}

function readEstimate(struct: Cursor): Pick<Result, "estimate" | "questions" | "marginals"> {
  const counts = { count: struct.string(), low: struct.string(), high: struct.string() };
  struct.skipWords(3); // the weight, with its interval
  const estimate: Estimate = { ...counts, confidence: struct.double(), proved: struct.bool() };
  struct.skipWords(1); // method
  return {
    estimate,
    questions: struct.array(readEstimatedShare),
    marginals: struct.array(readEstimatedShare),
  };
}

export function readResult(struct: Cursor): Result {
  const exact = {
    count: struct.string(),
    complete: struct.bool(),
    weight: struct.optionalString(),
    questions: struct.array(readShare),
    marginals: struct.array(readShare),
  };
  struct.skipWords(2); // brave, cautious
  const costs = struct.array((items) => String(items.int64())).items;
  const optimum = struct.bool() ? costs : [];
  struct.skipWords(3); // samples, sample_count, shard
  return { ...exact, optimum, estimate: null, ...struct.optional(readEstimate) };
}

export function readProgress(struct: Cursor): {
  phase: string;
  shareDone: number;
  interval: string | null;
} {
  const phase = struct.string();
  struct.int64(); // width
  struct.int64(); // states
  return { phase, shareDone: struct.double(), interval: struct.optionalString() };
}

export function readExplanation<Json>(struct: Cursor): Explanation<Json> {
  struct.bool(); // the verdict, which the JSON has too
  return {
    text: struct.string(),
    json: JSON.parse(struct.string()) as Json,
    dot: struct.optionalString(),
  };
}
