// Reads USER_GRAPH. A graph changes no result, so whatever is wrong with one is only a warning.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { Faults, type Location } from "../../problem/errors.js";
import type { Statement } from "../../thermo/source.js";
import { place } from "../../thermo/source.js";
import { Script } from "../basic/script.js";
import { ignored, type LineReader, type Notes, readOptions } from "../input/options.js";
import { leadingNumber, readHeading, type Words } from "../input/words.js";
import type { GraphAxis } from "./graph-data.js";
import { warnOf } from "./read-programs.js";

export interface GraphSettings {
  title?: string;
  titles?: readonly string[];
  x?: GraphAxis;
  y?: GraphAxis;
  secondary?: GraphAxis;
  initialSolutions?: boolean;
  /** Whether a column's results are curves in time, and not a profile for each shift. */
  againstTime?: boolean;
  connect?: boolean;
  active?: boolean;
}

/** What one block says. The rest stays as an earlier block of that number left it. */
export interface GraphDefinition {
  readonly number: number;
  readonly description: string;
  readonly at: Location;
  readonly settings: GraphSettings;
  readonly headings?: readonly string[];
  readonly script?: Script;
  /** Those that hold points to draw beside the curves. */
  readonly files: { readonly name: string; readonly at: Location }[];
  /** Whether it finishes the graph, so that its number is free for another. */
  readonly detach: boolean;
}

/** Words, or phrases in quotation marks. */
function titlesIn(text: string): string[] {
  return [...text.matchAll(/"([^"]*)"?|'([^']*)'?|([^\s,]+)/g)].map(
    ([, double, single, word]) => double ?? single ?? word,
  );
}

function readScale(words: Words, settings: GraphSettings): void {
  const name = /^(y2|[sxy])/i.exec(words.peek() ?? "")?.[0].toLowerCase() ?? words.lacks("x_axis, y_axis or sy_axis");
  const [, first, second, , , kind = ""] = words.all();
  const [min, max] = [first, second].map(leadingNumber);
  const reversed = min !== undefined && max !== undefined && min > max;
  const scale = { min: reversed ? max : min, max: reversed ? min : max, log: /^[tl]/i.test(kind) };
  settings[name === "x" || name === "y" ? name : "secondary"] = scale;
}

export function readGraph(block: KeywordBlock, notes: Notes): GraphDefinition {
  const settings: GraphSettings = block.statements.length ? {} : { active: false };
  const lines: Statement[] = [];
  let headings: string[] | undefined;
  const files: GraphDefinition["files"] = [];
  let detach = false;
  const flag =
    (name: "initialSolutions" | "connect" | "active", absent: boolean = true): LineReader =>
    (words) => {
      settings[name] = words.flag(absent);
    };
  const options: Record<string, LineReader> = {
    "start end": ignored,
    "heading headings": (words) => {
      headings = words.all();
    },
    chart_title: (words) => {
      const text = words.rest();
      settings.title = /^["']/.test(text) ? titlesIn(text)[0] : text;
    },
    axis_titles: (words) => {
      settings.titles = titlesIn(words.rest());
    },
    axis_scale: (words) => readScale(words, settings),
    initial_solutions: flag("initialSolutions", false),
    plot_concentration_vs: (words) => {
      settings.againstTime = /^t/i.test(words.word("x or t"));
    },
    shifts_as_points: (words) => {
      settings.againstTime = !words.flag();
    },
    grid_offset: ignored,
    connect_simulations: flag("connect"),
    "plot_csv_file plot_tsv_file": (words) => {
      files.push({ name: words.rest(), at: words.at });
    },
    "clear detach": () => {
      detach = true;
    },
    active: flag("active"),
    batch: ignored,
  };
  const faults = new Faults();
  readOptions(block, options, { ...notes, faults }, ({ line }) => lines.push(line));
  const script = lines.length ? new Script(lines) : undefined;
  const { certain = [], doubtful = [], commands = [], functions = [] } = script?.findings ?? {};
  warnOf([...faults.errors, ...certain, ...doubtful, ...commands], notes);
  warnOf(functions, notes, "The graph lacks the points that depend on it.");
  const { first, description } = readHeading(block);
  return { number: first, description, at: place(block.heading), settings, headings, script, files, detach };
}
