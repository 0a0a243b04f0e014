// The bridge and the sources, as far as Node alone can test them. The hosts in test/bindings/hosts are run by .ci/bindings.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Decoder, Encoder, Memory, WORD } from "../../src/bindings/bridge/protocol.js";
import { cheproo, example, ROOT, scratch } from "../cli/support.js";

const encoded = (value, encoder = new Encoder()) => Buffer.concat(encoder.encode(value));
const decoded = (message) => new Decoder(new Memory(message.length, message)).next();

/** The answers of a bridge to these requests, after its greeting. */
function converse(...requests) {
  const input = Buffer.concat(requests.map(([name, id, ...args]) => encoded([name, id, ROOT, ...args])));
  const { stdout, status } = spawnSync(process.execPath, [join(ROOT, "dist/node/bridge.js")], { input });
  expect(status).toBe(0);
  const messages = [];
  for (let rest = new Uint8Array(stdout); rest.length; ) {
    const length = WORD * (1 + new DataView(rest.buffer).getUint32(4, true));
    messages.push(decoded(rest.slice(0, length)));
    rest = rest.slice(length);
  }
  expect(messages.shift()).toBe("");
  return messages.map(([status, , cells, components, value]) => ({ status, cells, components, value }));
}

test("a message has the bytes that the manual gives", () => {
  const words = ["43485001 05000000", "06000000 02000000", "03000000 02000000", "70480000 00000000"];
  words.push("02000000 01000000", "00000000 00001c40");
  expect(encoded(["pH", 7]).toString("hex")).toBe(words.join("").replaceAll(" ", ""));
});

test("any value comes back as it was sent", () => {
  const leaf = fc.oneof(fc.boolean(), fc.double(), fc.string({ unit: "grapheme" }), fc.int32Array(), fc.float64Array());
  const value = fc.array(fc.oneof(leaf, fc.constant(undefined), fc.record({ a: leaf, é: fc.array(leaf) })));
  const encoder = new Encoder();
  fc.assert(fc.property(value, (sent) => void expect(decoded(encoded(sent, encoder))).toEqual(sent)));
});

test("a message that ends within an array is refused", () => {
  const message = encoded(new Float64Array(3));
  message[4]--;
  expect(() => decoded(message)).toThrow("ends within a value");
});

test("the bridge serves nodes, refuses wrong calls by name, and ends with its input", () => {
  const [, nodes, short, error, foreign, unknown, pH] = converse(
    ["Cheproo_Load", 0, example("wad")],
    ["Cheproo_CreateNodes", 1, 1, Int32Array.of(2, 2)],
    ["Nodes_SetMobile", 2, new Float64Array(11)],
    ["Nodes_GetErrorString", 2],
    ["RM_RunCells", 2],
    ["RM_Fly", 2],
    ["Nodes_Get", 2, "pH"],
  );
  expect(nodes).toEqual({ status: 0, cells: 2, components: 6, value: 2 });
  expect([short.status, foreign.status, unknown.status]).toEqual([-3, -6, -7]);
  expect(error.value).toMatch(/Nodes_SetMobile.*has 11 values, and needs cells × components = 12/);
  expect(unknown.value).toContain("RM_Fly: UNSUPPORTED");
  expect(pH.value[1]).toBeCloseTo(8.093, 6);
});

test("the bindings are written afresh over earlier ones, but never over a host's own files", () => {
  const folder = scratch({ Makefile: "mine" });
  expect(cheproo(folder, ["bindings", "."]).stderr).toContain("FILE_EXISTS at Makefile");
  expect(readFileSync(join(folder, "Makefile"), "utf8")).toBe("mine");
  expect(cheproo(folder, ["bindings", "out"]).status).toBe(0);
  const header = join(folder, "out/include/RM_interface_C.h");
  writeFileSync(header, "");
  expect(cheproo(folder, ["bindings", "out"]).status).toBe(0);
  expect(readFileSync(header, "utf8")).toContain(
    "IRM_RESULT RM_GetComponent(int id, int num, char *name, int length);",
  );
});
