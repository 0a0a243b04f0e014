// Multicomponent diffusion in a column: the geometry of its faces, and the moles that cross them (Appelo and Wersin 2007).
import {
  explicitTransfer,
  type Face,
  implicitTransfers,
  inSeries,
  type Transfer,
} from "../../coupling/nernst-planck.js";
import { addAmounts, ELECTRONS, PROTONS } from "../chemistry/amounts.js";
import type { Multicomponent } from "../input/column.js";
import { refuse } from "../input/unsupported.js";
import { numbersIn } from "../input/words.js";
import type { Surface } from "../model/entities.js";
import type { Context } from "../run/context.js";
import type { Column } from "./column.js";
import { allWater, conductancesBetween, conductancesOf, type HalfCell, type Pore, withLayer } from "./conductances.js";
import { Solutes } from "./pore-water.js";

/** Two cells that a MIX joins, with the fraction that it gives for one step. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly fraction: number;
}

/** mol. A smaller shortfall is made up without a warning. */
const NEGLIGIBLE = 1e-12;
const RESERVOIR = 3;

/** Ions that left through a layer may be more than the free water had. Moves those into `solutes`, from the surface. */
function drawnOnLayer(solutes: number[], surface: Surface | undefined): Surface | undefined {
  if (!surface?.layer) return surface;
  const held = surface.held.map((moles, k) => {
    const drawn = k > ELECTRONS && solutes[k] < 0 ? Math.min(moles, -solutes[k]) : 0;
    if (drawn) solutes[k] += drawn;
    return moles - drawn;
  });
  return { ...surface, held };
}

export class SpeciesDiffusion {
  private readonly solutes: Solutes;
  /** The latest transfer from each cell. */
  private readonly transfers = new Map<number, Transfer>();
  private waters = new Map<number, Pore>();

  constructor(
    private readonly context: Context,
    private readonly column: Column,
    private readonly model: Multicomponent,
  ) {
    for (const number of [...column.mobile, ...column.stagnant])
      if (column.surface(number)?.layer?.model === "explicit")
        refuse("layerDiffusion", "-multi_d with -diffuse_layer", column.settings.at);
    this.solutes = new Solutes(column.settings, model.coefficient);
    column.transferred = (cell, species, part) =>
      this.transfers.get(cell)?.[part][this.solutes.names.indexOf(species)] ?? 0;
  }

  /** m²/s: the largest pore diffusion coefficient of the species in the mobile cells and at the boundaries. */
  fastest(): number {
    const { cells } = this.column.settings;
    this.read(numbersIn({ first: 0, last: cells + 1 }).filter((number) => !this.column.isClosed(number)));
    let most = 0;
    for (const [number, { concentrations, coefficients }] of this.waters) {
      const factor = this.tortuosityFactor(Math.min(Math.max(number, 1), cells));
      for (const [k, coefficient] of coefficients.entries())
        if (concentrations[k]) most = Math.max(most, factor * coefficient);
    }
    return most;
  }

  /** A forward step of `time` seconds along the column. Only a constant boundary lets anything through. */
  stepExplicitly(time: number): void {
    const [first, last] = this.column.settings.boundaries.map((boundary) => boundary === "constant");
    const numbers = this.mobileWith(first, last);
    this.read(numbers);
    this.cross(numbers.slice(1).map((to) => this.columnFace(to - 1, to, time)));
  }

  /**
   * A backward step along the column, and over the links from mobile cells to their stagnant cells. As in PHREEQC, any
   * boundary that is not closed lets solutes through.
   */
  stepImplicitly(time: number, links: readonly Link[], boundaryLinks: readonly Omit<Link, "fraction">[]): void {
    const { column } = this;
    const { cells } = column.settings;
    const chain = this.mobileWith(!column.isClosed(0), !column.isClosed(cells + 1));
    const numbers = [...new Set([...chain, ...[...links, ...boundaryLinks].map(({ to }) => to)])];
    this.read(numbers);
    // As in PHREEQC, the field acts on the concentrations of the inner cell at a boundary, and at the last face.
    const last = chain.at(-1);
    const weighted = (face: Face): Face => ({
      ...face,
      weight: column.isBoundary(face.from) ? 1 : face.to === last ? 0 : undefined,
    });
    const faces = [
      ...chain.slice(1).map((to) => this.columnFace(to - 1, to, time)),
      ...links.map((link) => this.linkFace(link)),
      ...boundaryLinks.map(({ from, to }) => {
        const beside = from ? cells : 1;
        const span = (time * this.water(to).capacity) / this.water(beside).capacity;
        return { ...(from ? this.columnFace(beside, from, span) : this.columnFace(from, beside, span)), from, to };
      }),
    ].map(weighted);
    const places = new Map(numbers.map((number, i) => [number, i]));
    const transfers = implicitTransfers(
      this.solutes.charges,
      numbers.map((n) => (column.isBoundary(n) ? { ...this.water(n), capacity: Infinity } : this.water(n))),
      faces.map((face) => ({ ...face, from: places.get(face.from) ?? 0, to: places.get(face.to) ?? 0 })),
    );
    this.move(faces, transfers);
    // MCD_JTOT is the transfer along the column.
    for (const [f, from] of chain.slice(0, -1).entries()) this.transfers.set(from, transfers[f]);
  }

  /** A forward step over the links that MIX blocks define. */
  exchange(links: readonly Link[]): void {
    this.read([...new Set(links.flatMap(({ from, to }) => [from, to]))]);
    this.cross(links.map((link) => this.linkFace(link)));
  }

