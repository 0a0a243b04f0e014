// A progress bar on standard error, shown only on a terminal.
import { printable } from "./exit.js";

export interface Progress {
  update(task: string, fraction: number): void;
  /** Clears the bar. */
  stop(): void;
}

const RESOLUTION = 1000;

export async function startProgress(): Promise<Progress> {
  if (!process.stderr.isTTY) return { update() {}, stop() {} };
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const format = "{bar} {percentage}%  {duration_formatted}  {task}";
  const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  bar.start(RESOLUTION, 0, { task: "" });
  return {
    update: (task, fraction) => bar.update(Math.round(fraction * RESOLUTION), { task: printable(task) }),
    stop: () => bar.stop(),
  };
}
