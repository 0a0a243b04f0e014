// The names in a database, found without cheproo's reader: the master species from its text, and the rest from PHREEQC.
import { readFileSync } from "node:fs";
import type { Peer } from "./peer.js";
import { cellsOf } from "./selected-output.js";

/** An element, such as Fe, or one of its valence states, such as Fe(3). */
export interface Component {
  label: string;
  element: string;
  species: string;
}

export interface Element extends Component {
  states: Component[];
  /** The state that holds all of it from pe 0 to 12 at pH 7, if one does. */
  stable?: Component;
}

export interface Catalog {
  file: string;
  isPitzer: boolean;
  /** Whether the two codes mean the same by it only at 25 °C, because a comment tells cheproo to let Aφ follow water's. */
  isothermal: boolean;
  /** The species of pure water. */
  waterSpecies: string[];
  elements: Element[];
  exchangers: string[];
  /** The sites of each surface. */
  surfaces: Map<string, string[]>;
}

/** What PHREEQC has in a calculation, by name: moles, a saturation index, or (`gamma`) log γ over √I. */
export type Contents = Record<(typeof KINDS)[number] | "gamma", Map<string, number>>;

export class PeerError extends Error {}

const KINDS = ["elements", "aq", "ex", "surf", "phases"] as const;

const LIST_CONTENTS = `SELECTED_OUTPUT 1; -reset false; -user_punch true
USER_PUNCH 1; -headings contents
${KINDS.map(
  (kind, k) => `${k + 1}0 t = SYS("${kind}", count, name$, type$, amount)
${k + 1}1 FOR i = 1 TO count
${k + 1}2 PUNCH "${kind}", name$(i), amount(i)
${k + 1}3 IF ${Number(kind === "aq" || kind === "ex")} THEN PUNCH "gamma", name$(i), LG(name$(i)) / SQRT(MU)
${k + 1}4 NEXT i`,
).join("\n")}`;

/** The contents of every calculation in `input`, put together. */
export async function contentsOf(peer: Peer, file: string, input: string): Promise<Contents> {
  const { errors, selected } = await peer.run(file, `${LIST_CONTENTS}\n${input}\nUSE solution none\nEND\n`);
  if (errors) throw new PeerError(errors);
  const contents = Object.fromEntries([...KINDS, "gamma"].map((kind) => [kind, new Map()])) as Contents;
  for (const cells of cellsOf(selected[1]).slice(1)) {
    for (let k = 0; k < cells.length; k += 3) {
      const found = contents[cells[k] as keyof Contents];
      if (!found.has(cells[k + 1])) found.set(cells[k + 1], Number(cells[k + 2]));
    }
  }
  return contents;
}

export const KEYWORD =
  /^((solution|exchange|surface)_(master_)?species|phases|pitzer|sit|rates|end|named_expressions|llnl_aqueous_model_parameters|isotope\w*|calculate_values|mean_gammas|gas_binary_parameters|rate_parameters_\w+|knobs|print)$/i;

/** The words of each line, by keyword, up to the first END. */
function readBlocks(text: string): Map<string, string[][]> {
  const blocks = new Map<string, string[][]>();
  let block: string[][] = [];
  for (const line of text.replace(/#.*/g, "").split(/[\n;]/)) {
    const words = line.trim().split(/\s+/);
    const keyword = words[0].toUpperCase();
    if (keyword === "END") break;
    if (KEYWORD.test(keyword)) {
      block = blocks.get(keyword) ?? [];
      blocks.set(keyword, block);
    } else if (words.length > 1) block.push(words);
  }
  return blocks;
}

/** As PHREEQC prints it: Cu+1 is Cu+, and Ca++ is Ca+2. */
function speciesName(written: string): string {
  return written.replace(/([+-])1$/, "$1").replace(/\+{2,}$|-{2,}$/, (signs) => `${signs[0]}${signs.length}`);
}

export function chargeOf(species: string): number {
  const [, sign, size] = /([+-])([\d.]*)$/.exec(species) ?? [];
  return sign ? Number(`${sign}${size || 1}`) : 0;
}

/** Atoms of the element in its master species: 2 for N2 or S2O3-2. */
export function atomsOf({ element, species }: Component): number {
  const terms = [...species.matchAll(/(\[[^\]]+\]|[A-Z][a-z_]*)(\d*)/g)].filter(([, name]) => name === element);
  return terms.reduce((sum, [, , count]) => sum + Number(count || 1), 0) || 1;
}

async function stableState(peer: Peer, file: string, { label, states }: Element): Promise<Component | undefined> {
  const TOTAL = 1e-6;
  let candidates = states;
  for (const pe of [0, 12]) {
    const { elements } = await contentsOf(peer, file, `SOLUTION 1; units mol/kgw; pe ${pe}; ${label} ${TOTAL}`);
    candidates = candidates.filter((state) => (elements.get(state.label) ?? 0) > 0.9999 * TOTAL);
  }
  return candidates[0];
}

export async function readCatalog(peer: Peer, file: string): Promise<Catalog> {
  const text = readFileSync(file, "latin1");
  const blocks = readBlocks(text);
  const isothermal = /^#\s*aphi: follows water/im.test(text);
  const rows = (keyword: string): string[][] => blocks.get(keyword) ?? [];
  const masters = new Map<string, Component>();
  for (const [written, species] of rows("SOLUTION_MASTER_SPECIES")) {
    const label = written.replace("(+", "(");
    masters.set(label, { label, element: label.replace(/\(.*/, ""), species: speciesName(species) });
  }
  const all = [...masters.values()].filter(({ element }) => !["H", "O", "E", "Alkalinity"].includes(element));
  const elements: Element[] = all
    .filter(({ label, element }) => label === element)
    .map((own) => ({ ...own, states: all.filter((other) => other !== own && other.element === own.element) }));
  const { aq } = await contentsOf(peer, file, "SOLUTION 1");
  for (const element of elements) {
    element.stable = element.states.length > 1 ? await stableState(peer, file, element) : element;
  }
  const surfaces = new Map<string, string[]>();
  for (const site of new Set(rows("SURFACE_MASTER_SPECIES").map(([name]) => name))) {
    const surface = site.replace(/_.*/, "");
    surfaces.set(surface, [...(surfaces.get(surface) ?? []), site]);
  }
  const exchangers = rows("EXCHANGE_MASTER_SPECIES").map(([name]) => name);
  return {
    file,
    isPitzer: blocks.has("PITZER"),
    isothermal,
    waterSpecies: [...aq.keys()],
    elements,
    exchangers,
    surfaces,
  };
}
