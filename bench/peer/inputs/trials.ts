// Runs seeded PHREEQC inputs through both codes, and compares their selected output.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { readNotes } from "../../../src/formats/phreeqc/database-file.js";
import { InputError, Phreeqc } from "../../../src/phreeqc/index.js";
import { Random } from "../../../test/reliability/generate/random.js";
import type { Finding } from "../judge.js";
import type { Answer, Peer } from "../peer.js";
import { agree, cellsOf } from "../selected-output.js";
import { randomInput, type Traits } from "./generate.js";

export interface InputTrial extends Finding {
  seed: number;
  database: string;
  input: string;
}

/** A small value is judged by this share of its column's largest: a change in a mineral is a difference of large amounts. */
const SHARE_OF_LARGEST = 0.01;
/** mol. Below the solvers' tolerances, a change is rounding. */
const ROUNDING = 1e-12;

function near(heading: string, ours: number, theirs: number, scale: number): boolean {
  const gap = Math.abs(ours - theirs);
  return agree(heading, ours, theirs) || gap < ROUNDING || (heading !== "pH" && agree(heading, scale + gap, scale));
}

/** The first cell of each column that differs. */
function differences(ours: readonly string[][], theirs: readonly string[][]): string[] {
  if (ours.length !== theirs.length) return [`${ours.length} lines (PHREEQC ${theirs.length})`];
  return theirs[0].flatMap((heading, k) => {
    const scale = SHARE_OF_LARGEST * Math.max(...theirs.map((row) => Math.abs(Number(row[k])) || 0));
    const line = theirs.findIndex(
      (row, i) => ours[i][k] !== row[k] && !near(heading, Number(ours[i][k]), Number(row[k]), scale),
    );
    return line < 0 ? [] : [`${heading} in line ${line + 1}: ${ours[line][k]} (PHREEQC ${theirs[line][k]})`];
  });
}

async function judge(database: string, input: string, answer: Promise<Answer>): Promise<Finding> {
  const ours = await Phreeqc.load(database)
    .then((phreeqc) => phreeqc.run(input))
    .catch((error) => (error instanceof InputError ? { files: [], failures: [error] } : Promise.reject(error)));
  const [failure] = ours.failures;
  const { errors, selected } = await answer;
  if (failure?.code === "UNSUPPORTED") return { verdict: "unsupported", detail: failure.message };
  if (errors) return { verdict: failure ? "both fail" : "PHREEQC fails", detail: errors };
  if (failure) return { verdict: "cheproo fails", detail: failure.message };
  const found = differences(cellsOf(ours.files[0].text), cellsOf(selected[1]));
  return found.length ? { verdict: "differs", detail: found.join("; ") } : { verdict: "agrees" };
}

function traitsOf(file: string): Traits {
  const text = readFileSync(file, "latin1");
  // PHREEQC passes over the comment by which a constant Debye-Hückel slope follows that of water.
  return { hasExchanger: /^[ \t]*X[ \t]+X-/m.test(text), isothermal: readNotes(text).aphiFollowsWater ?? false };
}

/** The databases take turns. */
export async function* inputTrials(
  peer: Peer,
  files: readonly string[],
  from: number,
  count: number,
): AsyncGenerator<InputTrial> {
  for (let seed = from; seed < from + count; seed++) {
    const file = files[seed % files.length];
    const input = randomInput(new Random(3, seed), traitsOf(file));
    const finding = await judge(file, input, peer.run(file, input, { fresh: true }));
    yield { ...finding, seed, input, database: `${basename(file)}, inputs` };
  }
}
