// The explicit diffuse layer. Each class of solutes with one charge has two slow unknowns: its molality, and what a m² of
// the layer holds of it, which `assembly/models/poisson-boltzmann.ts` integrates. For a co-ion that may be negative.
import { Plan } from "../../../assembly/layout.js";
import {
  ChargeClass,
  LAYER_UNIT,
  Layer,
  Profile,
  QuadraturePoint,
  SignedFactor,
} from "../../../assembly/models/layer-records.js";
import { WATER_DENSITY } from "../../problem/constants.js";
import type { Species, Surface } from "../../system/types.js";
import { unit } from "../equations.js";
import { form, type Row, rowAt, type Slots, scaled } from "../image.js";
import type { Exponential } from "../species.js";
import {
  addDependent,
  fieldRow,
  inLayer,
  type LayerDraft,
  type LayerModel,
  Signed,
  unknownField,
} from "./layer-parts.js";
import type { SurfaceExponential } from "./surface-model.js";

const POINTS = 24;
/** mol/kgw. It keeps the logarithm of an absent class finite. */
const LEAST_MOLALITY = 1e-22;
const FIRST_LN_MOLALITY = -7;
/**
 * Only the solutes within a Debye length of the surface answer to its potential, which in a brine is a small share of the
 * layer. If all of them did, u would hardly move in a round of relaxation. The share does not change a root.
 */
const LAG_SHARE = 0.3;

const molalityField = ({ name }: Surface, charge: number): string => `ln_molality_of_charge_${charge}:${name}`;
const uptakeField = ({ name }: Surface, charge: number): string => `layer_uptake_of_charge_${charge}:${name}`;

function chargesOf(solutes: readonly Species[]): number[] {
  return [...new Set(solutes.map(({ charge }) => charge))].filter(Boolean);
}

/** Gauss-Legendre on 0 < t < 1, for the variable t². The square removes the root that an unbalanced water has at 0. */
function quadrature(): Slots[] {
  return Array.from({ length: POINTS }, (_, k) => {
    let [x, slope] = [Math.cos((Math.PI * (k + 0.75)) / (POINTS + 0.5)), 0];
    for (let step = 0; step < 6; step++) {
      let [legendre, lower] = [1, 0];
      for (let n = 1; n <= POINTS; n++)
        [legendre, lower] = [((2 * n - 1) * x * legendre - (n - 1) * lower) / n, legendre];
      slope = (POINTS * (x * legendre - lower)) / (x * x - 1);
      x -= legendre / slope;
    }
    const t = (1 + x) / 2;
    return { [QuadraturePoint.Position]: t * t, [QuadraturePoint.Weight]: (2 * t) / ((1 - x * x) * slope * slope) };
  });
}

/** Adds the unknown ln m of a class, with W m = Σ n over its `members`. */
function sumOfClass({ draft }: LayerDraft, row: Row, charge: number, members: readonly Exponential[]): Exponential[] {
  const name = `the molality of the ions of charge ${charge}`;
  draft.equations.slow.push({ row, name, logarithmic: true, limit: 10, cold: FIRST_LN_MOLALITY });
  draft.equations.entry(draft.one, -LEAST_MOLALITY, unit(row), "other");
  return [
    { logarithm: form([[row, 1]], draft.perWater), counts: form([[row, 1]]), part: "other" },
    ...members.map((one): Exponential => ({ ...one, counts: form([[row, -1]]), part: "other", ownMoleBalance: true })),
  ];
}

/**
 * The solutes close the balance of the outermost plane themselves. Each has a factor e^sz(u − u*), where u is that plane's
 * unknown, u* a slow copy of it and s the `LAG_SHARE`; a deficit has the inverse. The factor is 1 at a root. While the slow
 * unknowns are frozen, it keeps the surface and its layer neutral.
 */
