// What a host in C or Python pays for a step of chemistry, beside one in Node: npm run bench:hosts -- [NODES…]
// It needs a C compiler, and a python3 with NumPy. The three hosts take each step of a flush in turn, so that they meet the
// same load, and a figure is the median over the steps of the ratio of their wall times, transfers included.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const [WARM_UP, STEPS] = [20, 60];

const path = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const WORKLOADS: Record<string, (count: string) => string[]> = {
  "Nodes, WAD": (count) => [path("../../examples/wad/cheproo.xml"), count],
  "reaction module, MPI example": (count) => ["dilute", count, path("../../examples/mpi/chemistry.pqi")],
};

const folder = mkdtempSync(join(tmpdir(), "cheproo-hosts-"));
const HOSTS = {
  Node: [process.execPath, "--import", "tsx", path("flush.ts")],
  C: [join(folder, "flush")],
  Python: ["python3", path("flush.py")],
};

/** The seconds of each step, by host. */
async function measure(args: string[]): Promise<number[][]> {
  const env = { ...process.env, PYTHONPATH: join(folder, "python") };
  const hosts = Object.values(HOSTS).map(([program, ...own]) => {
    const child = spawn(program, [...own, ...args], { env, stdio: ["pipe", "pipe", "inherit"] });
    return { child, lines: createInterface(child.stdout)[Symbol.asyncIterator](), seconds: [] as number[] };
  });
  for (let step = -WARM_UP; step < STEPS; step++) {
    for (const { child, lines, seconds } of hosts) {
      child.stdin.write("\n");
      const { value, done } = await lines.next();
      if (done) throw new Error(`${child.spawnfile} has ended.`);
      if (step >= 0) seconds.push(Number(value));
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
  for (const count of process.argv.length > 2 ? process.argv.slice(2) : ["101", "4001", "40001"]) {
    for (const [name, args] of Object.entries(WORKLOADS)) {
      const [node, ...others] = await measure(args(count));
      const [c, python] = others.map((seconds) =>
        (100 * median(seconds.map((one, k) => one / node[k] - 1))).toFixed(1),
      );
      const each = ((1e6 * median(node)) / Number(count)).toFixed(2);
      console.log(`${name}, ${count} nodes: ${each} µs per node-step in Node; C ${c} % more, Python ${python} % more`);
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
