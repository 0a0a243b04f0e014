// What PHREEQC can calculate and this program cannot. An input that asks for any of it is refused before it is solved.

import { InputError, type Location } from "../../problem/errors.js";
import { place } from "../../thermo/source.js";

const FEATURES = {
  isotopes: "The calculation of isotope ratios",
  inverse: "Inverse modelling",
  correctedDonnan: "The correction of a Donnan layer towards the Poisson-Boltzmann profile",
  counterIonsInMusic: "A Donnan layer of counter-ions alone on a CD-MUSIC surface",
  layerOnCapacitor: "A Donnan or diffuse layer on a surface of constant capacitance",
  mobileSurface: "A surface that moves with the water",
  viscousDiffusion: "A diffusion coefficient with this correction for salinity",
  layerDiffusion: "Multicomponent diffusion through an explicit diffuse layer",
  interlayer: "Interlayer diffusion",
  implicitExchange: "Implicit diffusion between cells other than a mobile cell and its own stagnant cell",
  electromigration: "Electro-migration",
  boundaryExchange: "Exchange between a boundary solution and a stagnant cell",
} as const;

export type Feature = keyof typeof FEATURES;

const KEYWORD_FEATURES: Readonly<Record<string, Feature | undefined>> = {
  inverse_modeling: "inverse",
  isotopes: "isotopes",
  isotope_ratios: "isotopes",
  isotope_alphas: "isotopes",
};

/** The feature for which a whole keyword is refused, if it is. */
export function refusedFeature(keyword: string): Feature | undefined {
  return KEYWORD_FEATURES[keyword];
}

/** `written` is the keyword or option that asks for the feature. */
export function refuse(feature: Feature, written: string, at?: Location): never {
  const detail = `${FEATURES[feature]} (${written}) is not supported. Remove it if the answer does not depend on it; otherwise run this input in PHREEQC.`;
  throw new InputError("UNSUPPORTED", detail, at && place(at));
}
