// A static site with the library's browser build in /octavo.
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import mime from "mime";

export const STRICT_POLICY = "default-src 'self' data:; script-src 'self' 'wasm-unsafe-eval'";

export const webBuild = () =>
  Object.fromEntries(readdirSync("dist/web").map((name) => [`/octavo/${name}`, readFileSync(`dist/web/${name}`)]));

/** A file may be a function that answers the request itself. Gives the site's address. */
export async function serveSite(t, files, policy = STRICT_POLICY) {
  const server = createServer(({ url }, response) => {
    if (typeof files[url] === "function") return files[url](response);
    response.statusCode = files[url] ? 200 : 404;
    response.setHeader("content-type", mime.getType(url) ?? "text/plain");
    if (policy) response.setHeader("content-security-policy", policy);
    response.end(files[url]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => (server.closeAllConnections(), server.close()));
  return `http://127.0.0.1:${server.address().port}`;
}
