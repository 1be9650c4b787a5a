// A worker that is slow to come, busy or dead.
import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import type { Method } from "../src/protocol.ts";
import { fragment, newPlayground, type Playground, site } from "./page.ts";

const ENDLESS = "main = fix (\\again n. again (not n)) True : Bool";

describe("limits", () => {
  let user: Playground;

  before(async () => {
    user = await newPlayground();
  });

  test("loading shows its progress, and can be tried again if it fails", async () => {
    let fail = () => {};
    const isDue = new Promise<void>((resolve) => {
      fail = resolve;
    });
    await user.page
      .context()
      .route("**/rome.zip", (route) => isDue.then(() => route.fulfill({ status: 404 })));
    await user.page.goto(site.url + fragment("main = 1"));
    await user.see("#status", /Loading the checker: [1-9]\d%/);
    await user.write("main = 2");
    fail();
    await user.see("#status", /did not load.*rome.zip: 404/);
    await user.page.context().unrouteAll();
    await user.page.click("text=Try again");
    assert.equal(await user.run(), "2");
    assert.equal(await user.page.isVisible("#progress"), false);
  });

  test("deep input is refused, and the rest is checked", async () => {
    const deep = `${"succ (".repeat(2000)}0${")".repeat(2000)}`;
    await user.write(`deep = ${deep}\nmain = 3`);
    assert.match(await user.problems(), /Line 1.*nested too deeply/s);
    assert.equal(await user.run(), "3");
  });

  test("a long list is no trouble, though it is a deep chain to free", async () => {
    await user.write("import List\nmain = sum (map (const 1) (range 0 20000))");
    assert.equal(await user.run(), "20000");
  });

  test("a run can be stopped", async () => {
    await user.write(ENDLESS);
    await user.press("Control+Enter");
    await user.page.click("#stop");
    await user.see("#output-body", "Stopped.");
    assert.equal(await user.text(), ENDLESS);
  });

  test("an edit does not wait for a worker that is busy", async () => {
    await breakWorker("run", "hang");
    await user.press("Control+Enter");
    await user.see("#stop");
    await user.write("main = not 1");
    await user.see("#output-body", "since the program has changed");
    assert.match(await user.problems(), /Expected Bool/);
  });

  test("a worker that dies is replaced, and not given the same text again", async () => {
    await breakWorker("check", "die");
    await user.write("main = 4");
    await user.see("#problems", "nested too deeply for a browser");
    assert.match(await user.run(), /nested too deeply for a browser/);
    assert.equal(await user.text(), "main = 4");
    await user.write("main = 5");
    assert.equal(await user.run(), "5");
  });

  /** The next such request fails as it is handed to Python. */
  async function breakWorker(method: Method, how: "hang" | "die") {
    await user.see('#status[data-state="ready"]');
    const worker = user.page.workers().at(-1);
    await worker?.evaluate(
      ([method, how]) => {
        const { stringify } = JSON;
        JSON.stringify = (request) => {
          if (request?.method !== method) return stringify(request);
          while (how === "hang");
          throw new RangeError("Maximum call stack size exceeded");
        };
      },
      [method, how],
    );
  }
});
