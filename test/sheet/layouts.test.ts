import { describe, expect, test } from "vitest";
import { usualAnswers } from "../../src/sheet/questions.js";
import { open, samples, speciate } from "./fixture.js";

/** What the chemistry gets of each sample. */
const waters = (text, options?) => samples(text, options).map(({ notes, ...water }) => water);
const lines = (...rows) => rows.join("\n");
const PLAIN = lines(
  "Sample,Temp,pH,Ca (mg/L),Fe (ug/L),NO3 (mg/L as N),Alkalinity (mg/L as CaCO3)",
  "A,10,7.2,40,<10,1.5,100",
  "B,12,6.8,20,300,,50",
);

describe("one result in each row", () => {
  const PORTAL =
    "ActivityIdentifier,ActivityMediaName,ResultDetectionConditionText,CharacteristicName,ResultSampleFractionText,ResultMeasureValue,ResultMeasure/MeasureUnitCode,DetectionQuantitationLimitMeasure/MeasureValue,DetectionQuantitationLimitMeasure/MeasureUnitCode,USGSPCode";
  const portal = lines(
    PORTAL,
    'A,Water,,"Temperature, air",,31,deg C,,,00020',
    'A,Water,,"Temperature, water",,10,deg C,,,00010',
    "A,Water,,pH,Total,7.9,std units,,,00403",
    "A,Water,,pH,Total,7.2,std units,,,00400",
    "A,Sediment,,Calcium,,9000,mg/kg,,,",
    "A,Water,,Calcium,Total,44,mg/l,,,",
    "A,Water,,Calcium,Dissolved,40,mg/l,,,",
    "A,Water,,Iron,Recoverable,900,ug/l,,,",
    "A,Water,Not Detected,Iron,Dissolved,,,10,ug/l,",
    "B,Water,,Iron,Suspended,70,ug/l,,,",
    "B,Water,,Iron,Dissolved,300,ug/l,,,",
    "A,Water,,Nitrate,Dissolved,1.5,mg/l as N,,,",
    "A,Water,,Nitrate,Dissolved,6.64,mg/l asNO3,,,",
    'A,Water,,"Alkalinity, total",Total,100,mg/l CaCO3,,,',
    "A,Water,,Sodium,,12,%,,,",
    'B,Water,,"Temperature, water",,12,deg C,,,',
    "B,Water,,pH,,6.8,None,,,00403",
    "B,Water,,Calcium,Total,20,mg/L,,,",
    'B,Water,,"Alkalinity, total",Total,50,mg/l CaCO3,,,',
  );

  test("the Water Quality Portal's export gives the waters of the plain sheet", () => {
    expect(waters(portal)).toEqual(waters(PLAIN));
  });

  test("a sample is one row under its key, and says what stood in for a missing value", () => {
    const [a, b] = speciate(`${portal}\nC,Water,,"Temperature, water",,9,deg C,,,`);
    expect(Object.keys(a)[0]).toBe("ActivityIdentifier");
    expect(a).toMatchObject({ ActivityIdentifier: "A", pH: 7.2, "Iron, dissolved (ug/L)": "<10" });
    expect(b.message).toMatch(/"pH, lab" is used.*"Calcium, total \(mg\/L\)" is used/);
  });

  test("a laboratory's export has qualifiers, and samples of one name on several days", () => {
    const text = lines(
      "Sample ID;Date Sampled;Analysis Date;Analyte;Result;Qualifier;Units",
      ...["Temperature;10;;°C", "pH;7,2;H;SU", "Calcium;40;;mg/L", "Iron;10;U;µg/L", "Nitrate as N;1,5;J;mg/L"].map(
        (result, i) => `MW-1;1 May;${i + 2} May;${result}`,
      ),
      "MW-1;1 May;;Alkalinity as CaCO3;100;;mg/L",
      "MW-1;1 May;;Chloride;999;R;mg/L",
      ...["Temperature;12;;°C", "pH;6,8;;SU", "Calcium;20;;mg/L", "Iron;300;;µg/L", "Alkalinity as CaCO3;50;;mg/L"].map(
        (result) => `MW-1;1 June;;${result}`,
      ),
    );
    expect(waters(text)).toEqual(waters(PLAIN));
    expect(samples(text)[0].notes).toEqual([expect.stringContaining('rejected result for "Chloride"')]);
  });

  test("USGS's parameter codes and remarks are read below any number of comments", () => {
    const results = {
      A: "00010,,10 00400,,7.2 00915,E,40 01046,<,10 00618,,1.5 39086,,100",
      B: "10,,12 400,,6.8 915,,20 1046,,300 39086,,50",
    };
    const rows = Object.entries(results).flatMap(([day, list]) =>
      list.split(" ").map((result) => `0123,${day},${result}`),
    );
    const text = lines(
      ...Array(80).fill("# A comment"),
      "site_no,sample_dt,parm_cd,remark_cd,result_va",
      "15s,10d,5s,1s,12s",
      ...rows,
    );
    expect(waters(text.replaceAll(",", "\t"))).toEqual(waters(PLAIN));
  });

  test("each row has its own unit", () => {
    const text =
      "Sample,Parameter,Value,Unit\nA,pH,7,\nA,Na,2,mmol/kgw\nB,pH,7,\nB,Na,2000,umol/kgw\nC,pH,7,\nC,Na,ND,";
    expect(speciate(text).map((row) => row["total:Na+"])).toEqual([0.002, 0.002, 0]);
  });

  test("a result that comes twice is warned of, and --key tells the samples apart", () => {
    const text = "Site,Round,Parameter,Value,Unit\nA,1,pH,7,\nA,2,pH,8,";
    expect(samples(text)).toMatchObject([{ pH: 7, notes: [expect.stringContaining("both 7 and 8")] }]);
    expect(samples(text, { key: ["Site", "Round"] })).toMatchObject([{ pH: 7 }, { pH: 8 }]);
  });

  test("a result above the method's range is not taken for none", () => {
    const text = "Sample,Analyte,Result,Unit,Flag\nA,pH,7,,\nA,Na,,mg/L,Present Above Quantification Limit";
    expect(speciate(text)[0]).toMatchObject({ status: "error", message: expect.stringContaining(">limit") });
  });

  test("a remark in words is no detection flag", () => {
    const text = "Sample,Analyte,Result,Unit,Remark\nA,pH,7,,\nA,Na,1,mmol/kgw,taken below the U bend";
    expect(samples(text)[0].totals.get("Na+")).toBe(0.001);
  });

  test("readings and bottles that were filed apart get the option that joins them", () => {
    const text = lines(
      "ActivityIdentifier,MonitoringLocationIdentifier,ActivityStartDate,CharacteristicName,ResultMeasureValue,ResultMeasure/MeasureUnitCode",
      "1,X,May,pH,7,",
      "2,X,May,Sodium,5,mg/L",
    );
    expect(open(text).columns.warnings[0]).toContain("--key MonitoringLocationIdentifier --key ActivityStartDate");
  });
});

