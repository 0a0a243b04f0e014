const MILLISECONDS_BETWEEN_TURNS = 50;

let lastTurn = 0;

/** A timer waits a millisecond at least, which Node's `setImmediate` does not. */
const soon: (resume: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/**
 * Rejects with the signal's reason once it is aborted. Awaited promises alone never let a timer or Ctrl-C through, so
 * now and then this gives the event loop a turn.
 */
export async function heedAbort(signal?: AbortSignal): Promise<void> {
  if (!signal) return;
  if (performance.now() - lastTurn > MILLISECONDS_BETWEEN_TURNS) {
    await new Promise<void>((resolve) => soon(resolve));
    lastTurn = performance.now();
  }
  signal.throwIfAborted();
}
