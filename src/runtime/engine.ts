// Some nodes, their plans and the kernel that solves them, in one WebAssembly memory that never grows.

import { Workspace } from "../../assembly/kinetics/records.js";
import { GasArray, LANES, Nodes, Plan, ROW_BYTES, SLOT_BYTES } from "../../assembly/layout.js";
import { SoluteVolume, SolventValue, VolumeLaw } from "../../assembly/pressure/records.js";
import { type Form, type Row, rowAt, writeCombinations, writeSlots } from "../compile/image.js";
import { type CompiledPlan, compilePlan, type PlanSpec } from "../compile/plan.js";
import { VOLUME_DEFAULTS } from "../compile/pressure-terms.js";
import type { StateLayout } from "../compile/state-layout.js";
import { binary } from "./chemistry.generated.js";
import { historyNames, planChecksum } from "./history.js";
import { compile, createMemory, HEAP_BASE, instantiate } from "./wasm.js";

export type Solve = (
  plan: number,
  nodes: number,
  first: number,
  end: number,
  dt: number,
  theta: number,
  derivatives: number,
) => number;

interface Exports {
  solve: Solve;
  observe(
    plan: number,
    nodes: number,
    first: number,
    end: number,
    program: number,
    rows: number,
    results: number,
    out: number,
  ): void;
  gasState(plan: number, celsius: number): void;
  solvent(plan: number, celsius: number, atm: number, out: number): void;
  soluteVolume(solute: number, celsius: number, atm: number, strength: number, scratch: number): number;
  molarVolumes(plan: number, celsius: number, atm: number, strength: number, scratch: number, out: number): void;
}

/** Pure water. The first five are the constants that the activity model uses. */
export interface Solvent {
  /** (kg/mol)^½. */
  readonly debyeA: number;
  /** (kg/mol)^½/Å. */
  readonly debyeB: number;
  readonly bdot: number;
  readonly aphi: number;
  readonly permittivity: number;
  /** g/cm³. */
  readonly density: number;
  /** 1/atm. */
  readonly compressibility: number;
  /** Debye and Hückel's limiting slope of volumes, Av, in (cm³/mol)(kg/mol)^½. */
  readonly volumeSlope: number;
  /** Born's function Q, in cm³/cal. */
  readonly bornQ: number;
  /** atm. */
  readonly boilingPressure: number;
}

/** Results and derivatives pass through a window of about this size, so that they cost no memory per node. */
const WINDOW_BYTES = 1 << 22;
/** The forms that one call of `observe` evaluates. */
const FORMS_AT_ONCE = 64;

export class Engine {
  readonly plans: CompiledPlan[] = [];
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** The address of the `Nodes` record. */
  readonly nodes: number;
  /** Every field, at `[field * count + node]`. */
  readonly state: Float64Array;
  readonly status: Int32Array;
  readonly iterations: Int32Array;
  readonly worstEquation: Int32Array;
  readonly window: Float64Array;
  /** Live views of what the nodes remember of their last steps, by name. It is empty unless `remembers` was given. */
  readonly history: ReadonlyMap<string, Float64Array>;
  private readonly historyAddress: number;
  private readonly kernel: Exports;
  private readonly view: DataView;
  private readonly program: number;
  private readonly resultRows: number;

  constructor(
    readonly layout: StateLayout,
    specs: readonly PlanSpec[],
    readonly count: number,
    shared = false,
    remembers = false,
  ) {
    let end = HEAP_BASE;
    const reserve = (bytes: number): number => {
      const address = end;
      end += Math.ceil(bytes / ROW_BYTES) * ROW_BYTES;
      return address;
    };
    for (const spec of specs) {
      const plan = compilePlan(layout, spec, end);
      this.plans.push(plan);
      reserve(plan.draft.image.bytes.length);
    }
    const perNode = Math.max(FORMS_AT_ONCE, layout.mobileCount ** 2);
    const windowLength = perNode * Math.min(count, Math.max(LANES, Math.floor(WINDOW_BYTES / 8 / perNode)));
    const longestForm = layout.system.species.length + layout.length + 8;
    this.nodes = reserve(Nodes.Width * SLOT_BYTES);
    this.program = reserve(8 + FORMS_AT_ONCE * (8 + 16 * longestForm));
    this.resultRows = reserve(FORMS_AT_ONCE * ROW_BYTES);
    const window = reserve(8 * windowLength);
    const [status, iterations, worst] = [0, 1, 2].map(() => reserve(4 * count));
    // The last batch is read whole, so the fields are followed by a row's worth of room.
    const fields = reserve(8 * count * layout.length + ROW_BYTES);
    const remembered = remembers ? historyNames(this.plans[0]) : [];
    this.historyAddress = remembers ? reserve(8 * count * remembered.length + ROW_BYTES) : 0;

    this.memory = createMemory(end, shared);
    this.module = compile(binary, shared);
    this.kernel = instantiate<Exports>(this.module, this.memory);
    const { buffer } = this.memory;
    for (const { draft } of this.plans) new Uint8Array(buffer).set(draft.image.bytes, draft.image.base);
    this.view = new DataView(buffer);
    this.state = new Float64Array(buffer, fields, count * layout.length);
    this.history = new Map(
      remembered.map((name, f) => [name, new Float64Array(buffer, this.historyAddress + 8 * f * count, count)]),
    );
    this.window = new Float64Array(buffer, window, windowLength);
    [this.status, this.iterations, this.worstEquation] = [status, iterations, worst].map(
      (at) => new Int32Array(buffer, at, count),
    );
    writeSlots(this.view, this.nodes, {
      [Nodes.Fields]: fields,
      [Nodes.Count]: count,
      [Nodes.Status]: status,
      [Nodes.Iterations]: iterations,
      [Nodes.WorstEquation]: worst,
      [Nodes.PlanChecksum]: remembers && planChecksum(this.plans[0]),
    });
  }

