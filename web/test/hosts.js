// The two ways to host the page, and a browser to open it in.
// VARIETAL, SITE and CHROMIUM name the binary, the folder of `web/build` and the browser.

import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BINARY = process.env.VARIETAL ?? join(ROOT, "target/release/varietal");
export const SITE = process.env.SITE ?? join(ROOT, "target/page");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** @type {Record<string, () => Promise<{address: string, close: () => void}>>} */
export const HOSTS = {
  async served() {
    const server = spawn(BINARY, ["serve"], { stdio: ["ignore", "pipe", "ignore"] });
    const [line] = await once(server.stdout, "data");
    return { address: String(line).trim(), close: () => server.kill() };
  },

  /** A host that knows nothing of the page, and has it in a subfolder. */
  async static() {
    const server = createServer(async (request, response) => {
      const name = new URL(request.url, "http://localhost").pathname.replace(/^\/folder\//, "") || "index.html";
      const contents = await readFile(join(SITE, name)).catch(() => null);
      response.writeHead(contents ? 200 : 404, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" });
      response.end(contents);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    return { address: `http://127.0.0.1:${server.address().port}/folder/`, close: () => server.close() };
  },
};

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  const executablePath = process.env.CHROMIUM ?? String(execSync("command -v chromium")).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
