import { expect, test } from "vitest";
import { FIRST_SEED, solidsTrial } from "./trial.js";

test.each(Array.from({ length: 12 }, (_, k) => FIRST_SEED + k))(
  "the one-way minerals and the carried sites of seed %i are right",
  (seed) => expect(solidsTrial(seed)).resolves.toBeUndefined(),
);
