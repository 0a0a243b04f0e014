// Measured densities, conductances and viscosities. But for seawater's, the figures are a selection of those that
// PHREEQC's test suite (U.S. Geological Survey) compiles from the sources named.

export interface Measurement {
  /** mol/kgw. */
  readonly totals: Readonly<Record<string, number>>;
  readonly celsius: number;
  /** In the unit of the result column. */
  readonly value: number;
}

export interface Series {
  readonly name: string;
  readonly column: "conductance" | "solution_density" | "solution_viscosity";
  readonly points: readonly Measurement[];
}

/** Pairs of a molality and mS/cm at 25 °C. */
function chloride(name: string, cation: string, charge: number, pairs: readonly (readonly number[])[]): Series {
  const points = pairs.map(([m, value]) => ({
    totals: { [cation]: m, "Cl-": charge * m },
    celsius: 25,
    value: 1000 * value,
  }));
  return { name, column: "conductance", points };
}

/** The CRC Handbook's table at 20 °C: mol/L, kg/L and mS/cm. */
const MAGNESIUM_SULFATE = [
  [0.042, 1.0033, 4.1],
  [0.169, 1.0186, 13.3],
  [0.436, 1.0497, 27.4],
  [0.917, 1.1034, 42.7],
  [1.557, 1.1717, 55.2],
  [2.275, 1.2447, 48.8],
  [2.799, 1.2961, 42.3],
].map(([molarity, density, conductance]) => {
  const m = molarity / (density - 0.12037 * molarity);
  return { totals: { "Mg+2": m, "SO4-2": m }, celsius: 20, density, conductance };
});

/** Krumgalz and others (1982, 1992). Bits 0 to 3 of a sample's number choose the higher Mg, Na, K and Ca. */
function deadSea(celsius: number, densities: readonly number[]): Measurement[] {
  return densities.map((value, n) => {
    const levels = [
      [1.638, 2.0133],
      [1.8453, 1.8994],
      [0.1831, 0.22],
      [0.4502, 0.4802],
    ];
    const [mg, na, k, ca] = levels.map((pair, bit) => pair[(n >> bit) & 1]);
    return { totals: { "Mg+2": mg, "Na+": na, "K+": k, "Ca+2": ca, "Cl-": na + k + 2 * (mg + ca) }, celsius, value };
  });
}

/** Practical salinity 35 (Millero and others, 2008, Deep-Sea Res. I 55, 50), with Sr as Ca, Br as Cl and the alkalinity as HCO3. */
const SEAWATER = {
  "Na+": 0.48606,
  "Mg+2": 0.05474,
  "Ca+2": 0.01075,
  "K+": 0.01058,
  "Cl-": 0.56664,
  "SO4-2": 0.02926,
  "HCO3-": 0.00238,
};

/** Fabuss and others (1969), J. Chem. Eng. Data 14, 192: mPa s of seawater without calcium, concentrated 1 to 3 times. */
function concentrated(celsius: number, scale: number, viscosities: readonly number[]): Measurement[] {
  const base = Object.entries({ "Na+": 0.47632, "K+": 0.01007, "Mg+2": 0.06457, "Cl-": 0.55595, "SO4-2": 0.02979 });
  return viscosities.map((value, n) => ({
    totals: Object.fromEntries(base.map(([ion, m]) => [ion, m * scale * (1 + n / 2)])),
    celsius,
    value: value / 1000,
  }));
}

export const SERIES: readonly Series[] = [
  // The equation of state of 1980's check values.
  {
    name: "Seawater",
    column: "solution_density",
    points: [
      { totals: SEAWATER, celsius: 5, value: 1027.675 },
      { totals: SEAWATER, celsius: 25, value: 1023.343 },
    ],
  },
  {
    name: "MgSO4",
    column: "solution_density",
    points: MAGNESIUM_SULFATE.map((point) => ({ ...point, value: 1000 * point.density })),
  },
  {
    name: "Dead Sea brines",
    column: "solution_density",
    points: [
      ...deadSea(
        15,
        [
          1210.17, 1230.36, 1211.65, 1231.85, 1211.32, 1231.46, 1212.79, 1232.96, 1212.11, 1232.29, 1213.63, 1233.76,
          1213.28, 1233.41, 1214.79, 1234.85,
        ],
      ),
      ...deadSea(
        45,
        [
          1196.59, 1216.75, 1198.04, 1218.16, 1197.7, 1217.85, 1199.13, 1219.26, 1198.51, 1218.6, 1199.97, 1220.03,
          1199.63, 1219.71, 1201.08, 1221.14,
        ],
      ),
    ],
  },
  // The conductance that goes with the practical salinity scale.
  { name: "Seawater", column: "conductance", points: [{ totals: SEAWATER, celsius: 15, value: 42914 }] },
  // Chambers, Stokes and Stokes (1956); Robinson and Stokes.
  chloride("NaCl", "Na+", 1, [
    [0.050191, 5.55],
    [0.20131, 20.33],
    [0.50603, 46.79],
    [0.91799, 78.34],
    [2.0872, 149.35],
    [3.2025, 196.61],
    [4.3738, 228.81],
    [6.0587, 250.58],
  ]),
  chloride("KCl", "K+", 1, [
    [0.050145, 6.67],
    [0.20172, 24.8],
    [0.50869, 58.61],
    [0.92659, 101.4],
    [2.1327, 210.36],
    [3.3126, 298.23],
    [4.5877, 373.65],
  ]),
  // Shedlovsky and Brown (1934); Phang and Stokes (1980).
  chloride("MgCl2", "Mg+2", 2, [
    [0.0010205, 0.248],
    [0.010563, 2.31],
    [0.09268, 16.88],
    [0.3176, 49.01],
    [0.9895, 113.97],
    [2.2912, 160.49],
    [3.608, 147.15],
    [5.243, 97.43],
  ]),
  // Shedlovsky and Brown (1934); Isono (1984); McCleskey (2011).
  chloride("CaCl2", "Ca+2", 2, [
    [0.001003, 0.2564],
    [0.01003, 2.313],
    [0.1, 19.18],
    [0.5, 77.52],
    [1, 130.3],
    [2, 190.5],
    [4, 189.4],
    [6, 125.5],
  ]),
  {
    name: "MgSO4",
    column: "conductance",
    points: MAGNESIUM_SULFATE.map((point) => ({ ...point, value: 1000 * point.conductance })),
  },
  {
    name: "Concentrated seawater",
    column: "solution_viscosity",
    points: [
      ...concentrated(25, 1, [0.958, 0.9936, 1.0314, 1.0717, 1.1149]),
      ...concentrated(75, 1.0019, [0.4145, 0.4319, 0.4504, 0.4695, 0.489]),
      ...concentrated(150, 1.0207, [0.2012, 0.2107, 0.2206, 0.2305, 0.2408]),
    ],
  },
];
