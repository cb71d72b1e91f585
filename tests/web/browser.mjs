// build/web on localhost, in headless Chromium. $CHROMIUM names a browser that is not on the path.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SITE = join(ROOT, "build/web");
export const require = createRequire(join(ROOT, "src/web/package.json"));

/** Long, since nothing here is a test of speed. */
const PATIENCE_MILLISECONDS = 60_000;

/** The shell has no windows to build, which makes each visit far cheaper. */
const FIND_CHROMIUM = "command -v chromium-headless-shell || command -v chromium";

// As a teacher's site may be: the page is in a folder, and WebAssembly has no type of its own.
const FOLDER = "/a course/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

async function respond(request, response) {
  const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
  const name = path.slice(FOLDER.length) || "index.html";
  const isFile = path.startsWith(FOLDER) && !name.includes("/");
  const body = isFile && (await readFile(join(SITE, name)).catch(() => null));
  response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(name)] ?? "text/plain" });
  response.end(body || "");
}

export async function startSite() {
  const server = createServer(respond);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${server.address().port}${encodeURI(FOLDER)}`;
  const browser = await require("playwright-core").chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync("sh", ["-c", FIND_CHROMIUM]).toString().trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });

  /** Runs the visit in a new profile. It fails on any exception, dialog, message of the console or
   * request to another site. */
  async function visit(settings, act) {
    const context = await browser.newContext({ reducedMotion: "reduce", ...settings });
    context.setDefaultTimeout(PATIENCE_MILLISECONDS);
    const faults = [];
    const requests = [];
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    context.on("console", (message) => faults.push(message.text()));
    context.on("request", (request) => requests.push(request.url()));
    try {
      const page = await context.newPage();
      const open = async (fields) => {
        // A page that is open already hears of a new link a little later.
        await page.evaluate(() => document.getElementById("count")?.setAttribute("aria-busy", ""));
        await page.goto(fields ? `${address}#${new URLSearchParams(fields)}` : address);
        await settled(page);
      };
      await act({ page, open, requests, faults, context });
      assert.deepEqual(faults, []);
      const isForeign = (url) => !url.startsWith(address) && !url.startsWith("data:");
      assert.deepEqual(requests.filter(isForeign), []);
    } finally {
      await context.close();
    }
  }

  const stop = async () => {
    await browser.close();
    server.close();
    server.closeAllConnections();
  };
  return { address, visit, stop };
}

/** Waits until no job is under way. */
export function settled(page) {
  return page.locator("main:has(#count[aria-busy=false]):has(#panel[aria-busy=false])").waitFor();
}

/** Gives a function that puts requests (src/web/worker/protocol.ts) to the page's own worker. */
export async function solverIn(page) {
  await page.evaluate(async () => {
    const module = await WebAssembly.compile(await (await fetch("aspcount.wasm")).arrayBuffer());
    let worker = null;
    window.ask = (request) =>
      new Promise((resolve) => {
        worker ??= new Worker("solver.js", { type: "module" });
        worker.onmessage = ({ data }) => {
          if (data.isSpent) worker = void worker.terminate();
          if (data.reply) resolve(data.reply);
        };
        worker.postMessage({ module, request });
      });
  });
  return (text, task, input = null, settings = {}) => {
    const program = { text, folder: "", modes: [], assumptions: [], questions: [], ...settings };
    return page.evaluate((request) => window.ask(request), { program, task, input });
  };
}
