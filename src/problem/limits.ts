// Sizes past which input is refused before memory is taken for it. docs/input.md lists them for users.
import { InputError, type Location } from "./errors.js";

export const LIMITS = {
  /** Bytes in a problem file or a database. */
  fileBytes: 16 * 2 ** 20,
  /** XML elements within one another. */
  nesting: 32,
  /** Tags in one XML file. */
  tags: 250_000,
  /** Characters from the start of one XML tag to the next. */
  tagLength: 1_000_000,
  /** Lines in a RETRASO file. */
  lines: 200_000,
  lineLength: 10_000,
  /** In PHREEQC input: characters in a line with its continuations, values in a list or a range, and a number's size. */
  statementLength: 100_000,
  listLength: 1_000_000,
  entityNumber: 2_147_483_647,
  /** Lines of one of its simulations, included files within one another, and all inclusions of a run. */
  statements: 5_000_000,
  includeDepth: 32,
  inclusions: 10_000,
  /** Solutions, or reactants of one kind, that a run keeps; and characters in a file that it writes. */
  entities: 2_000_000,
  writtenCharacters: 500_000_000,
  /** In one run of a BASIC program: statements, open loops and GOSUBs, elements of arrays, and characters written. */
  basicSteps: 100_000_000,
  basicDepth: 1_000_000,
  basicElements: 10_000_000,
  basicOutput: 10_000_000,
  /** Characters in one BASIC string, and values that PUT keeps. */
  basicString: 1_000_000,
  basicStored: 1_000_000,
  /** Files that one problem includes through `<file>` tags. */
  includes: 16,
  /** Species of all phases in one chemical system. */
  species: 10_000,
  components: 200,
  nodes: 20_000_000,
  cells: 1_000_000,
  /** Rows of all paths together. */
  steps: 1_000_000,
  /** Time steps that a fixed `dt` asks for. */
  timeSteps: 100_000_000,
  /** Cells times profiles. */
  profileRows: 5_000_000,
  threads: 256,
  /** Faults listed for one input; reading stops there. */
  faults: 100,
} as const;

export type Limit = Exclude<keyof typeof LIMITS, "faults">;

const WHAT: Record<Limit, [counted: string, remedy: string]> = {
  fileBytes: ["bytes", "Split the file."],
  nesting: ["levels of nested tags", "Look for a tag that is never closed."],
  tags: ["tags", "Split the problem."],
  tagLength: ["characters in one tag or text", "Look for a quote or a tag that is never closed."],
  lines: ["lines", "Check that the file is the one meant."],
  lineLength: ["characters in one line", "Check that the file is the one meant."],
  statementLength: ["characters in one line", "Check that the file is the one meant."],
  listLength: ["values in one list or range", "Use fewer."],
  entityNumber: ["as the number of a solution or reactant", "Use a smaller one."],
  statements: ["lines in one simulation", "Divide it with END."],
  includeDepth: ["files included within one another", "Look for a file that includes itself."],
  inclusions: ["inclusions", "Join some of the files."],
  basicSteps: ["steps in one run of a program", "Look for a loop that never ends."],
  basicDepth: ["open loops and GOSUBs", "Look for a GOSUB that never returns."],
  basicElements: ["elements of arrays", "Use smaller arrays."],
  basicOutput: ["characters from one run of a program", "Look for a loop that never ends."],
  basicString: ["characters in one string", "Use a shorter one."],
  basicStored: ["values kept by PUT", "Use the same subscripts again."],
  entities: ["solutions, or reactants of one kind,", "DELETE those that are no longer needed."],
  writtenCharacters: ["characters in one output file", "Punch fewer cells, shifts or columns."],
  includes: ["included files", "Join some of them."],
  species: ["species", "Leave out those that do not matter."],
  components: ["components", "Leave out those that do not matter."],
  nodes: ["nodes", "Split them among several sets of nodes."],
  cells: ["cells", "Use a coarser grid."],
  steps: ["path steps", "Use fewer steps."],
  timeSteps: ["time steps", "Lengthen dt, or leave it out."],
  profileRows: ["rows of profiles", "Ask for fewer profiles or cells."],
  threads: ["threads", "Use no more than there are cores."],
};

/** Throws if `count` is past the limit. */
export function checkLimit(limit: Limit, count: number, at?: Location): void {
  if (count <= LIMITS[limit]) return;
  const [counted, remedy] = WHAT[limit];
  const [found, most] = [Math.ceil(count), LIMITS[limit]].map((n) => n.toLocaleString("en"));
  throw new InputError("LIMIT", `${found} ${counted} are more than the limit of ${most}. ${remedy}`, at);
}

export function tooLarge(file: string, maxBytes: number): InputError {
  const size = `${Number((maxBytes / 2 ** 20).toPrecision(4))} MiB`;
  return new InputError("LIMIT", `The file is larger than the limit of ${size}. Check that it is the one meant.`, {
    file,
  });
}
