// Molar volumes, and what pressure does to mass action. Where it acts, a component's unknown is its ln activity plus its
// shift V (P − 1 atm)/RT. Every other species then needs only its own shift, and the balances stay convex.
import { Plan } from "../../assembly/layout.js";
import { Compression, SoluteVolume, VolumeLaw, VolumeRow } from "../../assembly/pressure/records.js";
import type { KineticReaction, MassAction, Species } from "../system/types.js";
import type { FieldLayout } from "./field-layout.js";
import { type Form, form, type Image, type Row, rowAt, type Slots } from "./image.js";

const CM3_PER_M3 = 1e6;
const LAWS = { appelo: VolumeLaw.Appelo, millero: VolumeLaw.Millero };
/** The power of the ionic strength is the last of ten parameters, and is 1 unless it is given. */
export const VOLUME_DEFAULTS = [0, 0, 0, 0, 0, 0, 0, 0, 0, 1];

export class PressureTerms {
  /** The rows of the kernel's record, where pressure acts. */
  readonly rows?: Readonly<Record<"acting" | "work" | "waterShift", Row>>;
  readonly slots: Record<number, number>;
  private readonly solutes = new Map<MassAction, Row>();

  constructor(
    private readonly layout: FieldLayout,
    image: Image,
    field: (index: number) => Row,
  ) {
    const acts = layout.settings.pressure === "acting";
    const volumes = layout.system.aqueous.solutes.flatMap((solute, i): Slots[] => {
      if (!solute.volume) return [];
      if (acts) this.solutes.set(solute, image.rows(VolumeRow.Width));
      const { law, parameters } = solute.volume;
      const record = {
        [SoluteVolume.Solute]: i,
        [SoluteVolume.Law]: LAWS[law],
        [SoluteVolume.ChargeSquared]: solute.charge ** 2,
        [SoluteVolume.Parameters]: image.record(VOLUME_DEFAULTS.length, { ...VOLUME_DEFAULTS, ...parameters }),
        [SoluteVolume.Rows]: this.solutes.get(solute) ?? 0,
      };
      return [record];
    });
    this.rows = acts ? { acting: image.rows(), work: image.rows(), waterShift: image.rows() } : undefined;
    const compression =
      this.rows &&
      image.record(Compression.Width, {
        [Compression.Given]: field(layout.pressure),
        [Compression.Space]: field(layout.spacePressure),
        [Compression.Acting]: this.rows.acting,
        [Compression.Work]: this.rows.work,
        [Compression.WaterShift]: this.rows.waterShift,
        [Compression.Screening]: image.rows(2),
        [Compression.Search]: image.rows(2),
      });
    this.slots = {
      [Plan.SoluteVolumes]: image.list(SoluteVolume.Width, volumes),
      [Plan.Compression]: compression ?? 0,
    };
  }

  /** Every row that `fixedPart` and `solutePart` name, and that of the pressure. */
  get allRows(): Row[] {
    return [
      ...Object.values(this.rows ?? {}),
      ...[...this.solutes.values()].map((rows) => rowAt(rows, VolumeRow.Shift)),
    ];
  }

  /** Whether some shift follows the ionic strength. */
  get needsStrength(): boolean {
    return this.solutes.size > 0;
  }

  /** The part of a ln activity that follows temperature and pressure alone. Water's unknown is its plain ln activity. */
  fixedPart(of: MassAction): Form {
    if (!this.rows) return form();
    const { kind, molarVolume } = (of as KineticReaction).mineral ?? (of as Partial<Species>);
    const water = kind === "water" ? 0 : (of.exponents ?? of.composition)[this.layout.solvent];
    return form([
      [this.rows.waterShift, water],
      [this.rows.work, -CM3_PER_M3 * (molarVolume || 0)],
    ]);
  }

  /** The part of a solute's ln activity that follows the ionic strength too. */
  solutePart(of: MassAction): Form {
    const rows = this.solutes.get(of);
    return form(rows ? [[rowAt(rows, VolumeRow.Shift), -1]] : []);
  }

  /** The row of the slope by which `solutePart` falls with ln I. */
  slope(of: MassAction): Row | undefined {
    const rows = this.solutes.get(of);
    return rows && rowAt(rows, VolumeRow.Slope);
  }
}
