// The settings of a column. An ADVECTION or TRANSPORT block starts from those that the one before it left.
import { InputError, type Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import {
  type Boundary,
  type ColumnInput,
  DEFAULT_POROSITY,
  LEAST_LOG_MOLALITY,
  type TransportInput,
} from "../input/column.js";
import { type Range, type Warn, within } from "../input/words.js";

/** Which cells are printed or punched, all if none is named, and at which shifts. */
export interface Selection {
  readonly cells?: readonly Range[];
  readonly frequency: number;
}

export interface AdvectionSettings {
  readonly at?: Location;
  readonly cells: number;
  readonly shifts: number;
  /** s. */
  readonly timeStep?: number;
  readonly print: Selection;
  readonly punch: Selection;
}

export interface TransportSettings
  extends AdvectionSettings,
    Pick<TransportInput, "stagnantExchange" | "multicomponent" | "implicit"> {
  /** How many TRANSPORT blocks there have been. */
  readonly number: number;
  readonly timeStep: number;
  readonly firstShift: number;
  readonly direction: -1 | 0 | 1;
  readonly boundaries: readonly [Boundary, Boundary];
  /** m, of the mobile cells in order. */
  readonly lengths: readonly number[];
  readonly dispersivities: readonly number[];
  /** By the number of the cell, stagnant cells too. */
  readonly porosities: readonly number[];
  /** The cells up to this one have kept their porosities from the block before. */
  readonly lastInherited: number;
  /** m²/s. */
  readonly diffusion: number;
  /** Unless it is given, it is the diffusion coefficient of the first TRANSPORT block. */
  readonly heatDiffusion?: number;
  readonly heatRetardation: number;
  readonly correctDispersion: boolean;
  readonly stagnantLayers: number;
  readonly substeps: number;
  readonly leastLogMolality: number;
}

export interface Columns {
  readonly advection: AdvectionSettings;
  readonly transport: TransportSettings;
}

const EVERY: Selection = { frequency: 1 };

export const NO_COLUMNS: Columns = {
  advection: { cells: 0, shifts: 0, print: EVERY, punch: EVERY },
  transport: {
    number: 0,
    cells: 1,
    shifts: 1,
    firstShift: 1,
    timeStep: 0,
    direction: 1,
    boundaries: ["flux", "flux"],
    lengths: [],
    dispersivities: [],
    porosities: [],
    lastInherited: 0,
    diffusion: 0.3e-9,
    heatRetardation: 2,
    correctDispersion: false,
    stagnantLayers: 0,
    substeps: 1,
    leastLogMolality: LEAST_LOG_MOLALITY,
    print: EVERY,
    punch: EVERY,
  },
};

/** Only the time step is kept from an earlier block. */
export function nextAdvection(before: AdvectionSettings, input: ColumnInput): AdvectionSettings {
  return {
    at: input.at,
    cells: input.cells ?? 0,
    shifts: input.shifts ?? 0,
    timeStep: input.timeStep ?? before.timeStep,
    print: { cells: input.printCells, frequency: input.printFrequency ?? 1 },
    punch: { cells: input.punchCells, frequency: input.punchFrequency ?? 1 },
  };
}

/** A list goes by the numbers of the cells, so it has a place for the boundary that comes before the stagnant cells. */
function porositiesOf(
  before: TransportSettings,
  { cells, stagnantLayers, stagnantExchange, multicomponent, at }: TransportSettings & Pick<TransportInput, "at">,
  listed: readonly number[] | undefined,
  warn: Warn,
): Pick<TransportSettings, "porosities" | "lastInherited"> {
  const exchange = stagnantLayers === 1 && stagnantExchange?.factor ? stagnantExchange : undefined;
  if (listed && exchange) warn("The porosities are those of -stagnant, and not those of -porosities.", at);
  const kept = before.number ? before.cells : 0;
  const porosityOf = (cell: number): number => {
    if (listed && exchange) return cell > cells ? exchange.immobile : exchange.mobile;
    if (listed) return listed[Math.min(Math.max(cell, 1), listed.length) - 1];
    return multicomponent && cell > kept ? multicomponent.porosity : (before.porosities[cell] ?? DEFAULT_POROSITY);
  };
  const porosities = Array.from({ length: cells * (1 + stagnantLayers) + 2 }, (_, cell) => porosityOf(cell));
  if (multicomponent && !listed && porosities.slice(1).some((porosity) => porosity !== multicomponent.porosity))
    warn("As in PHREEQC, cells keep their porosities from the TRANSPORT before. Set -porosities to change them.", at);
  return { porosities, lastInherited: listed ? 0 : multicomponent ? kept : porosities.length };
}

export function nextTransport(before: TransportSettings, input: TransportInput, warn: Warn): TransportSettings {
  const { initialTime, printCells, punchCells, printFrequency, punchFrequency, ...given } = input;
  const { at } = input;
  const merged = { ...before, firstShift: 1, ...given };
  const layers = 1 + merged.stagnantLayers;
  const listed = [
    input.lengths?.length,
    input.dispersivities?.length,
    Math.ceil((input.porosities?.length ?? 0) / layers),
  ];
  const cells = Math.max(merged.cells, ...listed.map((count = 0) => count));
  checkLimit("cells", cells * layers, at);
  if (cells < 1) throw new InputError("INPUT_SYNTAX", "A column needs at least one cell. Set -cells.", at);
  if (cells > merged.cells) warn(`The column has ${cells} cells, since so many values are listed for them.`, at);
  if (merged.implicit && !merged.multicomponent) {
    const remedy = "Add -multi_d true, or set -implicit false.";
    throw new InputError("INPUT_SYNTAX", `Implicit diffusion needs the coefficients of the species. ${remedy}`, at);
  }
  const untimed = merged.implicit && !merged.timeStep;
  if (untimed) warn("Implicit diffusion has no -time_step, so it is 1 s.", at);

  /** A short list goes on with its last value. Without one, a column that has grown starts afresh. */
  const perCell = (key: "lengths" | "dispersivities", fallback: number): number[] => {
    const values = input[key] ?? (before[key].length >= cells ? before[key] : undefined);
    if (!values) warn(`No ${key} are given, so each is ${fallback} m.`, at);
    return Array.from({ length: cells }, (_, i) => (values ? values[Math.min(i, values.length - 1)] : fallback));
  };
  const selection = (earlier: Selection, named?: readonly Range[], frequency = earlier.frequency): Selection => ({
    cells: named ?? (cells === before.cells ? earlier.cells : undefined),
    frequency,
  });
  const open = (boundary: Boundary): Boundary => {
    if (boundary !== "closed" || !merged.direction) return boundary;
    warn("Water cannot flow through a closed boundary, so a flux boundary is taken.", at);
    return "flux";
  };
  return {
    ...merged,
    number: before.number + 1,
    cells,
    timeStep: untimed ? 1 : merged.timeStep,
    heatDiffusion: merged.heatDiffusion ?? merged.diffusion,
    ...porositiesOf(before, { ...merged, cells }, input.porosities, warn),
    boundaries: [open(merged.boundaries[0]), open(merged.boundaries[1])],
    lengths: perCell("lengths", 1),
    dispersivities: perCell("dispersivities", 0),
    print: selection(before.print, printCells, printFrequency),
    punch: selection(before.punch, punchCells, punchFrequency),
  };
}

export function selects({ cells, frequency }: Selection, cell: number, shift: number): boolean {
  return shift % frequency === 0 && (!cells || within(cells, cell));
}
