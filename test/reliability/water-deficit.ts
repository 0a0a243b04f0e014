// Tests a claim that a system dries out. Hydration can run away, so that no state lies between a wet system and a dry one.
// Instead the liquid is held at ever smaller masses, and each equilibrium tells whether it needs more water than there is.
import { Mode } from "../../assembly/layout.js";
import { NodalChemistry } from "../../src/chemistry/nodal-chemistry.js";
import { Engine } from "../../src/runtime/engine.js";
import { setWater } from "../../src/state/state-algebra.js";
import type { Point } from "./actions.js";
import { isUnphysical, type Waypoint } from "./approach.js";
import type { Batch } from "./batch.js";
import { checkBalance, Inventory } from "./verify/inventory.js";
import { checkEquilibrium, withReservoirs } from "./verify/state.js";
import { WATER_MOLAR_MASS } from "./verify/thermo.js";

/** A problem as the solver took it, and what it holds. */
export type Unsolved = Omit<Point, "reading">;

const MASSES = 40;
/** Where the solids change, a hydrate may be stable over a narrow span alone, so the spacing is halved this often. */
const HALVINGS = 8;

interface Held extends Waypoint {
  isUnphysical: boolean;
  /** An unphysical state proves nothing, and does not count. */
  hasSpareWater: boolean;
  solids: string;
}

interface Survey {
  hasSpareWater: boolean;
  /** Whether no state has water to spare before the `end`. */
  lacksWaterToTheEnd: boolean;
  /** The shares between which a state is first missing, or unphysical. */
  end?: [number, number];
}

export class WaterDeficit {
  private readonly engine: Engine;
  private surveyed?: Survey;
  /** The states found so far, by share. Each solve starts from the nearest that is wetter. */
  private readonly states = new Map<number, Float64Array>();

  constructor(
    private readonly batch: Batch,
    private readonly unsolved: Unsolved,
  ) {
    this.engine = new Engine(unsolved.state.solver.layout, [{ mode: Mode.Nodes }], 1);
  }

  /** The verified state, if any, at a share of the way from twice all the water that there is to a thousandth of the liquid. */
  at(share: number): Held | undefined {
    const { batch, engine } = this;
    const { state, inventory, surroundings } = this.unsolved;
    const water = batch.thermo.get("H2O").index;
    const liquid = state.get("water_mass");
    const most = 2 * Math.max(liquid, inventory.totals[water] * WATER_MOLAR_MASS);
    const nearest = Math.max(...[...this.states.keys()].filter((one) => one <= share));
    const held = (this.states.get(nearest) ?? state.state).slice();
    setWater(engine.layout, held, most * ((1e-3 * liquid) / most) ** share);
    engine.writeNode(0, held);
    engine.solve(engine.plans[0], 0, 1);
    if (engine.status[0]) return undefined;
    this.states.set(share, engine.readNode(0));
    const reading = batch.read(new NodalChemistry(state.solver, engine.readNode(0)), surroundings);
    checkEquilibrium(batch.thermo, reading, surroundings);
    const found = Inventory.of(batch.thermo, reading);
    const given = withReservoirs(inventory, found, surroundings.gases);
    checkBalance(given, found, batch.chemistry.system.components, true);
    const solids = batch.thermo.ofKind("mineral").map(({ index }) => Math.sign(reading.molality[index]));
    const point = { reading, surroundings, water: 1 };
    const unphysical = isUnphysical(batch.thermo, point);
    const hasSpareWater = !unphysical && found.totals[water] <= given.totals[water];
    return { ...point, isUnphysical: unphysical, hasSpareWater, solids: solids.join("") };
  }

  get survey(): Survey {
    this.surveyed ??= this.lower();
    return this.surveyed;
  }

  private lower(): Survey {
    const states: Held[] = [];
    let spare = -1;
    for (let k = 0; k <= MASSES && spare < 0; k++) {
      const one = this.at(k / MASSES);
      if (one?.hasSpareWater || this.sparesBetween((k - 1) / MASSES, k / MASSES, states[k - 1], one, HALVINGS))
        spare = k;
      states.push(one);
    }
    const end = states.findIndex((one) => !one || one.isUnphysical);
    return {
      hasSpareWater: spare >= 0,
      lacksWaterToTheEnd: spare < 0 || (end >= 0 && spare > end),
      end: end < 0 ? undefined : [Math.max(0, end - 1) / MASSES, end / MASSES],
    };
  }

  private sparesBetween(from: number, to: number, wetter: Held, drier: Held, halvings: number): boolean {
    if (!halvings || !wetter || !drier || wetter.isUnphysical || wetter.solids === drier.solids) return false;
    const share = (from + to) / 2;
    const middle = this.at(share);
    return (
      middle?.hasSpareWater ||
      this.sparesBetween(from, share, wetter, middle, halvings - 1) ||
      this.sparesBetween(share, to, middle, drier, halvings - 1)
    );
  }
}
