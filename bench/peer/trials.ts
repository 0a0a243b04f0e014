// Runs seeds through both codes, and gives each a verdict.
import { basename } from "node:path";
import { Cheproo, InputError } from "../../src/index.js";
import { Random } from "../../test/reliability/generate/random.js";
import { type Catalog, PeerError, readCatalog } from "./catalog.js";
import { cheprooInput } from "./cheproo-input.js";
import { unmatchedSpecies } from "./cheproo-output.js";
import { AGREEMENTS, askPeer, type Finding, judge } from "./judge.js";
import type { Peer } from "./peer.js";
import { type PeerProblem, randomProblem } from "./problems.js";
import { randomSystem, type System } from "./systems.js";
import { withoutWrongGammas } from "./wrong-gammas.js";

/** So many consecutive seeds share a system. The databases take turns. */
const BATCH_SIZE = 40;

interface Outcome extends Finding {
  system?: System;
  problem?: PeerProblem;
}

export interface Trial extends Outcome {
  seed: number;
  database: string;
}

const seedsOf = (batch: number): number[] => Array.from({ length: BATCH_SIZE }, (_, k) => batch * BATCH_SIZE + k);

/** The system in cheproo, or the finding that holds for all its problems. */
async function build(system: System, problems: readonly PeerProblem[]): Promise<Cheproo | Finding> {
  try {
    const chemistry = await Cheproo.create(cheprooInput(system, problems));
    const unmatched = unmatchedSpecies(chemistry, system);
    return unmatched.length ? { verdict: "differs", detail: unmatched.join(" ") } : chemistry;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { verdict: error.code.startsWith("UNSUPPORTED") ? "unsupported" : "cheproo fails", detail: error.message };
  }
}

/** The verdicts on problems of one system. Those that PHREEQC's faulty γ may have spoilt are tried again without it. */
async function judgeAll(peer: Peer, system: System, problems: PeerProblem[], asked: PeerProblem[]): Promise<Finding[]> {
  // PHREEQC works through these while cheproo does.
  const answers = asked.map((problem) => askPeer({ peer, system, problem }));
  const chemistry = await build(system, problems);
  if (!(chemistry instanceof Cheproo)) return asked.map(() => chemistry);
  const findings: Finding[] = [];
  for (const [k, problem] of asked.entries())
    findings.push(await judge({ peer, system, chemistry, problem }, answers[k]));
  const differing = asked.filter((_, k) => findings[k].verdict === "differs");
  if (!differing.length || !system.wrongGammas.length) return findings;
  const again = await judgeAll(peer, withoutWrongGammas(system, peer.folder), problems, differing);
  return findings.map((finding, k) => {
    const second = again[differing.indexOf(asked[k])];
    if (!second) return finding;
    const amended = `With other activity coefficients for ${system.wrongGammas.join(", ")}`;
    // Its first answer is spoilt, and it finds no other.
    if (second.verdict === "PHREEQC fails" && second.detail?.includes("converge")) return second;
    if (!AGREEMENTS.includes(second.verdict))
      return { ...finding, detail: `${amended}, ${second.verdict}: ${second.detail}` };
    return { verdict: "PHREEQC's γ", detail: `${amended}, the codes agree. Before, ${finding.detail}` };
  });
}

async function runBatch(peer: Peer, catalog: Promise<Catalog>, batch: number, asked: number[]): Promise<Outcome[]> {
  try {
    const system = await randomSystem(new Random(1, batch), peer, await catalog);
    const problems = seedsOf(batch).map((seed) => randomProblem(new Random(2, seed), system, seed));
    const chosen = problems.filter(({ seed }) => asked.includes(seed));
    const findings = await judgeAll(peer, system, problems, chosen);
    // What PHREEQC solved before can spoil an answer, so a problem that differs is put to it once more, alone.
    for (const [k, { verdict }] of findings.entries()) {
      if (verdict !== "differs" || chosen.length === 1) continue;
      await peer.restart();
      const [alone] = await judgeAll(peer, system, problems, [chosen[k]]);
      if (alone.verdict !== "PHREEQC fails" && alone.verdict !== "both fail") findings[k] = alone;
    }
    return findings.map((finding, k) => ({ ...finding, system, problem: chosen[k] }));
  } catch (error) {
    if (!(error instanceof PeerError)) throw error;
    return asked.map(() => ({ verdict: "PHREEQC fails", detail: `On listing the species: ${error.message}` }));
  }
}

export async function* trials(
  peer: Peer,
  files: readonly string[],
  from: number,
  count: number,
): AsyncGenerator<Trial> {
  const catalogs = new Map<string, Promise<Catalog>>();
  for (let batch = Math.floor(from / BATCH_SIZE); batch * BATCH_SIZE < from + count; batch++) {
    const file = files[batch % files.length];
    const catalog = catalogs.get(file) ?? readCatalog(peer, file);
    catalogs.set(file, catalog);
    const asked = seedsOf(batch).filter((seed) => seed >= from && seed < from + count);
    const outcomes = await runBatch(peer, catalog, batch, asked);
    yield* outcomes.map((outcome, k) => ({ ...outcome, seed: asked[k], database: basename(file) }));
  }
}
