// Gouy and Chapman's diffuse layer: σ = √(8000 R T ε ε₀ I) sinh(Fψ/2RT). Mass action evaluates the halves of the sinh.
import { FARADAY, GAS_CONSTANT, VACUUM_PERMITTIVITY } from "../constants";
import { Plan } from "../layout";
import { put } from "../math/array";
import { table } from "../plan";
import { permittivity } from "./solvent";

/** Sets one lane's logarithm of the root, less I, in moles of charge per m², after `setSolvent`. */
export function setDiffuseLayer(lane: i32, kelvin: f64): void {
  const diffuse = sqrt(8000 * GAS_CONSTANT * kelvin * permittivity * VACUUM_PERMITTIVITY) / FARADAY;
  put(table(Plan.LnDiffuse), lane, Math.log(diffuse));
}
