// A plan while it is being written: its header, its shared rows and its equations.
import { Mode, Plan } from "../../assembly/layout.js";
import type { MassAction, ResolvedSystem, Series } from "../system/types.js";
import { Equations } from "./equations.js";
import type { FieldLayout } from "./field-layout.js";
import { type Combination, type Elimination, type Form, form, Image, type Row, rowAt } from "./image.js";
import { PressureTerms } from "./pressure-terms.js";

const POWERS = 6;

export class Draft {
  readonly system: ResolvedSystem;
  readonly image: Image;
  readonly header: Record<number, number> = {};
  readonly equations = new Equations();
  readonly zero: Row;
  readonly one: Row;
  /** ln of the kg of water for each kg that the node started with. */
  readonly lnWater: Row;
  /** Two rows for each phase, which are saved and restored with the unknowns. */
  readonly phaseRows: Row;
  readonly thermal: Combination[] = [];
  /** The logarithm of each amount that follows mass action, in the order of their rows. */
  readonly logarithms: Form[] = [];
  readonly products: Elimination[] = [];
  readonly pressure: PressureTerms;
  /** A model sets this if some of its amounts do not count in the balances as they follow the unknowns. */
  hasDeficits = false;
  private readonly fields: Row;
  private readonly powers: Row;
  private readonly totals: Row;
  private loads: number;

  constructor(
    readonly layout: FieldLayout,
    readonly mode: Mode,
    base: number,
  ) {
    const { system, solids, gases, reservoirs } = layout;
    const phases = solids.flat().length + reservoirs.length + 1;
    this.system = system;
    this.image = new Image(base);
    this.zero = this.image.rows();
    this.one = this.image.constantRow(1);
    this.powers = this.image.rows(POWERS);
    this.fields = this.image.rows(layout.length + 2 * phases);
    this.lnWater = this.field(layout.lnWater);
    this.phaseRows = this.field(layout.length);
    this.loads = system.basis.length;
    const loadCount = this.loads + 1 + phases + solids.flat(2).length + gases.length;
    const variableCount = layout.length - layout.variables + 2 * phases;
    this.totals = this.image.rows(loadCount);
    this.pressure = new PressureTerms(layout, this.image, (index) => this.field(index));
    this.set({
      ...this.pressure.slots,
      [Plan.Mode]: mode,
      [Plan.Fields]: this.fields,
      [Plan.Powers]: this.powers,
      [Plan.LnWater]: this.lnWater,
      [Plan.Totals]: this.totals,
      [Plan.GasSpace]: this.load(),
      [Plan.LoadCount]: loadCount,
      [Plan.SavedLoads]: this.image.rows(loadCount),
      [Plan.GrowingLoads]: this.image.rows(loadCount),
      [Plan.VariableCount]: variableCount,
      [Plan.SavedVariables]: this.image.rows(variableCount),
      [Plan.KeptVariables]: this.image.rows(variableCount),
    });
  }

  /** Whether minerals, gases and kinetic reactions take part. */
  get reacts(): boolean {
    return this.mode === Mode.Nodes || this.waterVaries;
  }

  /** Whether each amount counts in the balances just as it depends on their unknowns, so that the Jacobian is symmetric. */
  get symmetric(): boolean {
    const ownBalances = this.hasDeficits || this.system.species.some(({ exponents }) => exponents);
    return !this.header[Plan.Constrained] && !ownBalances;
  }

  get waterVaries(): boolean {
    return this.mode === Mode.Batch || this.mode === Mode.Carried;
  }

  /** The term that turns a ln molality into a ln amount. */
  get perWater(): Form {
    return form(this.waterVaries ? [[this.lnWater, 1]] : []);
  }

  set(slots: Record<number, number>): void {
    Object.assign(this.header, slots);
  }

  field(index: number): Row {
    return index < 0 ? this.zero : rowAt(this.fields, index);
  }

  /** The ln activity of an entry of the basis; under pressure, with its shift. */
  variable(b: number): Row {
    return this.field(this.layout.variables + b);
  }

  /** The name of the balance of an entry of the basis. Water's own unknown goes with its activity model instead. */
  balance(b: number): Row {
    return b === this.layout.solvent ? this.lnWater : this.variable(b);
  }

  total(b: number): Row {
    return rowAt(this.totals, b);
  }

  /** A further row that continuation scales along with the totals. */
  load(): Row {
    return rowAt(this.totals, this.loads++);
  }

  /** A function of temperature, on the rows of its powers. */
  series(coefficients: Series, factor = 1): Form {
    return form(coefficients.map((coefficient, k) => [rowAt(this.powers, k), factor * coefficient]));
  }

  /** A row that is worked out only when the temperature or the pressure changes. */
  thermalRow(terms: Form): Row {
    const row = this.image.rows();
    this.thermal.push([row, terms]);
    return row;
  }

  /** A row that is the product of two others whenever the Jacobian is wanted. */
  productRow(left: Row, right: Row): Row {
    const target = this.image.rows();
    this.products.push({ target, start: left, finish: right, products: [] });
    return target;
  }

  /** A composition, on the ln activities of the basis. */
  onVariables(composition: readonly number[]): Form {
    return form(composition.map((coefficient, b) => [this.variable(b), coefficient]));
  }

  /** A composition, on the balances. */
  onBalances(composition: readonly number[]): Form {
    return form(composition.map((coefficient, b) => [this.balance(b), coefficient]));
  }

  /** ln activity + `offset`. With `tabled`, ln K gets a row of its own, which pays if the form is used at every step. */
  lnActivity(of: MassAction, tabled = false, offset = 0): Form {
    const { composition, exponents = composition, lnK } = of;
    const constant = form(this.series(lnK, -1), this.series([offset]), this.pressure.fixedPart(of));
    const terms = tabled && constant.size > 1 ? form([[this.thermalRow(constant), 1]]) : constant;
    return form(this.onVariables(exponents), terms, this.pressure.solutePart(of));
  }
}
