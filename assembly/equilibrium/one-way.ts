// Minerals that only dissolve or only precipitate. The solvers see ordinary phases: moles that may not dissolve are set
// aside, and a mineral that may not grow is barred as if it were undersaturated.
import { ABSENT, LANES, Member, Phase, Plan } from "../layout";
import { get } from "../math/array";
import { has } from "../math/lanes";
import { combine } from "../math/programs";
import { flag, int, item, size, table } from "../plan";
import { evaluateSpecies } from "./evaluate";
import { OneWay } from "./solid-records";
import { memberAt, phaseAt, setValue, value } from "./tables";

/** A mineral starts barred if the warm start's ln Ω is above this, and is freed when its ln Ω is below the second. */
const CLEARLY_SUPERSATURATED: f64 = 1e-6;
const UNDERSATURATED: f64 = -1e-9;

function oneWayCount(): i32 {
  return table(Plan.OneWayPhases) === 0 ? 0 : size(table(Plan.OneWayPhases));
}

function oneWayAt(k: i32): usize {
  return item(table(Plan.OneWayPhases), k, OneWay.Width);
}

function phaseOf(record: usize): usize {
  return phaseAt(int(record, OneWay.Phase));
}

function molesOf(record: usize, lane: i32): f64 {
  return value(memberAt(phaseOf(record), 0), Member.Field, lane);
}

/** A negative amount, from a multistep scheme, is never set aside: the water makes it up. */
function setAside(record: usize, lane: i32, aside: bool): void {
  const kept = aside ? max(molesOf(record, lane), 0) : 0;
  const start = (molesOf(record, lane) - kept) / get(table(Plan.Water), lane);
  setValue(record, OneWay.Kept, lane, kept);
  setValue(record, OneWay.Barrier, lane, aside && flag(record, OneWay.Dissolves) ? ABSENT : 0);
  setValue(phaseOf(record), Phase.Start, lane, start);
  setValue(memberAt(phaseOf(record), 0), Member.Start, lane, start);
}

export function startOneWayPhases(lanes: i32): void {
  if (oneWayCount() === 0) return;
  evaluateSpecies();
  combine(table(Plan.SaturationProgram));
  for (let k = 0; k < oneWayCount(); k++) {
    const record = oneWayAt(k);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(lanes, lane)) continue;
      const idle = molesOf(record, lane) <= 0 || value(record, OneWay.LnOmega, lane) > CLEARLY_SUPERSATURATED;
      setAside(record, lane, idle || !flag(record, OneWay.Dissolves));
    }
  }
}

function isMisplaced(record: usize, lane: i32): bool {
  if (!flag(record, OneWay.Dissolves) || molesOf(record, lane) <= 0) return false;
  if (value(record, OneWay.Barrier, lane) !== 0) return value(record, OneWay.LnOmega, lane) < UNDERSATURATED;
  return value(phaseOf(record), Phase.Active, lane) > 0 && value(phaseOf(record), Phase.Change, lane) > 0;
}

/**
 * In each of the solved `lanes`, bars the first mineral that has grown but may not, or frees it if it is barred and would
 * dissolve. Returns the lanes that changed. Taking the first alone keeps the search from cycling (Murty 1974).
 */
export function switchOneWayPhases(lanes: i32): i32 {
  if (oneWayCount() === 0) return 0;
  combine(table(Plan.SaturationProgram));
  let switched = 0;
  for (let k = 0; k < oneWayCount(); k++) {
    const record = oneWayAt(k);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(lanes & ~switched, lane) || !isMisplaced(record, lane)) continue;
      setAside(record, lane, value(record, OneWay.Barrier, lane) === 0);
      switched |= 1 << lane;
    }
  }
  return switched;
}

/** Gives the minerals' fields, which have just been stored, the moles that were set aside. */
export function returnKeptMoles(): void {
  for (let k = 0; k < oneWayCount(); k++) {
    const record = oneWayAt(k);
    for (let lane = 0; lane < LANES; lane++) {
      const moles = max(molesOf(record, lane), value(record, OneWay.Kept, lane));
      setValue(memberAt(phaseOf(record), 0), Member.Field, lane, moles);
    }
  }
}
