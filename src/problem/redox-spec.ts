// What a database knows of the redox states of a system's elements, as plain data. It changes no equation: it tells
// which reactions the system leaves out, so that results can say so.

import type { TemperatureSeries } from "./input/reaction.js";
import { boolean, finite, listOf, name, optional, record } from "./shape.js";

/** A species as so many protons and electrons, besides water and a reference species; log K is of dissociation. */
interface Formation {
  protons: number;
  logK: TemperatureSeries;
}

/** The reference species is one state of the element, the same for all its states. */
export interface RedoxStateSpec extends Formation {
  /** Its master species, as the system spells it; or a mineral of one element that forms only by a redox reaction. */
  name: string;
  element: string;
  solid: boolean;
  /** Moles of the reference species in a mole of it. */
  atoms: number;
  electrons: number;
  /** The solutes that it forms with water alone, each with the state's own master as its reference species. */
  hydrolysis: readonly Formation[];
  /** The solutes, sorbed species and minerals of the system that hold it, and how many moles of it each holds. */
  holders: readonly { name: string; solid: boolean; moles: number }[];
  /** The ids of the waters that name it, and the first species by which one does. */
  waters: readonly number[];
  namedAs?: string;
}

export interface RedoxSpec {
  states: readonly RedoxStateSpec[];
  /** The ids of the waters that name the electron. */
  peWaters: readonly number[];
  /** Set if the system states that its couples are at equilibrium: the master species of the states that it excepts. */
  decoupled?: readonly string[];
}

/** An element such as `Fe`, or a valence state such as `Fe(3)`, whose dissolved total is a result column. */
export interface ElementSpec {
  name: string;
  /** g/mol of the element. */
  molarMass?: number;
  /** The solutes that hold it, and how many of its atoms each holds. */
  holders: readonly { name: string; moles: number }[];
}

export const elementShape = record<ElementSpec>({
  name,
  molarMass: optional(finite),
  holders: listOf(record<ElementSpec["holders"][number]>({ name, moles: finite })),
});

const formation = { protons: finite, logK: listOf(finite, 1, 6) };

export const redoxShape = record<RedoxSpec>({
  states: listOf(
    record<RedoxStateSpec>({
      ...formation,
      name,
      element: name,
      solid: boolean,
      atoms: finite,
      electrons: finite,
      hydrolysis: listOf(record<Formation>(formation)),
      holders: listOf(record<RedoxStateSpec["holders"][number]>({ name, solid: boolean, moles: finite })),
      waters: listOf(finite),
      namedAs: optional(name),
    }),
  ),
  peWaters: listOf(finite),
  decoupled: optional(listOf(name)),
});
