// Ranges and members that several elements of the input share.

import { integer, title } from "../attribute.js";
import { PRESSURES } from "../constants.js";
import type { Members } from "../declaration.js";
import { between, numberThat } from "../shape.js";

/** The ids of a water and of the sets that it meets. */
export interface Composition {
  water: number;
  minerals?: number;
  surfaces?: number;
  gases?: number;
}

export const pressureRange = between(...PRESSURES, " atm");
export const celsius = between(0, 300, " °C");
export const porosityRange = numberThat("above 0 and at most 1", (value) => value > 0 && value <= 1);
export const idRange = numberThat(
  "a whole number from 0 to 2147483647",
  (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 31,
);

export const IDENTIFIED = {
  id: integer(idRange, "The number by which it is referred to; by default, its place among its kind.").filledWith(
    (place) => place,
  ),
  name: title("A title."),
};

export const COMPOSITION: Members<Composition> = {
  water: integer(idRange, "The id of the water.").required(),
  minerals: integer(idRange, "The id of a mineral set."),
  surfaces: integer(idRange, "The id of a surface set."),
  gases: integer(idRange, "The id of a gas set."),
};
