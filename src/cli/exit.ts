// How a command ends: the one place that turns an error into a message and an exit status.
import { constants } from "node:os";
import { CommanderError } from "commander";
import { InputError, PlatformError, SolveError } from "../problem/errors.js";
import { WriteError } from "./atomic-file.js";

export const FAILED = 1;
const BAD_INPUT = 2;
export const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** A signal that is repeated this soon is one request, which came both directly and through a parent process. */
const ECHO_MILLISECONDS = 200;

/** The user, or a scheduler, asked the command to stop. */
class Interrupted extends Error {
  constructor(
    readonly signal: "SIGINT" | "SIGTERM",
    consequence: string,
  ) {
    super(`Stopped by ${signal === "SIGINT" ? "Ctrl-C" : signal}. ${consequence}`);
  }
}

/** Aborts with an `Interrupted` on Ctrl-C or SIGTERM, saying `consequence()`. A second Ctrl-C ends the process at once. */
export function interruption(consequence: () => string): AbortSignal {
  const controller = new AbortController();
  for (const signal of STOP_SIGNALS) {
    const stop = (): void => {
      controller.abort(new Interrupted(signal, consequence()));
      setTimeout(() => process.off(signal, stop), ECHO_MILLISECONDS).unref();
    };
    process.on(signal, stop);
  }
  return controller.signal;
}

/** Text from an input file, with no control character left that could drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

function statusOf(error: unknown): number | undefined {
  if (error instanceof InputError) return BAD_INPUT;
  if (error instanceof SolveError || error instanceof PlatformError) return FAILED;
  if (error instanceof Interrupted) return 128 + constants.signals[error.signal];
  if (error instanceof WriteError) return error.badPath ? BAD_INPUT : FAILED;
  return undefined;
}

/** Says what went wrong and sets the exit status. Only a fault of the program's own shows its stack. */
export function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    return;
  }
  const status = statusOf(error);
  if (status) console.error(printable((error as Error).message));
  else console.error("INTERNAL_ERROR: this is a fault in cheproo, not in your input.\n", error);
  process.exitCode = status ?? FAILED;
}
