// Chooses the default view: which plots open, which of their series are on, and which axes are logarithmic.
import type { Glossary } from "../content.js";
import { extent, type Frame, NEGLIGIBLE, peak, spread } from "./frame.js";
import { type Group, groupColumns } from "./groups.js";

export interface Panel extends Group {
  /** The columns that start switched on. */
  shown: string[];
  /** `fixed` is for quantities that are logarithms already. */
  scale: "linear" | "log" | "fixed";
  /** Whether anything in it changes enough to see. */
  moves: boolean;
}

/** More lines than this cannot be told apart. */
const MAX_SHOWN = 10;
const MAX_LEADING = 6;
const LOGARITHMS = new Set(["pH", "pe", "si:"]);
/** Totals that are bookkeeping rather than chemistry, and the solvent. */
const BOOKKEEPING = /^(total:(h\+|oh-|e-|h2o)|(conc|activity):(h2o|e-))$/i;
/** The groups that open by default if they move, in order. */
const LEADING = ["total:", "moles:mineral", "conc:mineral", "conc:sorbed", "moles:gas", "pH", "pe", "porosity"];
/** What fills a spare place. */
const RESERVE = ["si:", "pressure:", "conc:solute", "ionic_strength"];

/** `scale` holds the same series elsewhere: a trace at a column's outlet is no change beside what is inside. */
function moves(group: Group, values: number[], scale: number[]): boolean {
  if (LOGARITHMS.has(group.key)) return spread(values) > 0.02;
  return spread(values) > Math.max(0.02 * peak(values), 1e-3 * peak(scale), group.key === "rate:" ? 0 : NEGLIGIBLE);
}

/** The series that matter most come first: minerals near saturation, totals that change manyfold, large amounts. */
function ranked(group: Group, columns: string[], values: (column: string) => number[], moving: boolean): string[] {
  const size = (column: string): number => peak(values(column));
  const least = (column: string): number => extent(values(column).map(Math.abs))[0];
  const steadiness = (column: string): number => Math.max(0.01, least(column) / size(column));
  if (group.key === "si:") return columns.toSorted((a, b) => least(a) - least(b));
  const bySize = columns.toSorted((a, b) => size(b) - size(a));
  return moving && group.key === "total:" ? bySize.sort((a, b) => steadiness(a) - steadiness(b)) : bySize;
}

/** Leaves out a large series that barely changes, such as a background salt, if it would dwarf those that do. */
function withoutBackground(columns: string[], values: (column: string) => number[]): string[] {
  const active = columns.filter((column) => spread(values(column)) > 0.4 * peak(values(column)));
  const top = peak(active.map((column) => peak(values(column))));
  return active.length ? columns.filter((column) => peak(values(column)) < 4 * top) : columns;
}

/** Whether a linear axis would press a whole series, or most of every series, flat against zero. */
function needsLog(series: number[][]): boolean {
  const peaks = series.map(peak).filter((value) => value > 0);
  const top = extent(peaks)[1];
  if (series.some((values) => extent(values)[0] < -0.01 * peak(values))) return false;
  if (peaks.some((value) => value < 0.025 * top)) return true;
  const visible = series.flat().filter((value) => value > 1e-6 * top);
  return visible.filter((value) => value > 0.05 * top).length < 0.2 * visible.length;
}

function planPanel(group: Group, frame: Frame, beside: Frame): Panel {
  const values = (column: string): number[] => frame.numbers(column);
  const columns = group.members.map(({ column }) => column);
  const chemical = columns.filter((column) => !BOOKKEEPING.test(column));
  const moving = chemical.filter((column) => moves(group, values(column), beside.numbers(column)));
  const telling = LOGARITHMS.has(group.key) ? moving : withoutBackground(moving, values);
  const present = chemical.filter((column) => peak(values(column)) > 0);
  const candidates = [telling, present].find((list) => list.length) ?? columns;
  const shown = ranked(group, candidates, values, moving.length > 0).slice(0, group.key === "si:" ? 6 : MAX_SHOWN);
  const scale = LOGARITHMS.has(group.key) ? "fixed" : needsLog(shown.map(values)) ? "log" : "linear";
  return { ...group, shown, scale, moves: moving.length > 0 };
}

export interface Story {
  /** The plots that open by default. */
  leading: Panel[];
  others: Panel[];
}

export interface Hints {
  /** Further groups that matter here, such as saturation indices while kinetics run. */
  also?: readonly string[];
  /** The column on the horizontal axis, which needs no plot against itself. */
  against?: string;
  /** Other rows of the same run, beside which a change may be too small to count. */
  beside?: Frame;
}

export function planStory(frame: Frame, glossary: Glossary, { also = [], against, beside = frame }: Hints = {}): Story {
  const panels = groupColumns(frame, glossary).map((group) => planPanel(group, frame, beside));
  const moving = (keys: readonly string[]): Panel[] =>
    keys.flatMap((key) => panels.filter((panel) => panel.key === key && panel.moves && key !== against));
  const leading = new Set(moving([...LEADING, ...also]).slice(0, MAX_LEADING));
  // Plots sit two abreast, so an odd one out leaves room for another.
  for (const panel of moving(RESERVE)) if (leading.size % 2) leading.add(panel);
  if (!leading.size && panels.length) leading.add(panels.find((panel) => panel.key === "total:") ?? panels[0]);
  return { leading: [...leading], others: panels.filter((panel) => !leading.has(panel)) };
}

/** How much of each leading series' range in `whole` is seen within `part`: 0 where everything is flat. */
export function interest(story: Story, part: Frame, whole: Frame): number {
  const columns = story.leading.flatMap((panel) => panel.shown);
  return columns.reduce((sum, column) => {
    const values = part.numbers(column);
    return sum + Math.sqrt(spread(values) / (spread(whole.numbers(column)) || 1));
  }, 0);
}
