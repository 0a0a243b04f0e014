// Which result columns a table has.
import type { Problem } from "../problem/problem.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import { RESULT_COLUMNS, type TableContents } from "./columns.js";

export type TableKind = TableContents["kind"];

/** Each species as the problem first spells it, where that differs from its database's spelling. */
function spellings(problem: Problem, system: ResolvedSystem): Map<Species, string> {
  const spelled = new Map<Species, string>();
  if (!("database" in problem.system)) return spelled;
  const { minerals = [], gases = [] } = problem.system;
  const named: [string, Species["kind"][]][] = [
    ...problem.waters.flatMap(({ constraints }) =>
      constraints.map(({ species }): [string, Species["kind"][]] => [species, ["solute", "electron"]]),
    ),
    ...[...minerals, ...gases].map(({ name }): [string, Species["kind"][]] => [name, ["mineral", "gas"]]),
  ];
  for (const [name, kinds] of new Map(named)) {
    const species = system.find(name, kinds);
    if (!spelled.has(species)) spelled.set(species, name);
  }
  return spelled;
}

function tableContents(problem: Problem, system: ResolvedSystem, kind: TableKind): TableContents {
  const spelled = spellings(problem, system);
  const names = (species: readonly Species[]): string[] => species.map((one) => spelled.get(one) ?? one.name);
  const { aqueous, minerals, gases, kinetics } = system;
  const alone = kind === "waters";
  const sorbed = alone ? [] : system.surfaces.flatMap(({ sites }) => sites.flatMap(({ species }) => species));
  const reactive = new Set([
    ...system.phases.flatMap(({ members }) => members),
    ...kinetics.map(({ mineral }) => mineral),
  ]);
  const solids = alone ? [] : minerals.filter((mineral) => reactive.has(mineral));
  const amounts = alone || !problem.gasSets?.length ? solids : [...solids, ...gases];
  const running = alone ? [] : kinetics;
  return {
    kind,
    components: names(system.components.map((name) => system.find(name, ["solute", "electron"]))),
    water: names(aqueous.water ? [aqueous.water] : []),
    solutes: names(aqueous.solutes),
    sorbed: names(sorbed),
    minerals: names(minerals),
    gases: names(gases),
    reactive: names(amounts),
    withVolume: names(solids.filter(({ molarVolume }) => molarVolume > 0)),
    reactions: running.map(({ name }) => name),
    withArea: running
      .filter(({ law, mineral }) => mineral && law.type !== "monod" && law.areaDependent)
      .map(({ name }) => name),
  };
}

function speciesColumns(table: TableContents): string[] {
  return RESULT_COLUMNS.flatMap(({ name, shownFor }) => shownFor?.(table).map((species) => name + species) ?? []);
}

/** The name of the column that an `<output>` asks for. */
export function chosenColumn({ column, unit }: { column: string; unit?: string }): string {
  return unit ? `${column} (${unit})` : column;
}

/** The columns after a table's keys: those of the problem's `<output>`, or with `all`, every one that there is. */
export function resultColumns(problem: Problem, system: ResolvedSystem, kind: TableKind, all = false): string[] {
  const chosen = all ? undefined : problem.output?.map(chosenColumn);
  const standard = RESULT_COLUMNS.filter(({ standard }) => standard).map(({ name }) => name);
  return [...new Set([...standard, ...(chosen ?? speciesColumns(tableContents(problem, system, kind)))])];
}
