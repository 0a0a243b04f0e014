import { expect, test } from "vitest";
import { Draft } from "../../src/playground/draft.js";
import { Store } from "../../src/playground/store.js";

function storeOf(entries = {}, room = Number.POSITIVE_INFINITY) {
  const items = new Map(Object.entries(entries));
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem(key, value) {
      if (value.length > room) throw new Error("quota");
      items.set(key, value);
    },
    removeItem: (key) => items.delete(key),
    key: (index) => [...items.keys()][index],
    get length() {
      return items.size;
    },
  };
  return { store: new Store(() => storage), items };
}

const input = (text: string) => ({ main: "a.xml", files: { "a.xml": text, "b.dat": "PHASES" } });

/** As docs/browser.md gives the format. */
const VERSION_1 = `{"version":1,"changed":1700000000000,"example":"",
  "input":{"main":"a.xml","files":{"a.xml":"new","b.dat":"PHASES"}},
  "original":{"main":"a.xml","files":{"a.xml":"old","b.dat":null}}}`;

test("work that is stored in version 1 opens whole, and is written in that form", () => {
  const work = { id: "7", changed: 1.7e12, example: "", input: input("new"), original: input("old") };
  expect(storeOf({ "cheproo-work:7": VERSION_1 }).store.list()).toEqual([work]);
  const { store, items } = storeOf();
  store.write(work);
  expect(JSON.parse(items.get("cheproo-work:7"))).toEqual(JSON.parse(VERSION_1));
});

test("an item that is damaged or of a later version is passed over, and left as it is", () => {
  const entries = { "cheproo-work:1": VERSION_1.replace(":1,", ":2,"), "cheproo-work:2": "{", other: VERSION_1 };
  const { store, items } = storeOf(entries);
  store.remove("1");
  expect(store.list()).toEqual([]);
  expect(Object.fromEntries(items)).toEqual(entries);
});

test("two tabs that change the same work both keep theirs", () => {
  const { store } = storeOf({ "cheproo-work:7": VERSION_1 });
  const [first, second] = [0, 1].map(() => new Draft(store, store.read("7")));
  for (const [draft, text] of [
    [first, "1"],
    [second, "2"],
    [first, "11"],
    [second, "22"],
  ])
    draft.keep(input(text));
  expect(
    store
      .list()
      .map((work) => work.input.files["a.xml"])
      .sort(),
  ).toEqual(["11", "22"]);
});

test("an example is kept only while it is changed", () => {
  const { store } = storeOf();
  const draft = Draft.of(store, input("old"), "wad");
  draft.keep(input("new"));
  expect(store.list()).toHaveLength(1);
  draft.keep(input("old"));
  expect(store.list()).toEqual([]);
});

test("work that finds no room is at risk, and its earlier copy stays", () => {
  const { store } = storeOf({}, 400);
  const [draft, large] = [Draft.of(store, input("old")), input("x".repeat(400))];
  expect([draft.keep(input("new")), draft.keep(large), draft.isAtRisk(large)]).toEqual([true, false, true]);
  expect(store.list()[0].input).toEqual(input("new"));
});
