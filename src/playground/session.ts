// Checks the input as it is typed, runs it, and shows what comes of it.
import { plural } from "../report/view/format.js";
import type { Input } from "./input.js";
import type { Outcome, Progress } from "./messages.js";
import { notify, part, say } from "./page.js";
import { ResultsPane } from "./results-pane.js";
import { Runner } from "./runner.js";
import { Workspace } from "./workspace.js";

const CHECK_DELAY_MS = 400;

function summary({ faults, finished }: Outcome, seconds: number): string {
  if (!finished) return `Not run: ${plural(faults.length, "fault")}.`;
  const { length } = finished.content.failures;
  return `Finished in ${seconds.toFixed(seconds < 10 ? 2 : 0)} s${length ? `, with ${plural(length, "failure")}` : ""}.`;
}

function describeUnused(names: readonly string[], { main, diagram }: Input): string[] {
  const [reader, them] = [diagram ? "the diagram" : main, names.length > 1 ? "them" : "it"];
  return names.length ? [`Not used: ${names.join(", ")}. What runs is ${reader}, which does not read ${them}.`] : [];
}

export class Session {
  readonly workspace = new Workspace(() => this.changed());
  private readonly results = new ResultsPane();
  private readonly solver = new Runner();
  private readonly checker = new Runner();
  private timer?: ReturnType<typeof setTimeout>;
  /** Counts edits, so that an answer about an earlier text is not marked on this one. */
  private version = 0;

  constructor(private readonly onChange: () => void) {}

  /** Runs a problem that has just taken the place of another. */
  start(): void {
    this.results.startAfresh();
    notify("unused");
    void this.run();
  }

  /** Resolves to whether there are new results. */
  async run(): Promise<boolean> {
    const { input } = this.workspace;
    const [version, started] = [++this.version, performance.now()];
    clearTimeout(this.timer);
    this.checker.cancel();
    const job = this.solver.start({ kind: "run", input }, (progress) => this.showProgress(progress));
    this.results.compare(input);
    this.showBusy();
    say("Running…");
    const outcome = await job;
    this.showBusy();
    if (!outcome) return false;
    say(summary(outcome, (performance.now() - started) / 1000));
    if (version === this.version) this.showFindings(outcome, input);
    if (!outcome.finished) return false;
    this.results.show(outcome.finished, input);
    this.results.compare(this.workspace.input);
    return true;
  }

  cancel(): void {
    if (!this.solver.busy) return;
    this.solver.cancel();
    say("Cancelled.");
  }

  private changed(): void {
    this.version++;
    this.results.compare(this.workspace.input);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(), CHECK_DELAY_MS);
    this.onChange();
  }

  private async check(): Promise<void> {
    const [{ version }, { input }] = [this, this.workspace];
    const outcome = await this.checker.start({ kind: "check", input });
    if (!outcome || version !== this.version) return;
    this.showFindings(outcome, input);
    if (!this.solver.busy) say(outcome.faults.length ? `${plural(outcome.faults.length, "fault")}.` : "Ready to run.");
  }

  private showFindings({ faults, unused = [] }: Outcome, input: Input): void {
    this.workspace.showFaults(faults);
    this.workspace.showUnused(unused);
    notify("unused", ...describeUnused(unused, input));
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
