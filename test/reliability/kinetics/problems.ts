// What a generated kinetic problem is. Consecutive seeds share a system and a span of time; each has its own water and sets.
import type { Problem } from "../../../src/index.js";
import type { RateLawSpec } from "../../../src/problem/system-spec.js";

export const SEEDS_PER_SYSTEM = 40;
/** kg of water in a node, at the default porosity and density. */
export const NODE_WATER = 1000;

/** Moles by the name of a component. */
export type Amounts = Record<string, number>;

export interface Reaction {
  name: string;
  /** What a mole of it puts in the water. */
  releases: Amounts;
  /** Without one, it is a mineral at equilibrium. */
  law?: RateLawSpec;
  isMineral: boolean;
}

/** One problem's start. Amounts are mol/kgw and areas m²/kgw, by mineral. */
export interface Start {
  seed: number;
  temperature: number;
  constraints: Problem["waters"][number]["constraints"];
  amounts: Amounts;
  areas: Amounts;
  /** Equivalents of exchanger per kg of water. */
  capacity: number;
}

export interface Family {
  name: string;
  seconds: number;
  reactions: Reaction[];
  /** The components whose dissolved totals are compared. */
  solutes: string[];
  /** Sums of components that no reaction changes. */
  conserved: Amounts[];
  /** What each species of the exchanger holds, if there is one. */
  sorbed?: Record<string, Amounts>;
  /** With `frozen`, the kinetic minerals are inert and the other kinetic reactions are left out. */
  system(frozen: boolean): Problem["system"];
  start(seed: number): Start;
}

export const kineticReactions = ({ reactions }: Family) => reactions.filter(({ law }) => law);
export const mineralsOf = ({ reactions }: Family) => reactions.filter(({ isMineral }) => isMineral);

const perKg = <Unit>(value: number, unit: Unit) => ({ value, unit, per: "kgw" as const });

/** The water and the sets of each start have its place in the list as their id. */
export function problemOf(family: Family, starts: Start[], frozen = false): Problem {
  const minerals = mineralsOf(family).filter(({ law }) => !(frozen && law));
  return {
    system: family.system(frozen),
    waters: starts.map(({ temperature, constraints }, id) => ({ id, temperature, constraints })),
    mineralSets: starts.map(({ amounts, areas }, id) => ({
      id,
      minerals: minerals.map(({ name }) => ({
        name,
        amount: perKg(amounts[name], "mol" as const),
        area: perKg(areas[name], "m2" as const),
      })),
    })),
    surfaceSets: (family.sorbed ? starts : []).map(({ capacity }, id) => ({
      id,
      surfaces: [{ name: "X", sites: [{ amount: perKg(capacity, "mol" as const) }] }],
    })),
  };
}

export function nodesOf(family: Family, starts: Start[]) {
  const ids = starts.map((_, id) => id);
  return { count: ids.length, water: ids, minerals: ids, ...(family.sorbed && { surfaces: ids }) };
}
