const MILLISECONDS_BETWEEN_TURNS = 50;

let lastTurn = 0;

/**
 * Rejects with the signal's reason once it is aborted. Awaited promises alone never let a timer or Ctrl-C through, so
 * now and then this gives the event loop a turn.
 */
export async function heedAbort(signal?: AbortSignal): Promise<void> {
  if (!signal) return;
  if (performance.now() - lastTurn > MILLISECONDS_BETWEEN_TURNS) {
    await new Promise((resolve) => setTimeout(resolve));
    lastTurn = performance.now();
  }
  signal.throwIfAborted();
}
