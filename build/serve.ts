/** Serves the built site on the port PORT, or else on 8080 if that is free. */
import { join } from "node:path";
import { DIST } from "./paths.ts";
import { serveDirectory } from "./server.ts";

const site = join(DIST, "site");
const { url } = process.env.PORT
  ? await serveDirectory(site, { port: Number(process.env.PORT) })
  : await serveDirectory(site, { port: 8080 }).catch(() => serveDirectory(site));
console.log(`Deciflow is at ${url} (Ctrl-C stops it)`);
