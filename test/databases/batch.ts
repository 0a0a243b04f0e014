import { Cheproo } from "../../src/index.js";

/** A small database with round, made-up constants, which PHREEQC reads too. */
export const BASE = `SOLUTION_MASTER_SPECIES
H H+ -1 H 1.008; H(0) H2 0 H; H(1) H+ -1 0; E e- 0 0 0; O H2O 0 O 16; O(0) O2 0 O; O(-2) H2O 0 0
Na Na+ 0 Na 23; K K+ 0 K 39; Mg Mg+2 0 Mg 24.3; Cd Cd+2 0 Cd 112.4; Cl Cl- 0 Cl 35.5; Si H4SiO4 0 SiO2 28.1
P PO4-3 2 P 31; S SO4-2 0 SO4 32; S(6) SO4-2 0 SO4; S(-2) HS- 1 S
SOLUTION_SPECIES
H+ = H+; e- = e-; H2O = H2O; Na+ = Na+; K+ = K+; Mg+2 = Mg+2; Cd+2 = Cd+2; Cl- = Cl-; SO4-2 = SO4-2
H4SiO4 = H4SiO4; PO4-3 = PO4-3
H2O = OH- + H+; log_k -14
2 H2O = O2 + 4 H+ + 4 e-; log_k -86
2 H+ + 2 e- = H2; log_k -3
SO4-2 + 9 H+ + 8 e- = HS- + 4 H2O; log_k 34
HS- + H+ = H2S; log_k 7
H4SiO4 = H3SiO4- + H+; log_k -10
PO4-3 + H+ = HPO4-2; log_k 12
PHASES
Epsomite; MgSO4:7H2O = Mg+2 + SO4-2 + 7 H2O; log_k -2
EXCHANGE_MASTER_SPECIES; X X-
EXCHANGE_SPECIES; X- = X-; Na+ + X- = NaX
SURFACE_MASTER_SPECIES; Sor Sor
SURFACE_SPECIES; Sor = Sor
`;

const each = (amounts, write) =>
  Object.entries(amounts ?? {})
    .map(write)
    .join("");

/** A water of `totals`, to which `add` is added beside a mmol of `sites` and the `minerals`. Returns its columns. */
export async function batch({ extra = "", text = BASE + extra, files, temp = 25, pH = 7, pe, ...given }) {
  const { totals, add, minerals, sites } = given;
  const surface = sites === "cexch" ? "X" : "Sor";
  const xml = `<cheproo>
    <chemicalsystem><database file="base.dat"/>
      ${each(minerals, ([name]) => `<mineral name="${name}"/>`)}
      ${sites ? `<surface name="${surface}" model="${sites}"/>` : ""}
    </chemicalsystem>
    <water temp="${temp}"><species name="H+" icon="ph" ctot="${pH}"/>
      ${pe === undefined ? "" : `<species name="e-" icon="pe" ctot="${pe}"/>`}
      ${each(totals, ([name, total]) => `<species name="${name}" ctot="${total}"/>`)}
    </water>
    ${minerals ? `<set type="mineral">${each(minerals, ([name, n]) => `<species name="${name}" conc="${n}"/>`)}</set>` : ""}
    ${sites ? `<set type="surface"><surface name="${surface}" ${sites === "dl" ? 'area="100 m2/kgw"' : ""}><site txoh="1 mmol/kgw"/></surface></set>` : ""}
    <path name="batch" water="1" ${minerals ? 'minerals="1"' : ""} ${sites ? 'surfaces="1"' : ""}>
      ${add ? `<add>${each(add, ([name, moles]) => `<species name="${name}" moles="${moles}"/>`)}</add>` : "<equilibrate/>"}
    </path>
  </cheproo>`;
  const model = await Cheproo.load("a.xml", { files: { "a.xml": xml, "base.dat": text, ...files } });
  const { columns, rows } = (await model.run()).paths;
  return Object.fromEntries(columns.map((column, k) => [column, rows.at(-1)[k]]));
}