  get solveFunction(): Solve {
    return this.kernel.solve;
  }

  /** Sets the relative error that a step of error-controlled kinetics may have, on every thread. */
  setKineticTolerance(tolerance: number): void {
    for (const { draft } of this.plans) {
      const workspace = draft.header[Plan.KineticWork];
      if (workspace) writeSlots(this.view, workspace, { [Workspace.Tolerance]: tolerance });
    }
  }

  /** A live view of `fields` fields, from `index`. */
  field(index: number, fields = 1): Float64Array {
    return this.state.subarray(index * this.count, (index + fields) * this.count);
  }

  readNode(node: number, fields: Float64Array = new Float64Array(this.layout.length)): Float64Array {
    for (let f = 0; f < fields.length; f++) fields[f] = this.state[f * this.count + node];
    return fields;
  }

  writeNode(node: number, fields: Float64Array): void {
    for (let f = 0; f < fields.length; f++) this.state[f * this.count + node] = fields[f];
  }

  /** Says whether the next solves are steps in time, which use the history and add to it. */
  useHistory(used: boolean): void {
    writeSlots(this.view, this.nodes, { [Nodes.History]: used && this.historyAddress });
  }

  /** Returns how many nodes failed. A negative `theta` asks for error-controlled kinetics. */
  solve(plan: CompiledPlan, first: number, end: number, dt = 0, theta = -1, derivatives = 0): number {
    return this.kernel.solve(plan.address, this.nodes, first, end, dt, theta, derivatives);
  }

  /** The value of each form at `count` nodes from `first`, as they stand. */
  evaluate(plan: CompiledPlan, forms: readonly Form[], first: number, count: number): Float64Array[] {
    const values = forms.map(() => new Float64Array(count));
    const stride = Math.floor(this.window.length / FORMS_AT_ONCE);
    for (let k = 0; k < forms.length; k += FORMS_AT_ONCE) {
      const steps = forms.slice(k, k + FORMS_AT_ONCE).map((terms, j) => [rowAt(this.resultRows, j), terms] as const);
      writeCombinations(this.view, this.program, steps);
      for (let done = 0; done < count; done += stride) {
        const [from, size] = [first + done, Math.min(stride, count - done)];
        const { byteOffset } = this.window;
        this.kernel.observe(
          plan.address,
          this.nodes,
          from,
          from + size,
          this.program,
          this.resultRows,
          steps.length,
          byteOffset,
        );
        for (let j = 0; j < steps.length; j++) values[k + j].set(this.window.subarray(j * size, (j + 1) * size), done);
      }
    }
    return values;
  }

  /** What some of the plan's rows hold when a node is evaluated as it stands. */
  readRows(plan: CompiledPlan, node: number, rows: readonly Row[]): number[] {
    writeCombinations(this.view, this.program, []);
    this.kernel.observe(plan.address, this.nodes, node, node + 1, this.program, this.resultRows, 0, 0);
    return rows.map((row) => this.view.getFloat64(row, true));
  }

  /** Pure water at a temperature, and at a pressure in atm that is not below its boiling pressure. */
  solvent(celsius: number, atm = 1): Solvent {
    const values = new Float64Array(this.memory.buffer, this.program, SolventValue.Width);
    this.kernel.solvent(this.plans[0].address, celsius, atm, this.program);
    const [debyeA, debyeB, bdot, aphi, permittivity, density, compressibility, volumeSlope, bornQ, boilingPressure] =
      values;
    return { debyeA, debyeB, bdot, aphi, permittivity, density, compressibility, volumeSlope, bornQ, boilingPressure };
  }

  /** cm³/mol of each solute, and 0 for one without parameters. The view holds until the engine is next used. */
  molarVolumes(celsius: number, atm: number, strength: number): Float64Array {
    this.kernel.molarVolumes(this.plans[0].address, celsius, atm, strength, this.resultRows, this.program);
    return new Float64Array(this.memory.buffer, this.program, this.layout.system.aqueous.solutes.length);
  }

  /** cm³/mol of an ion that the system need not have, from the parameters of `-Vm`. */
  ionVolume(vm: readonly number[], charge: number, celsius: number, atm: number, strength: number): number {
    const parameters = this.program + SoluteVolume.Width * SLOT_BYTES;
    writeSlots(this.view, parameters, { ...VOLUME_DEFAULTS, ...vm });
    writeSlots(this.view, this.program, {
      [SoluteVolume.Law]: VolumeLaw.Appelo,
      [SoluteVolume.ChargeSquared]: charge ** 2,
      [SoluteVolume.Parameters]: parameters,
    });
    return this.kernel.soluteVolume(this.program, celsius, atm, strength, this.resultRows);
  }

  /** The densities in mol/m³ and the ln fugacities of the system's gases, at the given partial pressures in atm. */
  gasState(celsius: number, pressures: readonly number[]): { densities: number[]; lnFugacities: number[] } {
    const [plan] = this.plans;
    const array = (which: GasArray): Float64Array =>
      new Float64Array(
        this.memory.buffer,
        plan.draft.header[Plan.GasWork] + 8 * which * pressures.length,
        pressures.length,
      );
    array(GasArray.Density).set(pressures);
    this.kernel.gasState(plan.address, celsius);
    return { densities: [...array(GasArray.Density)], lnFugacities: [...array(GasArray.LnFugacity)] };
  }
}
