// Activity coefficients that follow the ionic strength alone, and the Debye-Hückel constants that every model uses.
import { DebyeModel, DebyeRow, GammaClass, Plan } from "../../../assembly/layout.js";
import type { GammaLaw } from "../../problem/system-spec.js";
import type { Series } from "../../system/types.js";
import type { Draft } from "../draft.js";
import { form, rowAt, type Slots } from "../image.js";
import type { Gamma } from "../species.js";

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

  /** `ownAphi` is the Aφ that the activity model was fitted with: its value at 25 °C, or its series in temperature. */
  write(ownAphi?: number | Series): void {
    const { image, system } = this.draft;
    const { llnl } = system.aqueous;
    const table = llnl?.temperatures.map((temperature, k) => ({
      [DebyeRow.Temperature]: temperature,
      [DebyeRow.A]: llnl.a[k],
      [DebyeRow.B]: llnl.b[k],
      [DebyeRow.Bdot]: llnl.bdot[k],
    }));
    const computed = system.conventions === "phreeqc" ? DebyeModel.WaterProperties : DebyeModel.Polynomials;
    const tabled = llnl?.followsWater ? DebyeModel.TableOfBdot : DebyeModel.Table;
    const aphi = image.rows();
    // The thermal program runs last, so this replaces water's own.
    if (typeof ownAphi === "object") this.draft.thermal.push([aphi, this.draft.series(ownAphi)]);
    this.draft.set({
      [Plan.GammaClasses]: image.list(GammaClass.Width, this.records),
      [Plan.Strength]: image.rows(2),
      [Plan.DebyeModel]: table?.length ? tabled : computed,
      [Plan.DebyeTable]: image.list(DebyeRow.Width, table ?? []),
      [Plan.Drummond]: image.record(5, llnl?.co2.slice(0, 5) ?? []),
      [Plan.FixedAphi]: typeof ownAphi === "number" ? ownAphi : 0,
      [Plan.Aphi]: aphi,
    });
  }
}
