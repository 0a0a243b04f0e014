import { expect, test } from "vitest";
import { parseXml } from "../../src/formats/xml/tree.js";

const children = (text) => parseXml(text, "p.xml").children.map(({ tag, at }) => `${tag}:${at.line}`);

test.each([
  ["<?note it's measured?>", "<?note that's all?>"],
  ['<?note 2" pipe?>', '<?note 3" pipe?>'],
  ["<?note <!-- ?>", "<?note --> ?>"],
  ["<?note a='?>", "<?note <x/> '?>"],
  ["<!-- it's <? -->", "<!-- ?> that's -->"],
  ["<!-- <![CDATA[ -->", "<!-- ]]> <!ENTITY -->"],
  ["<![CDATA[ it's <!-- ]]>", "<![CDATA[ --> that's ]]>"],
  ["<![CDATA[]]>", "<![CDATA[ <!ENTITY <x/> ]]>"],
])("a tag between %s and %s is kept, on its line", (before, after) => {
  expect(children(`<r>\n${before}\n<a/>\n${after}\n<b/></r>`)).toEqual(["a:3", "b:5"]);
});

test.each([
  "<!DOCTYPE r\n>",
  '<!DOCTYPE r SYSTEM "it\'s>.dtd">\n',
  "<!DOCTYPE r [ <!-- it's > ] -->\n<?note that's?> <!ATTLIST a n CDATA #IMPLIED> ]>",
  '\n<?xml version="1.0"?>',
])("the prolog %j hides nothing", (prolog) => {
  expect(children(`${prolog}<r><a n='1'/>\n<b n='2'/></r>`)).toEqual(["a:2", "b:3"]);
});

test("CDATA and the values of attributes are taken as they stand", () => {
  const root = parseXml('<r n="<?a <!-- b"><![CDATA[a &amp; b = “c”]]></r>', "p.xml");
  expect([root.attributes.get("n"), root.text]).toEqual(["<?a <!-- b", "a &amp; b = “c”"]);
});

test.each([
  ["<r>\n<?note <a/></r>", /p.xml:2:1: This processing instruction is never closed/],
  ["<r>\n<![CDATA[ <a/></r>", /p.xml:2:1: This CDATA section is never closed/],
  ['<r>\n<!a n="1"/></r>', /p.xml:2:1: This is neither a tag nor a comment/],
  ['<!DOCTYPE r [\n<!ATTLIST a n CDATA "1">]><r><a/></r>', /p.xml:2:1: .*default values are not applied/],
])("%j is refused", (text, message) => {
  expect(() => parseXml(text, "p.xml")).toThrow(message);
});
