import assert from "node:assert/strict";
import { test } from "node:test";
import { contextPage, noticePage } from "../src/contextPage.ts";

test("the server's text never becomes HTML", () => {
  const text = "x <img> z";
  const page = contextPage({
    expectedType: text,
    assumptions: [text],
    bindings: [{ name: text, type: text }],
  });
  assert.equal(page.split("x &#60;img&#62; z").length - 1, 4);
  assert.doesNotMatch(page + noticePage(text), /<img/);
});
