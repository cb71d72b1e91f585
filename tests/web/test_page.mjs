// The page, as a student uses it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { ROOT, require, settled, startSite } from "./browser.mjs";

const site = await startSite();
after(site.stop);
const visit = (name, act, settings = {}) => test(name, () => site.visit(settings, act));

const LAWN = "{ rain; sprinkler }. wet :- rain. wet :- sprinkler. :- not wet.";
const QUEENS = `{ q(R,1..24) } = 1 :- R = 1..24. :- C = 1..24, 2 { q(R,C) }.
:- D = -24..24, 2 { q(R,R+D) }. :- D = 1..48, 2 { q(R,D-R) }.`;

const squeezed = (text) => text.replace(/\s+/g, " ").trim();
const textsOf = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).map(squeezed);
const textOf = async (page, selector) => (await textsOf(page, selector)).join(" | ");
const programIn = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");

/** By keys, since the editor learns late of a selection that a script makes. */
async function replaceProgram(page, text) {
  await page.getByRole("textbox", { name: "Program", exact: true }).press("ControlOrMeta+a");
  await (text ? page.keyboard.insertText(text) : page.keyboard.press("Delete"));
}

async function type(page, text) {
  await replaceProgram(page, text);
  await settled(page);
}

async function press(page, name, role = "button") {
  await page.getByRole(role, { name, exact: true }).click();
  await settled(page);
}

async function choose(page, value) {
  await page.getByLabel("Examples").selectOption(value);
  await settled(page);
}

/** The words of the picture, and the labels of its boxes. */
function pictured(page) {
  return page.locator("figure img").evaluate(async (image) => {
    await image.decode();
    const text = decodeURIComponent(image.src.replace(/^[^,]*,/, ""));
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    const words = (selector) => [...svg.querySelectorAll(selector)].map((it) => it.textContent);
    return { nodes: words(".node text").sort(), boxes: words(".cluster text") };
  });
}

visit("typing gives the count, and bars as long as the shares", async ({ page, open }) => {
  await open();
  assert.equal(await textOf(page, "#count"), "20 answer sets");
  await type(page, `${LAWN} question(rain).`);
  assert.equal(await textOf(page, "#count"), "3 answer sets");
  assert.equal(await textOf(page, ".questions .row"), "rain 66.7% 2/3");
  const filled = await page
    .locator(".questions .bar")
    .evaluate((bar) => parseFloat(getComputedStyle(bar, "::before").width) / bar.clientWidth);
  assert.ok(Math.abs(filled - 2 / 3) < 0.02);
  assert.equal((await textsOf(page, ".listing li")).length, 3);

  await type(page, "{ a(1..100) }. some :- a(_). none :- not some. #show some/0. #show none/0.");
  assert.equal(await textOf(page, ".digits"), `Exactly ${2n ** 100n}`);
  assert.equal(await textOf(page, ".marginals .percent"), "< 0.1% | > 99.9%");
});

visit(
  "an error is marked where it is, with its fix, until it is mended",
  async ({ page, open }) => {
    await open({ program: 'a.\np("😀", Long) :- not q(Long).' });
    assert.equal(await textOf(page, ".cm-lintRange-error"), "Long");
    assert.match(await textOf(page, "#problems"), /line 2 .*'Long' is unsafe.* Fix: bind it/);
    await page.locator(".cm-lintRange-error").hover();
    assert.match(await page.locator(".cm-tooltip-lint").innerText(), /Fix: bind it/);
    await press(page, "line 2");
    await page.keyboard.type("x");
    await settled(page);
    assert.match(await programIn(page), /"😀", xLong/);

    await type(page, "{ a }. #minimize { 1 : a }.");
    assert.match(await textOf(page, "#problems"), /tick “Optimal only”/);
    await page.getByLabel("Optimal only").check();
    await settled(page);
    assert.equal(await textOf(page, "#count"), "1 optimal answer set cost 0");

    await page.getByLabel("Optimal only").uncheck();
    await type(page, "a :- b");
    assert.equal(await page.locator(".cm-lintRange-error, .cm-lintPoint-error").count(), 1);
    await type(page, "");
    assert.deepEqual(await textsOf(page, ".cm-lint-marker, #problems li"), []);
  },
);

