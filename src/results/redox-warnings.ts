// Redox reactions that a user may not expect: those that the system leaves out, and those that a pe brings about.
import { CONSTRAINT } from "../problem/input/water.js";
import type { ConstraintSpec } from "../problem/problem.js";
import { listed, remedyFor, separation } from "../system/redox-words.js";
import { logKAt } from "../system/series.js";
import type { Redox, RedoxState, ResolvedSystem } from "../system/types.js";
import type { Sample } from "./warnings.js";

/** The share of a state that must react before it is worth a warning. */
const NOTABLE_SHARE = 0.01;
/** A reaction that can pass fewer mol/kgw of electrons than the first is ignored. More than the second counts as that. */
const MIN_ELECTRONS = 1e-9;
const MAX_ELECTRONS = 1e-3;

/** One state turning into another of the same element. */
interface HalfReaction {
  from: RedoxState;
  to: RedoxState;
  /** The electrons that each atom takes up. The number is positive for an oxidant. */
  electrons: number;
  /** Whether the system leaves it out. */
  blocked: boolean;
}

/** Water is no reactant here, nor is a state whose reaction the problem has chosen to make slow or to leave out. */
function halfReactions({ states }: Redox): HalfReaction[] {
  return states.flatMap((from) =>
    states.flatMap((to) => {
      const electrons = to.electrons / to.atoms - from.electrons / from.atoms;
      const blocked = from.group !== to.group;
      const isCouple = from.species && !from.solvent && to.element === from.element && Math.abs(electrons) > 1e-9;
      return isCouple && !(blocked && (from.kinetic || from.decoupled || to.decoupled))
        ? [{ from, to, electrons, blocked }]
        : [];
    }),
  );
}

/** The columns from which the stocks of the states follow, and with `activities` their pe. */
function inventoryColumns(states: readonly RedoxState[], activities: boolean): string[] {
  const present = states.filter(({ species }) => species);
  const names = new Set([
    ...["pH", "temp", "water_mass"],
    ...present.flatMap(({ name, solid }) => (solid || !activities ? [] : [`activity:${name}`])),
    ...present.flatMap(({ holders }) => holders.map(({ name, solid }) => `${solid ? "moles" : "conc"}:${name}`)),
  ]);
  return [...names];
}

/** The redox states in the nodes of a sample. */
class Inventory {
  private readonly columns: Map<string, ArrayLike<number>>;
  readonly count: number;

  constructor(names: readonly string[], sample: Sample) {
    const values = sample(names);
    this.columns = new Map(names.map((name, k) => [name, values[k]]));
    this.count = values[0].length;
  }

  value(column: string, node: number): number {
    return this.columns.get(column)?.[node] ?? 0;
  }

  /** mol/kgw of the state in each of its holders. */
  amounts({ holders }: RedoxState, node: number): number[] {
    return holders.map(({ name, solid, moles }) =>
      solid
        ? (moles * this.value(`moles:${name}`, node)) / this.value("water_mass", node)
        : moles * this.value(`conc:${name}`, node),
    );
  }

  /** mol/kgw of its element in that state. */
  stock(state: RedoxState, node: number): number {
    return state.atoms * this.amounts(state, node).reduce((sum, amount) => sum + amount, 0);
  }

  /** The pe of a half reaction's couple, once it has moved `extent` mol/kgw of electrons. */
  pe({ from, to, electrons }: HalfReaction, extent: number, node: number): number {
    const formed = extent / Math.abs(electrons) / to.atoms;
    return (this.level(from, 0, node) - this.level(to, formed, node)) / electrons;
  }

