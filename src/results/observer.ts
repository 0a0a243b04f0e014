// Reads results out of an engine's nodes.

import type { CompiledPlan } from "../compile/plan.js";
import type { Engine } from "../runtime/engine.js";
import { Quantities } from "./quantities.js";

export class Observer {
  readonly quantities: Quantities;

  constructor(
    private readonly engine: Engine,
    private readonly plan: CompiledPlan,
  ) {
    this.quantities = new Quantities(plan);
  }

  /** Each column, for `count` nodes from `first`, as they stand. */
  observe(columns: readonly string[], first = 0, count = this.engine.count - first): Float64Array[] {
    const { engine } = this;
    const quantities = columns.map((column) => this.quantities.get(column));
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
}
