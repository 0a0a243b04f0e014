// The formats of the programs that TypeScript writes and `math/programs.ts` runs. Each enum gives the byte offsets of the
// parts of one item, and `Bytes` is the item's size. Every part is a u32, unless its comment says otherwise.

/** A program is this header, followed by its steps. */
export enum Program {
  /** The bytes of the whole program. */
  Length = 0,
  Bytes = 8,
}

/** A step of `combine`, target = Σ coefficient × source. Its terms follow it. */
export enum CombineStep {
  Target = 0,
  TermCount = 4,
  Bytes = 8,
}

export enum CombineTerm {
  /** An f64. */
  Coefficient = 0,
  Source = 8,
  Bytes = 16,
}

/** A step of `eliminate`, target = finish(start − Σ left × right). Its products follow it. */
export enum EliminateStep {
  Target = 0,
  Start = 4,
  /** A `Finish`, or a row to multiply by. */
  Finish = 8,
  ProductCount = 12,
  Bytes = 16,
}

export enum EliminateProduct {
  Left = 0,
  Right = 4,
  Bytes = 8,
}

/** What a step of `eliminate` does with its sum, if it does not multiply it by a row. */
export enum Finish {
  Store,
  Invert,
}
