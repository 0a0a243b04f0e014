// The specific ion interaction theory. Its databases make systems of hundreds of solutes, few of which have an interaction
// coefficient. All therefore share one unknown for the long-range term, and only those few have one of their own.
import { InteractionKind } from "../../../assembly/models/records.js";
import { Sit, SitFactor, SitTerm } from "../../../assembly/models/sit-records.js";
import type { SitCoefficient, SitPhase } from "../../system/sit.js";
import type { AqueousPhase } from "../../system/types.js";
import type { Draft } from "../draft.js";
import { rowAt, type Slots } from "../image.js";
import type { ActivityModel } from "./activity-model.js";
import { type GammaPart, type InteractionRecord, type InteractionRows, ionInteraction } from "./ion-interaction.js";

const FACTORS = { one: SitFactor.One, strength: SitFactor.Strength, "log-strength": SitFactor.LogStrength };

interface ShortRange {
  readonly owner: number;
  readonly terms: readonly (SitCoefficient & { readonly partner: number })[];
  /** The solutes on whose molalities it depends, which are all of them if it follows the ionic strength. */
  readonly partners: readonly number[];
}

function shortRanges({ solutes, sit = [] }: SitPhase): ShortRange[] {
  const directed = sit.flatMap((one) =>
    one.solutes.map((owner, k) => ({ ...one, owner, partner: one.solutes[1 - k] })),
  );
  return [...new Set(directed.map(({ owner }) => owner))].map((owner) => {
    const terms = directed.filter((term) => term.owner === owner);
    const constant = terms.every(({ times }) => times === "one");
    return { owner, terms, partners: [...(constant ? new Set(terms.map(({ partner }) => partner)) : solutes.keys())] };
  });
}

function parts(aqueous: AqueousPhase): GammaPart[] {
  const { solutes } = aqueous;
  const own = shortRanges(aqueous).map(({ owner, partners }) => ({
    field: `ln_gamma_short_range:${solutes[owner].name}`,
    name: `the activity coefficient of ${solutes[owner].name}`,
    weights: new Map([[solutes[owner], 1]]),
    partners,
  }));
  const weights = new Map(solutes.map((solute) => [solute, solute.charge ** 2]));
  const name = "the long-range term of the activity coefficients";
  return [...own, { field: "ln_gamma_long_range", name, weights, partners: [...solutes.keys()] }];
}

function write(draft: Draft, { values, slopes }: InteractionRows): InteractionRecord {
  const { image } = draft;
  const { solutes } = draft.system.aqueous;
  const owners = shortRanges(draft.system.aqueous);
  const records: Slots[] = [];
  let slopeCount = 0;
  for (const [k, { owner, terms, partners }] of owners.entries()) {
    for (const { partner, value, times } of terms) {
      records.push({
        [SitTerm.Owner]: owner,
        [SitTerm.Partner]: partner,
        [SitTerm.Coefficient]: draft.thermalRow(draft.series(value, Math.LN10)),
        [SitTerm.Factor]: FACTORS[times],
        [SitTerm.Value]: rowAt(values, k),
        [SitTerm.Slope]: rowAt(slopes, slopeCount + partners.indexOf(partner)),
        [SitTerm.AllSlopes]: rowAt(slopes, slopeCount),
        // PHREEQC halves the osmotic term of two neutral solutes.
        [SitTerm.OsmoticShare]: solutes[owner].charge || solutes[partner].charge ? 0.5 : 0.25,
      });
    }
    slopeCount += partners.length;
  }
  const molalities = image.rows(solutes.length);
  const parameters = image.record(Sit.Width, {
    [Sit.SquaredCharges]: image.list(
      1,
      solutes.map(({ charge }) => [charge ** 2]),
    ),
    [Sit.Molalities]: molalities,
    [Sit.Terms]: image.list(SitTerm.Width, records),
    [Sit.Values]: values,
    [Sit.ValueCount]: owners.length + 2,
    [Sit.Slopes]: slopes,
    [Sit.SlopeCount]: slopeCount + 2 * solutes.length,
    [Sit.Strength]: image.rows(),
  });
  return { molalities, parameters };
}

export const SIT: ActivityModel = ionInteraction({ kind: InteractionKind.Sit, usualStrength: 4, parts, write });
