// Explains totals below zero, which look like mistakes and are not.
import { extent, NEGLIGIBLE, peak } from "./frame.js";

const MEANINGS: [component: RegExp, meaning: string][] = [
  [/^o2(\(aq\))?$/i, "an oxygen deficit: the O2 that would be needed to oxidise the reduced species"],
  [/^(h2(\(aq\))?|e-)$/i, "an excess of oxidants: the amount that would be needed to reduce them"],
  [/^h\+$/i, "an excess of base: the acid that would be needed to turn every species into the components"],
  [/^oh-$/i, "an excess of acid: the base that would be needed to turn every species into the components"],
];

/** A sentence for each component whose total goes below zero by more than round-off; empty if none does. */
export function explainNegativeTotals(totals: readonly { name: string; values: readonly number[] }[]): string {
  const negative = totals.filter(({ values }) => extent(values)[0] < -Math.max(NEGLIGIBLE, 1e-6 * peak(values)));
  const sentences = negative.map(({ name }) => {
    const meaning = MEANINGS.find(([component]) => component.test(name))?.[1];
    if (!meaning)
      return `A negative total of ${name} counts species that are formed by taking ${name} away. If the system has none, it is a numerical error.`;
    return `A negative total of ${name} is ${meaning}. It is not the concentration of ${name} itself.`;
  });
  return sentences.join(" ");
}
