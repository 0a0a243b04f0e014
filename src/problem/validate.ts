// What makes a problem valid, apart from the names of its species: those are checked against the built system.

import { Faults, type Located, type Location } from "./errors.js";
import { flowPeriods, inForce } from "./flow-schedule.js";
import { MIXED_WATER, stepsOf } from "./input/path.js";
import { PROBLEM } from "./input/problem.js";
import { BACKFLOW, FLOW, INFLOW, ZONE } from "./input/transport.js";
import { CONSTRAINT } from "./input/water.js";
import { checkLimit, LIMITS, type Limit } from "./limits.js";
import type {
  ActionSpec,
  Composition,
  ConstraintKind,
  ConstraintSpec,
  ImmobileSpec,
  Problem,
  TransportSpec,
  ZoneSpec,
} from "./problem.js";
import { contentUnit, unitFactor } from "./units.js";

/** Lengths and times in different units may differ by rounding. */
const SLACK = 1 + 1e-9;

/** Widths that are written with a few digits may miss a column's length by this share. They are scaled to fit. */
const WIDTHS_SLACK = 1e-4;
/** The widest cell over the narrowest. Beyond this, round-off would spoil the mass balance. */
const MAX_WIDTH_RATIO = 1e6;
/** So would an exchange with immobile water that takes less than this share of the run. */
const MIN_EXCHANGE_TIME = 1e-9;

/** The range of a constraint's value, for the kinds that have one. */
const VALUES: Partial<Record<ConstraintKind, [wanted: string, holds: (value: number) => boolean]>> = {
  tot: ["within 1e6 mol/kgw of 0", (value) => Math.abs(value) <= 1e6],
  alk: ["within 1e6 eq/kgw of 0", (value) => Math.abs(value) <= 1e6],
  conc: ["from 0 to 1e6 mol/kgw", (value) => value >= 0 && value <= 1e6],
  act: ['above 0 (for a pH, use the kind "ph")', (value) => value > 0],
  eqgas: ["a pressure above 0, not its logarithm", (value) => value > 0],
  ph: ["from -5 to 20", (value) => value >= -5 && value <= 20],
  pe: ["from -50 to 50", (value) => Math.abs(value) <= 50],
};

class Rules {
  private readonly ids: Record<keyof Composition, Set<number>>;

  constructor(
    private readonly problem: Problem,
    private readonly faults: Faults,
  ) {
    const ids = (items: readonly { id: number }[] = []): Set<number> => new Set(items.map(({ id }) => id));
    const { waters, mineralSets, surfaceSets, gasSets } = problem;
    this.ids = { water: ids(waters), minerals: ids(mineralSets), surfaces: ids(surfaceSets), gases: ids(gasSets) };
  }

  check(): void {
    this.system();
    this.waters();
    this.sets();
    this.paths();
    if (this.problem.transport) this.transport(this.problem.transport);
    for (const { unit, at } of this.problem.output ?? []) {
      if (unit) this.attempt(() => contentUnit(unit, ["mol", "g", "m3"], at));
    }
  }

  private attempt(work: () => void): void {
    if (this.faults.errors.length < LIMITS.faults) this.faults.attempt(work);
  }

  private refuse(code: string, detail: string, at?: Location): void {
    this.attempt(() => this.faults.add(code, detail, at));
  }

  private limit(limit: Limit, count: number, at?: Location): void {
    if (!Number.isNaN(count)) this.attempt(() => checkLimit(limit, count, at));
  }

  /** `describe` gives each item's identity, in words that start a sentence. */
  private unique<T extends Located>(items: readonly T[] | undefined, describe: (item: T) => string): void {
    const seen = new Map<string, T>();
    for (const item of items ?? []) {
      const identity = describe(item);
      const line = seen.get(identity)?.at?.line;
      if (!seen.has(identity)) seen.set(identity, item);
      else
        this.refuse(
          "DUPLICATE",
          `${identity} is given twice${line ? `, first on line ${line}` : ""}. Change or remove one.`,
          item.at,
        );
    }
  }

