// Compares the fields that are drawn on diagrams of iron and arsenic with PHREEQC's dominant species at random points:
// `npx tsx bench/peer/diagrams.ts DATABASE...`. Exits with 1 if fewer than 99 % agree, and with 2 if PHREEQC is not found.
import { basename } from "node:path";
import { calculateDiagram, type Diagram, fieldAt } from "cheproo/diagram";
import { Random } from "../../test/reliability/generate/random.js";
import { Peer, whyNoPeer } from "./peer.js";
import { cellsOf } from "./selected-output.js";

const POINTS = 1000;
const REQUIRED_SHARE = 0.99;
/** PHREEQC holds the pH by adding or removing NaOH, so the waters hold some sodium. */
const BACKGROUND = { Na: 0.01, Cl: 0.01 };

interface Case {
  element: string;
  /** mol/kgw. */
  totals: Record<string, number>;
  without: string[];
}

const CASES: Case[] = [
  { element: "Fe", totals: { Fe: 1e-5, S: 1e-3, C: 1e-3 }, without: [] },
  {
    element: "Fe",
    totals: { Fe: 1e-5, S: 1e-3, C: 1e-3 },
    without: ["Hematite", "Goethite", "Magnetite", "Maghemite", "Pyrite"],
  },
  { element: "As", totals: { As: 1e-6, S: 1e-3, Fe: 1e-5 }, without: [] },
];

function solution(totals: Case["totals"], pH: number, pe: number): string {
  const lines = Object.entries({ ...totals, ...BACKGROUND }).map(([element, total]) => `${element} ${total}`);
  return ["SOLUTION 1", "units mol/kgw", `pH ${pH}`, `pe ${pe}`, ...lines].join("\n");
}

const punch = (program: string): string => `SELECTED_OUTPUT\n-reset false\nUSER_PUNCH\n-headings names\n${program}`;

/** The minerals that PHREEQC itself finds the elements able to form. */
async function mineralsOf(peer: Peer, database: string, totals: Case["totals"]): Promise<string[]> {
  const program = '10 t = SYS("phases", n, name$, kind$, indices)\n20 FOR i = 1 TO n\n30 PUNCH name$(i)\n40 NEXT i';
  const { selected } = await peer.run(database, `${solution(totals, 7, 0)}\n${punch(program)}\nEND`, { fresh: true });
  return cellsOf(selected[1])[1].filter((name) => !/\(g\)$/.test(name));
}

/** The species that holds most of the element; undefined if PHREEQC fails at each of its step sizes. */
async function dominant(peer: Peer, database: string, one: Case, minerals: string[], pH: number, pe: number) {
  for (const knobs of ["-step_size 100\n-pe_step_size 10", "-step_size 5\n-pe_step_size 2\n-diagonal_scale true"]) {
    const input = [
      `KNOBS\n-iterations 500\n${knobs}`,
      "PHASES\nFix_H+\nH+ = H+\nlog_k 0\nFix_e-\ne- = e-\nlog_k 0",
      solution(one.totals, pH, pe),
      `EQUILIBRIUM_PHASES 1\nFix_H+ ${-pH} NaOH 10\n-force_equality true\nFix_e- ${-pe} O2 10\n-force_equality true`,
      ...minerals.map((name) => `${name} 0 0`),
      punch(`10 t = SYS("${one.element}", n, name$, kind$, moles)\n20 PUNCH name$(1)`),
      "END",
    ];
    const { errors, selected } = await peer.run(database, input.join("\n"));
    if (!errors) return cellsOf(selected[1]).at(-1)?.[0];
  }
  return undefined;
}

/** Points that are uniform over the part of the diagram in which water is stable. */
function randomPoints(diagram: Diagram): { pH: number; pe: number; drawn: string }[] {
  const random = new Random(1);
  const points = [];
  while (points.length < POINTS) {
    const [pH, pe] = [diagram.x, diagram.y].map(({ from, to }) => random.between(from, to));
    const field = fieldAt(diagram, pH, pe);
    if (field?.kind !== "unstable") points.push({ pH, pe, drawn: field?.name ?? "nothing" });
  }
  return points;
}

async function compare(peer: Peer, database: string, one: Case): Promise<boolean> {
  const all = await mineralsOf(peer, database, one.totals);
  const without = one.without.filter((name) => all.includes(name));
  const conditions = { ...one.totals, ...BACKGROUND };
  const diagram = await calculateDiagram({
    element: one.element,
    database,
    y: { quantity: "pe" },
    conditions,
    without,
  });
  const minerals = all.filter((name) => !without.includes(name));
  const misses: string[] = [];
  for (const { pH, pe, drawn } of randomPoints(diagram)) {
    const theirs = await dominant(peer, database, one, minerals, pH, pe);
    if (theirs !== drawn)
      misses.push(`  pH ${pH.toFixed(3)}, pe ${pe.toFixed(3)}: ${drawn}, PHREEQC ${theirs ?? "failed"}`);
  }
  const fields = diagram.fields.filter(({ kind }) => kind !== "unstable").length;
  const title = `${one.element} with ${basename(database)}${without.length ? `, without ${without.join(", ")}` : ""}`;
  console.log(
    [`${title}: ${fields} fields; ${POINTS - misses.length} of ${POINTS} points agree.`, ...misses.slice(0, 10)].join(
      "\n",
    ),
  );
  return misses.length <= (1 - REQUIRED_SHARE) * POINTS;
}

const databases = process.argv.slice(2);
const obstacle = databases.length ? whyNoPeer() : "Name one or more databases that hold iron and arsenic.";
if (obstacle) {
  console.error(obstacle);
  process.exit(2);
}
const peer = new Peer();
try {
  for (const database of databases)
    for (const one of CASES) if (!(await compare(peer, database, one))) process.exitCode = 1;
} finally {
  await peer.close();
}
