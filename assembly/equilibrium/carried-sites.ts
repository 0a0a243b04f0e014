// Sites and areas that are in proportion to a mineral. A kinetic mineral's amount is known before the equilibrium is
// solved. That of a mineral at equilibrium depends on the sites, and the secant method closes the loop in each lane.
import { mineralLeft, reactionCount } from "../kinetics/reactions";
import { Coefficient, LANES, Member, Phase, Plan } from "../layout";
import { addTo, get, put } from "../math/array";
import { has, row } from "../math/lanes";
import { loadSorbents } from "../nodes/load";
import { address, int, item, real, size, table } from "../plan";
import { secantStep } from "./secant";
import { CarriedSite, SiteCarrier } from "./solid-records";
import { memberAt, phaseAt, setValue, value } from "./tables";

/** On the mineral's amount: a share of it, and mol/kgw. */
const RELATIVE_TOLERANCE: f64 = 1e-10;
const ABSOLUTE_TOLERANCE: f64 = 1e-14;

function carrierCount(): i32 {
  return table(Plan.SiteCarriers) === 0 ? 0 : size(table(Plan.SiteCarriers));
}

function carrierAt(k: i32): usize {
  return item(table(Plan.SiteCarriers), k, SiteCarrier.Width);
}

/** The mineral's moles in the node. Unless the lane is `solved`, a mineral at equilibrium has those that it was loaded with. */
function molesOf(carrier: usize, lane: i32, solved: bool): f64 {
  const water = get(table(Plan.Water), lane);
  if (int(carrier, SiteCarrier.Phase) < 0) return max(0, water * mineralLeft(int(carrier, SiteCarrier.Reaction), lane));
  const phase = phaseAt(int(carrier, SiteCarrier.Phase));
  const loaded = value(memberAt(phase, 0), Member.Field, lane);
  if (!solved) return max(0, loaded);
  const changed = value(phase, Phase.Active, lane) > 0 ? loaded + water * value(phase, Phase.Change, lane) : 0;
  return max(changed, value(carrier, SiteCarrier.Kept, lane));
}

/** Kinetics makes the totals anew from those of the start, so both must change. */
function addToTotal(b: i32, lane: i32, amount: f64): void {
  addTo(row(table(Plan.Totals), b), lane, amount);
  if (reactionCount() > 0) addTo(row(table(Plan.StartTotals), b), lane, amount);
}

function setSites(carrier: usize, lane: i32, moles: f64): void {
  const water = get(table(Plan.Water), lane);
  const sites = address(carrier, SiteCarrier.Sites);
  for (let s = 0; s < size(sites); s++) {
    const site = item(sites, s, CarriedSite.Width);
    const b = int(site, CarriedSite.Balance);
    const wanted = real(site, CarriedSite.PerMole) * moles;
    const gained = (wanted - get(row(table(Plan.Held), b), lane)) / water;
    put(row(table(Plan.Held), b), lane, wanted);
    put(row(table(Plan.Totals), b), lane, wanted / water);
    const ions = address(site, CarriedSite.Ions);
    for (let k = 0; k < size(ions); k++) {
      const ion = item(ions, k, Coefficient.Width);
      addToTotal(int(ion, Coefficient.Index), lane, gained * real(ion, Coefficient.Value));
    }
  }
  setValue(carrier, SiteCarrier.Search, lane, moles);
  if (address(carrier, SiteCarrier.Area) !== 0)
    setValue(carrier, SiteCarrier.Area, lane, real(carrier, SiteCarrier.MolarArea) * moles);
}

export function startCarriedSites(lanes: i32): void {
  if (carrierCount() === 0) return;
  for (let k = 0; k < carrierCount(); k++) {
    const carrier = carrierAt(k);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(lanes, lane)) continue;
      setSites(carrier, lane, molesOf(carrier, lane, false));
      put(row(address(carrier, SiteCarrier.Search), 1), lane, NaN);
    }
  }
  loadSorbents();
}

/** Gives new sites to those of the solved `lanes` whose minerals have other amounts than were assumed, and returns them. */
export function followCarriers(lanes: i32): i32 {
  let moved = 0;
  for (let k = 0; k < carrierCount(); k++) {
    const carrier = carrierAt(k);
    const history = row(address(carrier, SiteCarrier.Search), 1);
    for (let lane = 0; lane < LANES; lane++) {
      if (!has(lanes, lane)) continue;
      const assumed = value(carrier, SiteCarrier.Search, lane);
      const moles = molesOf(carrier, lane, true);
      const allowed = moles > 0 ? RELATIVE_TOLERANCE * moles + ABSOLUTE_TOLERANCE * get(table(Plan.Water), lane) : 0;
      if (abs(moles - assumed) <= allowed) continue;
      const next = secantStep(history, lane, assumed, moles - assumed, isNaN(get(history, lane)));
      setSites(carrier, lane, moles > 0 && next > 0 ? next : moles);
      moved |= 1 << lane;
    }
  }
  if (moved !== 0) loadSorbents();
  return moved;
}
