// The page in a real browser, served and static. SCREENSHOTS names a folder for a picture of each test.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { HOSTS, launch } from "./hosts.js";

/** Half of all pairs of 200 vertices: nobody can prove its chromatic number. */
function hopelessGraph() {
  let state = 1;
  const edges = [];
  for (let b = 0; b < 200; b++) {
    for (let a = 0; a < b; a++) if ((state = (state * 48271) % 2147483647) & 256) edges.push(`e ${a + 1} ${b + 1}`);
  }
  return Buffer.from(`p edge 200 ${edges.length}\n${edges.join("\n")}\n`);
}

for (const [kind, start] of Object.entries(HOSTS)) {
  describe(`the ${kind} page`, () => {
    let host, browser;
    before(async () => ([host, browser] = await Promise.all([start(), launch()])));
    after(async () => {
      await browser.close();
      host.close();
    });

    /** Runs `steps` on a tab, once its first example is answered. No script may fail or reach outside. */
    function onTab(title, tab, steps, viewport = { width: 1280, height: 860 }) {
      test(title, async () => {
        const page = await browser.newPage({ viewport });
        page.setDefaultTimeout(60_000);
        const faults = [];
        page.on("pageerror", (error) => faults.push(error.message));
        page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
        page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
        page.on("request", (request) => request.url().includes(new URL(host.address).host) || faults.push(request.url()));
        await page.goto(`${host.address}#${tab}`);
        const part = (selector) => page.locator("[role=tabpanel]:visible").locator(selector);
        const says = (selector, hasText) => part(`.result[aria-busy=false] ${selector}`).filter({ hasText }).waitFor();
        const download = async (label) => {
          const [file] = await Promise.all([page.waitForEvent("download"), part(`.downloads :text-is("${label}")`).click()]);
          return readFile(await file.path(), "utf8");
        };
        const upload = (name, buffer) => part("[type=file]").setInputFiles({ name, buffer, mimeType: "text/plain" });
        await part(".answer").waitFor();
        await steps({ page, part, says, download, upload });
        if (process.env.SCREENSHOTS) {
          await page.screenshot({ path: join(process.env.SCREENSHOTS, `${kind}-${title.replace(/\W+/g, "-")}.png`) });
        }
        assert.deepEqual(faults, []);
        await page.close();
      });
    }

    for (const tab of ["graph", "sudoku", "figure", "equations"]) {
      onTab(`answers each ${tab} example`, tab, async ({ part }) => {
        const seen = new Set();
        for (let index = (await part(".examples option").count()) - 1; index > 0; index--) {
          const last = await part(".answer").textContent();
          await part(".examples").selectOption({ index });
          await part(".result:not(.stale) .answer").filter({ hasNotText: last }).waitFor();
          assert.equal(await part(".errors").textContent(), "");
          if (tab !== "equations") await part(".picture").evaluate((picture) => picture.decode());
          seen.add(await part(".answer").textContent());
        }
        assert.ok(seen.size >= 3);
      });
    }

    onTab("colours a typed graph, explains it and gives its files", "graph", async ({ part, says, download }) => {
      await part("textarea").fill("graph { a -- b -- c -- d -- e -- a }");
      await says(".status", "5 vertices, 5 edges: 3 colours, the fewest possible");
      assert.equal(JSON.parse(await download("JSON")).colors, 3);
      assert.match(await download("SVG"), /^<svg|^<\?xml/);
      assert.match(await download("Certificate"), /claim fewest 3/);
      await part("[name=explain]").check();
      await says(".answer", "The field and the roots");
    });

    onTab("takes a dropped file, and a packed one as it is", "graph", async ({ page, part, says, upload }) => {
      const dataTransfer = await page.evaluateHandle(() => {
        const transfer = new DataTransfer();
        transfer.items.add(new File(["graph { a -- b }"], "edge.dot"));
        return transfer;
      });
      await part("textarea").dispatchEvent("drop", { dataTransfer });
      await says(".status", "2 vertices, 1 edge");
      await upload("path.dot.gz", gzipSync("graph { a -- b -- c }"));
      await says(".status", "3 vertices, 2 edges");
    });

    onTab("follows the clues that are typed on the board", "sudoku", async ({ page, part, says }) => {
      await part("textarea").fill("2...\n.1..\n.4.1\n....");
      await part("[aria-label='r1c2: 3']").waitFor();
      await says(".status", "The solution is unique");
      await part("[aria-label='r1c1: clue 2']").click();
      await page.keyboard.press("Delete");
      await says(".status", "multiple solutions");
      assert.match(await part("[role=gridcell]").first().getAttribute("aria-label"), /^r1c1: \d or \d/);
      await page.keyboard.press("ArrowRight");
      await page.keyboard.press("1");
      await says(".status", "no solution");
      await part(".keypad :text('Undo all')").click();
      await says(".status", "The solution is unique");
    });

    onTab("redraws a figure as its text changes", "figure", async ({ part, says }) => {
      const incircle = (side) =>
        `polygons.t.corners = [[0, 0], [${side}, 0], [0, 12]]\ncircles.c = { inside = ["t"], touches = ["t.1", "t.2", "t.3"] }`;
      await part("textarea").fill(incircle(5));
      await says(".answer", /c\.radius += 2\n/);
      const before = await part(".picture").getAttribute("src");
      await part("textarea").fill(incircle(9));
      await says(".answer", /c\.radius += 3\n/);
      assert.notEqual(await part(".picture").getAttribute("src"), before);
    });

    onTab("points at the line of an error", "equations", async ({ page, part, says }) => {
      await part("textarea").fill("x^2 = 2\ny = x $ 3\nz = 1");
      await says(".errors", "line 2");
      assert.equal(await part(".gutter mark").textContent(), "2\n");
      await part(".errors button").click();
      assert.equal(await page.evaluate(() => document.activeElement.value.slice(document.activeElement.selectionStart)[0]), "$");
    });

    onTab("shows progress, stops, and replaces long work", "graph", async ({ part, says, upload }) => {
      const working = () => part(".status").filter({ hasText: /Working… .*at least/ }).waitFor();
      // More rounds than the server has places: each must be given back.
      for (let round = 0; round < 5; round++) {
        await upload("dense.col", hopelessGraph());
        await working();
        await part(".stop").click();
        await says(".status", "Stopped at");
      }
      await part(".run").click();
      await working();
      await part("textarea").fill("graph { a -- b }");
      await says(".status", "2 vertices, 1 edge");
    });

    onTab("keeps a hostile name as text", "graph", async ({ page, part, says, download, upload }) => {
      const name = "</text><script>alert(1)</script><img src=x onerror=alert(2)>";
      await upload("<img src=x onerror=alert(3)>.dot", Buffer.from(`graph { "${name}" -- b`));
      await says(".errors", "<img src=x onerror=alert(3)>.dot");
      await part("textarea").fill(`graph { "${name}" -- b }`);
      await says(".answer", name);
      const elements = await page.evaluate(
        (svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("*")].map((it) => it.localName),
        await download("SVG"),
      );
      assert.ok(elements.includes("text") && !["script", "img", "parsererror"].some((tag) => elements.includes(tag)));
      assert.equal(await part("script, img:not(.picture)").count(), 0);
    });

    const phone = { width: 360, height: 900 };
    onTab("works by keyboard on a narrow screen", "graph", async ({ page, part, says }) => {
      await page.keyboard.press("Tab");
      await page.keyboard.press("ArrowRight");
      await says(".status", "The solution is unique");
      while (!(await part("[role=gridcell]:focus").count())) await page.keyboard.press("Tab");
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }, phone);
  });
}
