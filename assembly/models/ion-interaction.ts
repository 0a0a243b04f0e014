// Activity models in which each ln γ, and ln a of water, is a function of all the molalities. A model supplies two
// functions of its own record: one fills the rows of values, and the other the rows of slopes by the ln molalities.
import { Plan } from "../layout";
import { get } from "../math/array";
import { div, mul, PAIR, ROW, read, row, splat, write } from "../math/lanes";
import { waterRatio } from "../nodes/partition";
import { address, count, int, table } from "../plan";
import { pitzer, pitzerSlopes } from "./pitzer";
import { correctScreening } from "./pitzer-pressure";
import { InteractionKind, IonInteraction } from "./records";
import { sit, sitSlopes } from "./sit";

/** A root at which ln a of water is above this is not physical. */
const MAX_LN_WATER_ACTIVITY: f64 = 0.01;

/** Amounts are per kg of the water that a node started with; the models want them per kg of what it has now. */
function setMolalities(model: usize): void {
  const molalities = address(model, IonInteraction.Molalities);
  const amounts = table(Plan.Amounts);
  const end = row(0, count(Plan.SoluteCount));
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const perWater = div(splat(1), waterRatio(v));
    for (let at = v; at < end; at += ROW) write(molalities + at, mul(read(amounts + at), perWater));
  }
}

function isCompressedPitzer(model: usize): bool {
  return table(Plan.Compression) !== 0 && int(model, IonInteraction.Kind) === InteractionKind.Pitzer;
}

export function evaluateInteractions(): void {
  const model = table(Plan.IonInteraction);
  const parameters = address(model, IonInteraction.Parameters);
  setMolalities(model);
  if (int(model, IonInteraction.Kind) === InteractionKind.Pitzer) pitzer(parameters);
  else sit(parameters);
  if (isCompressedPitzer(model)) correctScreening(parameters, false);
}

export function interactionSlopes(): void {
  const model = table(Plan.IonInteraction);
  const parameters = address(model, IonInteraction.Parameters);
  if (int(model, IonInteraction.Kind) === InteractionKind.Pitzer) pitzerSlopes(parameters);
  else sitSlopes(parameters);
  if (isCompressedPitzer(model)) correctScreening(parameters, true);
}

/** Far outside its range, such a model has roots at which water is more active than when pure. No solution is like that. */
export function raisesWaterActivity(lane: i32): bool {
  return get(address(table(Plan.IonInteraction), IonInteraction.LnWaterActivity), lane) > MAX_LN_WATER_ACTIVITY;
}
