// Cuts a reaction path into stages, each with the variable that it is naturally plotted against.
import { type ColumnLabel, describeColumn } from "../../results/column-labels.js";
import { runsOf } from "../thin.js";
import { extent, type Frame, spread } from "./frame.js";
import type { Hints } from "./panels.js";

export interface Axis extends ColumnLabel {
  values: number[];
  log: boolean;
}

export interface Stage {
  title: string;
  /** The stage's rows, after the one that it starts from. */
  frame: Frame;
  /** What it can be plotted against; the first is natural. */
  axes: Axis[];
  hints: Hints;
}

const ACTIONS = new Map<string, { title: string; column: string; also: string[] }>([
  ["equilibrate", { title: "Equilibration", column: "step", also: [] }],
  ["add", { title: "Addition", column: "added_mol", also: [] }],
  // Its steps are even in pH.
  ["titrate", { title: "Titration", column: "pH", also: ["added_mol"] }],
  ["evaporate", { title: "Evaporation", column: "evaporation_factor", also: ["water_activity"] }],
  ["heat", { title: "Change of temperature", column: "temp", also: ["si:"] }],
  ["compress", { title: "Change of pressure", column: "total_pressure", also: ["si:"] }],
  ["mix", { title: "Mixing", column: "mix_fraction", also: ["si:"] }],
  ["kinetics", { title: "Kinetics", column: "time_s", also: ["si:"] }],
]);

const TIME_UNITS = [
  ["yr", 365.25 * 86400],
  ["d", 86400],
  ["h", 3600],
  ["min", 60],
] as const;

export function axisOf(frame: Frame, column: string): Axis {
  const axis = { ...describeColumn(column), values: frame.numbers(column), log: false };
  const reagent = column === "added_mol" && frame.texts("reagent").at(-1);
  return reagent ? { ...axis, label: `${reagent} added` } : axis;
}

/** Whether most points would crowd into the first tenth of a linear axis. */
function crowded(values: number[]): boolean {
  const [low, high] = extent(values);
  return low >= 0 && values.filter((value) => value < high / 10).length > Math.max(2, 0.45 * values.length);
}

function naturalAxis(frame: Frame, column: string): Axis {
  const axis = axisOf(frame, column);
  if (column === "temp" || column === "pH") return axis;
  if (column !== "time_s") return { ...axis, log: crowded(axis.values) };
  const [unit, seconds] = TIME_UNITS.find(([, size]) => extent(axis.values)[1] >= 2 * size) ?? ["s", 1];
  const values = axis.values.map((time) => time / seconds);
  return { ...axis, unit, values, log: crowded(values) };
}

function stageOf(frame: Frame, action: string): Stage {
  const { title, column, also } = ACTIONS.get(action) ?? { title: "Steps", column: "step", also: [] };
  const others = ["added_mol", "pH", "ionic_strength", "step"].filter((name) => name !== column);
  const axes = [naturalAxis(frame, column), ...others.map((name) => axisOf(frame, name))];
  return { title, frame, hints: { also, against: column }, axes: axes.filter((axis) => spread(axis.values) > 0) };
}

/** One stage for each run of steps of the same action. */
export function splitStages(path: Frame): Stage[] {
  const actions = path.texts("action");
  const steps = [...actions.keys()].slice(1);
  if (!steps.length) return [{ title: "Start", frame: path, axes: [], hints: {} }];
  return runsOf(steps, (row) => actions[row]).map((rows) =>
    stageOf(path.slice(rows[0] - 1, rows[rows.length - 1] + 1), actions[rows[0]]),
  );
}
