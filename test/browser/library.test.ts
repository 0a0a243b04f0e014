import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer as createViteServer } from "vite";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import * as library from "../../dist/node/index.js";
import { expectSameJob, useBrowser, useFolder } from "./harness.js";
import { ISOLATION, serve } from "./server.js";
import { job } from "./site/job.js";

const open = useBrowser();
const project = useFolder();
const BUNDLE = "/node_modules/cheproo/dist/browser/index.js";
let inNode: Awaited<ReturnType<typeof job>>;

/** A user's project, with the package installed, that imports it as `specifier` in a page and in a worker. */
function writeProject(specifier: string): void {
  const imports = `import * as library from "${specifier}"; import { job } from "./job.js";`;
  const call = "job(library, (name) => new URL('/examples/' + name + '/cheproo.xml', location.href).href, 2)";
  const files = {
    "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
    "worker.js": `${imports} ${call}.then(postMessage, (error) => postMessage(String(error)));`,
    "main.js": `${imports}
      window.page = () => ${call};
      window.worker = () => new Promise((resolve, reject) => {
        const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
      });`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
}

async function site(root: string, isolated: boolean): Promise<string> {
  const { url, close } = await serve(root, isolated);
  onTestFinished(close);
  return url;
}

beforeAll(async () => {
  for (const path of ["package.json", "dist/browser"]) {
    cpSync(path, join(project, "node_modules/cheproo", path), { recursive: true });
  }
  for (const to of ["examples", "public/examples"]) cpSync("examples", join(project, to), { recursive: true });
  cpSync("test/browser/site/job.js", join(project, "job.js"));
  inNode = await job(library, (name) => `examples/${name}/cheproo.xml`, 1);
});

async function expectNodesNumbers(url: string, where: string, isolated: boolean): Promise<void> {
  const { page, errors } = await open(url);
  await page.waitForFunction((name) => name in window, where);
  const result = await page.evaluate((name) => window[name](), where);
  expectSameJob(result, inNode, isolated);
  expect(errors).toEqual([]);
}

const SETTINGS = ["page", "worker"].flatMap((where) => [true, false].map((isolated) => ({ where, isolated })));

test.each(SETTINGS)("with no bundler, a $where gives Node's numbers (isolated: $isolated)", async (setting) => {
  writeProject(BUNDLE);
  await expectNodesNumbers(await site(project, setting.isolated), setting.where, setting.isolated);
});

test.each(SETTINGS)(
  "built by Vite unconfigured, a $where gives Node's numbers (isolated: $isolated)",
  async (setting) => {
    writeProject("cheproo");
    await build({ root: project, configFile: false, logLevel: "error" });
    await expectNodesNumbers(await site(join(project, "dist"), setting.isolated), setting.where, setting.isolated);
  },
);

test("Vite's development server gives Node's numbers, with threads", async () => {
  writeProject("cheproo");
  const server = { host: "127.0.0.1", port: 0, headers: ISOLATION };
  const vite = await (await createViteServer({ root: project, configFile: false, logLevel: "error", server })).listen();
  onTestFinished(() => vite.close());
  await expectNodesNumbers(vite.resolvedUrls?.local[0] ?? "", "page", true);
});
