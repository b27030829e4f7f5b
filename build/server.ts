/** A static server on loopback, for `make serve` and the browser tests. */
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

export interface ServerOptions {
  /** The default is any free port. */
  port?: number;
  /** Paths to answer otherwise: with this HTML, or by this handler. */
  routes?: Record<string, string | RequestListener>;
  /** Headers for every response. */
  headers?: Record<string, string>;
}

export interface Server {
  /** Ends in a slash. */
  url: string;
  close(): void;
}

export async function serveDirectory(directory: string, options: ServerOptions = {}): Promise<Server> {
  const { port = 0, routes = {}, headers = {} } = options;
  const serveFile = sirv(directory, { dev: true, etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const route = routes[request.url?.split("?")[0] ?? ""] ?? serveFile;
    if (typeof route === "function") route(request, response);
    else response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(route);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
