// A reagent's formula, such as CaCl2:2H2O, as a sum of dissolved species.
import { accumulate, elementsOf, splitCharge } from "./formula.js";

/** A formula as ions, and the H⁺, water and electrons that complete it. Any of the last three may be negative. */
export interface Dissolution {
  ions: Map<string, number>;
  protons: number;
  water: number;
  electrons: number;
  /** Elements that none of the species holds. They are left out of the sum. */
  missing: string[];
}

/** A species that holds one element besides hydrogen and oxygen. */
interface Carrier {
  name: string;
  atoms: number;
  oxygen: number;
  hydrogen: number;
  /** The element's oxidation state. */
  valence: number;
}

const ROUNDOFF = 1e-9;
const MAX_FORMULA_LENGTH = 100;
/** The most combinations of oxidation states that are compared. */
const MAX_COMBINATIONS = 10_000;
/** Stands for the nitrogen of NH4, which keeps its state beside a nitrate. */
const AMMONIUM = "[ammonium]";
/** A zero typed for an O, or water of crystallisation that is missing, or follows a point that would read as decimal. */
const MISTYPED = /[A-Za-z)](0(?!\.)|\d*\.\d*H2O)|[:·•*][\d.]*(H20)?$/;
/** Cations whose symbol, without its case, could be another element with hydrogen or oxygen. */
const ONE_ELEMENT = /^(co|ho|os|po)$/i;

/** The atoms of a neutral formula. A lone symbol is none: "Ca" is most often an ion that lost its charge. */
export function atomsOfSalt(name: string): Map<string, number> | undefined {
  if (name.length > MAX_FORMULA_LENGTH || splitCharge(name).charge || MISTYPED.test(name)) return undefined;
  const atoms = elementsOf(name.replace(/[·•*]/g, ":").replaceAll("NH4", `(${AMMONIUM}H4)`));
  return atoms?.size && !(atoms.size === 1 && [...atoms.values()][0] === 1) ? atoms : undefined;
}

/** Restores the capitals of a name in one case, such as "hco3-", as far as it is made of `element`, H and O. */
function capitalised(name: string, element: string): string {
  const { formula, charge } = splitCharge(name.replace(/\(aq\)$/i, ""));
  if (/[a-z]/.test(formula) && /[A-Z]/.test(formula)) return formula;
  const symbols = charge > 0 && ONE_ELEMENT.test(formula) ? [element] : [element, "H", "O"];
  const letters = new RegExp(`${symbols.map((symbol) => symbol.replace(/\W/g, "\\$&")).join("|")}|[a-z]`, "gi");
  return formula.replace(letters, (found) => symbols.find((one) => one.toLowerCase() === found.toLowerCase()) ?? "?");
}

/** The first of `species` in each oxidation state of an element. */
function carriersOf(symbol: string, species: readonly { name: string; charge: number }[]): Carrier[] {
  const element = symbol === AMMONIUM ? "N" : symbol;
  const states = new Map<number, Carrier>();
  for (const { name, charge } of species) {
    const counts = Object.fromEntries(elementsOf(capitalised(name, element)) ?? []);
    const { [element]: atoms, H: hydrogen = 0, O: oxygen = 0, ...others } = counts;
    if (!atoms || Object.keys(others).length) continue;
    const valence = (charge - hydrogen + 2 * oxygen) / atoms;
    if (!states.has(valence)) states.set(valence, { name, atoms, oxygen, hydrogen, valence });
  }
  const ammonium = symbol === AMMONIUM && states.get(-3);
  return ammonium ? [ammonium] : [...states.values()];
}

/**
 * Gives each element the oxidation state that leaves the formula neutral, with H at +1 and O at −2: FeCl3 is ferric
 * and FeCl2 ferrous. Where none does, electrons make up the least difference. Earlier `species` are preferred.
 */
export function dissolve(
  atoms: ReadonlyMap<string, number>,
  species: readonly { name: string; charge: number }[],
): Dissolution {
  const [hydrogen, oxygen] = [atoms.get("H") ?? 0, atoms.get("O") ?? 0];
  const missing: string[] = [];
  let choices = [{ parts: [] as [Carrier, number][], electrons: hydrogen - 2 * oxygen, rank: 0 }];
  for (const [element, count] of atoms) {
    if (element === "H" || element === "O") continue;
    const carriers = carriersOf(element, species);
    if (!carriers.length) missing.push(element === AMMONIUM ? "N" : element);
    else {
      choices = choices.slice(0, MAX_COMBINATIONS).flatMap(({ parts, electrons, rank }) =>
        carriers.map((carrier, k) => ({
          parts: [...parts, [carrier, count / carrier.atoms] as [Carrier, number]],
          electrons: electrons + count * carrier.valence,
          rank: rank + k,
        })),
      );
    }
  }
  const exact = (value: number): number => (Math.abs(value) < ROUNDOFF ? 0 : value);
  const [best] = choices.sort((a, b) => exact(Math.abs(a.electrons) - Math.abs(b.electrons)) || a.rank - b.rank);
  const ions = new Map<string, number>();
  let [water, protons] = [oxygen, hydrogen];
  for (const [carrier, moles] of best.parts) {
    accumulate(ions, [[carrier.name, moles]], 1);
    water -= moles * carrier.oxygen;
    protons -= moles * carrier.hydrogen;
  }
  return { ions, protons: exact(protons - 2 * water), water: exact(water), electrons: exact(best.electrons), missing };
}
