// Gathers the curves of one USER_GRAPH as its program runs.
import { InputError, SolveError } from "../../problem/errors.js";
import type { CurveStyle } from "../basic/ast.js";
import type { Canvas, Context } from "../basic/context.js";
import type { Script } from "../basic/script.js";
import type { Position } from "../model/position.js";
import type { Graph, GraphCurve } from "./graph-data.js";
import type { GraphDefinition, GraphSettings } from "./read-graph.js";

const MAX_CURVES = 500;
const MAX_POINTS = 1_000_000;

/** Which statement feeds a curve: a PLOT_XY, by its style, or GRAPH_Y and GRAPH_SY together. */
type Source = CurveStyle | "columns";

/** Whether a line would turn back on itself at `x`, as from the end of one profile to the start of the next. */
function turnsBack({ x: xs }: GraphCurve, x: number): boolean {
  const [before, last] = xs.slice(-2);
  return typeof before === "number" && typeof last === "number" && (last - before) * (x - last) < 0;
}

export class Chart implements Canvas {
  private readonly settings: GraphSettings = { active: true, connect: true };
  private script?: Script;
  private curves: GraphCurve[] = [];
  private measured: GraphCurve[] = [];
  private points = 0;
  /** The curves that points go to now, and the names of those that they went to before. */
  private current = new Map<Source, GraphCurve[]>();
  private names = new Map<Source, string[]>();
  private allHeadings: readonly string[] = [];
  private headings: string[] = [];
  private tookX = false;
  private last?: { readonly simulation: number; readonly position: Position };

  /** Of the run under way: how often each source has given a value, and the values that wait for GRAPH_X. */
  private readonly counts = new Map<Source, number>();
  private pending: [GraphCurve | undefined, number][] = [];
  private x = Number.NaN;
  private startsSeries = false;
  private seriesName = "";

  constructor(private readonly first: GraphDefinition) {}

  get isActive(): boolean {
    return !!this.settings.active && !!this.script;
  }

  /** A new program starts new curves on the same graph. */
  define({ settings, headings, script }: GraphDefinition): void {
    Object.assign(this.settings, settings);
    this.script = script ?? this.script;
    if (!script && !headings) return;
    this.allHeadings = headings ?? this.headings;
    this.restart();
  }

  addMeasurements(curves: readonly GraphCurve[]): void {
    this.measured.push(...curves.slice(0, MAX_CURVES - this.measured.length));
  }

  record(context: Context): void {
    const { position, host } = context;
    const inColumn = position.state === "advect" || position.state === "transp";
    const isInitial = inColumn ? !position.step : position.state !== "react";
    if (isInitial && !this.settings.initialSolutions) return;
    const last = this.last;
    const nextProfile = inColumn && !this.settings.againstTime && position.step !== last?.position.step;
    this.startsSeries = last?.simulation !== host.simulation || nextProfile || (!inColumn && position.step === 1);
    this.last = { simulation: host.simulation, position };
    if (this.startsSeries && !this.settings.connect) {
      this.current = new Map();
      this.seriesName = nextProfile ? `shift ${position.step}` : `simulation ${host.simulation}`;
    }
    this.counts.clear();
    this.pending = [];
    this.x = Number.NaN;
    context.canvas = this;
    context.lenient = true;
    try {
      this.script?.run(context);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SolveError)) throw error;
      host.warn(`${error.detail} USER_GRAPH ${this.first.number} ends here.`, error.at);
      this.script = undefined;
    }
    for (const [curve, y] of this.pending) this.addPoint(curve, this.x, y);
    if (this.curves.length < MAX_CURVES && this.points < MAX_POINTS) return;
    const room = `${MAX_CURVES} curves and ${MAX_POINTS.toLocaleString("en")} points`;
    host.warn(`USER_GRAPH ${this.first.number} ends here, since a graph has room for ${room}.`, this.first.at);
    this.script = undefined;
  }

  /** The first GRAPH_X takes a heading, as each curve does. */
  setX(x: number): void {
    if (!this.tookX) this.headings.shift();
    this.tookX = true;
    this.x = x;
  }

  addY(y: number, secondary: boolean): void {
    this.pending.push([this.nextCurve("columns", { secondary }), y]);
  }

  plot(x: number, y: number, style: CurveStyle): void {
    this.addPoint(this.nextCurve(style, style), x, y);
  }

  graph(): Graph {
    const { title, titles = [], x, y, secondary } = this.settings;
    const { number, description } = this.first;
    return {
      number,
      title: title || description || `USER_GRAPH ${number}`,
      x: { ...x, title: titles[0] },
      y: { ...y, title: titles[1] },
      secondary: { ...secondary, title: titles[2] },
      curves: [...this.curves, ...this.measured].filter((curve) => curve.x.length),
    };
  }

  clear(): void {
    this.curves = [];
    this.points = 0;
    this.restart();
  }

  private restart(): void {
    this.headings = [...this.allHeadings];
    this.tookX = false;
    this.current = new Map();
    this.names = new Map();
  }

  /** The nth value that a source gives in a run belongs to its nth curve. */
  private nextCurve(source: Source, style: CurveStyle): GraphCurve | undefined {
    const index = this.counts.get(source) ?? 0;
    this.counts.set(source, index + 1);
    const curves = this.current.get(source) ?? [];
    if (index < curves.length || this.curves.length >= MAX_CURVES) return curves[index];
    const names = this.names.get(source) ?? [];
    names[index] ??= this.headings.shift() ?? "";
    const name = [names[index], this.settings.connect ? "" : this.seriesName].filter(Boolean).join(", ");
    const curve = { ...style, name, secondary: !!style.secondary, x: [], y: [] };
    this.names.set(source, names);
    this.current.set(source, [...curves, curve]);
    this.curves.push(curve);
    return curve;
  }

  private addPoint(curve: GraphCurve | undefined, x: number, y: number): void {
    if (!curve || !Number.isFinite(x) || !Number.isFinite(y)) return;
    if (this.startsSeries && turnsBack(curve, x)) {
      curve.x.push(null);
      curve.y.push(null);
    }
    curve.x.push(x);
    curve.y.push(y);
    this.points++;
  }
}
