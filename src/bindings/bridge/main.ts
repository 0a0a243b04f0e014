// The Node process behind the C, Fortran and Python bindings. Its arguments are the host's process id, and
// `raises` if the binding turns errors into exceptions.
import { Worker } from "node:worker_threads";
import manifest from "../../../package.json" with { type: "json" };
import { HostStreams } from "./streams.js";

const OLDEST_NODE = Number(/\d+/.exec(manifest.engines.node));

/** A thread of its own, so that the process ends with its host even in the middle of a long calculation. */
const WATCHDOG = `
  const { host, parent } = require("node:worker_threads").workerData;
  const isAlive = (pid) => { try { return process.kill(pid, 0); } catch (error) { return error.code === "EPERM"; } };
  setInterval(() => (process.ppid === parent && isAlive(host)) || process.kill(process.pid, "SIGKILL"), 500);`;

const streams = new HostStreams();

// The greeting is empty, or says why there will be no service.
if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  streams.send(
    `OLD_NODE: cheproo needs Node.js ${OLDEST_NODE} or later, and ${process.execPath} is ${process.version}. ` +
      "Install a newer one from nodejs.org, or name it in CHEPROO_NODE.",
  );
} else {
  // Ctrl-C and a scheduler's warnings reach every process of a job, and it is for the host to say what they mean. On
  // SIGUSR1, Node would open a socket for its debugger.
  for (const signal of ["SIGINT", "SIGUSR1", "SIGUSR2"]) process.on(signal, () => {});
  const workerData = { host: Number(process.argv[2] ?? process.ppid), parent: process.ppid };
  const resourceLimits = { codeRangeSizeMb: 16, maxOldGenerationSizeMb: 32 };
  // Its output is not piped to ours, which would make Node set the host's pipes to non-blocking.
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData, resourceLimits, stdout: true, stderr: true }).unref();
  const { Server } = await import("./server.js");
  const server = new Server(process.argv[3] === "raises");
  streams.send("");
  for (let request = streams.receive(); request; request = streams.receive())
    streams.send(await server.answer(request));
}
process.exit();
