// Node reserves some 10 GiB of address space for each WebAssembly memory, which a cluster's `ulimit -v` refuses. A flag
// turns that off, but only as Node starts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { STOP_SIGNALS } from "./exit.js";

const FLAG = "--disable-wasm-trap-handler";
/** Set in the environment of the second process. */
const RELAUNCHED = "CHEPROO_RELAUNCHED";

function isLimited(): boolean {
  try {
    return /^Max address space +\d/m.test(readFileSync("/proc/self/limits", "latin1"));
  } catch {
    return false;
  }
}

/** Stops this process when the one that started it is killed outright. */
function followParent(): void {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
}

/** Under a limit on address space, runs this command again with the flag, and takes its exit status. Says whether it did. */
export async function relaunchIfLimited(): Promise<boolean> {
  const { execPath, execArgv, argv, env } = process;
  if (env[RELAUNCHED]) followParent();
  const hasFlag = [...execArgv, env.NODE_OPTIONS].join().includes(FLAG);
  if (hasFlag || !isLimited() || !process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  const child = spawn(execPath, [FLAG, ...execArgv, ...argv.slice(1)], {
    stdio: ["inherit", "inherit", "inherit", "ipc"],
    env: { ...env, [RELAUNCHED]: "1" },
  });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  process.exitCode = status ?? 128 + constants.signals[signal];
  return true;
}
