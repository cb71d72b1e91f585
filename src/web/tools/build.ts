// Puts the page together in build/web. "make web" links the library, and then runs this in src/web.
import * as esbuild from "esbuild";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { readCorpus } from "./corpus";

const ROOT = resolve("../..");
const LINKED = join(ROOT, "build/wasm");
const SITE = join(ROOT, "build/web");
const UNSTAMPED = "build-stamp";

const GRAPHVIZ_NOTICE = `It contains Graphviz (https://graphviz.org), which is under the Eclipse
Public License, and Expat (https://libexpat.github.io), which is under the MIT License. Their
sources are at those addresses.`;
const EMSCRIPTEN_NOTICE = `solver.js and aspcount.wasm contain the runtime of Emscripten
(https://emscripten.org) and parts of musl (https://musl.libc.org), both under the MIT License.`;

function licenceOf(folder: string): string {
  const { name, version, license } = JSON.parse(
    fs.readFileSync(join(folder, "package.json"), "utf8"),
  ) as Record<"name" | "version" | "license", string>;
  const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const terms = file ? fs.readFileSync(join(folder, file), "utf8").trim() : `Licence: ${license}`;
  return `${name} ${version}\n\n${terms}${name === "@viz-js/viz" ? `\n${GRAPHVIZ_NOTICE}` : ""}`;
}

function licencesOf(inputs: string[]): string {
  const folders = inputs.flatMap((path) => /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [EMSCRIPTEN_NOTICE, ...[...new Set(folders)].sort().map(licenceOf)];
  return `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

fs.writeFileSync(join(LINKED, "corpus.json"), JSON.stringify(readCorpus(ROOT)));
const { outputFiles, metafile } = esbuild.buildSync({
  entryPoints: {
    page: "page/main.ts",
    solver: "worker/solver.ts",
    graphviz: "worker/graphviz.ts",
    style: "style.css",
  },
  alias: {
    "aspcount-library": join(LINKED, "aspcount.js"),
    "aspcount-corpus": join(LINKED, "corpus.json"),
  },
  define: { BUILD: JSON.stringify(UNSTAMPED) },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  charset: "utf8",
  outdir: SITE,
  write: false,
  metafile: true,
});

const wasm = fs.readFileSync(join(LINKED, "aspcount.wasm"));
const digest = createHash("sha256").update(wasm);
for (const file of outputFiles) digest.update(file.contents);
const stamp = digest.digest("hex").slice(0, 12);

// The folder itself stays, since "make serve" may be showing it.
fs.mkdirSync(SITE, { recursive: true });
for (const name of fs.readdirSync(SITE)) fs.rmSync(join(SITE, name), { recursive: true });
for (const { path, text } of [
  ...outputFiles,
  { path: join(SITE, "index.html"), text: fs.readFileSync("index.html", "utf8") },
  { path: join(SITE, "licences.txt"), text: licencesOf(Object.keys(metafile.inputs)) },
])
  fs.writeFileSync(path, text.replaceAll(UNSTAMPED, stamp));
fs.writeFileSync(join(SITE, "aspcount.wasm"), wasm);
fs.copyFileSync("icon.svg", join(SITE, "icon.svg"));
console.log("the page is in build/web");
