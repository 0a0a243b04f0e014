// Checks the input as it is typed, runs it, and shows what comes of it.
import { type Content, phreeqcContent, runContent } from "../report/content.js";
import { note } from "../report/view/dom.js";
import { plural } from "../report/view/format.js";
import { showReport } from "../report/view/viewer.js";
import { downloadBar } from "./downloads.js";
import type { Finished, Outcome, Progress } from "./messages.js";
import { part, say } from "./page.js";
import { Runner } from "./runner.js";
import { Workspace } from "./workspace.js";

const CHECK_DELAY_MS = 400;

function summary({ faults, finished }: Outcome, seconds: number): string {
  if (!finished) return `Not run: ${plural(faults.length, "fault")}.`;
  const failed = faults.length ? `, with ${plural(faults.length, "failure")}` : "";
  return `Finished in ${seconds.toFixed(seconds < 10 ? 2 : 0)} s${failed}.`;
}

function contentOf(finished: Finished): Content {
  if ("phreeqc" in finished) return phreeqcContent(finished.phreeqc, finished.options.title);
  return runContent(finished.results, finished.options);
}

export class Session {
  readonly workspace = new Workspace(() => this.changed());
  private readonly solver = new Runner();
  private readonly checker = new Runner();
  private timer?: ReturnType<typeof setTimeout>;
  /** Counts edits, so that an answer about an earlier text is not marked on this one. */
  private version = 0;

  constructor(private readonly onChange: () => void) {}

  /** Resolves to whether there are new results. */
  async run(): Promise<boolean> {
    const { input } = this.workspace;
    const [version, started] = [this.version, performance.now()];
    clearTimeout(this.timer);
    this.checker.cancel();
    const job = this.solver.start({ kind: "run", input }, (progress) => this.showProgress(progress));
    this.showBusy();
    say("Running…");
    const outcome = await job;
    this.showBusy();
    if (!outcome) return false;
    say(summary(outcome, (performance.now() - started) / 1000));
    if (version === this.version) this.workspace.showFaults(outcome.faults);
    if (!outcome.finished) return false;
    showReport(part("results"), contentOf(outcome.finished), {});
    part("results").prepend(downloadBar(outcome.finished, input));
    part("stale").hidden = version === this.version;
    return true;
  }

  cancel(): void {
    if (!this.solver.busy) return;
    this.solver.cancel();
    say("Cancelled.");
  }

  /** For when another problem takes this one's place. */
  clearResults(): void {
    part("results").replaceChildren(note("The results will appear here."));
    part("stale").hidden = true;
  }

  private changed(): void {
    this.version++;
    part("stale").hidden = !part("results").querySelector(".report");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(), CHECK_DELAY_MS);
    this.onChange();
  }

  private async check(): Promise<void> {
    const { version } = this;
    const outcome = await this.checker.start({ kind: "check", input: this.workspace.input });
    if (!outcome || version !== this.version) return;
    this.workspace.showFaults(outcome.faults);
    if (!this.solver.busy) say(outcome.faults.length ? `${plural(outcome.faults.length, "fault")}.` : "Ready to run.");
  }

  private showBusy(): void {
    const { busy } = this.solver;
    const cancel = part<HTMLButtonElement>("cancel");
    if (!busy && document.activeElement === cancel) part("run").focus();
    cancel.disabled = !busy;
    part("progress").hidden = !busy;
    part("progress").removeAttribute("value");
    part("task").textContent = "";
  }

  private showProgress({ task, fraction }: Progress): void {
    part<HTMLProgressElement>("progress").value = fraction;
    part("task").textContent = `${task}, ${Math.floor(100 * fraction)} %`;
  }
}
