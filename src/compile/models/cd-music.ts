// CD-MUSIC (Hiemstra and van Riemsdijk, 1996): three planes, all of which may hold charge, and Grahame's diffuse layer.
// That layer is Gouy and Chapman's at an equivalent ionic strength, whose ln is a slow unknown, so the problem stays
// convex. A layer that holds solutes carries Gouy and Chapman's own charge instead, as in PHREEQC.
import { Plan } from "../../../assembly/layout.js";
import { Grahame, Ion, IonClass } from "../../../assembly/models/grahame-records.js";
import type { Surface } from "../../system/types.js";
import { unit } from "../equations.js";
import type { Row } from "../image.js";
import type { Amount } from "../species.js";
import { addCapacitors, gouyChapman, TRIPLE_LAYER } from "./double-layer.js";
import { equate, molalityOf } from "./molality-slopes.js";
import type { SurfaceDraft, SurfaceModel } from "./surface-model.js";

const FIRST_LN_STRENGTH = -5;

const strengthField = ({ name }: Surface): string => `ln_equivalent_strength:${name}`;

function lnStrength({ draft, surface }: SurfaceDraft): Row {
  return draft.field(surface.diffuseLayer ? draft.layout.lnStrength : draft.layout.indexOf(strengthField(surface)));
}

function addEquivalentStrength(part: SurfaceDraft, amounts: readonly Amount[]): void {
  const { draft, surface, potentials } = part;
  const { image, equations } = draft;
  const [row, potential] = [lnStrength(part), potentials[potentials.length - 1]];
  const ions = draft.system.aqueous.solutes.flatMap(({ charge }, i) =>
    charge ? [{ charge, amount: amounts[i], slope: image.rows() }] : [],
  );
  const classes = [...new Set(ions.map(({ charge }) => charge))].map((z) => {
    const members = ions.filter(({ charge }) => charge === z);
    const records = members.map(({ amount, slope }) => ({ [Ion.Amount]: amount.row, [Ion.Slope]: slope }));
    return { [IonClass.Charge]: z, [IonClass.Ions]: image.list(Ion.Width, records), [IonClass.Work]: image.numbers(2) };
  });
  const [value, byPotential] = [image.rows(), image.rows()];
  part.addRecord(Plan.GrahameLayers, Grahame.Width, {
    [Grahame.Potential]: potential,
    [Grahame.Classes]: image.list(IonClass.Width, classes),
    [Grahame.Value]: value,
    [Grahame.ByPotential]: byPotential,
  });
  const name = `the diffuse layer of ${surface.name}`;
  equations.slow.push({ row, name, limit: 2, linear: true, cold: FIRST_LN_STRENGTH });
  const slopes = ions.map(({ slope, amount }) => [slope, molalityOf(draft, amount)] as const);
  equate(draft, row, value, slopes);
  equations.term(byPotential, -1, unit(row), unit(potential), "other");
}

export const CD_MUSIC: SurfaceModel = {
  ...TRIPLE_LAYER,
  hasMoleFractions: true,
  fields: (surface) =>
    surface.diffuseLayer
      ? []
      : [
          {
            name: strengthField(surface),
            unit: "",
            section: "activityUnknowns",
            kind: "guess",
            initial: FIRST_LN_STRENGTH,
          },
        ],
  exponentials: (part) => gouyChapman(part, lnStrength(part)),
  addEquations(part, _, solutes) {
    addCapacitors(part);
    if (!part.surface.diffuseLayer) addEquivalentStrength(part, solutes);
  },
};