  /**
   * The log activity of the element's reference species that the state implies at pe 0, once `formed` mol/kgw of it
   * have been shared among its hydrolysis species.
   */
  private level(state: RedoxState, formed: number, node: number): number {
    const [pH, celsius] = [this.value("pH", node), this.value("temp", node)];
    // `logKAt` takes a series of ln K, and these are of log₁₀ K.
    const offset = ({ logK, protons }: RedoxState["hydrolysis"][number]): number =>
      Math.LN10 * logKAt(logK, celsius) + protons * pH;
    const spread = formed && state.hydrolysis.reduce((sum, species) => sum + 10 ** -offset(species), 0);
    const activity = state.solid ? 1 : this.value(`activity:${state.name}`, node) + (spread && formed / spread);
    return (Math.log10(activity) + offset(state)) / state.atoms;
  }
}

interface Reaction {
  oxidant: HalfReaction;
  reductant: HalfReaction;
  inventory: Inventory;
  node: number;
  /** mol/kgw of electrons that the scarcer reactant could pass, up to `MAX_ELECTRONS`. */
  stock: number;
  /** The oxidant's pe less the reductant's, once a notable share has reacted. */
  drive: number;
}

/** The reactions that the system leaves out, and that would still run forward once a notable share had reacted. */
function* spontaneous(inventory: Inventory, halves: readonly HalfReaction[], node: number): Generator<Reaction> {
  const reactants = new Set(halves.map(({ from }) => from));
  const stocks = new Map([...reactants].map((state) => [state, inventory.stock(state, node)]));
  const capacity = ({ from, electrons }: HalfReaction): number => (stocks.get(from) ?? 0) * Math.abs(electrons);
  const stocked = halves.filter((half) => capacity(half) > MIN_ELECTRONS);
  for (const oxidant of stocked.filter(({ electrons }) => electrons > 0)) {
    for (const reductant of stocked) {
      if (reductant.electrons > 0 || !(oxidant.blocked || reductant.blocked)) continue;
      const stock = Math.min(capacity(oxidant), capacity(reductant), MAX_ELECTRONS);
      const [high, low] = [oxidant, reductant].map((half) => inventory.pe(half, NOTABLE_SHARE * stock, node));
      if (high > low) yield { oxidant, reductant, inventory, node, stock, drive: high - low };
    }
  }
}

/** A state, or the mineral that holds most of it. */
function reactantName(inventory: Inventory, state: RedoxState, node: number): string {
  const amounts = inventory.amounts(state, node);
  const { name, solid } = state.holders[amounts.indexOf(Math.max(...amounts))];
  return solid && !state.solid ? `the ${state.name} of ${name}` : state.name;
}

function obstacles(redox: Redox, { oxidant, reductant }: Reaction): string {
  const found = [oxidant, reductant].flatMap(({ blocked, from }) => (blocked ? [separation(redox, from.element)] : []));
  const distinct = (texts: string[]): string[] =>
    [...new Set(texts)].filter((text) => !texts.some((other) => other !== text && other.includes(text)));
  const causes = distinct(found.map(({ cause }) => cause)).join(", and ");
  return `because ${causes}. To let them react, ${remedyFor(found, distinct(found.map(({ remedy }) => remedy)))}.`;
}

/** For each cause that keeps states apart, the largest reaction that it prevents in any state of the samples. */
export function heldApartWarnings({ redox }: ResolvedSystem, ...samples: Sample[]): string[] {
  const halves = redox ? halfReactions(redox) : [];
  const hasBoth = halves.some(({ electrons }) => electrons > 0) && halves.some(({ electrons }) => electrons < 0);
  if (!redox || !hasBoth || !halves.some(({ blocked }) => blocked)) return [];
  const largest = new Map<string, Reaction>();
  const keep = (key: string, reaction: Reaction): void => {
    const known = largest.get(key);
    if (!known || (reaction.stock - known.stock || reaction.drive - known.drive) > 0) largest.set(key, reaction);
  };
  for (const sample of samples) {
    const inventory = new Inventory(inventoryColumns(redox.states, true), sample);
    for (let node = 0; node < inventory.count; node++) {
      for (const reaction of spontaneous(inventory, halves, node)) {
        const blocked = [reaction.oxidant, reaction.reductant].map(({ blocked, from }) => blocked && from.element);
        keep(blocked.join(), reaction);
      }
    }
  }
  const byElements = [...largest.values()];
  largest.clear();
  for (const reaction of byElements) keep(obstacles(redox, reaction), reaction);
  return [...largest].map(([why, { oxidant, reductant, inventory, node }]) => {
    const [taker, giver] = [oxidant, reductant].map(({ from }) => reactantName(inventory, from, node));
    return `At equilibrium ${taker} would oxidise ${giver} to ${reductant.to.name}, but here it does not, ${why}`;
  });
}

