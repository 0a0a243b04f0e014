// The surfaces and exchangers of a solved node.
import { FARADAY, GAS_CONSTANT, ZERO_CELSIUS } from "../../problem/constants.js";
import { chargesOnPlanes } from "../../system/sites.js";
import type { SorbedSpecies, Surface } from "../../system/types.js";
import type { SurfaceState } from "../model/calculation.js";
import type { Amounts } from "../model/entities.js";
import { addAmounts } from "./amounts.js";
import { heldInLayer, layerOf } from "./layers.js";
import type { SolvedNode } from "./species-reading.js";

export function surfacesOf(node: SolvedNode): Omit<SurfaceState, "area">[] {
  const { system, layout } = node.drawn;
  const volts = (GAS_CONSTANT * (node.temperature + ZERO_CELSIUS)) / FARADAY;
  return system.surfaces
    .filter(({ model }) => model !== "cexch")
    .map((surface) => {
      const potentials = layout.surfaces.get(surface)?.potentials.map((field) => -volts * node.state[field]) ?? [];
      const species = surface.sites.flatMap((site) => site.species);
      const sum = (charge: (one: SorbedSpecies) => number): number =>
        node.water * species.reduce((total, one) => total + charge(one) * node.molality(one), 0);
      const planes =
        surface.model === "cdmusic"
          ? potentials.map((potential, k) => ({ potential, charge: sum((one) => chargesOnPlanes(one)[k]) }))
          : undefined;
      return {
        name: surface.name,
        layer: layerOf(layout, node.state, surface),
        potential: potentials[0] ?? 0,
        charge: planes?.[0].charge ?? sum((one) => one.charge),
        planes,
      };
    });
}

/** The sites of the exchangers, or of the surfaces, with all that they hold. */
export function heldBy(node: SolvedNode, kind: "exchange" | "surface"): Amounts {
  const { drawn, state } = node;
  const { layout, system } = drawn;
  const count = system.basis.length;
  const isOwn = ({ model }: Surface): boolean => (model === "cexch") === (kind === "exchange");
  if (system.surfaces.every(isOwn)) return drawn.toAmounts(state, layout.held, count);
  const parts = [system.surfaces.filter(isOwn), system.surfaces.filter((one) => !isOwn(one))];
  const [own, other] = parts.map((surfaces) => {
    const sum: number[] = system.basis.map(() => 0);
    for (const { species } of surfaces.flatMap(({ sites }) => sites))
      for (const one of species) addAmounts(sum, one.composition, node.water * node.molality(one));
    for (const surface of surfaces)
      addAmounts(
        sum,
        heldInLayer(layout, state, surface, (solute) => node.molality(solute)),
        1,
      );
    return sum;
  });
  // The larger part is what the smaller leaves of the total, so that the two conserve it.
  const isLarger = (b: number): boolean =>
    Math.abs(own[b]) > Math.abs(other[b]) || (own[b] !== 0 && own[b] === other[b] && kind === "exchange");
  const shares = own.map((moles, b) => (isLarger(b) ? state[layout.held + b] - other[b] : moles));
  return drawn.toAmounts(shares, 0, count);
}
