// The equations as the fast path runs them: sums over rows, tabled once.
import { Plan } from "../../assembly/layout.js";
import { Finish } from "../../assembly/program-layout.js";
import type { Draft } from "./draft.js";
import { type Part, placed, type Term } from "./equations.js";
import { type Cell, Factorisation } from "./factorisation.js";
import { addTerm, type Combination, type Elimination, type Form, form, type Row, rowAt } from "./image.js";

/**
 * What a term counts for in the scale that a residual is measured against. Phases and totals may dwarf what is
 * dissolved, so they count only as much as their rounding needs.
 */
const WEIGHTS: Record<Part, number> = { dissolved: 1, sorbed: 1, other: 1, phase: 1e-5, total: 1e-5 };

type Sums = Map<Row, number>;

/** The sum that makes each entry, by row and column of the matrix. */
function expand(terms: readonly Term[], places: ReadonlyMap<Row, number>): Map<number, Sums>[] {
  const matrix = [...places].map(() => new Map<number, Sums>());
  for (const { source, factor, equations, unknowns } of terms) {
    const columns = placed(unknowns, places);
    for (const [i, count] of placed(equations, places)) {
      for (const [j, exponent] of columns) {
        const sum = matrix[i].get(j) ?? new Map();
        matrix[i].set(j, sum);
        addTerm(sum, source, factor * count * exponent);
      }
    }
  }
  return matrix;
}

/** A row for a sum. A sum that is just another row needs no step. */
function cell(draft: Draft, sum: Form, steps: Combination[]): Cell {
  const [[first, coefficient]] = sum;
  if (sum.size === 1 && coefficient === 1) return { row: first, scratch: false };
  const row = draft.image.rows();
  steps.push([row, sum]);
  return { row, scratch: true };
}

function writeResiduals(draft: Draft, places: ReadonlyMap<Row, number>, residuals: Row): void {
  const { image, equations, one } = draft;
  const { unknowns } = equations;
  const sums = unknowns.map((): Sums => new Map());
  const scales = unknowns.map(({ linear }) => form(linear ? [[one, 1]] : []));
  for (const { source, factor, equations: counts, part } of equations.entries) {
    for (const [i, count] of placed(counts, places)) {
      addTerm(sums[i], source, factor * count);
      if (!unknowns[i].linear) addTerm(scales[i], source, Math.abs(factor * count) * WEIGHTS[part]);
    }
  }
  const scaleRows = image.rows(unknowns.length);
  draft.set({
    [Plan.Scales]: scaleRows,
    [Plan.ResidualProgram]: image.combinations(sums.map((sum, i) => [rowAt(residuals, i), sum])),
    [Plan.ScaleProgram]: image.combinations(scales.map((sum, i) => [rowAt(scaleRows, i), sum])),
  });
}

function writeJacobian(draft: Draft, places: ReadonlyMap<Row, number>, residuals: Row, steps: Row): void {
  const { image, equations } = draft;
  const entries = expand(equations.terms, places);
  const assembly: Combination[] = [];
  const factors = new Factorisation(
    {
      size: places.size,
      free: equations.convex.length,
      symmetric: draft.symmetric ? equations.convex.length + equations.phases.length : 0,
      has: (i, j) => Boolean(entries[i].get(j)?.size),
      assemble: (i, j) => cell(draft, entries[i].get(j) ?? new Map(), assembly),
    },
    image,
    draft.zero,
  );
  draft.set({
    [Plan.ProductProgram]: image.eliminations(draft.products),
    [Plan.JacobianProgram]: image.combinations(assembly),
    [Plan.FactorProgram]: image.eliminations(factors.steps),
    [Plan.SolveProgram]: image.eliminations(factors.solve(residuals, steps)),
  });
}

/** What a long step needs: how far a step raises the logarithm of each species. Steps are kept with their sign reversed. */
function writeRises(draft: Draft, places: ReadonlyMap<Row, number>, steps: Row): void {
  const { image, logarithms } = draft;
  if (draft.header[Plan.Constrained]) return;
  const rises = image.rows(logarithms.length);
  const onSteps = (terms: Form): Form => form(placed({ terms }, places).map(([k, count]) => [rowAt(steps, k), -count]));
  draft.set({
    [Plan.Rises]: rises,
    [Plan.Room]: image.rows(logarithms.length),
    [Plan.LinearSteps]: image.rows(places.size),
    [Plan.RiseProgram]: image.combinations(logarithms.map((terms, i) => [rowAt(rises, i), onSteps(terms)])),
  });
}

/** Each dissolved total responds to a push by what is left of it once the solids have taken their part. */
function writeResponses(draft: Draft, places: ReadonlyMap<Row, number>, residuals: Row, steps: Row): void {
  const { image, equations, system } = draft;
  const uptake = expand(
    equations.terms.filter(({ part }) => part === "sorbed" || part === "phase"),
    places,
  );
  const assembly: Combination[] = [];
  const balances = system.basis
    .slice(0, draft.layout.solvent + 1)
    .flatMap((_, b) => places.get(draft.balance(b)) ?? []);
  const responses = balances.map(
    (place, b): Elimination => ({
      target: rowAt(draft.header[Plan.Responses], b),
      start: rowAt(residuals, place),
      finish: Finish.Store,
      products: [...uptake[place]]
        .filter(([, sum]) => sum.size)
        .map(([j, sum]) => [cell(draft, sum, assembly).row, rowAt(steps, j)]),
    }),
  );
  draft.set({
    [Plan.UptakeProgram]: image.combinations(assembly),
    [Plan.ResponseProgram]: image.eliminations(responses),
  });
}

/** Sums of each component and of water: dissolved, sorbed, and the total less what the phases have taken. */
function writePartition(draft: Draft): void {
  const { image, layout, system, equations } = draft;
  const sumOf = (b: number, parts: readonly Part[], sign: number): Form =>
    form(
      equations.entries
        .filter(({ part }) => parts.includes(part))
        .map(({ source, factor, equations: counts }) => [
          source,
          sign * factor * (counts.terms.get(draft.balance(b)) ?? 0),
        ]),
    );
  const balances = Array.from({ length: layout.solvent + 1 }, (_, b) => b);
  const [dissolved, sorbed, remaining] = [0, 1, 2].map(() => image.rows(balances.length));
  const steps = balances.flatMap((b): Combination[] => [
    [
      rowAt(dissolved, b),
      form(system.aqueous.solutes.map(({ composition }, i) => [rowAt(draft.header[Plan.Amounts], i), composition[b]])),
    ],
    [rowAt(sorbed, b), sumOf(b, ["sorbed"], 1)],
    [rowAt(remaining, b), sumOf(b, ["phase", "total"], -1)],
  ]);
  draft.set({
    [Plan.Dissolved]: dissolved,
    [Plan.Sorbed]: sorbed,
    [Plan.Remaining]: remaining,
    [Plan.PartitionProgram]: image.combinations(steps.filter(([, sum]) => sum.size)),
  });
}

export function writeLaneTables(draft: Draft): void {
  const places = draft.equations.places();
  const { [Plan.Residuals]: residuals, [Plan.Steps]: steps } = draft.header;
  writeResiduals(draft, places, residuals);
  writeJacobian(draft, places, residuals, steps);
  writeRises(draft, places, steps);
  writeResponses(draft, places, residuals, steps);
  writePartition(draft);
}
