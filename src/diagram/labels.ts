// Places the label of each field, in the coordinates of the page. A field too small for its name gets a number.
import type { Box } from "../report/svg/axes.js";
import { areaOf, crossingsAt, distanceTo, type Edge, edgesOf, isInside } from "./geometry.js";
import type { Point } from "./types.js";

const SIZES = [14, 12, 10];
/** Of a name with its subscripts and its charge, as a share of the font's size. */
const HALF_HEIGHT = 0.74;
export const BADGE_RADIUS = 8;
/** px². A part of a field that is smaller than this is labelled only if it is the field's largest. */
const SMALLEST_PART = 40;
/** The level lines, and the steps along each, on which places are sought. */
const SEARCH_LINES = 24;

export interface Region {
  readonly rings: readonly Point[][];
  /** The width of its name at a size of font. */
  width(size: number): number;
  /** Whether it may go without a label, where its name does not fit. */
  readonly optional: boolean;
}

export interface NameLabel {
  readonly region: number;
  readonly at: Point;
  readonly size: number;
  /** In radians, clockwise on the page. */
  readonly angle: number;
}

/** A number in a circle at `at`, which a line ties to its field if the field is elsewhere. */
export interface Badge {
  readonly region: number;
  readonly at: Point;
  readonly field: Point;
}

/** A place in a field, with its distance from the nearest edge and the direction of that edge. */
interface Place {
  readonly at: Point;
  readonly clearance: number;
  readonly angle: number;
}

/** Places within one ring, the most central first. */
function placesIn(ring: readonly Point[], edges: readonly Edge[]): Place[] {
  const own = edgesOf([ring]);
  const [low, high] = [Math.min, Math.max].map((end) => end(...ring.map(([, y]) => y)));
  const points: Point[] = [];
  for (let line = 1; line < SEARCH_LINES; line++) {
    const y = low + ((high - low) * line) / SEARCH_LINES;
    const crossings = crossingsAt(edges, y);
    for (let k = 0; k + 1 < crossings.length; k += 2) {
      const span = crossings[k + 1] - crossings[k];
      const steps = 2 * Math.min(SEARCH_LINES / 2, Math.ceil(span / 20));
      for (let step = 1; step < steps; step++) points.push([crossings[k] + (span * step) / steps, y]);
    }
  }
  const inside = points.filter((point) => isInside(own, point));
  const [x, y] = [0, 1].map((axis) => inside.reduce((sum, point) => sum + point[axis], 0) / inside.length);
  const merit = ({ at, clearance }: Place): number => clearance / (1 + Math.hypot(at[0] - x, at[1] - y) / 150);
  const placeAt = (at: Point): Place => {
    const distances = edges.map((edge) => distanceTo(at, edge));
    const clearance = Math.min(...distances);
    const [a, b] = edges[distances.indexOf(clearance)];
    const angle = Math.atan((b[1] - a[1]) / (b[0] - a[0]));
    return { at, clearance, angle: Math.abs(angle) > 1.5 ? -Math.PI / 2 : angle };
  };
  return (inside.length ? inside : [ring[0]]).map(placeAt).sort((a, b) => merit(b) - merit(a));
}

/** Whether a rectangle about a label's centre is clear of the edges, and of the discs around `obstacles`. */
function isClear(
  label: Omit<NameLabel, "region">,
  width: number,
  edges: readonly Edge[],
  obstacles: readonly Point[],
): boolean {
  const { at, angle, size } = label;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const local = ([x, y]: Point): Point => [
    (x - at[0]) * cos + (y - at[1]) * sin,
    (y - at[1]) * cos - (x - at[0]) * sin,
  ];
  const half = [width / 2 + 2, HALF_HEIGHT * size];
  const touches = ([a, b]: Edge, margin: number): boolean => {
    let [enter, leave] = [0, 1];
    for (const axis of [0, 1]) {
      const ends = [-1, 1].map((side) => (side * (half[axis] + margin) - a[axis]) / (b[axis] - a[axis]));
      [enter, leave] = [Math.max(enter, Math.min(...ends)), Math.min(leave, Math.max(...ends))];
    }
    return enter <= leave;
  };
  return (
    !edges.some(([a, b]) => touches([local(a), local(b)], 0)) &&
    !obstacles.some((point) => touches([local(point), local(point)], BADGE_RADIUS))
  );
}

/** The largest level name that fits, or else one that runs along the field. */
function fitted(
  region: Region,
  places: readonly Place[],
  obstacles: readonly Point[],
): Omit<NameLabel, "region"> | undefined {
  const edges = edgesOf(region.rings);
  for (const size of SIZES) {
    const width = region.width(size);
    const roomy = places.filter(({ clearance }) => clearance > HALF_HEIGHT * size);
    const labels = [
      ...roomy.map(({ at }) => ({ at, size, angle: 0 })),
      ...roomy.map(({ at, angle }) => ({ at, size, angle })),
    ];
    const found = labels.find((label) => isClear(label, width, edges, obstacles));
    if (found) return found;
  }
  return undefined;
}

/** The nearest place for a badge that hides neither its own small field nor anything else. */
function badgePlace({ at, clearance }: Place, box: Box, isFree: (at: Point) => boolean): Point {
  const around = [2, 3, 4.5, 6, 8, 11].flatMap((radii) =>
    Array.from({ length: 12 }, (_, k): Point => {
      const [distance, angle] = [radii * BADGE_RADIUS, ((k - 2) * Math.PI) / 6];
      return [at[0] + distance * Math.cos(angle), at[1] + distance * Math.sin(angle)];
    }),
  );
  const isOnPage = ([x, y]: Point): boolean =>
    Math.abs(x - box.left - box.width / 2) < box.width / 2 - BADGE_RADIUS &&
    Math.abs(y - box.top - box.height / 2) < box.height / 2 - BADGE_RADIUS;
  return (
    [...(clearance > 0.75 * BADGE_RADIUS ? [at] : []), ...around].find((place) => isOnPage(place) && isFree(place)) ??
    at
  );
}

/** `samples` are avoided where there is room to. The outer rings of a region run anticlockwise as seen on the page. */
export function placeLabels(
  regions: readonly Region[],
  samples: readonly Point[],
  box: Box,
): { names: NameLabel[]; badges: Badge[] } {
  const names: NameLabel[] = [];
  const unnamed: { region: number; place: Place }[] = [];
  for (const [k, region] of regions.entries()) {
    const parts = region.rings.filter((ring) => areaOf(ring) <= 0).sort((a, b) => areaOf(a) - areaOf(b));
    for (const ring of parts.filter((part, rank) => !rank || -areaOf(part) > SMALLEST_PART)) {
      const places = placesIn(ring, edgesOf(region.rings));
      const label = fitted(region, places, samples) ?? fitted(region, places, []);
      if (label) names.push({ region: k, ...label });
      else if (!region.optional) unnamed.push({ region: k, place: places[0] });
    }
  }
  const badges: Badge[] = [];
  for (const { region, place } of unnamed) {
    const taken = [
      ...badges.map(({ at }) => at),
      ...unnamed.flatMap((one) => (one.place === place ? [] : [one.place.at])),
    ];
    const isFree = (at: Point): boolean =>
      taken.every(([x, y]) => Math.hypot(x - at[0], y - at[1]) > 2 * BADGE_RADIUS + 1) &&
      names.every((name) => isClear(name, regions[name.region].width(name.size), [], [at]));
    badges.push({ region, at: badgePlace(place, box, isFree), field: place.at });
  }
  return { names, badges };
}