describe("one sample in each column", () => {
  const body = [
    "Temp,°C,,10,12",
    "pH,,0.1,7.2,6.8",
    "Ca,mg/L,1,40,20",
    "Fe,ug/L,10,<10,300",
    "NO3 as N,mg/L,0.1,1.5,",
    "Alkalinity as CaCO3,mg/L,1,100,50",
  ];

  test.each([
    ["names above", ["Certificate", "Analyte,Units,LOR,A,B"]],
    ["a row of Result below the names", ["Sample,,,A,B", "Analyte,Units,LOR,Result,Result"]],
  ])("%s", (_, head) => {
    expect(waters(lines(...head, ...body))).toEqual(waters(PLAIN));
    expect([...open(lines(...head, ...body)).rows()].map(({ cells }) => cells[0])).toEqual(["A", "B"]);
  });
});

test("a sample's column is not taken for the units because of one stray cell", () => {
  expect([...open("Sample,A,B\nT,C,9\npH,7,8\nCa (mg/L),1,2").rows()].map(({ cells }) => cells[0])).toEqual(["A", "B"]);
});

describe("one sample in each row", () => {
  const sodium = (text, options?) => samples(text, options).map(({ totals }) => totals.get("Na+") ?? 0);

  test("flags in a cell or beside it mark what was not detected", () => {
    expect(sodium("pH,Na (mmol/kgw)\n7,2 U\n7,2 J\n7,E 2 n\n7,ND (2)")).toEqual([0, 0.002, 0.002, 0]);
    expect(sodium("pH,Na flag,Na (mmol/kgw)\n7,<,2\n7,,2")).toEqual([0, 0.002]);
    expect(sodium("p00400,r00930,p00930\n7,<,2")).toEqual([0]);
  });

  test("a column of units gives each row's", () => {
    const text = "pH,Units,Na\n7,mmol/kgw,2\n7,umol/kgw,2000";
    expect(sodium(text)).toEqual([0.002, 0.002]);
    expect(speciate(`${text}\n7,grains,2`)[2].message).toContain('"grains" under "Units"');
  });

  test("the dissolved fraction outranks the total, even where it was not detected", () => {
    expect(sodium("pH,Total Na (mmol/kgw),Na diss (mmol/kgw)\n7,3,2\n7,3,<1\n7,3,")).toEqual([0.002, 0, 0.003]);
  });

  test("the laboratory's pH stands in where the field's is missing, with a warning", () => {
    expect(speciate("pH (lab),pH\n8,7\n8,")).toMatchObject([
      { pH: 7 },
      { pH: 8, status: "warning", message: expect.stringContaining('"pH (lab)" is used') },
    ]);
  });

  test("--read gives a column a unit or a meaning", () => {
    expect(sodium("pH,Na\n7,2000", { read: ["Na=umol/kgw"] })).toEqual([0.002]);
    expect(sodium("pH,Sodio\n7,2", { read: ["Sodio=Na (mmol/kgw)"] })).toEqual([0.002]);
  });

  test("all that is open is asked at once, and the usual answers leave nothing to ask", () => {
    const text = "FieldSondePH;Ca;Alk;NO3+NO2;Mg (gpg)\n7;1,620;100;1;2";
    const ask = () => {
      try {
        return open(text);
      } catch (error) {
        return usualAnswers(error);
      }
    };
    const [read, ignore] = [["NO3+NO2=NO3+NO2 as N", "FieldSondePH=pH"], ["Mg (gpg)"]];
    expect(ask()).toEqual([
      ...["--alkalinity-as", "CaCO3", "--read", read[0], "--ignore", ignore[0]],
      ...["--units", "mg/L", "--read", read[1], "--decimal", "comma"],
    ]);
    expect(samples(text, { alkalinityAs: "CaCO3", units: "mg/L", decimal: "comma", read, ignore })).toHaveLength(1);
  });
});