  private references(user: Partial<Composition> & Located): void {
    const kinds = { water: "water", minerals: "mineral set", surfaces: "surface set", gases: "gas set" } as const;
    for (const key of Object.keys(kinds) as (keyof Composition)[]) {
      const id = user[key];
      if (id === undefined || this.ids[key].has(id) || this.faults.errors.length >= LIMITS.faults) continue;
      const known = [...this.ids[key]];
      const choices = known.length
        ? `The ids are ${known.slice(0, 12).join(", ")}${known.length > 12 ? ", …" : ""}.`
        : "The problem has none.";
      this.refuse("UNKNOWN_ID", `There is no ${kinds[key]} ${id}. ${choices}`, user.at);
    }
  }

  private system(): void {
    const { system } = this.problem;
    let species = (system.minerals?.length ?? 0) + (system.gases?.length ?? 0);
    if ("aqueous" in system) {
      const sites = system.surfaces?.flatMap((surface) => surface.sites) ?? [];
      species += sites.reduce((sum, site) => sum + site.species.length, system.aqueous.species.length);
      const defined = new Set(["h2o", ...(system.reactions ?? []).map(({ name }) => name.toLowerCase())]);
      this.limit(
        "components",
        system.aqueous.species.filter(({ name }) => !defined.has(name.toLowerCase())).length,
        system.at,
      );
    }
    this.limit("species", Math.max(species, system.reactions?.length ?? 0), system.at);
    for (const { name, members, a0, a1, at } of system.solidSolutions ?? []) {
      if ((a0 || a1) && members.length !== 2) {
        this.refuse("BAD_VALUE", `"${name}" has a0 or a1, so it needs two members, not ${members.length}.`, at);
      }
    }
  }

  private waters(): void {
    const { waters, at } = this.problem;
    if (!waters.length) this.refuse("MISSING_VALUE", "The problem has no water. Give it at least one.", at);
    this.unique(waters, ({ id }) => `Water ${id}`);
    for (const { id, constraints, at } of waters) {
      this.limit("components", constraints.length, at);
      this.unique(constraints, ({ species }) => `In water ${id}, "${species}"`);
      this.unique(
        constraints.filter(({ kind }) => kind === "chgbal" || kind === "alk"),
        ({ kind }) => `In water ${id}, ${kind}`,
      );
      for (const constraint of constraints) this.constraint(constraint, id);
    }
  }

  private constraint(spec: ConstraintSpec, water: number): void {
    const { species, value, phase, at } = spec;
    const kind = CONSTRAINT.value(spec, "kind");
    const subject = `The ${kind} of "${species}" in water ${water}`;
    const range = VALUES[kind];
    if (range && value === undefined) this.refuse("MISSING_VALUE", `${subject} needs a value (ctot in XML).`, at);
    else if (range && !range[1](value ?? 0))
      this.refuse("BAD_VALUE", `${subject} must be ${range[0]}; it is ${value}.`, at);
    if ((kind === "eqmin" || kind === "eqgas") && !phase) {
      this.refuse("MISSING_VALUE", `${subject} needs the name of its phase (constraint in XML).`, at);
    }
  }

  private sets(): void {
    const { mineralSets = [], surfaceSets = [], gasSets = [] } = this.problem;
    this.unique(mineralSets, ({ id }) => `Mineral set ${id}`);
    this.unique(surfaceSets, ({ id }) => `Surface set ${id}`);
    this.unique(gasSets, ({ id }) => `Gas set ${id}`);
    for (const { id, minerals } of mineralSets) {
      this.unique(minerals, ({ name }) => `In mineral set ${id}, "${name}"`);
      for (const { name, amount, at } of minerals) {
        if (amount.unit === "m3" && amount.per === "m3" && amount.value > 1) {
          this.refuse("BAD_VALUE", `The volume fraction of "${name}" must be at most 1, not ${amount.value}.`, at);
        }
      }
    }
    for (const { id, surfaces } of surfaceSets) {
      this.unique(surfaces, ({ name }) => `In surface set ${id}, "${name}"`);
      for (const { sites } of surfaces)
        this.unique(
          sites.filter((site) => site.name),
          ({ name }) => `The site "${name}"`,
        );
    }
    for (const { id, gases, volume, pressure, at } of gasSets) {
      this.unique(gases, ({ name }) => `In gas set ${id}, "${name}"`);
      if (volume && pressure !== undefined) {
        this.refuse("BAD_VALUE", `Gas set ${id} has a volume (a rigid space) and a pressure (a bubble). Keep one.`, at);
      }
    }
  }

