// All that a running program can see and do. It reaches nothing else.
import type { Location } from "../../problem/errors.js";
import type { Calculation } from "../model/calculation.js";
import type { KineticReactant } from "../model/entities.js";
import type { Position } from "../model/position.js";
import type { CurveStyle, ProgramLine, Value } from "./ast.js";
import type { Catalogue } from "./catalogue.js";
import type { Memory } from "./memory.js";

/** What lasts through a whole run. */
export interface Host {
  readonly memory: Memory;
  readonly catalogue: Catalogue;
  readonly simulation: number;
  readonly title: string;
  /** PRINT's `-high_precision`. */
  readonly highPrecision: boolean;
  print(text: string): void;
  warn(message: string, at?: Location): void;
  /** Runs a program of CALCULATE_VALUES; undefined if there is none of that name. */
  calculate(name: string, context: Context): number | undefined;
  /** The ions of a salt in MEAN_GAMMAS, with their numbers. */
  salt(name: string): ReadonlyMap<string, number> | undefined;
}

/** A row of selected output. */
export interface Row {
  readonly highPrecision: boolean;
  punch(value: Value, tab: boolean): void;
  /** Returns how many headings USER_PUNCH then has. */
  addHeading(heading: string): number;
}

export interface Canvas {
  setX(x: number): void;
  addY(y: number, secondary: boolean): void;
  /** `style` is the same object each time that one statement runs. */
  plot(x: number, y: number, style: CurveStyle): void;
}

export class Context {
  /** For a rate: its reactant, its TIME, and the seconds since its step began. */
  reactant?: KineticReactant = undefined;
  span = 0;
  elapsed = 0;
  /** Where PUNCH and the graph commands go. Without them, they do nothing. */
  row?: Row = undefined;
  canvas?: Canvas = undefined;
  /** Whether a function that is not supported gives NaN, where it would otherwise stop the run. */
  lenient = false;

  /** What SAVE was last given. */
  saved?: number = undefined;
  /** A hash of the ways that its IFs have gone. Once a program has read memory, they may be bookkeeping, and are not noted. */
  branches = 0;
  hasReadMemory = false;
  /** Set by NO_NEWLINE$, which is itself not written, and by EOL_NOTAB$. */
  endsLine = true;
  skipsItem = false;
  tab = true;
  /** The line that is running. */
  line?: ProgramLine = undefined;
  /** Statements run and characters written so far, which are limited. */
  steps = 0;
  written = 0;

  constructor(
    readonly host: Host,
    readonly calculation: Calculation,
    readonly position: Position,
  ) {}

  get highPrecision(): boolean {
    return this.row?.highPrecision ?? this.host.highPrecision;
  }

  warn(message: string): void {
    this.host.warn(message, this.line?.at);
  }
}