describe("flags and units in unusual places", () => {
  const iron = (text) => samples(text).map(({ totals }) => Boolean(totals.get("Fe+2")));

  test("a column of lone signs marks non-detects, whatever its header", () => {
    const text = lines(
      "Sample,Parameter,RESULT_LETTER,Result,Unit",
      "A,pH,,7,",
      "A,Iron,<,0.5,mg/L",
      "B,pH,,7,",
      "B,Iron,,0.5,mg/L",
    );
    expect(iron(text)).toEqual([false, true]);
    expect(open(text).columns.warnings.join()).toMatch(/"RESULT_LETTER" is taken to mark/);
  });

  test.each([
    ["Fe censored", "TRUE", "FALSE"],
    ["Fe_ND", "1", "0"],
    ["Fe detected", "N", "Y"],
    ["Fe detect flag", "no", "yes"],
  ])("%s answers whether iron was found", (header, below, found) => {
    const text = lines(`pH,Fe (mg/L),${header}`, `7,0.5,${below}`, `7,0.5,${found}`);
    expect(iron(text)).toEqual([false, true]);
    expect(open(text).columns.warnings.join()).not.toMatch(/not understood/);
  });

  test("a flag that is not acted on leaves a note", () => {
    const [{ notes }] = samples(lines("pH,,Zn (mg/L),Fe (mg/L),Fe flag", "7,<,0.1,0.5,R"));
    expect(notes.join()).toMatch(/flag R may mean rejected.*"<" in column 2/);
  });

  test("the header of the values may hold their unit", () => {
    const results = ["pH,7.2", "Temperature,10", "Eh (mV),200", "Calcium,40", "Iron (ug/L),300"];
    expect(waters(lines("Sample,Analyte,Result (mg/L)", ...results.map((result) => `A,${result}`)))).toEqual(
      waters(lines("pH,Temp,Eh (mV),Ca (mg/L),Fe (ug/L)", "7.2,10,200,40,300")),
    );
  });

  test.each([
    "Soluble Fe",
    "Fe(III) recoverable",
    "Arsenic(III)",
    "Ammonia-nitrogen as N",
    "Inorganic carbon",
    "Acid neutralizing capacity (mg/L)",
    "Ca laboratory (meq)",
    "C(4)",
  ])("what %s leaves open stops no sheet, and is asked with any other question", (header) => {
    const text = lines(`pH,Ca (mg/L),${header}`, "7,40,3");
    expect(waters(text)).toEqual(waters(lines("pH,Ca (mg/L)", "7,40")));
    expect(open(text).columns.warnings.join()).toContain(`"${header}" takes no part`);
    expect(() => open(lines(`pH,Ca,${header}`, "7,40,3"))).toThrow(header);
  });

  test("a word under an unusual header stops no row", () => {
    const [row] = speciate(lines("pH,pH in situ,Na (mM),Cl (mM),Soluble Fe (mg/L)", "7,broken,1,1,trace"));
    expect(row).toMatchObject({ status: "warning", "Soluble Fe (mg/L)": "trace", "total:Fe+2": 0 });
    expect(row.message).toMatch(/"broken" under "pH in situ" is not a number.*"trace"/);
  });

  test("of two columns for one thing, that with the usual header is read", () => {
    expect(waters(lines("pH,Hydrogen sulfide (mg/L),H2S (mg/L)", "7,9,2"))).toEqual(
      waters(lines("pH,H2S (mg/L)", "7,2")),
    );
  });
});
