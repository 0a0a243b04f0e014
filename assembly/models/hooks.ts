// The moments at which the solvers call on the activity and surface models. A model joins one by a line here, behind a
// test of its slot in the plan, which is 0 in a system that does not use it. The hooks run once for a batch of nodes.
// Models in which ln γ follows the molalities are chosen in `ion-interaction.ts`, and mixtures in `mixtures.ts`.
import { ZERO_CELSIUS } from "../constants";
import { Plan } from "../layout";
import { put } from "../math/array";
import { table } from "../plan";
import { setCompression, shiftSolutes } from "../pressure/shifts";
import { chargeCapacitors, loadCapacitors } from "./capacitor";
import { debyeHuckel, setDebyeHuckel } from "./debye-huckel";
import { setDiffuseLayer } from "./diffuse-layer";
import { evaluateGrahameLayers } from "./grahame";
import { evaluateInteractions, interactionSlopes, raisesWaterActivity } from "./ion-interaction";
import { evaluateLayers } from "./layers";
import { setMixtureConditions } from "./mixtures";
import { setScreening } from "./pitzer-pressure";
import { aphi, setSolvent } from "./solvent";

export { molarVolumes, solvent } from "./solvent-values";

/** A lane's conditions have changed. The plan's thermal program runs afterwards. `atm` is 0 unless pressure acts. */
export function setModelConditions(lane: i32, celsius: f64, atm: f64): void {
  const kelvin = celsius + ZERO_CELSIUS;
  setSolvent(celsius, atm);
  if (atm > 0) setCompression(lane, kelvin, atm);
  if (atm > 0) setScreening(lane, kelvin, atm);
  setDebyeHuckel(lane, kelvin);
  put(table(Plan.Aphi), lane, aphi);
  setDiffuseLayer(lane, kelvin);
  setMixtureConditions(lane);
}

/** The fields of the pair of lanes at `v` have been loaded. `perWater` is 1 over their masses of water. */
export function loadModels(v: usize, perWater: v128): void {
  if (table(Plan.Capacitors) !== 0) loadCapacitors(v, perWater);
}

/** Fills the rows that mass action reads, from the unknowns. */
export function beforeMassAction(): void {
  debyeHuckel();
  if (table(Plan.Layers) !== 0) evaluateLayers();
  if (table(Plan.Compression) !== 0) shiftSolutes();
}

/** Fills the rows that the residuals read, from the unknowns and the amounts of the species. */
export function afterMassAction(): void {
  if (table(Plan.Capacitors) !== 0) chargeCapacitors();
  if (table(Plan.GrahameLayers) !== 0) evaluateGrahameLayers();
  if (table(Plan.IonInteraction) !== 0) evaluateInteractions();
}

/** Fills the rows that only the Jacobian reads, at the last evaluation. */
export function modelSlopes(): void {
  if (table(Plan.IonInteraction) !== 0) interactionSlopes();
}

/** Whether `isSpurious` can be true in this system. */
export function hasSpuriousRoots(): bool {
  return table(Plan.IonInteraction) !== 0;
}

/** Whether the root last evaluated in a lane solves the equations but is no physical state. */
export function isSpurious(lane: i32): bool {
  return table(Plan.IonInteraction) !== 0 && raisesWaterActivity(lane);
}