visit("clicks assume an atom true, then false, then nothing", async ({ page, open }) => {
  await open({ program: LAWN });
  const rain = await page.getByRole("button", { name: "rain", exact: true }).boundingBox();
  for (const [count, shares] of [
    ["2 answer sets", "100% | 50.0% | 100%"],
    ["1 answer set", "0% | 100% | 100%"],
    ["3 answer sets", "66.7% | 66.7% | 100%"],
  ]) {
    await page.mouse.click(rain.x + 30, rain.y + rain.height / 2); // it must not have moved
    await settled(page);
    assert.equal(await textOf(page, "#count"), count);
    assert.equal(await textOf(page, ".marginals .percent"), shares);
  }

  await page.getByLabel("Another literal").fill("not wet");
  await press(page, "Assume");
  await press(page, "Why not?");
  assert.match(await textOf(page, "#panel"), /under the assumptions.*:- not wet\./);
  await press(page, "Stop assuming not wet");
  assert.equal(await textOf(page, "#count"), "3 answer sets");

  await choose(page, "reasoning/network");
  assert.ok(await page.getByRole("button", { name: /^broken\(lab,north/ }).isDisabled());
});

visit("the reduct and its least model come step by step", async ({ page, open }) => {
  await open({ example: "tutorial/reduct", tab: "reduct" });
  await press(page, "coffee");
  assert.match(await textOf(page, "tr.faulty"), /awake :- coffee\. violated$/);
  await press(page, "awake");
  await press(page, "Next step ›");
  assert.equal(
    await textOf(page, ".rules td:nth-child(3)"),
    "dropped: coffee is in the set | coffee. | awake :- coffee.",
  );
  for (const [rule, derived] of [
    ["coffee :- not tea.", "coffee"],
    ["awake :- coffee.", "coffee awake"],
  ]) {
    await press(page, "Next step ›");
    assert.equal(await textOf(page, "tr.new td:nth-child(2)"), rule);
    assert.equal(await textOf(page, ".cited"), rule);
    assert.equal(await textOf(page, ".sets dd:last-child"), derived);
  }
  await press(page, "Verdict");
  assert.match(await textOf(page, ".narration"), /^It is an answer set.*the least model/);
  await press(page, "tea");
  assert.match(await textOf(page, ".narration"), /not an answer set.*\{awake, coffee, tea\}/);

  await type(page, "a ; b. a :- b. b :- a. c :- d. d :- c. { hidden }. :- not hidden. #show a/0.");
  await press(page, "An answer set");
  assert.equal(await textOf(page, ".reduct [aria-pressed=true]"), "a | b | hidden");
  assert.match(await textOf(page, ".narration"), /^It is an answer set.*a minimal model/);
  await press(page, "c");
  await press(page, "d");
  assert.match(await textOf(page, ".narration"), /unfounded atoms \{c, d\}/);
});

visit("it says why an atom holds, and why there is no answer set", async ({ page, open }) => {
  await open({ example: "tutorial/negation" });
  await press(page, "Why grounded(pingu)?");
  assert.equal(await textOf(page, ".tree .holds"), "grounded(pingu) | penguin(pingu)");
  await press(page, "flies(pingu)");
  assert.match(await textOf(page, ".narration"), /^flies\(pingu\) holds in no answer set/);
  assert.match(await textOf(page, ".tree"), /its rule is blocked.*grounded\(pingu\) is derived/);

  await choose(page, "tutorial/odd-loop");
  await press(page, "Why no answer set?");
  assert.match(await textOf(page, ".narration"), /odd loop.*shaves\(barber,barber\)/);
  assert.equal(
    await textOf(page, ".cited"),
    "man(barber). | shaves(barber,X) :- man(X), not shaves(X,X).",
  );
});

visit("Graphviz is fetched for the first picture, and boxes the loop", async (tools) => {
  const { page, open, requests } = tools;
  const hasGraphviz = () => requests.some((url) => url.includes("graphviz"));
  await open({ example: "tutorial/loop", why: "fire", tab: "why" });
  assert.ok(!hasGraphviz());
  await press(page, "Draw the graph");
  assert.ok(hasGraphviz());
  assert.deepEqual(await pictured(page), {
    nodes: ["fire", "fuel", "heat", "rain", "spark"],
    boxes: ["loop"],
  });
});

visit("the examples are the corpus, and count as it says", async ({ page, open }) => {
  await open();
  const ids = await page.locator("optgroup option").evaluateAll((all) => all.map((it) => it.value));
  const tutorial = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8").match(/tutorial\/[\w-]+/g);
  assert.deepEqual(ids.slice(0, ids.indexOf("marbles")), [...new Set(tutorial)]);
  for (const id of ids) {
    await choose(page, id);
    const recorded = readFileSync(join(ROOT, "corpus", `${id}.lp`), "utf8");
    const count = /^% Answer sets: (\d+)/m.exec(recorded)[1].replace(/^0$/, "No");
    assert.equal((await textOf(page, ".headline strong")).replaceAll(",", ""), count, id);
    const asked = /^% Plausibility of .*: \S+ \((.*%)\)/m.exec(recorded);
    const shown = parseFloat((await textsOf(page, ".questions .percent"))[0]);
    if (asked) assert.equal(shown, parseFloat(asked[1]), id);
  }
});

visit("the twelve cases stand beside people as in the demo", async ({ page, open }) => {
  await open({ example: "suppression/essay-3" });
  assert.equal(await textOf(page, ".questions .percent"), "42.9% | 38% | 60%");
  await press(page, "12 cases", "tab");
  const demo = execFileSync("python3", [join(ROOT, "corpus/suppression/demo.py")]).toString();
  const figures = demo.match(/[\d.]+(?=%)|\d+\.\d/g).map(Number);
  assert.equal(figures.length, 12 * 3 + 2);
  assert.deepEqual((await textsOf(page, ".cases .percent")).map(parseFloat), figures);
  await type(page, '#include "story.lp". prem(e). question(concl).');
  assert.equal(await textOf(page, "[aria-current] .percent"), "100% | 38% | 60%");
});

visit("a link holds the program, and typing outlasts it", async ({ page, open, context }) => {
  const program = `% 100% & more + "é" #1\n${LAWN}`;
  await open({ program });
  await press(page, "rain");
  await press(page, "Copy link");
  const link = await page.locator("#notice input").inputValue();
  await site.visit({}, async (other) => {
    await other.page.goto(link);
    await settled(other.page);
    assert.equal(await programIn(other.page), program);
    assert.equal(await textOf(other.page, "#count"), "2 answer sets");
  });

  await replaceProgram(page, "{ rain; b; c }.");
  await page.reload();
  await settled(page);
  assert.equal(await textOf(page, "#count"), "4 answer sets");
  await open({ example: "marbles" });
  await choose(page, "draft");
  assert.equal(await programIn(page), "{ rain; b; c }.");
  const later = await context.newPage();
  await later.goto(site.address);
  await settled(later);
  assert.equal(await programIn(later), "{ rain; b; c }.");

  await open({ example: "no such example", tab: "constructor" });
  assert.match(await page.locator("#notice:not(:empty)").innerText(), /holds no program/);
  assert.equal(await programIn(page), "{ rain; b; c }.");
});

visit("typing survives a reload where the browser refuses storage", async ({ page, open }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error("refused");
    };
  });
  await open();
  await type(page, "{ a }.");
  await page.reload();
  await settled(page);
  assert.equal(await programIn(page), "{ a }.");
});

