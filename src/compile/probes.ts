// What rate laws read beyond the dissolved totals: each probe's value, and its response to a change of the totals.
import { Plan } from "../../assembly/layout.js";
import { Finish } from "../../assembly/program-layout.js";
import type { MassAction } from "../system/types.js";
import type { Draft } from "./draft.js";
import { placed } from "./equations.js";
import { type Combination, type Elimination, type Form, form, type Row, rowAt, scaled } from "./image.js";

interface Probe {
  /** Its value, as a linear form in the unknowns or, if it is a `sum`, in the amounts of species and end members. */
  readonly terms: () => Form;
  readonly sum?: boolean;
}

export class Probes {
  private readonly probes: Probe[] = [];
  private readonly places = new Map<unknown, number>();

  constructor(private readonly draft: Draft) {}

  get size(): number {
    return this.probes.length;
  }

  /** The place among the observables of a ln activity or ln Ω. */
  lnActivity(of: MassAction): number {
    return this.place(of, { terms: () => this.draft.lnActivity(of, true) });
  }

  /** That of one of the unknowns. */
  unknown(row: Row): number {
    return this.place(row, { terms: () => form([[row, 1]]) });
  }

  /** That of a weighted sum of the rows of amounts. */
  sum(amounts: Form): number {
    return this.place([...amounts].join(), { terms: () => amounts, sum: true });
  }

  /** A place in the gradient for a row that the equilibrium does not change, such as a reaction's extent. */
  independent(row: Row): number {
    return this.place(row, { terms: () => form() });
  }

  /** The rows of `Observables` and `Responses` must be there. */
  write(): void {
    const { draft } = this;
    const { image, header, layout } = draft;
    const places = draft.equations.places();
    const onSteps = (terms: Form): Form =>
      form(placed({ terms }, places).map(([place, value]) => [rowAt(header[Plan.Steps], place), value]));
    const values: Combination[] = [];
    const responses: Combination[] = [];
    const sums: Elimination[] = [];
    for (const [k, probe] of this.probes.entries()) {
      const terms = probe.terms();
      const target = rowAt(header[Plan.Responses], layout.solvent + 1 + k);
      values.push([rowAt(header[Plan.Observables], layout.solvent + 1 + k), terms]);
      if (!probe.sum) responses.push([target, onSteps(terms)]);
      else {
        const products = this.slopes(terms).map(([source, unknowns]): [Row, Row] => {
          const change = image.rows();
          responses.push([change, onSteps(scaled(unknowns, -1))]);
          return [source, change];
        });
        sums.push({ target, start: draft.zero, finish: Finish.Store, products });
      }
    }
    draft.set({
      [Plan.ProbeProgram]: image.combinations(values),
      [Plan.ProbeResponseProgram]: image.combinations(responses),
      [Plan.SumResponseProgram]: image.eliminations(sums),
    });
  }

  private place(key: unknown, probe: Probe): number {
    const place = this.places.get(key) ?? this.draft.layout.solvent + this.probes.push(probe);
    this.places.set(key, place);
    return place;
  }

  /** An amount changes as its own terms of the Jacobian say: by Σ source × the change of a form in the unknowns. */
  private slopes(amounts: Form): [source: Row, unknowns: Form][] {
    const { entries, terms } = this.draft.equations;
    const weights = new Map(
      [...amounts].map(([row, weight]) => [entries.find(({ source }) => source === row)?.equations, weight]),
    );
    return terms.flatMap(({ source, factor, equations, unknowns }): [Row, Form][] => {
      const weight = weights.get(equations);
      return weight ? [[source, scaled(unknowns.terms, weight * factor)]] : [];
    });
  }
}
