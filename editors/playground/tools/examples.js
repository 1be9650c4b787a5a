// The menu of examples: the steps of docs/tutorial.md, and the programs of examples/.
import { readdirSync, readFileSync } from "node:fs";

/** @typedef {import("../src/programs.ts").Example} Example */

const LISTING = /^```rome.*\n([\s\S]*?)^```\n/m;
const EXERCISE = /^```rome aside\n[\s\S]*?^```\n/gm;
const FOLD = /^<\/?details>.*\n/gm;
const SOLUTION = /^<details>[\s\S]*?^<\/details>\n/gm;
// A name at the start of a declaration, or in an import's list.
const DECLARED = /(?<=^|^type |^import .*[(,] ?)(?!type |import )[\w']+/gm;
const COMMENT_COLUMNS = 80;

/**
 * @param {string} project
 * @returns {Example[]}
 */
export function examples(project) {
  const files = readdirSync(`${project}/examples`).filter((name) => /\.ro(me)?$/.test(name));
  const tutorial = readFileSync(`${project}/docs/tutorial.md`, "utf8");
  return [
    ...steps(tutorial, false),
    ...files.map((name) =>
      program("Examples", name, readFileSync(`${project}/examples/${name}`, "utf8")),
    ),
    program("Blank", "blank.rome", 'main = "Hello, " ^ "Rome"\n'),
    program("Blank", "blank.ro", "import Ro.Base, Data.Nat\n\nmain = ('x := 1, 'y := 2).'y\n"),
    ...steps(tutorial, true),
  ];
}

/** @type {(group: string, file: string, text: string) => Example} */
function program(group, file, text) {
  return { id: file, group, title: file, dialect: file.endsWith(".ro") ? "ro" : "rome", text };
}

/**
 * Each numbered section is a program: its prose as comments, and then what it uses of earlier ones.
 * An exercise is a listing marked `aside`, and its solution is folded away below it.
 * @param {string} tutorial
 * @param {boolean} isSolved
 * @returns {Example[]}
 */
function steps(tutorial, isSolved) {
  const sections = tutorial.split(/^## /m).filter((section) => /^\d/.test(section));
  // Prose and listings take turns.
  const partsOf = (/** @type {string} */ text) => text.split(LISTING).map((part) => part.trim());
  const codeOf = (/** @type {string} */ text) =>
    partsOf(text).flatMap((part, index) => (index % 2 ? part.split("\n\n") : []));
  const solved = sections.map((section) => section.replace(EXERCISE, "").replace(FOLD, ""));
  return (isSolved ? solved : sections.map((each) => each.replace(SOLUTION, ""))).map(
    (section, number) => {
      const title = section.slice(0, section.indexOf("\n")).replaceAll("`", "");
      const used = usedOf(solved.slice(0, number).flatMap(codeOf), codeOf(section));
      const blocks = partsOf(section).map((part, index) => (index % 2 ? part : asComment(part)));
      if (used.length > 0) blocks.push("-- From the earlier steps:", ...used);
      return {
        id: `${isSolved ? "solution" : "tutorial"}/${title
          .toLowerCase()
          .match(/[a-z]+/g)
          ?.join("-")}`,
        group: isSolved ? "Solutions" : "Tutorial",
        title: isSolved ? `${title}, solved` : title,
        dialect: "rome",
        text: `${blocks.filter(Boolean).join("\n\n")}\n`,
      };
    },
  );
}

/**
 * The paragraphs of `earlier` that declare a name that `own` uses, directly or not.
 * @type {(earlier: string[], own: string[]) => string[]}
 */
function usedOf(earlier, own) {
  const used = [...own];
  for (const user of used) {
    const words = new Set(user.replace(/--.*|"[^"]*"/g, "").match(/[\w']+/g));
    for (const paragraph of earlier.filter((each) => !used.includes(each))) {
      if (paragraph.match(DECLARED)?.some((name) => words.has(name))) used.push(paragraph);
    }
  }
  return earlier.filter((paragraph) => used.includes(paragraph));
}

/** @param {string} markdown */
function asComment(markdown) {
  // A line may break at a space, but not within code.
  const words = /(?:`[^`]*`|\S)+/g;
  const plain = markdown.replace(/\[([^\]]+)\]\([^)]+\)/g, "$1").replace(/\*\*(.+?)\*\*/g, "$1");
  const paragraphs = plain.split("\n\n").filter(Boolean);
  return paragraphs
    .map((paragraph) => {
      const lines = ["--"];
      for (const word of paragraph.replaceAll("\n", " ").match(words) ?? []) {
        const longer = `${lines.at(-1)} ${word}`;
        if (longer.length > COMMENT_COLUMNS) lines.push(`-- ${word}`);
        else lines[lines.length - 1] = longer;
      }
      return lines.join("\n");
    })
    .join("\n--\n");
}
