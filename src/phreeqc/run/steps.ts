// What a list of steps, or a number of equal ones, gives at each step. Steps count from 1.
import type { Steps } from "../model/entities.js";

export function stepCount(steps: Steps | undefined): number {
  return steps ? (steps.count ?? steps.values.length) : 1;
}

function listed({ values }: Steps, step: number): number {
  return values[Math.min(step, values.length) - 1];
}

/** The moles or seconds of a step: from the start, or if `incremental` from the step before. */
export function amountAt(steps: Steps, step: number, incremental: boolean): number {
  const { values, count } = steps;
  if (!count) return listed(steps, step);
  if (incremental) return step > count ? 0 : values[0] / count;
  return step >= count ? values[0] : (values[0] * step) / count;
}

/** The temperature or pressure of a step. Equal steps include both ends. */
export function levelAt(steps: Steps, step: number): number {
  const { values, count } = steps;
  if (!count) return listed(steps, step);
  return step > count ? values[1] : values[0] + ((values[1] - values[0]) * (step - 1)) / Math.max(count - 1, 1);
}
