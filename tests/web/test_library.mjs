// The WebAssembly build gives what the native one gives, through the page's own worker.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { ROOT, SITE, solverIn, startSite } from "./browser.mjs";

const site = await startSite();
after(site.stop);

function withSolver(name, body) {
  test(name, () =>
    site.visit({}, async ({ page, open }) => {
      await open({ program: "" });
      await body(await solverIn(page));
    }),
  );
}

function programsIn(folder) {
  const names = readdirSync(join(ROOT, folder)).filter((name) => name.endsWith(".lp"));
  assert.ok(names.length > 0);
  return names.map((name) => [name, readFileSync(join(ROOT, folder, name), "utf8")]);
}

const ALL = { marginals: true };

const notes = (text, key) =>
  [...text.matchAll(new RegExp(`^% ${key}:(.*)`, "gm"))].map((note) => note[1].trim());

/** Both builds count the program. It returns false if both refuse it. */
async function assertAsNative(ask, text, settings = {}) {
  const { modes = [], assumptions = [], questions = [] } = settings;
  const options = [
    ...modes.map((mode) => `--${mode}`),
    ...assumptions.map((literal) => `--assume=${literal}`),
    ...questions.map((literal) => `--question=${literal}`),
  ];
  const native = spawnSync(join(ROOT, "aspcount"), ["--json", "--marginals", ...options], {
    input: text,
    maxBuffer: 2 ** 28,
  });
  const { value, failure } = await ask(text, "count", ALL, settings);
  const where = `${options.join(" ")}\n${text}`;
  assert.equal(failure?.isInInput, native.status === 0 ? undefined : true, where);
  if (failure) return false;

  const wanted = JSON.parse(native.stdout);
  const share = (literals, { count, ratio, plausibility }) => ({
    literals,
    exact: { count, ratio },
    plausibility,
  });
  const byLiterals = (shares) => new Map(shares.map((each) => [each.literals[0], each]));
  assert.deepEqual(
    [value.count, value.complete, value.weight, value.optimum, value.questions.items],
    [
      wanted.count,
      true,
      wanted.weight ?? null,
      (wanted.optimum ?? []).map(String),
      wanted.questions.map((each) => share(each.literals, each)),
    ],
    where,
  );
  const marginals = Object.entries(wanted.marginals).map(([atom, each]) => share([atom], each));
  assert.deepEqual(byLiterals(value.marginals.items), byLiterals(marginals), where);
  return true;
}

test("the whole site is under 2 MB compressed", () => {
  const sizes = readdirSync(SITE).map((name) => gzipSync(readFileSync(join(SITE, name))).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) < 2_000_000);
});

withSolver("each language case has clingo's answer sets, or its error", async (ask) => {
  for (const [name, text] of programsIn("tests/ground/language")) {
    const counted = await ask(text, "count", ALL);
    if (notes(text, "error").length > 0) {
      const errors = counted.diagnostics.filter(({ severity }) => severity === "error");
      assert.deepEqual([String(errors[0].line)], notes(text, "error"), name);
      continue;
    }
    assert.deepEqual([counted.value.count], notes(text, "count"), name);
    const listed = (await ask(text, "list", 0)).value.map(({ items }) => items.sort().join(" "));
    assert.deepEqual(listed.sort(), notes(text, "answer").sort(), name);
  }
});

withSolver("random programs have the native counts, weights, optima and shares", async (ask) => {
  const script = `
import json, cases
found = [cases.case_of_seed(seed, True, "reasoning") for seed in range(120)]
print(json.dumps([[case.program, {
    "modes": [mode for mode in ("optimal", "project") if case.has("--" + mode)],
    "assumptions": case.values("--assume"), "questions": case.values("--question")}]
    for case in found]))`;
  const cwd = join(ROOT, "tests/fuzz");
  const cases = JSON.parse(execFileSync("python3", ["-B", "-c", script], { cwd }));
  let counted = 0;
  for (const [text, settings] of cases) counted += await assertAsNative(ask, text, settings);
  assert.ok(counted > cases.length / 2);
});

withSolver("counts beyond enumeration, and ProbLog, are the native ones", async (ask) => {
  const grid = `n(1..5,1..5). e((X,Y),(X+1,Y)) :- n(X,Y), n(X+1,Y).
    e((X,Y),(X,Y+1)) :- n(X,Y), n(X,Y+1). r((1,1)). r(B) :- r(A), up(A,B). r(A) :- r(B), up(A,B).`;
  for (const text of [
    `${grid} { up(A,B) } :- e(A,B). :- not r((5,5)).`,
    `${grid} 0.7::up(A,B) :- e(A,B). query(r((5,5))).`,
    "{ a(1..60) }. :- not #sum { X*4294967296 : a(X) } = 900*4294967296.",
    "{ a(1..300) }. :- a(X), a(X+1). :- a(X), a(X+7).",
  ])
    assert.ok(await assertAsNative(ask, text));
  const coins = "0.3::h(X) :- between(1,9,X). two :- h(X), h(Y), X < Y. query(two).";
  assert.ok(await assertAsNative(ask, coins, { modes: ["problog"] }));
});

withSolver("a count is exact where its bits times 30103 pass 32 bits", async (ask) => {
  const { value } = await ask("{ a(1..150000) }. #show.", "count", ALL);
  assert.equal(BigInt(value.count), 2n ** 150000n);
});

withSolver("an estimate has its interval, and its shares theirs", async (ask) => {
  const text = readFileSync(join(ROOT, "bench/programs/estimates/sudoku.lp"), "utf8");
  const settings = { modes: ["approximate"] };
  const { value } = await ask(`${text} { coin }. #show. #show coin/0.`, "count", ALL, settings);
  const { count, low, high, confidence } = value.estimate;
  assert.ok(BigInt(low) <= BigInt(count) && BigInt(count) <= BigInt(high));
  assert.ok(Math.abs(Math.log2(Number(count) / (2 * 6.671e21))) < 1);
  assert.deepEqual([value.complete, confidence], [false, 0.95]);
  const coin = value.marginals.items.find(({ literals }) => literals[0] === "coin");
  assert.ok(coin.interval[0] <= coin.plausibility && coin.plausibility <= coin.interval[1]);
  assert.ok(Math.abs(coin.plausibility - 0.5) < 0.1);
});

withSolver("deep programs are counted, or else refused in words", async (ask) => {
  const nested = (depth) => `{ p(${"f(".repeat(depth)}X${")".repeat(depth)}) } :- X = 1..2.`;
  assert.equal((await ask(nested(500), "count", ALL)).value.count, "4");
  const loop = "{ a(1) }. a(X+1) :- a(X), X < 50000. a(X-1) :- a(X), X > 1. #show.";
  assert.equal((await ask(loop, "count", ALL)).value.count, "2");
  const { value, failure } = await ask(nested(15000), "count", ALL);
  assert.match(value?.count ?? failure.reason, /^4$|nested too deeply/);
  assert.equal((await ask("{ a }.", "count", ALL)).value.count, "2");
});

withSolver("a zero byte does not cut a literal short", async (ask) => {
  const { failure } = await ask("{ a }.", "count", ALL, { assumptions: ["a\0b"] });
  assert.equal(failure.isInInput, true);
});
