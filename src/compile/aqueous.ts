// The solution: its solutes, their activity coefficients, and the equations of ionic strength and of water.
import { WATER_MOLAR_MASS } from "../../assembly/constants.js";
import { DebyeModel, DebyeRow, GammaClass, Mode, Plan } from "../../assembly/layout.js";
import type { GammaLaw } from "../problem/system-spec.js";
import type { Draft } from "./draft.js";
import { unit } from "./equations.js";
import { type Form, form, type Row, rowAt, type Slots } from "./image.js";
import type { Exponential, Gamma } from "./species.js";

/** a_w = 1 − this × Σ m: Garrels and Christ (1965), as each convention rounds it. */
const WATER_DEPRESSION = { cheproo: 0.018, phreeqc: 0.017 };
/** Keeps ln I finite in a solution without ions. */
const LEAST_STRENGTH = 1e-20;
/** The rows of a class: ln γ, its slope, and three coefficients. */
const CLASS_ROWS = 5;

/** The distinct laws of γ(I) in a system. */
export class GammaClasses {
  private readonly byLaw = new Map<string, Gamma>();
  private readonly records: Slots[] = [];

  constructor(private readonly draft: Draft) {}

  get size(): number {
    return this.records.length;
  }

  of(law: GammaLaw, charge: number): Gamma | undefined {
    const extended = law.law === "debye-huckel" ? law : undefined;
    if (law.law === "unit" || (!charge && law.law !== "drummond" && !extended?.b)) return undefined;
    const slots = {
      [GammaClass.ChargeSquared]: charge * charge,
      [GammaClass.Davies]: law.law === "davies",
      [GammaClass.Drummond]: law.law === "drummond",
      [GammaClass.Size]: charge ? (extended?.size ?? 0) : 0,
      [GammaClass.B]: extended && extended.b !== "bdot" ? extended.b : 0,
      [GammaClass.UsesBdot]: extended?.b === "bdot",
    };
    const key = Object.values(slots).join();
    let gamma = this.byLaw.get(key);
    if (!gamma) {
      const rows = this.draft.image.rows(CLASS_ROWS);
      this.records.push({ ...slots, [GammaClass.Rows]: rows });
      gamma = { lnGamma: form([[rows, 1]]), slope: rowAt(rows, 1) };
      this.byLaw.set(key, gamma);
    }
    return gamma;
  }

  write(): void {
    const { image, system } = this.draft;
    const { llnl, pitzer } = system.aqueous;
    const table = llnl?.temperatures.map((temperature, k) => ({
      [DebyeRow.Temperature]: temperature,
      [DebyeRow.A]: llnl.a[k],
      [DebyeRow.B]: llnl.b[k],
      [DebyeRow.Bdot]: llnl.bdot[k],
    }));
    const computed = system.conventions === "phreeqc" ? DebyeModel.WaterProperties : DebyeModel.Polynomials;
    const aphi = image.rows();
    // The thermal program runs last, so this replaces water's own.
    if (typeof pitzer?.aphi === "object") this.draft.thermal.push([aphi, this.draft.series(pitzer.aphi)]);
    this.draft.set({
      [Plan.GammaClasses]: image.list(GammaClass.Width, this.records),
      [Plan.Strength]: image.rows(2),
      [Plan.DebyeModel]: table?.length ? DebyeModel.Table : computed,
      [Plan.DebyeTable]: image.list(DebyeRow.Width, table ?? []),
      [Plan.Drummond]: image.record(5, llnl?.co2.slice(0, 5) ?? []),
      [Plan.FixedAphi]: typeof pitzer?.aphi === "number" ? pitzer.aphi : 0,
      [Plan.Aphi]: aphi,
    });
  }
}

function depression({ system }: Draft): number {
  const { model, water } = system.aqueous;
  return water && model !== "ideal" && model !== "pitzer" ? WATER_DEPRESSION[system.conventions] : 0;
}

/** `counts(i)` is what a mole of solute i adds to the balances, or to the constraints that replace them. */
export function solutes(draft: Draft, classes: GammaClasses, counts: (i: number) => Form): Exponential[] {
  const { layout, system } = draft;
  return system.aqueous.solutes.map((solute, i) => ({
    logarithm: form(draft.lnActivity(solute, true), draft.perWater),
    gamma: system.aqueous.pitzer
      ? { lnGamma: form([[draft.field(layout.lnGammas[i]), 1]]) }
      : classes.of(solute.gamma, solute.charge),
    counts: form(counts(i), [
      [draft.field(layout.lnStrength), -0.5 * solute.charge ** 2],
      [draft.variable(layout.solvent), depression(draft)],
    ]),
    part: "dissolved",
    ownMoleBalance: Boolean(solute.exponents),
  }));
}

/** A term of a slow equation that is the mass of water times exp(`rows`). */
function ofWater(draft: Draft, rows: Row[], counts: [Row, number][]): Exponential {
  return {
    logarithm: form(
      rows.map((row) => [row, 1]),
      draft.perWater,
    ),
    counts: form(counts),
    part: "other",
  };
}

/**
 * Adds the unknowns I, a_w and the mass of water, those that the system needs, and returns their terms:
 *   W I = Σ ½ z² n,   W a_w + depression × Σ n = W,   W / M_w + Σ ν_w n = total.
 * The mass of water itself, if it is unknown, is the last.
 */
export function solventTerms(draft: Draft, needsStrength: boolean): Exponential[] {
  const { equations, layout, lnWater, one } = draft;
  const lnStrength = draft.field(layout.lnStrength);
  const lnActivity = draft.variable(layout.solvent);
  const terms: Exponential[] = [];
  if (draft.mode === Mode.Sites) return terms;
  if (needsStrength) {
    equations.slow.push({ row: lnStrength, name: "the ionic strength", logarithmic: true, limit: 2, cold: -5 });
    equations.entry(one, -LEAST_STRENGTH, unit(lnStrength), "other");
    terms.push(ofWater(draft, [lnStrength], [[lnStrength, 1]]));
  }
  const depressed = depression(draft) ? 1 : 0;
  if (depressed) {
    equations.slow.push({ row: lnActivity, name: "the activity of water", limit: 0.3 });
    terms.push(ofWater(draft, [lnActivity], [[lnActivity, 1]]));
  }
  if (!draft.waterVaries) {
    equations.entry(one, -depressed, unit(lnActivity), "other");
    return terms;
  }
  equations.slow.push({ row: lnWater, name: "the balance of water", logarithmic: true, limit: 0.7 });
  equations.entry(one, -1 / WATER_MOLAR_MASS, unit(lnWater), "other", true);
  const counts: [Row, number][] = [
    [lnWater, 1 / WATER_MOLAR_MASS],
    [lnActivity, -depressed],
  ];
  return [...terms, ofWater(draft, [], counts)];
}
