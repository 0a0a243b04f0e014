// The notation in which calls.ts declares a call, such as "i: index, out c: double[cells] -> status".

/**
 * - `index` counts from 1 in Fortran, and from 0 elsewhere.
 * - `length` gives C and Fortran the size of other arguments. Python leaves it out, and it is not sent.
 * - `line` is a string to which Fortran adds the end of a line.
 * - `value` is anything that the protocol carries. Only Python has a call that takes or gives one.
 * - `{C declaration}` is `opaque`: it cannot travel, so the call is there only for a host to link and be refused.
 */
export type Kind = "int" | "index" | "length" | "flag" | "double" | "string" | "line" | "value" | "opaque";

/**
 * - `status` is 0 or an error code.
 * - `id` is an instance in the same Node process, and `new` one in a process of its own. `end` closes an instance.
 * - `text` is a string that the library keeps, and `print` one that it writes to the host's standard output.
 */
export type Result = "status" | "int" | "flag" | "double" | "value" | "id" | "new" | "end" | "text" | "print";

export interface Parameter {
  readonly name: string;
  readonly kind: Kind;
  /** Its declaration in C, if it is opaque. */
  readonly cType?: string;
  /**
   * An array's dimensions, the fastest first. Each is a sum of numbers, `cells`, `components`, `length` parameters and
   * the names of calls that count, or `*` in a result whose size only Node knows.
   */
  readonly shape?: readonly string[];
  readonly optional: boolean;
  /** The call fills it. In Python it is the call's result. */
  readonly out: boolean;
}

export interface Signature {
  /** In the order of the C call, after the id. */
  readonly parameters: readonly Parameter[];
  readonly result: Result;
  /** The name in C and Fortran, where it is not the name in C++ and Python. */
  readonly cName?: string;
}

const PARAMETER = /(out )?(\w+)(\?)?: (?:\{(.*?)\}|(\w+)(?:\[(.*?)\])?)/g;

export function parseSignature(text: string): Signature {
  const [, list, result = "status", cName] = /^(.*?) ?(?:-> (\w+))? ?(?:as (\w+))?$/.exec(text) as RegExpExecArray;
  const parameters = [...list.matchAll(PARAMETER)].map(([, out, name, optional, cType, kind = "opaque", shape]) => ({
    name,
    kind: kind as Kind,
    cType,
    shape: shape?.split(", "),
    optional: Boolean(optional),
    out: Boolean(out),
  }));
  return { parameters, result: result as Result, cName };
}

/** The arguments that travel to Node. */
export function sentParameters({ parameters }: Signature): Parameter[] {
  return parameters.filter(({ kind, out }) => !out && kind !== "length" && kind !== "opaque");
}

/** The last argument, if it is an array of doubles, which then goes to Node without being copied. */
export function lentParameter(signature: Signature): Parameter | undefined {
  const last = sentParameters(signature).at(-1);
  return last?.kind === "double" && last.shape && !last.optional ? last : undefined;
}

export function outParameter({ parameters }: Signature): Parameter | undefined {
  return parameters.find(({ out }) => out);
}

export function isPythonOnly({ parameters, result }: Signature): boolean {
  return result === "value" || parameters.some(({ kind }) => kind === "value");
}

export function isUnsupported({ parameters }: Signature): boolean {
  return parameters.some(({ kind }) => kind === "opaque");
}

/** An expression for one dimension of an array, with each term as `spell` gives it. */
export function extent(dimension: string, spell: (term: string) => string): string {
  const terms = dimension.split(" + ").map((term) => (/^\d/.test(term) ? term : spell(term)));
  return terms.length > 1 ? `(${terms.join(" + ")})` : terms[0];
}
