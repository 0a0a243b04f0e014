import { expect, test } from "vitest";
import { FIRST_SEED, pressureTrial } from "./trial.js";

test.each(Array.from({ length: 12 }, (_, k) => FIRST_SEED + k))(
  "the states under pressure of seed %i are right",
  (seed) => expect(pressureTrial(seed)).resolves.toBeUndefined(),
);
