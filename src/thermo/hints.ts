// What to tell a user who names an element, a valence or a salt where a dissolved species belongs.
import { InputError, type Location, suggest } from "../problem/errors.js";
import type { Database } from "./database.js";
import { elementsOf, splitCharge } from "./formula.js";
import { quote } from "./source.js";

const label = (text: string): string => text.toLowerCase().replace("(+", "(");

function remedy(database: Database, name: string): string {
  const masters = [...database.masters.values()];
  const isSimilar = (species: string) => splitCharge(species).formula.toLowerCase() === name.toLowerCase();
  const ions = [...database.solutes.keys()].filter(isSimilar);
  const state = masters.filter((master) => [master.label, master.element].map(label).includes(label(name)));
  const meant = ions.length ? ions : state.map(({ species }) => species);
  if (meant.length) return `Name the species, with its charge: ${meant.map(quote).join(" or ")}.`;
  if (label(name) === "alkalinity") return 'Name "HCO3-", with icon="alk".';

  const elements = [...(elementsOf(name)?.keys() ?? [])].filter((element) => element !== "H" && element !== "O");
  const carriers = elements.map((element) => masters.find((master) => master.element === element)?.species);
  if (splitCharge(name).charge || !elements.length || carriers.includes(undefined)) {
    return suggest(name, database.solutes.keys());
  }
  return `Give it in species of the database, such as ${carriers.join(", ")}, H+ and OH-.`;
}

export function unknownSolute(database: Database, name: string, at?: Location): InputError {
  const detail = `${quote(name)} is not a dissolved species in ${database.name}. ${remedy(database, name)}`;
  return new InputError("UNKNOWN_SPECIES", detail, at);
}
