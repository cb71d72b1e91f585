// The jobs under way, their progress, and the button that stops them.
import type { Progress } from "../worker/protocol";
import { byId } from "./dom";
import type { Job } from "./workers";

/** A job that ends sooner is never shown to be running, so the page does not flicker. */
const PATIENCE_MILLISECONDS = 300;

interface Running {
  controller: AbortController;
  stopped: () => void;
  progress?: Progress;
}

function describe({ phase, shareDone, interval, bottleneck }: Progress): string {
  const parts = [
    phase,
    interval,
    shareDone > 0 && `${(100 * shareDone).toFixed(1)}% done`,
    !interval && bottleneck && `hardest at ${bottleneck}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export class Activity {
  private readonly running = new Map<HTMLElement, Running>();
  private readonly button = byId("run");
  private timer: number | undefined;
  private startedAt = 0;

  constructor(runAgain: () => void) {
    this.button.addEventListener("click", () => {
      if (this.button.classList.contains("stop")) this.stop();
      else runAgain();
    });
  }

  /** Ends any earlier job that fills the same area. */
  start(area: HTMLElement, work: (job: Job) => Promise<void>, stopped: () => void): void {
    this.running.get(area)?.controller.abort();
    const running: Running = { controller: new AbortController(), stopped };
    const { signal } = running.controller;
    if (this.running.size <= Number(this.running.has(area))) this.restartClock();
    this.running.set(area, running);
    area.ariaBusy = "true";
    void work({ signal, report: (progress) => (running.progress = progress) })
      .catch((error: unknown) => {
        if (!signal.aborted) throw error;
      })
      .finally(() => {
        if (!signal.aborted) this.end(area);
      });
  }

  private stop(): void {
    for (const [area, { controller, stopped }] of this.running) {
      controller.abort();
      stopped();
      this.end(area);
    }
  }

  private end(area: HTMLElement): void {
    this.running.delete(area);
    area.ariaBusy = "false";
    if (this.running.size > 0) return;
    clearInterval(this.timer);
    this.show(null);
  }

  private restartClock(): void {
    this.startedAt = performance.now();
    clearInterval(this.timer);
    this.timer = window.setInterval(() => {
      const seconds = ((performance.now() - this.startedAt) / 1000).toFixed(0);
      const progress = [...this.running.values()].find((each) => each.progress)?.progress;
      this.show(`${seconds} s: ${progress ? describe(progress) : "working"}`);
    }, PATIENCE_MILLISECONDS);
  }

  private show(line: string | null): void {
    const label = line ? "Stop" : "Run";
    if (this.button.textContent !== label) this.button.textContent = label;
    this.button.classList.toggle("stop", line !== null);
    document.body.classList.toggle("slow", line !== null);
    byId("progress").textContent = line;
  }
}