  private paths(): void {
    const { paths = [] } = this.problem;
    this.unique(paths, ({ name }) => `The path "${name}"`);
    for (const path of paths) this.references(path);
    const actions = paths.flatMap((path) => path.actions);
    for (const action of actions) this.action(action);
    const longest = actions.reduce((a, b) => (stepsOf(b) > stepsOf(a) ? b : a), actions[0]);
    this.limit(
      "steps",
      actions.reduce((sum, action) => sum + stepsOf(action), 0),
      longest?.at,
    );
  }

  private action(action: ActionSpec): void {
    const { at } = action;
    if (action.type === "add" && !action.species?.length && !action.sites?.length) {
      this.refuse("MISSING_VALUE", "Nothing is added. List a species or a site.", at);
    } else if (action.type === "kinetics") {
      if (action.dt) this.limit("timeSteps", action.time / action.dt, at);
      if (action.tolerance !== undefined && (action.dt ?? action.theta) !== undefined)
        this.refuse("BAD_VALUE", "Fixed steps have no tolerance. Leave it out, or leave out dt and theta.", at);
    } else if (action.type === "mix") {
      for (const part of action.waters) this.references(part);
      const sum = action.waters.reduce((total, part) => total + MIXED_WATER.value(part, "fraction"), 0);
      if (action.waters.length > 1 && sum > SLACK) {
        this.refuse(
          "BAD_VALUE",
          `The fractions of a mix add up to ${sum}. Give each water one, with a sum of at most 1.`,
          at,
        );
      }
    }
  }

  private transport(transport: TransportSpec): void {
    const { cells, time, timeUnit, dt, profiles = [], at } = transport;
    this.limit("cells", cells, at);
    if (cells <= LIMITS.cells) this.limit("profileRows", cells * (profiles.length + 1), at);
    if (dt) this.limit("timeSteps", time / dt, at);
    if (timeUnit) this.attempt(() => unitFactor(timeUnit, "time", at));
    if (transport.speciesDiffusion && transport.diffusion)
      this.refuse(
        "BAD_VALUE",
        "With diffusion by species, each solute has its own coefficient. Take diffusion out.",
        at,
      );
    this.flows(transport);
    const late = profiles.find((profile) => profile > time * SLACK);
    if (late) this.refuse("BAD_VALUE", `A profile at ${late} s lies after the end, at ${time} s.`, at);
    this.zones(transport);
    this.widths(transport);
    this.ends(transport);
  }

  private flows({ velocity, darcy, flows = [], at }: TransportSpec): void {
    const first = flows.find(({ from }) => !from);
    if (!first && (velocity === undefined) === (darcy === undefined)) {
      this.refuse("BAD_VALUE", "A column needs either velocity or darcy; for diffusion alone, a velocity of 0.", at);
    } else if (first && (velocity ?? darcy) !== undefined) {
      const remedy = "Give this flow a later from, or take velocity and darcy off the column.";
      this.refuse("BAD_VALUE", `The flow from time 0 is given twice. ${remedy}`, first.at);
    }
    for (const flow of flows) {
      if ((flow.velocity === undefined) === (flow.darcy === undefined))
        this.refuse("BAD_VALUE", "A flow needs either velocity or darcy; for a rest, a velocity of 0.", flow.at);
    }
    this.unique(flows, (flow) => `A flow from ${FLOW.value(flow, "from")} s`);
  }

  /** Whichever end the water enters at must have a water by then. */
  private ends(transport: TransportSpec): void {
    const { inflows, backflows = [], at } = transport;
    for (const entering of [...inflows, ...backflows]) this.references(entering);
    this.unique(inflows, (inflow) => `An inflow from ${INFLOW.value(inflow, "from")} s`);
    this.unique(backflows, (backflow) => `A backflow from ${BACKFLOW.value(backflow, "from")} s`);
    const periods = flowPeriods(transport);
    const [forward, reversed] = [1, -1].map((sign) => periods.find(({ darcy }) => sign * darcy > 0));
    if (forward && !inForce(inflows, forward.from)) {
      const detail = forward.from
        ? `Water flows in from ${forward.from} s, so the column needs an inflow by then.`
        : "Water flows in from the start, so the column needs an inflow from time 0.";
      this.refuse("MISSING_VALUE", detail, at);
    }
    if (reversed && !inForce(backflows, reversed.from)) {
      const remedy = 'Say which water then enters at the far end, as in <backflow water="2"/>.';
      this.refuse("MISSING_VALUE", `The flow is reversed from ${reversed.from} s. ${remedy}`, at);
    }
  }