visit("a program's text stays text in every view", async ({ page, open }) => {
  const markup = "<b id=x>&amp;</b><img id=x src=x onerror=alert(1)>";
  const atom = `p("${markup}")`;
  const fields = { program: `{ ${atom} }.`, assume: atom, set: atom, why: atom };
  for (const more of [
    ...["answers", "reduct", "why"].map((tab) => ({ tab })),
    { tab: "why", program: `${atom}. :- ${atom}.` },
    { program: `#include "${markup}".` },
    { assume: markup },
  ]) {
    await open({ ...fields, ...more });
    const place = more.tab ? "#panel" : "main";
    assert.ok((await textOf(page, place)).includes(markup));
    assert.equal(await page.locator("#x").count(), 0);
  }
  await open({ ...fields, tab: "graph" });
  assert.deepEqual((await pictured(page)).nodes, [atom]);
});

visit("a count without end leaves the page free, and stops", async ({ page, open }) => {
  await open({ program: "a." });
  await replaceProgram(page, QUEENS);
  await page.getByRole("heading", { name: "The first 10 answer sets" }).waitFor();
  await page.getByRole("tab", { name: "Reduct" }).click();
  await page.getByRole("heading", { name: "Is the set a model?" }).waitFor();
  await press(page, "Stop");
  assert.match(await textOf(page, "#count"), /^No count Stopped/);
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await type(page, "{ a }.");
  assert.equal(await textOf(page, "#count"), "2 answer sets");
});

