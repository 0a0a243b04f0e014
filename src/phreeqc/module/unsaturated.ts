// Reactants above the water table, which do not react until the saturation rises again.
import { type CellPart, PARTS } from "../input/kinds.js";
import { MIXERS } from "../run/simulation.js";
import type { Entities, Store } from "../run/store.js";
import { DRY_SATURATION } from "./grid.js";

/** A smaller change of saturation moves nothing. */
const LEAST_CHANGE = 1e-8;

type Reactants = { [part in CellPart]?: Entities[part] };

export class UnsaturatedZone {
  constructor(
    /** The saturation for which each cell's reactants were last divided. A cell without one was full. */
    private readonly saturations: number[] = [],
    private readonly aside: Map<number, Reactants> = new Map(),
  ) {}

  copy(): UnsaturatedZone {
    return new UnsaturatedZone([...this.saturations], new Map(this.aside));
  }

  /** The cells whose reactants have yet to follow these saturations. */
  changed(saturations: Float64Array): number[] {
    return [...saturations.keys()].filter(
      (cell) => Math.abs(wetShare(saturations[cell]) - (this.saturations[cell] ?? 1)) >= LEAST_CHANGE,
    );
  }

  /** A falling water table leaves behind its share of the wet reactants. A rising one takes up its share of the dry. */
  divide(store: Store, cell: number, saturation: number): void {
    const [before, now] = [this.saturations[cell] ?? 1, wetShare(saturation)];
    const drained = now < before ? 1 - now / before : 0;
    const wetted = now > before ? (now - before) / (1 - before) : 0;
    const aside = { ...this.aside.get(cell) };
    const move = <K extends CellPart>(part: K): void => {
      const [wet, dry] = [store.find(part, cell), aside[part] as Entities[K] | undefined];
      if (!wet) return;
      const sum = (ofWet: number, ofDry: number): Entities[K] =>
        MIXERS[part](
          [{ of: wet.entity, fraction: ofWet }, ...(dry ? [{ of: dry, fraction: ofDry }] : [])].sort(
            (a, b) => b.fraction - a.fraction,
          ),
        );
      store.set(part, { first: cell, last: cell }, sum(1 - drained, wetted), wet.description);
      aside[part] = (now < 1 ? sum(drained, 1 - wetted) : undefined) as Reactants[K];
    };
    for (const part of PARTS) if (part !== "solution") move(part);
    this.aside.set(cell, aside);
    this.saturations[cell] = now;
  }
}

function wetShare(saturation: number): number {
  return saturation <= DRY_SATURATION ? 0 : Math.min(1, saturation);
}
