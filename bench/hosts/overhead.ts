// What a host in C or Python pays for a step of chemistry, beside one in Node: npm run bench:hosts -- [COUNT [WORKLOAD]]
// It needs Linux, a C compiler, and a python3 with NumPy. The three hosts take each step of a flush in turn, so that
// they meet the same load. A figure is the median over the steps of a ratio of times, transfers included. The processor
// time is that of the host and its Node process together; on a busy machine, the wall time means little.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const [WARM_UP, STEPS] = [20, 60];

const path = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** `Nodes` on the WAD case, which is among the cheapest chemistry, and a reaction module on that of the MPI example. */
const WORKLOADS: Record<string, (count: string) => string[]> = {
  nodes: (count) => [path("../../examples/wad/cheproo.xml"), count],
  module: (count) => ["dilute", count, path("../../examples/mpi/chemistry.pqi")],
};

const folder = mkdtempSync(join(tmpdir(), "cheproo-hosts-"));
const HOSTS = {
  Node: [process.execPath, "--import", "tsx", path("flush.ts")],
  C: [join(folder, "flush")],
  Python: ["python3", path("flush.py")],
};

const firstNumber = (file: string): number => Number.parseInt(readFileSync(file, "latin1"), 10);

/** The processor seconds that a host's Node process has had so far. */
function childSeconds(pid?: number): number {
  const child = firstNumber(`/proc/${pid}/task/${pid}/children`);
  const threads = child ? readdirSync(`/proc/${child}/task`) : [];
  return threads.reduce((sum, thread) => sum + firstNumber(`/proc/${child}/task/${thread}/schedstat`) / 1e9, 0);
}

/** By host and step, the seconds of wall time and of processor time. */
async function measure(args: string[]): Promise<number[][][]> {
  const env = { ...process.env, PYTHONPATH: join(folder, "python"), OPENBLAS_NUM_THREADS: "1" };
  const hosts = Object.values(HOSTS).map(([program, ...own]) => {
    const child = spawn(program, [...own, ...args], { env, stdio: ["pipe", "pipe", "inherit"] });
    return { child, lines: createInterface(child.stdout)[Symbol.asyncIterator](), seconds: [] as number[][] };
  });
  for (let step = -WARM_UP; step < STEPS; step++) {
    for (const { child, lines, seconds } of hosts) {
      const before = childSeconds(child.pid);
      child.stdin.write("\n");
      const { value, done } = await lines.next();
      if (done) throw new Error(`${child.spawnfile} has ended.`);
      const [wall, processor] = value.split(" ").map(Number);
      if (step >= 0) seconds.push([wall, processor + childSeconds(child.pid) - before]);
    }
  }
  for (const { child } of hosts) child.stdin.end();
  return hosts.map(({ seconds }) => seconds);
}

try {
  execFileSync(process.execPath, [path("../../dist/node/cli.js"), "bindings", folder]);
  execFileSync("make", ["-C", folder]);
  const link = [`-I${folder}/include`, `-L${folder}`, "-lcheproo", `-Wl,-rpath,${folder}`];
  execFileSync("cc", ["-O2", path("flush.c"), ...link, "-o", HOSTS.C[0]]);
  for (const count of process.argv[2] ? [process.argv[2]] : ["101", "4001", "40001"]) {
    for (const name of process.argv[3] ? [process.argv[3]] : Object.keys(WORKLOADS)) {
      const [node, ...others] = await measure(WORKLOADS[name](count));
      for (const [clock, label] of ["wall", "processor"].entries()) {
        const excess = (steps: number[][]): number => median(steps.map((step, k) => step[clock] / node[k][clock] - 1));
        const [c, python] = others.map((steps) => (100 * excess(steps)).toFixed(1));
        const each = ((1e6 * median(node.map((step) => step[clock]))) / Number(count)).toFixed(2);
        console.log(
          `${name}, ${count} nodes, ${label} time: Node ${each} µs a node; C ${c} % more, Python ${python} %`,
        );
      }
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
