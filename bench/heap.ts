// Readings of this process's memory, in bytes.
import { GCProfiler, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
const collect: () => void = runInNewContext("gc");

/** The heap, typed arrays and WebAssembly memories. */
function inUse(): number {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** What is in use once the garbage has gone. Buffers are released a collection late. */
export function retained(): number {
  collect();
  collect();
  return inUse();
}

/** All that `work` allocates, garbage included. */
export async function allocatedBy(work: () => Promise<unknown>): Promise<number> {
  const profiler = new GCProfiler();
  const before = retained();
  profiler.start();
  await work();
  const after = inUse();
  const size = ({
    heapStatistics: heap,
  }: {
    heapStatistics: { usedHeapSize: number; externalMemory: number };
  }): number => heap.usedHeapSize + heap.externalMemory;
  return profiler.stop().statistics.reduce((sum, gc) => sum + size(gc.beforeGC) - size(gc.afterGC), after - before);
}

/** Prints a figure beside its limit, and fails the run if it is over. */
export function within(label: string, bytes: number, limit: number): void {
  const holds = bytes <= limit;
  console.log(`${label}: ${Math.round(bytes)} bytes (limit ${limit})${holds ? "" : "  OVER THE LIMIT"}`);
  if (!holds) process.exitCode = 1;
}
