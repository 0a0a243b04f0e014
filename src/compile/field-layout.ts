// Where each field of the registry lies in the nodes of one system.
import type { ResolvedSystem, Species, Surface } from "../system/types.js";
import {
  FAMILIES,
  type FamilyKey,
  type FieldDeclaration,
  type FieldKind,
  type GasUse,
  initialValue,
  type NodeSettings,
  SCALARS,
  type ScalarKey,
  SECTIONS,
  systemFields,
} from "./fields.js";

export interface SurfaceFields<Field = number> {
  readonly area: Field;
  readonly capacitances: readonly Field[];
  /** −Fψ/RT of each plane, from the inside. */
  readonly potentials: readonly Field[];
}

/** The fields that the surface and activity models of a system add to its nodes. Each goes to the end of its section. */
export interface ModelFields {
  readonly surfaces: ReadonlyMap<Surface, SurfaceFields<FieldDeclaration>>;
  readonly others: readonly FieldDeclaration[];
}

function holdsNegatively(system: ResolvedSystem, gas: GasUse): boolean[] {
  const holders: Species[] = [
    ...system.aqueous.solutes,
    ...system.surfaces.flatMap(({ sites }) => sites.flatMap(({ species }) => species)),
    ...system.phases.flatMap(({ members }) => members),
    ...(gas.reservoirs || gas.spaces ? system.gases : []),
  ];
  return system.components.map((_, c) => holders.some(({ composition }) => composition[c] < 0));
}

/** A scalar field's index, which is −1 where nodes lack it, or the indices of a family, under its key in the registry. */
type RegistryIndices = Readonly<Record<ScalarKey, number> & Record<FamilyKey, readonly number[]>>;

/** It gives the layout a typed property for each entry of the registry. The layout's constructor fills them. */
const Indexed = class {} as new () => RegistryIndices;

export class FieldLayout extends Indexed {
  /** The declaration of each field, in the order of memory. `names` and `kinds` have the same order. */
  readonly fields: readonly FieldDeclaration[];
  readonly names: readonly string[];
  readonly kinds: readonly FieldKind[];
  /** Whether each component's total may be negative. */
  readonly signed: readonly boolean[];

  /** The kernel writes back every field from this one on. */
  readonly firstChanging: number;
  /** By component, then for water: what the solutes bind of it and, where it is carried, any beyond the kilogram. */
  readonly mobile: number;
  /** By entry of the basis: what is sorbed, and the sites. */
  readonly held: number;
  /** By phase, then by branch (a non-ideal binary has two), then by member. */
  readonly solids: readonly (readonly (readonly number[])[])[];
  /** The unknowns that are kept run from here to the end. The ln activity of each entry of the basis comes first. */
  readonly variables: number;
  readonly surfaces: ReadonlyMap<Surface, SurfaceFields>;
  private readonly byName: ReadonlyMap<string, number>;

  constructor(
    readonly system: ResolvedSystem,
    readonly gas: GasUse,
    models: ModelFields,
    readonly settings: NodeSettings,
  ) {
    super();
    const { mobile, held, solids, variables } = systemFields(system);
    const scalars = SCALARS.flatMap(([, field]) => (field.when?.(this) === false ? [] : [field]));
    const families = FAMILIES.map(([, { of, ...field }]) =>
      of(this).map(({ name }): FieldDeclaration => ({ ...field, name: `${field.name}:${name}` })),
    );
    const isCondition = ({ section }: FieldDeclaration): boolean => section === "conditions";
    const declared = [
      ...[mobile, held, solids.flat(2), variables].flat(),
      ...scalars.filter(isCondition),
      ...families.flat(),
      ...scalars.filter((field) => !isCondition(field)),
      ...[...models.surfaces.values()].flatMap((own) => [own.area, ...own.capacitances, ...own.potentials]),
      ...models.others,
    ];
    this.fields = SECTIONS.flatMap((section) => declared.filter((field) => field.section === section));
    this.names = this.fields.map(({ name }) => name);
    this.kinds = this.fields.map(({ kind }) => kind);
    this.byName = new Map(this.names.map((name, index) => [name, index]));
    this.signed = holdsNegatively(system, gas);

    const places = new Map(this.fields.map((field, index) => [field, index]));
    const place = (field: FieldDeclaration): number => places.get(field) ?? -1;
    for (const [key, field] of SCALARS) Reflect.set(this, key, place(field));
    for (const [k, [key]] of FAMILIES.entries()) Reflect.set(this, key, families[k].map(place));
    this.firstChanging = this.mobile = place(mobile[0]);
    this.held = place(held[0]);
    this.solids = solids.map((branches) => branches.map((members) => members.map(place)));
    this.variables = place(variables[0]);
    this.surfaces = new Map(
      [...models.surfaces].map(([surface, { area, capacitances, potentials }]) => [
        surface,
        { area: place(area), capacitances: capacitances.map(place), potentials: potentials.map(place) },
      ]),
    );
  }

  get length(): number {
    return this.names.length;
  }

  /** The place of water in the basis. */
  get solvent(): number {
    return this.system.components.length;
  }

  /** The number of totals that a host's nodes move. */
  get mobileCount(): number {
    return this.solvent + Number(this.system.hydrated);
  }

  /** The index of the field with this name, or −1 if these nodes lack it. */
  indexOf(name: string): number {
    return this.byName.get(name) ?? -1;
  }

  /** A node of 1 kg of water in which everything is absent. */
  blank(): Float64Array {
    return Float64Array.from(this.fields, (field) => initialValue(field, this.system));
  }
}
