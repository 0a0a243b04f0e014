// cheproo playground
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { InputError } from "../problem/errors.js";

const HOST = "127.0.0.1";
const USUAL_PORT = 8420;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
};

/** The first two make the page cross-origin isolated, which threads need. */
const HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

/** The site is read once, so no request ever names a path on the disk. */
function site(folder: URL): RequestListener {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(new URL(name, folder))]));
  return ({ method, url = "" }, response) => {
    const send = (status: number, type: string, body: string | Buffer): void => {
      response
        .writeHead(status, { ...HEADERS, Allow: "GET, HEAD", "Content-Type": `${type}; charset=utf-8` })
        .end(body);
    };
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const file = files.get(path);
    if (method !== "GET" && method !== "HEAD") send(405, "text/plain", "Method not allowed\n");
    else if (!file) send(404, "text/plain", "Not found\n");
    else send(200, TYPES[extname(path)] ?? "text/plain", file);
  };
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "another program is using it" : message;
    throw new InputError("BAD_PORT", `Port ${port} cannot be opened: ${cause}. Choose another with --port.`);
  }
}

export async function playground({ port }: { port?: number }): Promise<void> {
  const server = createServer(site(new URL("../playground/", import.meta.url)));
  if (port === undefined) await listen(server, USUAL_PORT).catch(() => listen(server, 0));
  else await listen(server, port);
  console.log(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/\nCtrl-C stops it.`);
}
