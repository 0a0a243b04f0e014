// The equations as the solver of one node reads them: lists of vectors, which it can rewrite in another basis.
import { Carrier, Coefficient, DenseArray, Entry, Plan, Term, Unknown, Vector } from "../../assembly/layout.js";
import type { Draft } from "./draft.js";
import { type Vector as EquationVector, placed } from "./equations.js";
import type { Image } from "./image.js";

export function coefficientList(image: Image, coefficients: readonly (readonly [number, number])[]): number {
  const records = coefficients.map(([index, value]) => ({ [Coefficient.Index]: index, [Coefficient.Value]: value }));
  return image.list(Coefficient.Width, records);
}

export function writeDenseTables({ image, equations, header }: Draft): void {
  const { unknowns } = equations;
  const places = equations.places();
  const convex = equations.convex.length;
  const written = new Map<EquationVector, number>();
  const vector = (of: EquationVector): number => {
    const tail = () => placed(of, places).filter(([place]) => of.carrier === undefined || place >= convex);
    const address =
      written.get(of) ??
      image.record(Vector.Width, { [Vector.Carrier]: of.carrier ?? -1, [Vector.Tail]: coefficientList(image, tail()) });
    written.set(of, address);
    return address;
  };
  const counts = ({ equations: of }: { equations: EquationVector }): boolean => placed(of, places).length > 0;

  const carriers = equations.carriers.map(({ terms, stiffness, massAction }, carrier) => ({
    [Carrier.Coefficients]: coefficientList(
      image,
      placed({ terms }, places).filter(([place]) => place < convex),
    ),
    [Carrier.Vector]: vector(massAction ?? { terms, carrier }),
    [Carrier.Stiffness]: stiffness ?? 0,
  }));
  const entries = equations.entries.filter(counts).map((entry) => ({
    [Entry.Source]: entry.source,
    [Entry.Factor]: entry.factor,
    [Entry.Equations]: vector(entry.equations),
    [Entry.Constant]: entry.constant ?? false,
  }));
  const terms = equations.terms.filter(counts).map((term) => ({
    [Term.Source]: term.source,
    [Term.Factor]: term.factor,
    [Term.Equations]: vector(term.equations),
    [Term.Unknowns]: vector(term.unknowns),
  }));
  const records = unknowns.map(({ row, logarithmic = false, limit = 0, linear = false, cold = 0 }) => ({
    [Unknown.Row]: row,
    [Unknown.Logarithmic]: logarithmic,
    [Unknown.Limit]: limit,
    [Unknown.Linear]: linear,
    [Unknown.Cold]: cold,
  }));
  Object.assign(header, {
    [Plan.Unknowns]: image.list(Unknown.Width, records),
    [Plan.ConvexCount]: convex,
    [Plan.Carriers]: image.list(Carrier.Width, carriers),
    [Plan.Entries]: image.list(Entry.Width, entries),
    [Plan.Terms]: image.list(Term.Width, terms),
    [Plan.Tableau]: image.numbers(carriers.length * convex),
    [Plan.CarrierWeights]: image.numbers(carriers.length),
    [Plan.DenseWork]: image.numbers(DenseArray.Width * unknowns.length),
    [Plan.DenseMatrix]: image.numbers(unknowns.length * unknowns.length),
  });
}
