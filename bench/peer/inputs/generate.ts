// A random PHREEQC input: waters and reactants, and then batch reactions, cells or a column.
import type { Random } from "../../../test/reliability/generate/random.js";

const OUTPUT = `SELECTED_OUTPUT; -reset false; -high_precision; -simulation; -state; -solution; -distance; -step
  -pH; -temperature; -water; -reaction; -totals Na K Ca Mg Cl S C
  -equilibrium_phases Gypsum Calcite
USER_PUNCH; -headings total_time; 10 IF STEP_NO > 0 THEN PUNCH TOTAL_TIME ELSE PUNCH 0
RATES
Decay; -start; 10 SAVE PARM(1) * M * TIME; -end
Ramp; -start; 10 SAVE 1e-9 * TOTAL_TIME * TIME; -end`;

/** What a database allows. */
export interface Traits {
  readonly hasExchanger: boolean;
  /** The two codes read it alike only at 25 °C. */
  readonly isothermal: boolean;
}

/**
 * Each method gives lines of input. They keep clear of where PHREEQC reports what an earlier calculation left: kinetic
 * amounts in rows where none react, the time after another kind of column or after flow without mixing, and the
 * pH of a SOLUTION_MIX that has not reacted. Nor is a MIX given to ADVECTION, where PHREEQC repeats it for each rate.
 */
class Writer {
  readonly cells: number;
  readonly layers: number;
  /** The numbers of all the cells, boundaries and stagnant ones included. */
  readonly numbers: number[];
  private readonly heat: boolean;
  readonly diffusion: number;

  constructor(
    private readonly random: Random,
    private readonly traits: Traits,
  ) {
    this.cells = random.integer(1, 4);
    this.layers = random.pick([0, 0, 1, 1, 2]);
    this.numbers = Array.from({ length: this.cells * (1 + this.layers) + 2 }, (_, i) => i);
    this.heat = random.chance(0.25) && !traits.isothermal;
    this.diffusion = random.chance(0.6) ? this.number(1e-4, 3e-3) : 0;
  }

  private number(low: number, high: number): number {
    return Number(this.random.between(low, high).toPrecision(3));
  }

  maybe(probability: number, text: string): string {
    return this.random.chance(probability) ? text : "";
  }

  solution(number: number): string {
    const { random } = this;
    const [unit, scale] = random.pick([
      ["mmol/kgw", 1],
      ["mmol/L", 1],
      ["mg/L", 40],
      ["ppm", 40],
      ["umol/kgs", 1000],
    ] as const);
    const amount = (low: number, high: number): number => this.number(low * scale, high * scale);
    const carbon = random.pick([
      `C(4) ${amount(0.5, 3)}`,
      `Alkalinity ${amount(0.5, 3)} as HCO3`,
      `C(4) ${amount(1, 2)} CO2(g) -2.5`,
    ]);
    return [
      `SOLUTION ${number}; -units ${unit}; pH ${this.number(6, 8)}; ${carbon}`,
      `Na ${amount(1, 9)}; Cl ${amount(1, 9)}; K ${amount(0.1, 1)}; Ca ${amount(0.1, 2)}; S(6) ${amount(0.1, 2)}`,
      this.maybe(0.5, `Mg ${amount(0.1, 2)}`),
      this.heat ? `temp ${this.number(10, 40)}` : "",
      this.maybe(0.1, `-water ${this.number(0.5, 2)}`),
    ].join("\n");
  }

  reactants(number: number, probability: number): string {
    const { random } = this;
    const direction = random.pick(["", "", "precipitate_only"]);
    return [
      `EXCHANGE ${number}; ${random.pick(["NaX 0.002", `X 0.004; -equilibrate ${number}`])}`,
      `EQUILIBRIUM_PHASES ${number}; ${random.pick(["Gypsum", "Calcite"])} ${this.number(-0.5, 0.3)} ${this.number(0, 0.03)} ${direction}`,
      `KINETICS ${number}; Decay; -formula KCl; -m 0.001; -parms 1e-3; -tol 1e-11
        ${this.maybe(0.5, "Ramp; -formula MgCl2; -tol 1e-11")}; -steps ${random.pick(["100", "100 200", "5 in 2 steps min"])}`,
      `REACTION ${number}; ${random.pick(["NaCl", "Gypsum 0.5; CO2 0.2", "H2O -100; KCl"])}
        ${random.pick(["1 mmol", "0.001 2*0.002", "2 mmol in 2 steps"])}`,
    ]
      .slice(this.traits.hasExchanger ? 0 : 1)
      .map((block) => this.maybe(probability, block))
      .join("\n");
  }

