// Drafts and links. They need no checker, so these pages are not given one.
import assert from "node:assert/strict";
import { describe, type TestContext, test } from "node:test";
import { fragment, newPlayground, site } from "./page.ts";

async function visit(context: TestContext, hash = "", prepare = () => {}) {
  const user = await newPlayground();
  context.after(() => user.page.close());
  await user.page.route("**/worker.js", (route) =>
    route.fulfill({ contentType: "text/javascript" }),
  );
  await user.page.addInitScript(prepare);
  await user.page.goto(site.url + hash);
  return user;
}

describe("keeping", () => {
  test("a draft survives a reload, other examples and links", async (context) => {
    const user = await visit(context);
    await user.write("mine = 1");
    await user.page.selectOption("#dialect", "ro");
    await user.page.reload();
    assert.equal(await user.text(), "mine = 1");
    assert.equal(await user.page.inputValue("#dialect"), "ro");
    await user.page.selectOption("#programs", "primes.rome");
    await user.write("other = 2");
    await user.page.goto(site.url + fragment("theirs = 3"));
    await user.see(".cm-line", "theirs = 3");
    await user.write("changed = 4");
    await user.page.waitForURL(site.url);
    await user.page.reload();
    assert.equal(await user.text(), "changed = 4");
    await user.page.selectOption("#programs", { label: "tour.rome (edited)" });
    assert.equal(await user.text(), "mine = 1");
  });

  test("a reset can be undone, and a link's draft discarded", async (context) => {
    const user = await visit(context, fragment("theirs = 3"));
    await user.see(".cm-line", "theirs = 3");
    await user.write("mine = 1");
    await user.page.click("text=Reset");
    assert.equal(await user.text(), "theirs = 3");
    await user.press("Control+z");
    await user.page.reload();
    assert.equal(await user.text(), "mine = 1");
    user.page.once("dialog", (dialog) => dialog.accept());
    await user.page.click("text=Discard");
    await user.see(".cm-line", "A tour of Rome");
    assert.equal(await user.page.locator('optgroup[label="Your drafts"]').count(), 0);
  });

  test("a link carries the text and its dialect to another browser", async (context) => {
    const text = 'main = "😀 λ & #=%"\n\n\t-- end ';
    const author = await visit(context);
    await author.write(text);
    await author.page.selectOption("#dialect", "ro");
    await author.page.click("#share");
    await author.see("#notice", "The link is copied");
    const link = await author.page.evaluate(() => navigator.clipboard.readText());
    const reader = await visit(context, new URL(link).hash);
    await reader.see(".cm-line", "-- end");
    assert.equal(await reader.text(), text);
    assert.equal(await reader.page.inputValue("#dialect"), "ro");
  });

  test("links and drafts of the first version open", async (context) => {
    const user = await visit(context, "", () => {
      localStorage.setItem("rome-playground/1/open", "blank.ro");
      localStorage.setItem(
        "rome-playground/1/draft/blank.ro",
        '{"dialect":"ro","text":"kept = 1"}',
      );
    });
    assert.equal(await user.text(), "kept = 1");
    await user.page.goto(`${site.url}#v=1&dialect=rome&code=y03MzFOwVTAxAgA`);
    await user.see(".cm-line", "main = 42");
  });

  test("a bad link says so, and leaves the draft", async (context) => {
    const user = await visit(context);
    await user.write("mine = 1");
    const links = [
      [fragment("main = add 1 2").slice(0, -4), "damaged"],
      ["#v=2&code=x", "later version"],
      ["#v=1&dialect=rome&code=%%%", "damaged"],
      [fragment("x".repeat(3_000_000)), "too large"],
    ];
    for (const [hash, complaint] of links) {
      await user.page.goto(site.url + hash);
      await (await user.see("#notice", complaint)).locator("button").click();
      assert.equal(await user.text(), "mine = 1");
    }
  });

  test("storage that is damaged or full does not stop the page", async (context) => {
    const user = await visit(context, "", () => {
      localStorage.setItem("rome-playground/1/draft/tour.rome", '{"text":');
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await user.see(".cm-line", "A tour of Rome");
    await user.write("mine = 1");
    await user.see("#notice", "cannot keep your draft");
  });
});
