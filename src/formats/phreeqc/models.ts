// The blocks that choose an activity model: PITZER, SIT and LLNL_AQUEOUS_MODEL_PARAMETERS.
import type { LlnlTable, PitzerParameter, PitzerSpec, SitParameter } from "../../problem/system-spec.js";
import type { InteractionTable, SitTable } from "../../thermo/database.js";
import { canonical } from "../../thermo/formula.js";
import { caution, place, quote, type Statement, syntaxError, unsupported } from "../../thermo/source.js";
import { REFERENCE_KELVIN } from "./options.js";
import { findOption, fortranExponent, isNumber, leadingNumbers, number, words } from "./statements.js";

const PITZER_KINDS: Record<string, PitzerParameter["kind"] | undefined> = {
  b0: "beta0",
  b1: "beta1",
  b2: "beta2",
  c0: "cphi",
  theta: "theta",
  lamda: "lambda",
  lambda: "lambda",
  zeta: "zeta",
  psi: "psi",
  mu: "mu",
  eta: "eta",
};
const PITZER_SWITCHES = ["macinnes", "macinnis", "redox", "pe", "etheta", "use_etheta"];
const PITZER_OPTIONS = [...Object.keys(PITZER_KINDS), ...PITZER_SWITCHES, "alphas", "aphi"];
const TRIPLETS = ["zeta", "psi", "mu", "eta"];

interface Row {
  option: string;
  species: string[];
  values: number[];
  at: Statement;
}

function rowKey(option: string, species: readonly string[]): string {
  return [PITZER_KINDS[option] ?? option, ...[...species].sort()].join(" ");
}

function readRow(option: string, at: Statement): Row {
  const parts = words(at.text);
  const count = option === "aphi" ? 0 : TRIPLETS.includes(option) ? 3 : 2;
  if (parts.length <= count) {
    throw syntaxError(`${quote(at.text)} under -${option} needs ${count} species and one to six numbers.`, at);
  }
  const values = leadingNumbers(parts.slice(count), 6, at);
  return { option, species: parts.slice(0, count).map(canonical), values, at };
}

/** From coefficients of 1, 1/T − 1/Tr, ln(T/Tr), T − Tr, T² − Tr² and 1/T² − 1/Tr². */
function pitzerSeries([a = 0, b = 0, c = 0, d = 0, e = 0, f = 0]: readonly number[]): number[] {
  const t = REFERENCE_KELVIN;
  return [a - b / t - c * Math.log(t) - d * t - e * t * t - f / (t * t), d, b, c, f, e];
}

/** A PITZER block. Of rows for the same species, the last wins. */
export class PitzerBlock implements InteractionTable {
  private readonly rows = new Map<string, Row>();
  private macInnes = true;
  private unsymmetricMixing = true;

  constructor(
    block: readonly Statement[],
    private readonly aphiFollowsWater: boolean = false,
  ) {
    let current: string | undefined;
    for (const at of block) {
      const [word, value = "true"] = words(at.text.toLowerCase());
      const option = findOption(word, PITZER_OPTIONS);
      if (option && PITZER_SWITCHES.includes(option)) this.setSwitch(option, !value.startsWith("f"));
      else if (option) current = option;
      else if (!current || /^-[a-z]/.test(word)) throw syntaxError(`${quote(word)} is not an option of PITZER.`, at);
      else {
        const row = readRow(current, at);
        this.rows.set(rowKey(current, row.species), row);
      }
    }
  }

  private setSwitch(option: string, on: boolean): void {
    if (option.startsWith("mac")) this.macInnes = on;
    if (option.endsWith("etheta")) this.unsymmetricMixing = on;
  }

  /** Without a parameter for KCl there is no MacInnes scale. */
  private get isScaled(): boolean {
    return this.macInnes && ["b0", "b1", "c0"].some((option) => this.rows.has(rowKey(option, ["K+", "Cl-"])));
  }

  cautions(applies: (species: string) => boolean): string[] {
    const rows = [...this.rows.values()].filter(({ species }) => species.every(applies));
    const reversed = rows.filter(({ option, species }) => {
      const betas = option === "alphas" ? ["b1", "b2"].map((beta) => this.rows.get(rowKey(beta, species))) : [];
      return betas.some((beta) => beta && beta.species[0] !== species[0]);
    });
    const detail = "These -ALPHAS count; PHREEQC drops them where -B1 or -B2 has the two species in the other order.";
    return [...rows.flatMap(({ at }) => fortranExponent(at)), ...reversed.map(({ at }) => caution(detail, at))];
  }

  *mentions(): Generator<[string, Statement]> {
    for (const { species, at } of this.rows.values()) for (const name of species) yield [name, at];
  }

