// Input past each limit is refused within 2 s under a 512 MB heap, and ten times the input costs about tenfold at most.
// Each case runs in a process of its own, on the built package: npm run bench:limits
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LIMITS } from "../src/problem/limits.js";

interface Case {
  files: Record<string, string>;
  /** Options of `createNodes`, if it is to be called. */
  nodes?: object;
}

interface Outcome {
  code: string;
  /** Of the whole process. */
  seconds: number;
  /** Of loading alone. */
  milliseconds: number;
  megabytes: number;
}

const PROGRAM = `
  const { Cheproo } = await import(${JSON.stringify(new URL("../dist/node/index.js", import.meta.url).href)});
  const [file, nodes] = process.argv.slice(1);
  const start = performance.now();
  const code = await Cheproo.load(file)
    .then((chemistry) => nodes && chemistry.createNodes(JSON.parse(nodes)))
    .then(() => "accepted", (error) => (error.name === "InputError" ? error.code : String(error)));
  console.log(JSON.stringify({ code, milliseconds: performance.now() - start, megabytes: process.resourceUsage().maxRSS / 1024 }));`;

function run({ files, nodes }: Case): Outcome {
  const folder = mkdtempSync(join(tmpdir(), "cheproo-limits-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const flags = ["--max-old-space-size=512", "--input-type=module", "--eval", PROGRAM];
    const start = performance.now();
    const child = spawnSync(
      process.execPath,
      [...flags, join(folder, Object.keys(files)[0]), nodes ? JSON.stringify(nodes) : ""],
      {
        encoding: "utf8",
        timeout: 60_000,
      },
    );
    const seconds = (performance.now() - start) / 1000;
    return { code: `died (${child.signal ?? child.status})`, ...JSON.parse(child.stdout || "{}"), seconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const many = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
const DILUTE = '<database name="dilute"/>';
const water = (id: number): string =>
  `<water id="${id}">${["Na+", "K+", "Ca+2", "Cl-", "SO4-2"].map((name) => `<species name="${name}" ctot="1 mmol/kgw"/>`).join("")}</water>`;

function xml(body: string, system = DILUTE, others = {}): Case {
  const first = system === DILUTE ? water(0) : '<water id="0"/>';
  return {
    files: { "p.xml": `<cheproo><chemicalsystem>${system}</chemicalsystem>${first}${body}</cheproo>`, ...others },
  };
}

function column(attributes: string): Case {
  return xml(
    `<transport length="1" porosity="0.3" velocity="0" time="1e9" ${attributes}><zone water="0"/></transport>`,
  );
}

function system(components: number, complexes: number): Case {
  const species = many(components + complexes, (i) => `<species name="s${i}"/>`);
  const reaction = (i: number): string =>
    `<reaction name="s${components + i}"><logk value="3"/><stoichiometry><species name="s${i % components}" coeff="2"/></stoichiometry></reaction>`;
  return xml("", `<phase type="aqueous">${species}</phase>${many(complexes, reaction)}`);
}

function retraso(complexes: number, title = "'title'"): Case {
  const lists = "'primary'\n'h+'\n'*'\n'complexes'\n'c0'\n'*'\n'minerals'\n'*'\n'gases'\n'*'\n'surfaces'\n'*'";
  const waters = "'INITIAL AND BOUNDARY WATER TYPES'\n1 0 0\n1 25.0\n'rows'\n'*'";
  const records = many(complexes, (i) => `'c${i}' 1 -1.0 'h+' 14.0 3.0 -1.0`);
  return {
    files: {
      "che.inp": `${title}\n'-'\n'system'\n25.0\n${lists}\n${waters}\n`,
      "master25.dat": `'temp' 1 25.0\n'h+' 9.0 1.0\n'null'\n${records}\n${"'null'\n".repeat(4)}`,
    },
  };
}

const deep = LIMITS.tags / 2 - 100;
const PAST: Record<string, () => Case> = {
  "file size": () => xml(" ".repeat(LIMITS.fileBytes)),
  "database size": () => xml("", '<database file="d.dat"/>', { "d.dat": "#\n".repeat(LIMITS.fileBytes) }),
  tags: () => xml("<a/>".repeat(4e6)),
  nesting: () => xml(`${"<a>".repeat(deep)}${"</a>".repeat(deep)}`),
  "tag length": () => xml(`<water name="${"x".repeat(15e6)}"/>`),
  "tag length, with < in it": () => xml(`<water name="${`${"x".repeat(999)}<`.repeat(15e3)}"/>`),
  includes: () => xml("", '<file name="a.xml"/>'.repeat(1000), { "a.xml": "<chemicalsystem/>" }),
  lines: () => retraso(2 * LIMITS.lines),
  "line length": () => retraso(1, `'${"x".repeat(15e6)}'`),
  species: () => system(10, LIMITS.species),
  components: () => system(LIMITS.species - 1, 0),
  nodes: () => ({ ...xml(""), nodes: { count: 1e10, water: 0 } }),
  threads: () => ({ ...xml(""), nodes: { count: 10, water: 0, threads: 1e4 } }),
  cells: () => column('cells="1e12"'),
  "profile rows": () => column(`cells="1e6" profiles="${many(100, (i) => `${i},`)}"`),
  "time steps": () => column('cells="10" dt="1e-9"'),
  "path steps": () => xml('<path water="0"><equilibrate steps="1e15"/></path>'),
};

/** The usual size, and a maker of any size. */
const SCALED: Record<string, [number, (size: number) => Case]> = {
  waters: [1000, (size) => xml(many(size, (i) => water(i + 1)))],
  paths: [1000, (size) => xml(many(size, () => '<path water="0"><heat to="50"/><equilibrate/></path>'))],
  "species written out": [500, (size) => system(20, size)],
  "RETRASO records": [2000, (size) => retraso(size)],
  faults: [10_000, (size) => xml(many(size, (i) => `<watter id="${i}"/>`))],
};

let passed = true;
function report(holds: boolean, name: string, figures: string): void {
  passed &&= holds;
  console.log(`${holds ? "ok  " : "FAIL"} ${name.padEnd(30)} ${figures}`);
}

console.log("Past a limit (whole process)");
for (const [name, make] of Object.entries(PAST)) {
  const { code, seconds, megabytes } = run(make());
  report(
    code === "LIMIT" && seconds <= 2 && megabytes <= 512,
    name,
    `${code}  ${seconds.toFixed(2)} s  ${megabytes?.toFixed(0)} MB`,
  );
}

console.log("\nTen times the size (loading alone, best of three; peak memory of the process)");
for (const [name, [size, make]] of Object.entries(SCALED)) {
  const best = (input: Case): Outcome =>
    [0, 1, 2].map(() => run(input)).sort((a, b) => a.milliseconds - b.milliseconds)[0];
  const [usual, large] = [best(make(size)), best(make(10 * size))];
  const [time, memory] = [large.milliseconds / usual.milliseconds, large.megabytes / usual.megabytes];
  const expected = name === "faults" ? "UNKNOWN_TAG" : "accepted";
  report(
    large.code === expected && time <= 12 && memory <= 12,
    `${size} ${name}`,
    `${large.code}  time × ${time.toFixed(1)}  memory × ${memory.toFixed(1)}`,
  );
}
process.exitCode = passed ? 0 : 1;
