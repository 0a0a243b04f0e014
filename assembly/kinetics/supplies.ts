// What a step of the extents does to the components, and how much of it their supplies allow.
import { NEGLIGIBLE } from "../equilibrium/start";
import { balance, balanceRow } from "../equilibrium/tables";
import { Balance, Coefficient, Plan } from "../layout";
import {
  add,
  choose,
  clearRows,
  conditionOf,
  div,
  isPositive,
  mul,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  times,
  write,
} from "../math/lanes";
import { addScaled, setProduct } from "../math/rows";
import { address, count, flag, int, item, real, size, table } from "../plan";
import { entry, extentOf, laneRow, reactionAt, reactionCount, vector, work } from "./reactions";
import { KineticRow, Reaction, Vector, Workspace } from "./records";

/** A step may take at most this share of what is left of a component, or of a shrinking mineral. */
export const FRACTION_TO_BOUNDARY: f64 = 0.999;
/** A step may raise a supply by this many times itself, plus this many mol/kgw. */
const MAX_RELATIVE_GAIN: f64 = 9;
const MAX_ABSOLUTE_GAIN: f64 = 1e-4;
/** The share of a total that rounding may have made. */
const ROUNDING: f64 = 1e-14;

/** Returns the rows of how the vector at `extents` would change each component. */
export function releasedBy(extents: usize): usize {
  const changes = work(Workspace.Released);
  clearRows(changes, count(Plan.ComponentCount) + 1);
  for (let r = 0; r < reactionCount(); r++) {
    const releases = address(reactionAt(r), Reaction.Releases);
    for (let k = 0; k < size(releases); k++) {
      const release = item(releases, k, Coefficient.Width);
      addScaled(row(changes, int(release, Coefficient.Index)), real(release, Coefficient.Value), row(extents, r), 1);
    }
  }
  return changes;
}

/** How much of component c a mole of reaction r releases. */
function coefficientOf(r: i32, c: i32): f64 {
  const releases = address(reactionAt(r), Reaction.Releases);
  for (let k = 0; k < size(releases); k++) {
    const release = item(releases, k, Coefficient.Width);
    if (int(release, Coefficient.Index) === c) return real(release, Coefficient.Value);
  }
  return 0;
}

/** Whether the component's total cannot be negative. */
export function isPositiveTotal(c: i32): bool {
  return flag(balance(c), Balance.Maskable);
}

export function supplyOf(c: i32, v: usize): v128 {
  return read(row(table(Plan.Supplies), c) + v);
}

function roundingOf(c: i32, v: usize): v128 {
  return times(ROUNDING, f64x2.abs(read(row(table(Plan.StartTotals), c) + v)));
}

/** What rounding alone does to a total that reactions feed and drain. */
export function roundoffOf(c: i32, v: usize): v128 {
  let gross = f64x2.abs(read(row(table(Plan.StartTotals), c) + v));
  for (let r = 0; r < reactionCount(); r++)
    gross = add(gross, f64x2.abs(times(coefficientOf(r, c), read(extentOf(r) + v))));
  return add(times(ROUNDING, gross), splat(NEGLIGIBLE));
}

/** The extent at which a reaction would change the smallest of its balances by its whole size. */
export function capacityOf(q: i32, v: usize): v128 {
  const releases = address(reactionAt(q), Reaction.Releases);
  let room = splat(1);
  for (let k = 0; k < size(releases); k++) {
    const release = item(releases, k, Coefficient.Width);
    const scale = read(balanceRow(Plan.Scales, int(release, Coefficient.Index)) + v);
    room = f64x2.pmin(room, times(1 / abs(real(release, Coefficient.Value)), scale));
  }
  return room;
}

/** Starts `KineticRow.Share` at the whole step. */
export function resetShares(): void {
  for (let v: usize = 0; v < ROW; v += PAIR) write(laneRow(KineticRow.Share) + v, splat(1));
}

/** Lowers `KineticRow.Share` until `Vector.Step` leaves every supply positive. One that is mere rounding holds nothing back. */
export function shareWithinSupplies(): void {
  const changes = releasedBy(vector(Vector.Step));
  const shares = laneRow(KineticRow.Share);
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    for (let v: usize = 0; v < ROW && isPositiveTotal(c); v += PAIR) {
      const draw = f64x2.neg(read(row(changes, c) + v));
      const counts = v128.and(isPositive(draw), f64x2.gt(supplyOf(c, v), add(roundingOf(c, v), splat(NEGLIGIBLE))));
      const share = div(times(FRACTION_TO_BOUNDARY, supplyOf(c, v)), draw);
      write(shares + v, f64x2.pmin(read(shares + v), choose(counts, share, splat(1))));
    }
  }
}

/** Lowers it until the step raises no supply too much. Far from saturation, the rate does not show where that lies. */
export function shareWithinGains(): void {
  const changes = releasedBy(vector(Vector.Step));
  const shares = laneRow(KineticRow.Share);
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    for (let v: usize = 0; v < ROW && isPositiveTotal(c); v += PAIR) {
      const gain = read(row(changes, c) + v);
      const most = add(times(MAX_RELATIVE_GAIN, f64x2.abs(supplyOf(c, v))), splat(MAX_ABSOLUTE_GAIN));
      const excessive = f64x2.gt(gain, most);
      if (v128.any_true(excessive))
        write(shares + v, f64x2.pmin(read(shares + v), choose(excessive, div(most, gain), splat(1))));
    }
  }
}

/** Multiplies `Vector.Step` by the shares. */
export function takeShares(): void {
  for (let q = 0; q < reactionCount(); q++)
    setProduct(entry(Vector.Step, q), entry(Vector.Step, q), laneRow(KineticRow.Share));
}

function drawOf(r: i32, c: i32, v: usize): v128 {
  return f64x2.pmax(times(-coefficientOf(r, c), read(entry(Vector.Step, r) + v)), splat(0));
}

/** Cuts back the reactions that draw on component c, each in proportion, where they would overdraw it. Returns whether any did. */
function limitDrawsOn(c: i32, change: usize, lanes: i32): bool {
  let limited = false;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const allowed = times(FRACTION_TO_BOUNDARY, f64x2.pmax(add(supplyOf(c, v), roundingOf(c, v)), splat(0)));
    const shortfall = sub(f64x2.neg(read(change + v)), allowed);
    const overdrawn = v128.and(isPositive(shortfall), conditionOf(lanes, v));
    if (!v128.any_true(overdrawn)) continue;
    limited = true;
    let drawn = splat(0);
    for (let r = 0; r < reactionCount(); r++) drawn = add(drawn, drawOf(r, c, v));
    const kept = div(add(add(drawn, read(change + v)), allowed), drawn);
    for (let r = 0; r < reactionCount(); r++) {
      const step = entry(Vector.Step, r) + v;
      write(step, choose(v128.and(overdrawn, isPositive(drawOf(r, c, v))), mul(kept, read(step)), read(step)));
    }
  }
  return limited;
}

/** Keeps `Vector.Step` within the supplies, so that the last trace of one reactant does not hold back every reaction. */
export function limitDraws(lanes: i32): void {
  const changes = releasedBy(vector(Vector.Step));
  for (let round = 0, limited = true; limited && round < 2 * reactionCount(); round++) {
    limited = false;
    for (let c = 0; c < count(Plan.ComponentCount); c++) {
      if (!isPositiveTotal(c) || !limitDrawsOn(c, row(changes, c), lanes)) continue;
      limited = true;
      releasedBy(vector(Vector.Step));
    }
  }
}
