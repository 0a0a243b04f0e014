// Which result columns a table has.
import type { Problem } from "../problem/problem.js";
import type { ResolvedSystem, Species } from "../system/types.js";

export type Context = "waters" | "paths" | "nodes";

const STATE_COLUMNS = [
  "pH",
  "pe",
  "temp",
  "ionic_strength",
  "water_activity",
  "water_mass",
  "alkalinity",
  "charge_balance",
  "porosity",
];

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

function speciesColumns(problem: Problem, system: ResolvedSystem, context: Context): string[] {
  const spelled = spellings(problem, system);
  const of = (quantity: string, species: readonly Species[]): string[] =>
    species.map((one) => `${quantity}:${spelled.get(one) ?? one.name}`);
  const { aqueous, minerals, gases, kinetics } = system;
  const alone = context === "waters";
  const sorbed = alone ? [] : system.surfaces.flatMap(({ sites }) => sites.flatMap(({ species }) => species));
  const reactive = new Set([
    ...system.phases.flatMap(({ members }) => members),
    ...kinetics.map(({ mineral }) => mineral),
  ]);
  const solids = alone ? [] : minerals.filter((mineral) => reactive.has(mineral));
  const amounts = alone || !problem.gasSets?.length ? solids : [...solids, ...gases];
  const running = alone ? [] : kinetics;
  const columns = [
    ...of(
      "total",
      system.components.map((name) => system.find(name, ["solute", "electron"])),
    ),
    ...of("conc", [...aqueous.solutes, ...sorbed, ...amounts]),
    ...of("activity", [...(aqueous.water ? [aqueous.water] : []), ...aqueous.solutes, ...sorbed]),
    ...of("moles", context === "paths" ? amounts : []),
    ...of("si", minerals),
    ...of("pressure", gases),
    ...running.map(({ name }) => `rate:${name}`),
    ...running
      .filter(({ law, mineral }) => mineral && law.type === "lasaga" && law.areaDependent)
      .map(({ name }) => `area:${name}`),
    ...of(
      "volfrac",
      solids.filter(({ molarVolume }) => molarVolume > 0),
    ),
  ];
  return [...new Set(columns)];
}

/** The columns that `<output>` asks for. */
export function chosenColumn({ column, unit }: { column: string; unit?: string }): string {
  return unit ? `${column} (${unit})` : column;
}

/** The columns after a table's keys: those of the problem's `<output>`, or with `all`, every one that there is. */
export function resultColumns(problem: Problem, system: ResolvedSystem, context: Context, all = false): string[] {
  const chosen = all ? undefined : problem.output?.map(chosenColumn);
  return [...new Set([...STATE_COLUMNS, ...(chosen ?? speciesColumns(problem, system, context))])];
}
