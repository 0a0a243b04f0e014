// How a step of the 2D example grows with its mesh, and the memory of 100 × 100 nodes.
// Usage: tsx bench/host-2d.ts [sia]
import { Cheproo, type Solver } from "cheproo";
import { Aquifer } from "../examples/host-2d/aquifer.mjs";

const [SMALL, LARGE] = [32, 100];
const [WARM_UP, STEPS] = [4, 12];
const chemistry = await Cheproo.load(new URL("../examples/host-2d/cheproo.xml", import.meta.url));

/** The mean CPU time in ms of a step (assembly, transport, chemistry and feedback, but not the host's flow solve). */
async function measure(solver: Solver, side: number, dx: number): Promise<{ time: number; iterations: number }> {
  const aquifer = await Aquifer.create(chemistry, side, dx);
  let [time, iterations] = [0, 0];
  for (let step = -WARM_UP; step < STEPS; step++) {
    const flow = aquifer.flow();
    const start = process.cpuUsage();
    // The step keeps its Courant number as the cells shrink.
    const report = await aquifer.step(10800 * SMALL * dx, solver, flow);
    if (step < 0) continue;
    const { user, system } = process.cpuUsage(start);
    time += (user + system) / 1000 / STEPS;
    iterations += report.iterations / STEPS;
  }
  await aquifer.nodes.close();
  return { time, iterations };
}

console.log("solver  mesh                 ms a step  iterations  growth per 10 times the nodes");
const solver = process.argv[2] === "sia" ? "sia" : "dsa";
// The first run warms the compiler up.
await measure(solver, LARGE, 1 / SMALL);
const small = await measure(solver, SMALL, 1 / SMALL);
const meshes = [
  [`${SMALL} × ${SMALL}`, small],
  [`${LARGE} × ${LARGE}, wider`, await measure(solver, LARGE, 1 / SMALL)],
  [`${LARGE} × ${LARGE}, finer`, await measure(solver, LARGE, 1 / LARGE)],
] as const;
for (const [name, { time, iterations }] of meshes) {
  const growth = time === small.time ? "" : ((time / small.time) * 10 * (SMALL / LARGE) ** 2).toFixed(1);
  const figures = `${time.toFixed(1).padStart(9)}  ${iterations.toFixed(1).padStart(10)}  ${growth.padStart(6)}`;
  console.log(`${solver.padEnd(7)} ${name.padEnd(20)} ${figures}`);
}
console.log(`Peak memory of the whole process: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