visit("a grounding without end meets the memory limit", async ({ page, open }) => {
  await open({ program: "n(0,0,0,0,0,0,0,0).\nn(X+1,X,X,X,X,X,X,X) :- n(X,_,_,_,_,_,_,_)." });
  assert.match(await textOf(page, "#count"), /memory limit of 256 MB/);
  assert.match(await textOf(page, "#problems"), /line 2/);
  await type(page, "{ a }.");
  assert.equal(await textOf(page, "#count"), "2 answer sets");
});

visit("a solver that fails to load is reported, and tried again", async (tools) => {
  const { page, open, context } = tools;
  await context.route("**/aspcount.wasm*", (route) => route.fulfill({ body: "<html>" }));
  await open();
  assert.match(await textOf(page, "#count"), /aspcount\.wasm could not be loaded/);
  await context.unrouteAll();
  await press(page, "Run");
  assert.equal(await textOf(page, "#count"), "20 answer sets");
});

visit("the keyboard is enough", async ({ page, open }) => {
  const focused = () =>
    page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  const key = async (name) => {
    await page.keyboard.press(name);
    await settled(page);
  };
  const tabTo = async (label, name = "Tab") => {
    for (let presses = 0; (await focused()) !== label; presses++) {
      assert.ok(presses < 25, `Tab does not reach ${label}`);
      await page.keyboard.press(name);
    }
  };
  await open({ program: "" });
  await tabTo("Program");
  await page.keyboard.type("{ a }. b :- a.");
  await settled(page);
  await tabTo("a");
  await key("Space");
  assert.equal(await focused(), "a, assumed true");
  await tabTo("Answers", "Shift+Tab");
  await key("ArrowRight");
  await tabTo("a");
  await key("Enter");
  await tabTo("b");
  await key("Enter");
  assert.equal(await focused(), "b");
  await tabTo("Verdict");
  await key("Enter");
  assert.match(await textOf(page, ".narration"), /^It is an answer set/);
});

for (const colorScheme of ["light", "dark"])
  visit(
    `each view fits a phone and passes axe's rules, in ${colorScheme}`,
    async ({ page, open }) => {
      const long = `p("${"long".repeat(30)}")`;
      await open({
        example: "suppression/essay-3",
        program: `#include "story.lp". { ${long} }. prem(e) :- ${long}, not typo. question(concl).`,
        assume: long,
        why: "concl",
      });
      await page.evaluate(require("axe-core").source);
      for (const tab of await textsOf(page, "[role=tab]")) {
        await press(page, tab, "tab");
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, tab);
        const { violations } = await page.evaluate(() =>
          axe.run({ preload: false, resultTypes: ["violations"] }),
        );
        const faults = violations.map(({ id, nodes }) => `${tab}: ${id}: ${nodes[0].html}`);
        assert.deepEqual(faults, []);
      }
      const isDark = () =>
        page.evaluate(
          () => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128,
        );
      assert.equal(await isDark(), colorScheme === "dark");
      await press(page, "Dark");
      await page.reload();
      await settled(page);
      assert.equal(await isDark(), colorScheme !== "dark");
    },
    { colorScheme, viewport: { width: 340, height: 700 } },
  );
