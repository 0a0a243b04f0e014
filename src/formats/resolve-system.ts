import type { Problem } from "../problem/problem.js";
import type { DatabaseSystemSpec, SystemSpec } from "../problem/system-spec.js";
import { decoupledStates } from "../thermo/coupled-basis.js";
import { drawSystem } from "../thermo/draw.js";
import { elementTotals } from "../thermo/element-totals.js";
import { canonical } from "../thermo/formula.js";
import { redoxStates } from "../thermo/redox-states.js";
import type { Files } from "./files.js";
import { openBuiltIn, openDatabase } from "./phreeqc/open.js";

/** Gives a Pitzer phase the parameters of `brine`. Names match whatever their case, and `co2(aq)` is CO2. */
async function withBrineParameters(system: SystemSpec): Promise<SystemSpec> {
  const { aqueous } = system;
  const key = (name: string) => canonical(name.toLowerCase().replace("(aq)", ""));
  const names = new Map(aqueous.species.map(({ name }) => [key(name), name]));
  const nameOf = (species: string) => names.get(key(species));
  const brine = (await openBuiltIn("brine")).pitzer?.select(nameOf, aqueous.pitzer?.macInnes ?? false);
  const pitzer = { ...aqueous.pitzer, parameters: brine?.parameters ?? [], aphi: aqueous.pitzer?.aphi ?? brine?.aphi };
  return { ...system, aqueous: { ...aqueous, pitzer } };
}

/** The problem's chemical system written out in full, with what it takes from a database. */
export async function resolveSystem(problem: Problem, files: Files): Promise<SystemSpec> {
  const { system } = problem;
  if ("database" in system) {
    const source = { ...system.database, at: system.database.at ?? system.at ?? problem.at };
    const database = await openDatabase(source, files);
    const drawn: SystemSpec & Pick<DatabaseSystemSpec, "redoxCouples" | "decoupled"> = drawSystem(
      database,
      system,
      problem,
    );
    const { redoxCouples: _stated, decoupled: _excepted, ...written } = drawn;
    const states = redoxStates(database, drawn, problem.waters);
    const decoupled = decoupledStates(database, system);
    const redox = states && decoupled ? { ...states, decoupled } : states;
    return { ...written, redox, elements: elementTotals(database, drawn) };
  }
  const lacksParameters = system.aqueous.model === "pitzer" && !system.aqueous.pitzer?.parameters.length;
  return lacksParameters ? withBrineParameters(system) : system;
}
