// What each column of a table of cases stands for.
import { Faults, InputError, type Location } from "../problem/errors.js";
import { SpeciesIndex } from "../system/names.js";
import type { AnyParameter, Subject } from "./subject.js";

const LABEL = /^(case|id|name|label|run)$/i;
const NOTE = /^(#|(note|comment|remark|description)s?$)/i;
const WITH_UNIT = /^(.*[^ ]) ?[([]([^()[\]]*)[)\]]$/;
const MAX_HEADER_LENGTH = 500;

/** Whether a header is that of labels or of notes, which set nothing. */
export const isRemark = (header: string): boolean => LABEL.test(header) || NOTE.test(header);

export type Column =
  | { kind: "label" | "note" | "blank"; header: string }
  | { kind: "value"; header: string; parameter: AnyParameter; unit: string };

export class Headers {
  private readonly index: SpeciesIndex<{ name: string; parameter: AnyParameter }>;

  constructor(
    private readonly problem: Subject,
    parameters: readonly AnyParameter[],
  ) {
    const entries = parameters.flatMap((parameter) => parameter.names.map((name) => ({ name, parameter })));
    const owners = new Map<string, number>();
    for (const { name } of entries) owners.set(name, (owners.get(name) ?? 0) + 1);
    // Of two waters that share a name, each is known only by its id.
    const clear = entries.filter(({ name, parameter }) => owners.get(name) === 1 || name === parameter.names[0]);
    this.index = new SpeciesIndex(
      clear,
      "a value of this problem (see --list; to carry a column along, start it with #)",
      "UNKNOWN_PARAMETER",
    );
  }

  /** The whole header is tried first, because names such as CO2(g) end in brackets too. */
  private split(header: string): { name: string; unit: string } {
    const name = header
      .slice(0, MAX_HEADER_LENGTH)
      .replaceAll("（", "(")
      .replaceAll("）", ")")
      .replace(/\s+/g, " ")
      .replace(/ ?: ?/g, ":");
    const match = WITH_UNIT.exec(name);
    return match && !this.index.find(name) ? { name: match[1], unit: match[2].trim() } : { name, unit: "" };
  }

  knows(header: string): boolean {
    return new Faults().attempt(() => this.index.find(this.split(header).name)) !== undefined;
  }

  /** Throws unless `unit` fits the parameter. */
  checkUnit(parameter: AnyParameter, unit: string, at?: Location): void {
    parameter.apply(this.problem, `1 ${unit}`, at);
  }

  /** The parameter that a header names, and the unit that it gives. */
  parameter(header: string, at?: Location): { parameter: AnyParameter; unit: string } {
    const { name, unit } = this.split(header);
    const { parameter } = this.index.get(name, at);
    this.checkUnit(parameter, unit, at);
    return { parameter, unit };
  }

  private column(header: string, at: Location): Column {
    if (NOTE.test(header)) return { kind: "note", header };
    if (!header) return { kind: "blank", header };
    return { kind: "value", header, ...this.parameter(header, at) };
  }

  /** Reports every fault of the header row at once. */
  columns(headers: readonly string[], at: Location): Column[] {
    const faults = new Faults();
    // R and pandas write their row names first, under an empty header.
    const named = headers.findIndex((header) => LABEL.test(header));
    const label = named < 0 && headers[0] === "" ? 0 : named;
    const columns = headers.map((header, k): Column | undefined => {
      if (k === label) return { kind: "label", header };
      if (LABEL.test(header) || (k === 0 && !header)) return { kind: "note", header: `# ${header}`.trim() };
      return faults.attempt(() => this.column(header, at));
    });
    const seen = new Map<unknown, string>();
    for (const column of columns) {
      if (column?.kind !== "value") continue;
      const target = column.parameter.sets ?? column.parameter;
      const other = seen.get(target);
      if (other) faults.add("DUPLICATE", `"${other}" and "${column.header}" set the same value. Keep one.`, at);
      seen.set(target, column.header);
    }
    faults.throwIfAny();
    if (!seen.size) throw new InputError("NO_PARAMETERS", "No column names a value to vary; --list shows them.", at);
    return columns as Column[];
  }
}
