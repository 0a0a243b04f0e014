// A thread that runs the trials it is sent, one at a time.
import { parentPort, workerData } from "node:worker_threads";
import { Simulator, type Trial } from "../../fit/simulator.js";
import type { Solver } from "../../problem/problem.js";
import type { LoadedSubject } from "../../sweep/subject.js";

export interface Setup {
  subject: LoadedSubject;
  solver?: Solver;
}

const { subject, solver } = workerData as Setup;
const simulator = new Simulator(subject, solver);

parentPort?.on("message", async (trial: Trial) => parentPort?.postMessage(await simulator.run(trial)));
