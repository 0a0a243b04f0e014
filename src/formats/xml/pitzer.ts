// <pitzerdatabase>, within a phase or in a file of its own.

import type { Location } from "../../problem/errors.js";
import { PITZER, type PitzerParameter, type PitzerSpec, type SoluteSpec } from "../../problem/input/aqueous.js";
import { canonicalName } from "../../system/names.js";
import { readBeside, readText } from "../files.js";
import type { Reading } from "../reading.js";
import { readMembers, ruleOf, writeDeclared } from "./declared.js";
import { decodeRoot, list, number, type Read, required, tag, text } from "./grammar.js";
import { type Attributes, element, group, type Markup } from "./markup.js";
import { parseXml } from "./tree.js";

const name = required(text);

const PAIR = { sps1: name, sps2: name, value: number, series: list("number") };
const PAIRS = tag({}, { coeff: tag(PAIR) });
const TRIPLES = tag({}, { coeff: tag({ ...PAIR, sps3: name }) });
const BETAS = tag({}, { coeff: tag({ ...PAIR, alpha: number }) });

export const PITZER_RULE = ruleOf(
  [PITZER],
  {},
  {
    aphi: tag({}, { coeff: tag({ value: number, series: list("number") }) }, { single: ["coeff"] }),
    b0: tag({}, { coeff: tag({ ...PAIR, alpha1: number, alpha2: number }) }),
    b1: BETAS,
    b2: BETAS,
    cfi: PAIRS,
    theta: PAIRS,
    lambda: PAIRS,
    psi: TRIPLES,
    zeta: TRIPLES,
    mu: TRIPLES,
    eta: TRIPLES,
    // Volumetric parameters, which bear on no activity.
    vol0: tag({}, { coeff: tag({ ...PAIR, sps2: text }) }),
    b0vol: PAIRS,
    b1vol: PAIRS,
    b2vol: PAIRS,
    cfivol: PAIRS,
  },
  { single: ["aphi"] },
);

/** The kind of parameter in each group of a `<pitzerdatabase>`. */
const PITZER_KINDS = {
  b0: "beta0",
  b1: "beta1",
  b2: "beta2",
  cfi: "cphi",
  theta: "theta",
  lambda: "lambda",
  psi: "psi",
  zeta: "zeta",
  mu: "mu",
  eta: "eta",
} as const;

type Coefficient = Read<typeof PITZER_RULE.children.b0.children.coeff> & { sps3?: string; alpha?: number };

const spelling = (name: string): string => canonicalName(name).toLowerCase();

function key(species: readonly string[]): string {
  return species.map(spelling).sort().join(" ");
}

function givenValue(
  { value, series, at }: Pick<Coefficient, "value" | "series" | "at">,
  reading: Reading,
): PitzerParameter["value"] | undefined {
  if ((value === undefined) !== (series === undefined)) return value ?? series;
  reading.add("MISSING_ATTRIBUTE", "<coeff> needs either a value or a series.", at);
  return undefined;
}

export function readPitzer(database: Read<typeof PITZER_RULE>, reading: Reading): PitzerSpec {
  // The original gives a pair's two α with its β⁰.
  const b0 = database.children.b0.flatMap((group) => group.children.coeff);
  const alphas = new Map(b0.map((coeff) => [key([coeff.sps1, coeff.sps2]), coeff]));
  const parameters: PitzerParameter[] = [];
  for (const group of database.inOrder) {
    if (!(group.tag in PITZER_KINDS)) continue;
    const kind = PITZER_KINDS[group.tag as keyof typeof PITZER_KINDS];
    for (const coeff of group.children.coeff as Coefficient[]) {
      const { sps1, sps2, sps3, at } = coeff;
      const species = sps3 ? [sps1, sps2, sps3] : [sps1, sps2];
      const pair = alphas.get(key(species));
      const alpha = coeff.alpha ?? (kind === "beta1" ? pair?.alpha1 : kind === "beta2" ? pair?.alpha2 : undefined);
      const value = givenValue(coeff, reading);
      if (value !== undefined && alpha !== 0) parameters.push({ kind, species, value, alpha, at });
    }
  }
  const aphi = database.children.aphi[0]?.children.coeff[0];
  return { ...readMembers(PITZER, database, reading), parameters, aphi: aphi && givenValue(aphi, reading) };
}

/**
 * The parameters for `solutes` in the file `name`, or else in a pitzer.xml beside the file of `at`.
 * With no such file there are none, and the built-in ones will serve.
 */
export async function loadPitzer(
  name: string | undefined,
  solutes: readonly SoluteSpec[],
  at: Location,
  reading: Reading,
): Promise<PitzerSpec> {
  const { files } = reading;
  const file = files.resolve(name ?? "pitzer.xml", at.file);
  const source = name ? await readText(files, file, at) : (await readBeside(files, ["pitzer.xml"], at.file))?.text;
  if (source === undefined) return { parameters: [] };
  const all = readPitzer(decodeRoot(parseXml(source, file), "pitzerdatabase", PITZER_RULE, reading), reading);
  const known = new Set(solutes.map((solute) => spelling(solute.name)));
  const applies = (parameter: PitzerParameter): boolean => parameter.species.every((s) => known.has(spelling(s)));
  if (!all.parameters.some(applies)) {
    const example = all.parameters[0]?.species.join('" and "');
    const remedy = example ? `It has names such as "${example}": spell them alike.` : "It holds none at all.";
    reading.add("NO_PITZER_PARAMETERS", `No parameter in ${file} is for this system's species. ${remedy}`, at);
  }
  const forMacInnes = ({ species }: PitzerParameter): boolean =>
    key(species) === "cl- k+" || species.map(spelling).every((name) => name === "cl-" || known.has(name));
  return { ...all, parameters: all.parameters.filter((parameter) => applies(parameter) || forMacInnes(parameter)) };
}

export function writePitzer(spec: PitzerSpec): Markup {
  const { parameters, aphi } = spec;
  const given = (value: PitzerParameter["value"]): Attributes =>
    typeof value === "number" ? { value } : { series: value.join(" ") };
  const coefficient = ({ species: [sps1, sps2, sps3], value, alpha, kind }: PitzerParameter): Markup => {
    return element("coeff", {
      sps1,
      sps2,
      sps3,
      ...given(value),
      alpha: kind === "beta1" || kind === "beta2" ? alpha : undefined,
    });
  };
  if (
    !parameters.length &&
    aphi === undefined &&
    PITZER.attributes.every(({ key }) => Reflect.get(spec, key) === undefined)
  )
    return undefined;
  return writeDeclared(
    PITZER,
    spec,
    {},
    aphi === undefined ? undefined : group("aphi", element("coeff", given(aphi))),
    Object.entries(PITZER_KINDS).map(([tag, kind]) =>
      group(tag, parameters.filter((entry) => entry.kind === kind).map(coefficient)),
    ),
  );
}