function exponentials(part: LayerDraft, solutes: readonly Exponential[]): SurfaceExponential[] {
  const { draft, surface, layer, outermost, potential } = part;
  const { image } = draft;
  const species = draft.system.aqueous.solutes;
  const charges = chargesOf(species);
  const water = WATER_DENSITY * layer.thickness;
  const molalities = charges.map((charge) => fieldRow(draft, molalityField(surface, charge)));
  const sums = charges.flatMap((charge, k) => {
    const members = solutes.filter((_, i) => species[i].charge === charge);
    return sumOfClass(part, molalities[k], charge, members);
  });
  const classes = charges.map((charge, k) => {
    const row = fieldRow(draft, uptakeField(surface, charge));
    const [value, byPotential, byMolalities] = [image.rows(), image.rows(), image.rows(charges.length)];
    const name = `the ions of charge ${charge} in the layer of ${surface.name}`;
    addDependent(draft, { row, name, cold: Math.log1p(water / LAYER_UNIT) }, value, [
      [byPotential, outermost],
      ...molalities.map((molality, j) => [rowAt(byMolalities, j), molality] as const),
    ]);
    const record = {
      [ChargeClass.Charge]: charge,
      [ChargeClass.LnMolality]: molalities[k],
      [ChargeClass.Value]: value,
      [ChargeClass.ByPotential]: byPotential,
      [ChargeClass.ByMolalities]: byMolalities,
    };
    return { record, signed: new Signed(draft, row) };
  });
  const [records, factors] = [classes.map(({ record }) => record), classes.map(({ signed }) => signed.record)];
  part.addRecord(Plan.Layers, Layer.Width, {
    [Layer.Factors]: image.list(SignedFactor.Width, factors),
    [Layer.Profile]: image.record(Profile.Width, {
      [Profile.Potential]: outermost,
      [Profile.Water]: water,
      [Profile.CounterIonsOnly]: layer.counterIonsOnly,
      [Profile.Classes]: image.list(ChargeClass.Width, records),
      [Profile.Points]: image.list(QuadraturePoint.Width, quadrature()),
      [Profile.Work]: image.numbers(3 * charges.length),
    }),
  });
  const name = `the potential of the layer of ${surface.name}`;
  addDependent(draft, { row: potential, name, cold: 0 }, outermost, [[draft.one, outermost]]);
  const where = { lnArea: part.logarithm(part.fields.area), balance: outermost };
  // Like the deficits, the share of the lag leaves the Jacobian unsymmetric.
  draft.hasDeficits = true;
  const lag = form([[outermost, 1]], [[potential, -1]]);
  const held = species.flatMap((one, i) => {
    const { charge } = one;
    if (!charge) return inLayer(part, where, [one, solutes[i]], { logarithm: draft.series([Math.log(water)]) });
    const { signed } = classes[charges.indexOf(charge)];
    return (layer.counterIonsOnly ? [1] : [1, -1]).map((sign) => {
      const scale = form(draft.series([Math.log(LAYER_UNIT)]), scaled(lag, LAG_SHARE * sign * charge));
      return { ...inLayer(part, where, [one, solutes[i]], signed.part(sign, scale), sign), ownMoleBalance: true };
    });
  });
  // Near u = 0 a thin layer holds too little to steady u, so Gouy and Chapman's charge at u − u* is added. It is 0 at a root.
  const steadying = part.countercharge().map((term) => ({
    ...term,
    logarithm: form(term.logarithm, [[potential, -(term.counts.get(outermost) ?? 0)]]),
  }));
  return [...steadying, ...sums, ...held];
}

export const EXPLICIT_LAYER: LayerModel = {
  fields: (surface, { thickness }, solutes) =>
    chargesOf(solutes).flatMap((charge) => [
      unknownField(molalityField(surface, charge), FIRST_LN_MOLALITY),
      unknownField(uptakeField(surface, charge), Math.log1p((WATER_DENSITY * thickness) / LAYER_UNIT)),
    ]),
  exponentials,
  water: (_, { thickness }) => WATER_DENSITY * thickness,
  ratio: (surface, { thickness }, field, charge) =>
    charge ? (LAYER_UNIT * Signed.value(field(uptakeField(surface, charge)))) / (WATER_DENSITY * thickness) : 1,
};
