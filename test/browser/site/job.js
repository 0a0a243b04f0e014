// The same work for Node, a page and a worker. It takes the library as an argument: each imports it in its own way.

/** Flushes nodes with fresh water, as a host would. */
async function flush(chemistry, threads) {
  const count = 4001;
  const nodes = await chemistry.createNodes({ count, water: 2, minerals: 1, surfaces: 1, porosity: 0.3, threads });
  const fresh = chemistry.water(1).mobile;
  nodes.mobile.forEach((total, k) => {
    const share = (k % count) / count;
    nodes.mobile[k] = (1 - share) * total + share * fresh[Math.floor(k / count)];
  });
  await nodes.react(0);
  const result = { threads: nodes.threads, pH: [...nodes.get("pH")] };
  await nodes.close();
  return result;
}

/** `locate` gives the path or URL of an example. */
export async function job({ Cheproo }, locate, threads) {
  const [wad, evaporation] = await Promise.all(["wad", "evaporation"].map((name) => Cheproo.load(locate(name))));
  const column = await wad.run();
  const paths = await evaporation.run();
  const values = ({ columns, rows }, name) => rows.map((row) => row[columns.indexOf(name)]);
  return {
    shared: typeof SharedArrayBuffer !== "undefined",
    nodes: await flush(wad, threads),
    outlet: values(column.breakthrough, "pH"),
    brine: values(paths.paths, "ionic_strength"),
  };
}