  private widths({ length, cells, widths, stretch, at }: TransportSpec): void {
    const sorted = widths?.toSorted((a, b) => a - b);
    const ratio = sorted ? sorted[sorted.length - 1] / sorted[0] : (stretch ?? 1) ** (cells - 1);
    const sum = sorted?.reduce((total, width) => total + width, 0) ?? length;
    if (widths && stretch !== undefined) {
      this.refuse("BAD_VALUE", "A column takes widths or stretch, not both. Remove one.", at);
    } else if (widths && widths.length !== cells) {
      this.refuse("BAD_VALUE", `There are ${widths.length} widths for ${cells} cells. Give one for each cell.`, at);
    } else if (Math.abs(sum - length) > WIDTHS_SLACK * length) {
      const cause = `The widths add up to ${Number(sum.toPrecision(9))} m, and the length is ${length} m.`;
      this.refuse("BAD_VALUE", `${cause} Make them agree, and give each width its unit.`, at);
    } else if (Math.max(ratio, 1 / ratio) > MAX_WIDTH_RATIO) {
      const remedy = widths ? "Make the widths more alike." : "Bring stretch nearer to 1, or use fewer cells.";
      this.refuse("BAD_VALUE", `The widest cell is over ${MAX_WIDTH_RATIO} times the narrowest. ${remedy}`, at);
    }
  }

  private immobile(immobile: ImmobileSpec, mobilePorosity: number, time: number): void {
    const { porosity, exchange, at } = immobile;
    this.references(immobile);
    if (mobilePorosity + porosity > SLACK) {
      const cause = `The mobile and the immobile porosity add up to ${Number((mobilePorosity + porosity).toPrecision(9))}.`;
      this.refuse("BAD_VALUE", `${cause} Keep their sum at most 1.`, at);
    }
    const fastest = Math.max(mobilePorosity, porosity) / (MIN_EXCHANGE_TIME * time);
    if (exchange > fastest) {
      const remedy = `At ${(fastest / 10).toPrecision(1)} 1/s the two waters are alike already: give that, or one porosity for both.`;
      this.refuse("BAD_VALUE", `An exchange of ${exchange} 1/s is too fast to solve over this time. ${remedy}`, at);
    }
  }

  private zones({ length, porosity, time, zones, at }: TransportSpec): void {
    const extent = (zone: ZoneSpec): number[] => [ZONE.value(zone, "from"), zone.to === undefined ? length : zone.to];
    for (const zone of zones) {
      this.references(zone);
      if (zone.immobile) this.immobile(zone.immobile, zone.porosity ?? porosity, time);
      const [from, to] = extent(zone);
      if (from >= to || to > length * SLACK) {
        this.refuse(
          "BAD_VALUE",
          `A zone from ${from} to ${to} m must run forward, within the column's ${length} m.`,
          zone.at,
        );
      }
    }
    let reach = 0;
    for (const [from, to] of zones.map(extent).sort(([a], [b]) => a - b)) {
      if (from <= reach * SLACK) reach = Math.max(reach, to);
    }
    if (zones.length && reach * SLACK < length) {
      this.refuse(
        "BAD_VALUE",
        `No zone fills the column just past ${reach} m. Start with a zone without from and to.`,
        at,
      );
    }
  }
}

/**
 * Throws an InputError that lists every fault of `problem`, whether it was read from a file or made in code. The shape of
 * the parts that it shares with a `sound` problem is not checked again.
 */
export function validateProblem(problem: Problem, sound?: Problem): void {
  const faults = new Faults();
  PROBLEM.check(problem, { key: "problem", faults, sound });
  try {
    new Rules(problem, faults).check();
  } catch (error) {
    // The rules trip over a part of the wrong shape, which is reported already.
    if (!faults.errors.length) throw error;
  }
  faults.throwIfAny();
}