  private mixture(keyword: string, number: number): string {
    const [first, second] = this.random.some(this.numbers, 2);
    return `${keyword} ${number}; ${first} ${this.number(0.2, 1)}; ${second} ${this.number(0.1, 1)}`;
  }

  batch(): string {
    const { random } = this;
    const [number, other] = random.some(this.numbers, 2);
    return [
      `INCREMENTAL_REACTIONS ${random.chance(0.5)}`,
      random.chance(0.3) ? this.mixture("MIX", number) : `USE solution ${number}`,
      this.reactants(number, 0.5),
      this.maybe(
        this.traits.isothermal ? 0 : 0.3,
        `REACTION_TEMPERATURE ${number}; ${random.pick(["15 35 in 3 steps", "12 30"])}`,
      ),
      ...["solution", "exchange", "equilibrium_phases"].map((kind) => this.maybe(0.5, `SAVE ${kind} ${number}`)),
      this.maybe(0.3, `COPY cell ${number} ${other}`),
      this.maybe(0.2, `DELETE; -reaction ${number}`),
      this.maybe(
        0.4,
        `RUN_CELLS; -cells 0-${this.cells}; ${this.maybe(0.5, "-time_step 150")}; ${this.maybe(0.3, "-start_time 70")}`,
      ),
      this.maybe(0.2, `END\n${this.mixture("SOLUTION_MIX", other)}\nEND\nRUN_CELLS; -cells ${other}`),
    ].join("\n");
  }

  advection(): string {
    return `ADVECTION; -cells ${this.cells}; -shifts ${this.random.integer(1, 4)}; -time_step ${this.number(50, 200)}
      ${this.maybe(0.3, "-punch_frequency 2")}; ${this.maybe(0.2, "-initial_time 500")}`;
  }

  /** Each stagnant cell exchanges with the cell a layer further in. */
  stagnantMixtures(): string {
    const { cells } = this;
    const pairs = this.numbers.slice(cells + 2).flatMap((number) => {
      const inner = number - cells - (number <= 2 * cells + 1 ? 1 : 0);
      return [
        `MIX ${number}; ${number} 0.8; ${inner} 0.2`,
        inner <= cells ? `MIX ${inner}; ${inner} 0.9; ${number} 0.1` : "",
      ];
    });
    return [...pairs, "USE mix none"].join("\n");
  }

  /** A later block leaves most of its settings to the first. */
  transport(first: boolean): string {
    const { random, cells, layers, diffusion } = this;
    const list = (low: number, high: number): string =>
      Array.from({ length: random.integer(1, cells) }, () => this.number(low, high)).join(" ");
    const settings = [
      `-shifts ${random.integer(1, 3)}`,
      `-time_step ${this.number(50, 200)}`,
      `-lengths ${list(0.5, 2)}`,
      `-dispersivities ${random.chance(0.4) ? 0 : list(0.05, 0.8)}`,
      `-flow_direction ${diffusion ? random.pick(["forward", "back", "diffusion_only"]) : "forward"}`,
      `-boundary_conditions ${random.some(["constant", "closed", "flux", "flux"], 2).join(" ")}`,
    ];
    const exchange = layers === 1 ? this.maybe(0.5, "1e-3 0.3 0.1") : "";
    return [
      `TRANSPORT; ${first ? `-cells ${cells}; -diffusion_coefficient ${diffusion}; -stagnant ${layers} ${exchange}` : ""}`,
      ...settings.map((setting) => this.maybe(first ? 1 : 0.4, setting)),
      this.maybe(0.3, "-correct_disp"),
      this.maybe(0.2, `-punch_cells ${random.integer(0, cells)}-${this.numbers.length - 1}`),
      this.maybe(0.15, "-punch_frequency 2"),
      this.maybe(0.1, "-initial_time 30"),
      this.maybe(0.3, "-temp_retardation_factor 3"),
    ].join("\n");
  }
}

export function randomInput(random: Random, traits: Traits): string {
  const writer = new Writer(random, traits);
  const { numbers } = writer;
  const kind = random.pick(["batch", "batch", "advection", "transport", "transport"]);
  const runs = Array.from({ length: kind === "transport" && !writer.diffusion ? 1 : random.integer(1, 3) }, (_, k) =>
    kind === "batch" ? writer.batch() : kind === "advection" ? writer.advection() : writer.transport(k === 0),
  );
  const simulations = [
    [OUTPUT, ...numbers.map((number) => writer.solution(number))].join("\n"),
    numbers.map((number) => writer.reactants(number, 0.25)).join("\n"),
    kind === "transport" ? writer.stagnantMixtures() : "",
    ...runs,
  ];
  return `${simulations.filter((text) => text.trim()).join("\nEND\n")}\nEND\n`.replace(/\n\s*\n/g, "\n");
}
