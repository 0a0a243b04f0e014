// Where a database is read as its writer meant it, and PHREEQC would give another answer.
import type { Database } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { splitCharge } from "./formula.js";
import { caution } from "./source.js";
import { imbalance } from "./species.js";

/** Those of the entry's constant, and of the named expressions in it. */
function ofConstant(database: Database, entry: DatabaseEntry): string[] {
  const { cautions, addends, hasConstant, isAnalytic } = entry.options;
  const found = [...cautions];
  if (hasConstant && database.expressions.size) {
    found.push(
      caution(`-add_constant counts for ${entry.name}; beside NAMED_EXPRESSIONS, PHREEQC drops it.`, entry.equation),
    );
  }
  if (entry.kind === "expression" && isAnalytic && addends.length) {
    found.push(caution(`-add_logk counts for ${entry.name}; beside -analytic, PHREEQC may drop it.`, entry.equation));
  }
  const named = addends.flatMap(({ name }) => database.expressions.get(name.toLowerCase()) ?? []);
  return [...found, ...named.flatMap((expression) => ofConstant(database, expression))];
}

function ofPhase(database: Database, entry: DatabaseEntry): string[] {
  if (entry.kind !== "phase" || !entry.options.unchecked) return [];
  const wrong = imbalance(database, entry, entry.reaction.formula, 0).filter((one) => one !== "charge");
  const detail = "It dissolves as its equation says; in PHREEQC, as its formula says.";
  return wrong.length
    ? [caution(`${entry.name} does not balance in ${wrong.join(", ")}. ${detail}`, entry.equation)]
    : [];
}

/** For an entry whose reaction a system uses. Ask only once its log K is known to be sound. */
export function cautionsOf(database: Database, entry: DatabaseEntry): string[] {
  return [...ofConstant(database, entry), ...ofPhase(database, entry)];
}

/** For the dissolved species that `applies` accepts, which are those of a system. */
export function cautionsOfModel(database: Database, applies: (species: string) => boolean): string[] {
  const interactions = database.pitzer ?? database.sit;
  if (interactions) return interactions.cautions(applies);
  if (!database.llnl) return [];
  const ions = [...database.masters.keys()].filter(
    (name) => name !== "e-" && splitCharge(name).charge && applies(name),
  );
  const bare = ions.flatMap((name) => database.solutes.get(name) ?? []).filter(({ options }) => !options.gamma);
  const detail = "Without -llnl_gamma, an ion follows Davies's equation; beside an LLNL table, PHREEQC gives it γ = 1";
  return bare.length ? [caution(`${detail}: ${bare.map(({ name }) => name).join(", ")}.`, bare[0].equation)] : [];
}
