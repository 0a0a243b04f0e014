// Reads results out of an engine's nodes.

import type { CompiledPlan } from "../compile/plan.js";
import { badArgument } from "../problem/arguments.js";
import { InputError, type Location, suggest } from "../problem/errors.js";
import type { Engine } from "../runtime/engine.js";
import { splitColumn } from "./column-labels.js";
import { findColumn, RESULT_COLUMNS } from "./columns.js";
import { Quantities } from "./quantities.js";
import type { Quantity } from "./quantity.js";

/** A column may take a form for every solute, so many nodes are read in parts of at most this many values of forms. */
const VALUES_AT_ONCE = 1 << 20;

export class Observer {
  private readonly quantities: Quantities;
  private readonly known = new Map<string, Quantity>();

  constructor(
    private readonly engine: Engine,
    private readonly plan: CompiledPlan,
  ) {
    this.quantities = new Quantities(plan, engine);
  }

  /** How a column is computed. `total:` and `conc:` may end in another unit, as in `conc:Ca+2 (mg/kgw)`. */
  quantity(column: string, at?: Location): Quantity {
    const quantity = this.known.get(column) ?? this.parse(column, at);
    this.known.set(column, quantity);
    return quantity;
  }

  /** Each column, for `count` nodes from `first`, as they stand. */
  observe(columns: readonly string[], first = 0, count = this.engine.count - first): Float64Array[] {
    const quantities = columns.map((column) => this.quantity(column));
    const extraForms = quantities.reduce((sum, { forms }) => sum + Math.max(0, forms.length - 1), 0);
    const part = Math.ceil(VALUES_AT_ONCE / extraForms);
    if (count <= part) return this.read(quantities, first, count);
    const values = quantities.map(() => new Float64Array(count));
    for (let done = 0; done < count; done += part) {
      const found = this.read(quantities, first + done, Math.min(part, count - done));
      for (const [k, column] of found.entries()) values[k].set(column, done);
    }
    return values;
  }

  private read(quantities: readonly Quantity[], first: number, count: number): Float64Array[] {
    const { engine } = this;
    const forms = engine.evaluate(
      this.plan,
      quantities.flatMap(({ forms }) => forms),
      first,
      count,
    );
    let [node, firstForm] = [0, 0];
    const reading = {
      form: (k: number): number => forms[firstForm + k][node],
      field: (index: number): number => engine.state[index * engine.count + first + node],
      iterations: 0,
    };
    return quantities.map((quantity) => {
      const values = quantity.forms.length ? forms[firstForm] : new Float64Array(count);
      for (node = 0; node < count; node++) {
        reading.iterations = engine.iterations[first + node];
        values[node] = quantity.value(reading);
      }
      firstForm += quantity.forms.length;
      return values;
    });
  }

  private parse(column: string, at?: Location): Quantity {
    if (typeof column !== "string") throw badArgument('A column is named by text, such as "pH".');
    const { quantity, species, unit } = splitColumn(column);
    const entry = findColumn(column);
    if (!entry) {
      const names = RESULT_COLUMNS.map(({ name }) => name);
      throw new InputError("UNKNOWN_COLUMN", `"${column}" is not a result column. ${suggest(quantity, names)}`, at);
    }
    const { quantities } = this;
    const own = entry.quantity(quantities, species, at);
    if (!unit) return own;
    const element = entry.name === "total:" ? quantities.element(species, at) : undefined;
    const substance = element
      ? { name: element.name, molarMass: (element.molarMass ?? Number.NaN) / 1000, molarVolume: Number.NaN }
      : quantities.find(species, undefined, at);
    return quantities.converted(own, substance, unit, at);
  }
}
