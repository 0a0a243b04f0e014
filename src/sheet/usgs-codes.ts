// The parameter codes of the USGS National Water Information System that bear on speciation, each as a header.
// Their meanings and units are those of USGS's list of parameters, as its R package dataRetrieval holds it.

const CODES = `
00010 Temperature (°C)|00011 Temperature (°F)|00400 pH, field|00403 pH, lab|00095 Specific conductance (uS/cm)
90095 Specific conductance, lab (uS/cm)|00090 ORP (mV)|63002 Eh vs SHE (mV)|71820 Density (g/mL)
39086 Alkalinity, dissolved, field (mg/L as CaCO3)|39036 Alkalinity, dissolved, field (mg/L as CaCO3)
00418 Alkalinity, dissolved, field (mg/L as CaCO3)|29802 Alkalinity, dissolved, field (mg/L as CaCO3)
29801 Alkalinity, dissolved, lab (mg/L as CaCO3)|00410 Alkalinity, field (mg/L as CaCO3)
00419 Alkalinity, field (mg/L as CaCO3)|00417 Alkalinity, lab (mg/L as CaCO3)|90410 Alkalinity, lab (mg/L as CaCO3)
00453 Bicarbonate, dissolved, field (mg/L)|00440 Bicarbonate, field (mg/L)|00450 Bicarbonate, field (mg/L)
00452 Carbonate, dissolved, field (mg/L)|00445 Carbonate, field (mg/L)|00447 Carbonate, field (mg/L)
00691 DIC, dissolved (mg/L)|00915 Calcium, dissolved (mg/L)|00916 Calcium, total (mg/L)
00925 Magnesium, dissolved (mg/L)|00927 Magnesium, total (mg/L)|00930 Sodium, dissolved (mg/L)|00929 Sodium, total (mg/L)
00935 Potassium, dissolved (mg/L)|00937 Potassium, total (mg/L)|00940 Chloride, dissolved (mg/L)
00945 Sulfate, dissolved (mg/L)|00745 Sulfide, total (mg/L)|00950 Fluoride, dissolved (mg/L)|71870 Bromide, dissolved (mg/L)
00955 Silica, dissolved (mg/L)|00608 Ammonium, dissolved (mg/L as N)|71846 Ammonium, dissolved (mg/L as NH4)
00610 Ammonium, total (mg/L as N)|00613 Nitrite, dissolved (mg/L as N)|71856 Nitrite, dissolved (mg/L as NO2)
00615 Nitrite, total (mg/L as N)|00618 Nitrate, dissolved (mg/L as N)|71851 Nitrate, dissolved (mg/L as NO3)
00620 Nitrate, total (mg/L as N)|00631 Nitrate + nitrite, dissolved (mg/L as N)|00630 Nitrate + nitrite, total (mg/L as N)
00671 Orthophosphate, dissolved (mg/L as P)|00660 Orthophosphate, dissolved (mg/L as PO4)
00666 Phosphorus, dissolved (mg/L)|00665 Phosphorus, total (mg/L)|01000 Arsenic, dissolved (ug/L)|01002 Arsenic, total (ug/L)
01005 Barium, dissolved (ug/L)|01020 Boron, dissolved (ug/L)|01025 Cadmium, dissolved (ug/L)|01030 Chromium, dissolved (ug/L)
01032 Chromium(VI), dissolved (ug/L)|01035 Cobalt, dissolved (ug/L)|01040 Copper, dissolved (ug/L)|01045 Iron, total (ug/L)
01046 Iron, dissolved (ug/L)|01047 Iron(II), dissolved (ug/L)|01049 Lead, dissolved (ug/L)|01055 Manganese, total (ug/L)
01056 Manganese, dissolved (ug/L)|01060 Molybdenum, dissolved (ug/L)|01065 Nickel, dissolved (ug/L)
01075 Silver, dissolved (ug/L)|01080 Strontium, dissolved (ug/L)|01085 Vanadium, dissolved (ug/L)|01090 Zinc, dissolved (ug/L)
01095 Antimony, dissolved (ug/L)|01106 Aluminum, dissolved (ug/L)|01130 Lithium, dissolved (ug/L)
01145 Selenium, dissolved (ug/L)|22703 Uranium, dissolved (ug/L)`;

const HEADERS = new Map(
  CODES.trim()
    .split(/[|\n]/)
    .map((entry) => [Number(entry.slice(0, 5)), entry.slice(6)]),
);

/** What a header such as `p00915` stands for. */
export function headerOfCode(header: string): string | undefined {
  return /^p\d{5}$/i.test(header) ? HEADERS.get(Number(header.slice(1))) : undefined;
}
