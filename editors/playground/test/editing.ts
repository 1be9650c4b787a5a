// Each feature of the editor, in both dialects.
import assert from "node:assert/strict";
import { after, afterEach, before, describe, test } from "node:test";
import { newPlayground, type Playground, site } from "./page.ts";

describe("editing", () => {
  let user: Playground;

  before(async () => {
    user = await newPlayground();
    await user.page.goto(site.url);
  });

  after(() => user.page.close());
  // A failure may leave a menu open.
  afterEach(() => user.press("Escape"));

  test("the tour checks and runs", async () => {
    assert.equal(await user.problems(), "The program checks.");
    assert.equal(await user.run(), "42");
  });

  test("every program of the menu checks, and just the exercises have holes", async () => {
    const menu = user.page.locator("#programs option");
    const ids = await menu.evaluateAll((all) =>
      all.map((each) => each.getAttribute("value") ?? ""),
    );
    assert.ok(ids.includes("tutorial/desugaring") && ids.includes("machines.ro"));
    for (const id of ids) {
      await user.page.selectOption("#programs", id);
      const problems = await user.problems();
      const sorts = new Set(await user.page.locator(".severity").allTextContents());
      assert.deepEqual(
        [...sorts],
        id.startsWith("tutorial/") ? ["hole"] : [],
        `${id}: ${problems}`,
      );
    }
    await user.page.selectOption("#programs", "blank.rome");
  });

  test("an error is marked at its place, explained, and fixed", async () => {
    await user.write('main = const (suc‸ 1) "😀" -- 😀');
    await user.press("Home");
    await user.page.keyboard.insertText("-- 😀😀\n");
    assert.match(await user.problems(), /There is no term named suc/);
    assert.equal(await (await user.see(".cm-lintRange-error")).textContent(), "suc");
    await user.page.click("text=About unbound-name");
    await user.see("#output-body", "For example");
    await user.page.click("#problems >> text=Line 2");
    await user.act("succ");
    assert.equal(await user.text(), '-- 😀😀\nmain = const (succ 1) "😀" -- 😀');
    assert.equal(await user.run(), "2");
  });

  test("hover gives the normal form", async () => {
    await user.write("type Flag = Maybe Unit");
    await (await user.see(".cm-line .tok-typeName", "Flag")).hover();
    await user.see(".cm-tooltip .card", /Normal form.*'Just := #'Unit/s);
    await user.page.mouse.move(0, 0);
  });

  test("the context follows the cursor", async () => {
    await user.write("f : forall z. {'x := Nat} < z => Pi z -> Bool\nf point = ‸?");
    await user.see("#context", /Expected typeBool.*\{'x := Nat\} < z.*point : Pi z/s);
  });

  test("a hole is filled", async () => {
    await user.write("left : forall a b. Pair a b -> a\nleft = ‸?\nmain = left (1, 2)");
    await user.act(/^Fill/);
    assert.equal(await user.problems(), "The program checks.");
    assert.equal(await user.run(), "1");
  });

  test("a costly action is resolved when it is chosen", async () => {
    await user.write("one = 1");
    await user.act("Add every missing signature");
    assert.equal(await user.text(), "one : Nat\none = 1");
  });

  test("a jump leads into the library, which is read-only, and back", async () => {
    await user.write("main = ‸not True");
    await user.press("F12");
    await user.see("#library", "Prelude.rome");
    await user.see("#context", "not : Bool -> Bool");
    await user.press("x");
    assert.match(await (await user.see(".cm-activeLine")).innerText(), /^not /);
    await user.press("Escape");
    assert.equal(await user.text(), "main = not True");
  });

  test("completion offers labels, adds an import, and expands a snippet", async () => {
    const pick = async (label: string) => {
      await (await user.see(".cm-completionLabel", label)).click();
    };
    await user.write("point = (#'depth := 1)\nmain = point");
    await user.press(".");
    await pick("'depth");
    assert.match(await user.text(), /main = point\.'depth$/);
    await user.write("main = showNa");
    await user.press("Control+Space");
    await pick("showNat");
    assert.match(await user.text(), /^import Nat\s+main = showNat$/);
    await user.write("f = lamb");
    await user.press("d");
    await pick("lambda");
    assert.equal(await user.text(), "f = \\x. ?");
  });

  test("format can be undone", async () => {
    await user.write("main   =   add 1   2");
    await user.press("Alt+Shift+F");
    await user.see(".cm-line", /^main = add 1 2$/);
    await user.press("Control+z");
    assert.equal(await user.text(), "main   =   add 1   2");
  });

  test("what runs is the definition at the cursor, or beside the mark", async () => {
    await user.write("main = 1\nother = (\\x. x) 2");
    assert.equal(await user.run(), "2");
    assert.match(await user.run("Control+Shift+Enter"), /^\(\\x\. x\) 2\n⟶ β.*\n2$/);
    await user.page.check("#step-types");
    await user.see(".steps", "x : Nat");
    await user.page.click('[title="Run main"]');
    await user.see("#output-body", /^1$/);
  });

  test("a program that cannot run says why", async () => {
    await user.write("main = not 1");
    assert.match(await user.run(), /main cannot run: Main.rome:1: Expected Bool/);
  });

  test("a program's text is never markup", async () => {
    const markup = "<img src=x id=made>";
    await user.write(
      `-- ${markup} \`${markup}\`\nbad = not "${markup}"\n-- ${markup}\nma‸in = "${markup}"`,
    );
    await user.see("#context", markup);
    assert.equal(await user.run(), `"${markup}"`);
    await user.run("Control+Shift+Enter");
    assert.equal(await user.page.locator("#made").count(), 0);
  });

  test("the other dialect has it all", async () => {
    await user.write("import Ro.Base, Data.Nat\n\nmain   = ('a := mul‸ 2 3).'a");
    await user.page.selectOption("#dialect", "ro");
    assert.match(await user.problems(), /There is no term named mul/);
    await user.act("mult");
    await user.press("Alt+Shift+F");
    await user.see(".cm-line", /^main = \('a := mult 2 3\)\.'a$/);
    assert.equal(await user.run(), "6");
    assert.match(await user.run("Control+Shift+Enter"), /⟶/);
    await (await user.see(".cm-line .tok-typeName", "Nat")).click({ modifiers: ["Control"] });
    await user.see("#library", "Nat.ro");
    await user.press("Escape");
    await user.write("same : a -> a\nsame = ‸?");
    await user.see("#context", "Expected typea -> a");
    await user.act(/^Fill/);
    assert.equal(await user.problems(), "The program checks.");
  });

  test("Tab leaves the editor", async () => {
    await user.write("");
    await user.press("Shift+Tab");
    await user.see("#theme:focus");
  });

  test("the theme is the system's until the other is picked", async () => {
    const paper = () => user.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await paper();
    await user.page.emulateMedia({ colorScheme: "dark" });
    assert.notEqual(await paper(), light);
    await user.page.click("#theme");
    assert.equal(await paper(), light);
    await user.page.reload();
    assert.equal(await paper(), light);
  });

  test("at a phone's width all fits, and the panes take turns", async () => {
    await user.page.setViewportSize({ width: 320, height: 640 });
    await user.page.selectOption("#programs", "tour.rome");
    await user.page.click("#run");
    await user.see("#output-body", "42");
    assert.equal(await user.page.isVisible("#problems"), false);
    await user.page.click("#problems-tab");
    await user.see("#problems", "The program checks.");
    assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), 320);
  });
});
