// Diffusion of charged species between cells, each by its own coefficient, with no net current (Vinograd and McBain 1941).

/** Two cells that exchange by diffusion. What moves from `from` to `to` counts as positive. */
export interface Face {
  readonly from: number;
  readonly to: number;
  /** For each species, the moles that one step moves for a unit difference in concentration. */
  readonly conductances: ArrayLike<number>;
  /** The share of `to` in the concentration on which the electric field acts. One half, unless given. */
  readonly weight?: number;
}

export interface DiffusingCell {
  readonly concentrations: ArrayLike<number>;
  /** ln γ. Without them the solution is ideal. */
  readonly lnGammas?: ArrayLike<number>;
  /** Moles for a unit of concentration. It is infinite in a cell whose concentrations are fixed. */
  readonly capacity: number;
  /** Those of each species, where they differ. */
  readonly capacities?: ArrayLike<number>;
}

/** The moles of each species that cross a face in one step. */
export interface Transfer {
  readonly total: Float64Array;
  /** The part that the species' own gradient drives. The rest is migration in the electric field. */
  readonly byGradient: Float64Array;
}

/** Outside this range, 1 + d ln γ / d ln c reflects the other species and not this one (Appelo and Wersin 2007). */
const THERMODYNAMIC_FACTORS = [0.2, 2.25];

/** The conductance of two in series. */
export function inSeries(first: number, second: number): number {
  return first && second ? (first * second) / (first + second) : 0;
}

function thermodynamicFactor(from: DiffusingCell, to: DiffusingCell, k: number): number {
  if (!from.lnGammas || !to.lnGammas) return 1;
  const factor = 1 + (to.lnGammas[k] - from.lnGammas[k]) / Math.log(to.concentrations[k] / from.concentrations[k]);
  return factor > THERMODYNAMIC_FACTORS[0] && factor < THERMODYNAMIC_FACTORS[1] ? factor : 1;
}

/**
 * One forward step across a face. With conductances b, charges z and concentrations c,
 *   Jᵢ = −bᵢ Δcᵢ + bᵢ zᵢ cᵢ Σ bⱼ zⱼ Δcⱼ / Σ bⱼ zⱼ² cⱼ,
 * where each Δc is corrected for the change in its activity coefficient.
 */
export function explicitTransfer(
  charges: readonly number[],
  { conductances, weight = 0.5 }: Pick<Face, "conductances" | "weight">,
  from: DiffusingCell,
  to: DiffusingCell,
): Transfer {
  const byGradient = new Float64Array(charges.length);
  const total = new Float64Array(charges.length);
  let [current, conductivity] = [0, 0];
  for (let k = 0; k < charges.length; k++) {
    const here = from.concentrations[k];
    const there = to.concentrations[k];
    byGradient[k] = conductances[k] * (here - there) * thermodynamicFactor(from, to, k);
    total[k] = conductances[k] * charges[k] * ((1 - weight) * here + weight * there);
    current += charges[k] * byGradient[k];
    conductivity += charges[k] * total[k];
  }
  const field = conductivity > 0 ? -current / conductivity : 0;
  for (let k = 0; k < charges.length; k++) total[k] = byGradient[k] + field * total[k];
  return { total, byGradient };
}

/**
 * The concentrations after a backward Euler step in which each species follows its own gradient alone. The faces between
 * cells of finite capacity must form trees, and each must come after the face that leads `to` its `from`.
 */
export function relax(cells: readonly DiffusingCell[], faces: readonly Face[]): Float64Array[] {
  const results = cells.map(({ concentrations }) => Float64Array.from(concentrations));
  const isFixed = cells.map(({ capacity }) => capacity === Number.POSITIVE_INFINITY);
  const inner = faces.filter(({ from, to }) => !isFixed[from] && !isFixed[to]);
  const outer = faces.filter(({ from, to }) => isFixed[from] !== isFixed[to]);
  const [capacities, moles] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  for (let k = 0; k < results[0].length; k++) {
    for (let i = 0; i < cells.length; i++) {
      capacities[i] = cells[i].capacities?.[k] ?? cells[i].capacity;
      moles[i] = capacities[i] * results[i][k];
    }
    for (const { from, to, conductances } of outer) {
      const free = isFixed[from] ? to : from;
      capacities[free] += conductances[k];
      moles[free] += conductances[k] * results[from + to - free][k];
    }
    // Gaussian elimination from the leaves, written without subtraction so that no concentration turns negative.
    for (let f = inner.length - 1; f >= 0; f--) {
      const { from, to, conductances } = inner[f];
      const share = conductances[k] / (conductances[k] + capacities[to]);
      capacities[from] += share * capacities[to];
      moles[from] += share * moles[to];
    }
    for (let i = 0; i < cells.length; i++) if (!isFixed[i]) results[i][k] = moles[i] / capacities[i];
    for (const { from, to, conductances } of inner)
      results[to][k] = (moles[to] + conductances[k] * results[from][k]) / (capacities[to] + conductances[k]);
  }
  return results;
}

/** One backward step across all faces, ordered as for `relax`. The field acts on its result, and the solution is ideal. */
export function implicitTransfers(
  charges: readonly number[],
  cells: readonly DiffusingCell[],
  faces: readonly Face[],
): Transfer[] {
  const after = relax(cells, faces).map((concentrations, i) => ({ concentrations, capacity: cells[i].capacity }));
  return faces.map((face) => explicitTransfer(charges, face, after[face.from], after[face.to]));
}
