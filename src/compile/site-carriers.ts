// The records by which the kernel keeps a surface's sites and area in proportion to a mineral.
import { CarriedSite, SiteCarrier } from "../../assembly/equilibrium/solid-records.js";
import { Plan } from "../../assembly/layout.js";
import { coefficientList } from "./dense-tables.js";
import type { Draft } from "./draft.js";
import type { Slots } from "./image.js";
import type { Phases } from "./phases.js";

export function writeSiteCarriers(draft: Draft, phases: Phases): void {
  const { image, layout, system } = draft;
  const records = (draft.reacts ? system.surfaces : []).flatMap((surface): Slots[] => {
    if (!surface.carrier) return [];
    const { mineral, area, sites } = surface.carrier;
    const pure = phases.pure.get(mineral);
    const fields = layout.surfaces.get(surface);
    const siteRecords = sites.map(({ site, perMole, ions }) => ({
      [CarriedSite.Balance]: site.index,
      [CarriedSite.PerMole]: perMole,
      [CarriedSite.Ions]: coefficientList(
        image,
        [...ions.entries()].filter(([, moles]) => moles),
      ),
    }));
    return [
      {
        [SiteCarrier.Phase]: pure?.place ?? -1,
        [SiteCarrier.Reaction]: system.kinetics.findIndex((reaction) => reaction.mineral === mineral),
        [SiteCarrier.Kept]: pure?.kept ?? draft.zero,
        [SiteCarrier.Area]: fields ? draft.field(fields.area) : 0,
        [SiteCarrier.MolarArea]: area,
        [SiteCarrier.Sites]: image.list(CarriedSite.Width, siteRecords),
        [SiteCarrier.Search]: image.rows(3),
      },
    ];
  });
  if (records.length) draft.set({ [Plan.SiteCarriers]: image.list(SiteCarrier.Width, records) });
}