  /**
   * The parameters among the species to which `nameOf` gives a name. The MacInnes scale also needs those of KCl, and
   * those of chloride with these species, whether or not there is any chloride.
   */
  select(nameOf: (species: string) => string | undefined, macInnes: boolean = this.isScaled): PitzerSpec {
    const applies = (species: string): boolean => Boolean(nameOf(species)) || (macInnes && species === "Cl-");
    const parameters: PitzerParameter[] = [];
    for (const { option, species, values, at } of this.rows.values()) {
      const isKCl = species.length === 2 && species.includes("K+") && species.includes("Cl-");
      if (!isKCl && !species.every(applies)) continue;
      const kind = PITZER_KINDS[option];
      if (!kind) continue;
      const alphas = this.rows.get(rowKey("alphas", species))?.values ?? [];
      const alpha = kind === "beta1" ? alphas[0] : kind === "beta2" ? alphas[1] : undefined;
      const names = species.map((name) => nameOf(name) ?? name);
      parameters.push({ kind, species: names, value: pitzerSeries(values), alpha, at: place(at) });
    }
    // A system with no parameters at all would be given those of the built-in brine.
    if (!parameters.length) parameters.push({ kind: "beta0", species: ["K+", "Cl-"], value: 0 });
    const given = this.rows.get("aphi")?.values;
    const aphi = given && (this.aphiFollowsWater && given.length === 1 ? given[0] : pitzerSeries(given));
    return { parameters, macInnes, aphi, ...(this.unsymmetricMixing ? {} : { unsymmetricMixing: false }) };
  }
}

const SIT_FACTORS: Record<string, SitParameter["times"]> = {
  epsilon: undefined,
  epsilon1: "strength",
  epsilon2: "log-strength",
};

/** A SIT block. Of rows for the same species, the last wins. */
export class SitBlock implements SitTable {
  private readonly rows: Row[] = [];

  constructor(block: readonly Statement[]) {
    let current: string | undefined;
    for (const at of block) {
      const [word] = words(at.text.toLowerCase());
      const option = findOption(word, Object.keys(SIT_FACTORS));
      if (option) current = option;
      else if (!current || /^-[a-z]/.test(word)) throw syntaxError(`${quote(word)} is not an option of SIT.`, at);
      else this.rows.push(readRow(current, at));
    }
  }

  cautions(applies: (species: string) => boolean): string[] {
    return this.rows.filter(({ species }) => species.every(applies)).flatMap(({ at }) => fortranExponent(at));
  }

  *mentions(): Generator<[string, Statement]> {
    for (const { species, at } of this.rows) for (const name of species) yield [name, at];
  }

  select(nameOf: (species: string) => string | undefined): SitParameter[] {
    return this.rows.flatMap(({ option, species, values, at }) => {
      const [first, second] = species.map(nameOf);
      // SIT has no term in 1/T².
      const given = values.length > 1 ? { series: pitzerSeries(values.slice(0, 5)) } : { value: values[0] };
      return first && second ? [{ first, second, ...given, times: SIT_FACTORS[option], at: place(at) }] : [];
    });
  }
}

type LlnlColumn = Exclude<keyof LlnlTable, "followsWater">;

const FOLLOWS_WATER = "use_phreeqc_dha_dhb";
const LLNL_FIELDS: Record<string, LlnlColumn> = {
  temperatures: "temperatures",
  temperature: "temperatures",
  temp: "temperatures",
  adh: "a",
  debye_huckel_a: "a",
  dh_a: "a",
  bdh: "b",
  debye_huckel_b: "b",
  dh_b: "b",
  bdot: "bdot",
  b_dot: "bdot",
  c_co2: "co2",
  co2_coefs: "co2",
};

export function readLlnlTable(block: readonly Statement[]): LlnlTable {
  const table: Record<LlnlColumn, number[]> & Pick<LlnlTable, "followsWater"> = {
    temperatures: [],
    a: [],
    b: [],
    bdot: [],
    co2: [],
  };
  let column: number[] | undefined;
  for (const at of block) {
    const parts = words(at.text);
    if (!column || !isNumber(parts[0])) {
      const option = findOption(parts[0].toLowerCase(), [...Object.keys(LLNL_FIELDS), FOLLOWS_WATER]);
      if (!option) throw unsupported(`${quote(parts[0])} is not a supported option of the LLNL model.`, at);
      if (option === FOLLOWS_WATER) {
        table.followsWater = !/^f/i.test(parts[1] ?? "");
        continue;
      }
      column = table[LLNL_FIELDS[option]] = [];
      parts.shift();
    }
    for (const part of parts) column.push(number(part, at));
  }
  const { temperatures, a, b, bdot, co2 } = table;
  const rising = temperatures.length > 0 && temperatures.every((t, i) => !i || t > temperatures[i - 1]);
  if (rising && co2.length === 5 && [a, b, bdot].every(({ length }) => length === temperatures.length)) return table;
  const needs = "rising -temperatures, as many values of -dh_a, -dh_b and -bdot, and five -co2_coefs";
  throw syntaxError(`The LLNL model needs ${needs}.`, block[0]);
}