  /** kg: what a link exchanges of an uncharged solute whose coefficient in free water is 1 m²/s. */
  linkConductance(link: Link): number {
    return inSeries(...this.linkHalves(link));
  }

  private mobileWith(first: boolean, last: boolean): number[] {
    return numbersIn({ first: first ? 0 : 1, last: this.column.settings.cells + (last ? 1 : 0) });
  }

  private read(numbers: readonly number[]): void {
    const speciations = numbers.map((number) => this.column.speciation(number));
    const waters = this.solutes.poreWaters(speciations);
    this.waters = new Map(numbers.map((number, i) => [number, withLayer(waters[i], speciations[i], this.solutes)]));
    if (this.solutes.followViscosity && numbers.some((number) => this.water(number).layer))
      refuse("viscousDiffusion", "the seventh number of -dw, in a Donnan layer", this.column.settings.at);
  }

  private water(number: number): Pore {
    return this.waters.get(number) as Pore;
  }

  /** The pore diffusion coefficient over that in free water: Archie's law, down to the least porosity. */
  private tortuosityFactor(cell: number): number {
    const porosity = this.column.porosity(cell);
    return porosity < this.model.leastPorosity ? 0 : porosity ** this.model.exponent;
  }

  /** Each cell's water gives its cross-section, and half its length is the path to the face. */
  private columnFace(from: number, to: number, time: number): Face {
    const { column } = this;
    const half = (cell: number): HalfCell => {
      const pore = this.water(cell);
      return {
        pore,
        factor: (2 * time * allWater(pore) * this.tortuosityFactor(cell)) / column.settings.lengths[cell - 1] ** 2,
      };
    };
    const inside = column.isBoundary(from) ? to : column.isBoundary(to) ? from : undefined;
    if (inside !== undefined) return { from, to, conductances: conductancesOf(half(inside)) };
    return { from, to, conductances: conductancesBetween(this.solutes.charges, half(from), half(to)) };
  }

  /** A link's fraction holds for the default coefficient and porosity, and is scaled to those of its cells. */
  private linkHalves({ from, to, fraction }: Link): [from: number, to: number] {
    const { column } = this;
    const { coefficient, porosity, exponent } = this.model;
    const scale = (2 * fraction) / (coefficient * porosity ** (exponent + 1));
    const half = (cell: number): number => scale * column.porosity(cell) * this.tortuosityFactor(cell);
    // PHREEQC takes the porosity of the last mobile cell for both sides of its links.
    return [half(from), half(to) && half(from === column.settings.cells ? from : to)];
  }

  private linkFace(link: Link): Face {
    const { from, to } = link;
    const { cells, stagnantLayers, implicit } = this.column.settings;
    const [near, far] = this.linkHalves(link).map((factor, side) => ({ factor, pore: this.water(side ? to : from) }));
    const conductances = conductancesBetween(this.solutes.charges, near, far);
    // PHREEQC takes cell 3 and the last stagnant cell for the well-mixed reservoirs of a diffusion experiment, if they
    // lack the layer that their neighbours have.
    const isReservoir = { from: from === RESERVOIR, to: to === cells * (1 + stagnantLayers) + 1 };
    const clay = isReservoir.from && !near.pore.layer ? far : isReservoir.to && !far.pore.layer ? near : undefined;
    const ratios = clay?.pore.layer?.ratios;
    if (!clay || !ratios || (implicit && stagnantLayers === 1)) return { from, to, conductances };
    const alone = conductancesOf(clay);
    return { from, to, conductances: conductances.map((both, k) => (both && ratios[k] ? alone[k] / 2 : both)) };
  }

  private cross(faces: readonly Face[]): void {
    const { charges } = this.solutes;
    this.move(
      faces,
      faces.map((face) => explicitTransfer(charges, face, this.water(face.from), this.water(face.to))),
    );
  }

  private move(faces: readonly Face[], transfers: readonly Transfer[]): void {
    const { column } = this;
    const gains = new Map<number, number[]>();
    for (const [f, { from, to }] of faces.entries()) {
      const { total } = transfers[f];
      const moved: number[] = [];
      for (let k = 0; k < total.length; k++) if (total[k]) addAmounts(moved, this.solutes.amounts[k], total[k]);
      gains.set(from, addAmounts(gains.get(from) ?? [], moved, -1));
      gains.set(to, addAmounts(gains.get(to) ?? [], moved));
      this.transfers.set(from, transfers[f]);
    }
    for (const [number, gain] of gains) {
      if (column.isBoundary(number)) continue;
      const solution = column.solution(number);
      const solutes = addAmounts(gain, solution.solutes);
      const surface = drawnOnLayer(solutes, column.surface(number));
      column.replace(number, { ...solution, solutes: this.madeUp(solutes) }, surface);
    }
  }

  /** A step can take more of an element than a cell has. As in PHREEQC it is made up, and protons keep the charge. */
  private madeUp(solutes: number[]): number[] {
    const { chemistry, output } = this.context;
    for (let k = ELECTRONS + 1; k < solutes.length; k++) {
      if (solutes[k] >= 0) continue;
      const { name, charge } = chemistry.elements.all[k];
      if (solutes[k] < -NEGLIGIBLE) {
        const cause = `Diffusion took more ${name} from a cell than it had, and the shortfall was added, as in PHREEQC.`;
        output.warn(
          `${cause} Ask for more steps with the number after the value of -time_step.`,
          this.column.settings.at,
        );
      }
      solutes[PROTONS] += charge * solutes[k];
      solutes[k] = 0;
    }
    return solutes;
  }
}