/** A dissolved state that a solute is counted in, and the other states that are at equilibrium with it. */
interface Family {
  state: RedoxState;
  others: RedoxState[];
  /** Whether it is that of hydrogen or oxygen, which carries electrons. */
  carrier: boolean;
}

/** They depend on the system alone, and a sweep asks for them for each of its cases. */
const FAMILIES = new WeakMap<Redox, { columns: string[]; bySolute: Map<string, Family[]> }>();

function familiesOf(redox: Redox): { columns: string[]; bySolute: Map<string, Family[]> } {
  const known = FAMILIES.get(redox);
  if (known) return known;
  const states = redox.states.filter(({ species, solid }) => species && !solid);
  const found = { columns: ["pe", ...inventoryColumns(states, false)], bySolute: new Map<string, Family[]>() };
  for (const state of states) {
    const group = states.filter((other) => isJoined(other, state));
    const family = {
      state,
      others: group.filter((other) => other !== state),
      carrier: group.some(({ solvent }) => solvent),
    };
    for (const name of new Set(state.holders.flatMap(({ name, solid }) => (solid ? [] : name))))
      found.bySolute.set(name, [...(found.bySolute.get(name) ?? []), family]);
  }
  FAMILIES.set(redox, found);
  return found;
}

/** The states that a water gives a total of, and that its pe or its oxygen has turned into others. */
export function convertedWarnings(
  system: ResolvedSystem,
  constraints: readonly ConstraintSpec[],
  sample: Sample,
): string[] {
  const { redox } = system;
  if (!redox?.electrons) return [];
  const { columns, bySolute } = familiesOf(redox);
  const named = constraints.flatMap((constraint) => {
    const { name } = system.find(constraint.species, ["solute", "electron"]);
    return (bySolute.get(name) ?? []).map((family) => ({ constraint, family }));
  });
  // A negative total of O2 or H2 has no other use than to ask for this.
  if (named.some(({ constraint, family }) => family.carrier && (constraint.value ?? 0) < 0)) return [];
  const totals = named.filter(
    ({ constraint, family }) =>
      !family.carrier && ["tot", "alk", "chgbal"].includes(CONSTRAINT.value(constraint, "kind")),
  );
  const inventory = new Inventory(columns, sample);
  return totals.flatMap(({ constraint: { species }, family: { state, others } }) => {
    const stocks = others.map((other) => inventory.stock(other, 0));
    const turned = stocks.reduce((sum, stock) => sum + stock, 0);
    const share = turned / (turned + inventory.stock(state, 0));
    if (!(share > NOTABLE_SHARE)) return [];
    const pe = Number(inventory.value("pe", 0).toFixed(2));
    const main = others[stocks.indexOf(Math.max(...stocks))].name;
    const cause = `since its total counts every state of ${state.element} that is at equilibrium with it`;
    const remedy = `name ${listed(others.map(({ name }) => name))} too, with a total of 0`;
    const percent = Number((100 * share).toPrecision(3));
    return [
      `At pe ${pe}, ${percent} % of the ${species} has become ${main}, ${cause}. To keep it as named, ${remedy}.`,
    ];
  });
}

function isJoined(a: RedoxState, b: RedoxState): boolean {
  return a.element === b.element && a.group === b.group;
}
