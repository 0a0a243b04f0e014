// A static site on loopback.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";

export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const TYPES = { ".js": "text/javascript", ".css": "text/css" };

/** `onPost` gets what a page sends. */
export async function serve(root: string, isolated: boolean, onPost?: (body: string) => void) {
  const server = createServer(async (request, response) => {
    if (request.method === "POST") onPost?.(await text(request));
    const file = join(root, request.url === "/" ? "index.html" : request.url);
    const type = TYPES[extname(file)] ?? "text/html";
    response.writeHead(existsSync(file) ? 200 : 404, { "Content-Type": type, ...(isolated && ISOLATION) });
    response.end(existsSync(file) ? readFileSync(file) : "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return { url, close: () => void server.close().closeAllConnections() };
}
