import type { Diagnostic } from "@codemirror/lint";
import { button, byId, element, fill, prose, remark, sentence } from "../dom.ts";
import type { Place, Problem } from "../protocol.ts";

const MOST_LISTED = 100;
const RANK = { error: 0, warning: 1, info: 2 };

export interface ProblemCommands {
  goTo(place: Place): void;
  fix(place: Place): void;
  explain(code: string): void;
}

function message({ title, notes }: Problem) {
  return element(
    "div",
    { className: "message" },
    element("p", { className: "title" }, ...prose(title)),
    ...notes.map((note) =>
      element("p", { className: /^ /m.test(note) ? "note aligned" : "note" }, ...prose(note)),
    ),
  );
}

const remedy = ({ code }: Problem) => (code === "hole" ? "Fill…" : "Fix…");

/** For the editor, which keeps the place up to date as the text changes. */
export function asDiagnostic(problem: Problem, commands: ProblemCommands): Diagnostic {
  const { from, to, severity, title } = problem;
  return {
    from,
    to,
    severity,
    message: title,
    renderMessage: () => message(problem),
    actions: [
      { name: remedy(problem), apply: (_, from, to) => commands.fix({ ...problem, from, to }) },
    ],
  };
}

function entry(problem: Problem, commands: ProblemCommands) {
  const link = (place: Place) => {
    const label = place.library ? `${place.name}:${place.line}` : `Line ${place.line}`;
    return button(label, () => commands.goTo(place));
  };
  return element(
    "li",
    { className: `problem ${problem.severity}` },
    element(
      "div",
      { className: "row" },
      element(
        "span",
        { className: "severity" },
        problem.code === "hole" ? "hole" : problem.severity,
      ),
      link(problem),
      button(remedy(problem), () => commands.fix(problem)),
      button(`About ${problem.code}`, () => commands.explain(problem.code), "link quiet"),
    ),
    message(problem),
    ...problem.related.map(([place, text]) =>
      element("p", { className: "note" }, link(place), ": ", ...prose(text)),
    ),
  );
}

function show(count: string, ...content: Node[]) {
  for (const badge of document.querySelectorAll(".count")) badge.textContent = count;
  fill(byId("problems-body"), ...content).ariaBusy = "false";
}

export function showProblems(problems: Problem[], commands: ProblemCommands) {
  if (problems.length === 0)
    return show("", element("p", { className: "fine" }, "The program checks."));
  const list = element(
    "ul",
    { className: "problems" },
    ...problems
      .toSorted((a, b) => RANK[a.severity] - RANK[b.severity])
      .slice(0, MOST_LISTED)
      .map((each) => entry(each, commands)),
  );
  const more = problems.length - MOST_LISTED;
  show(`${problems.length}`, list, ...(more > 0 ? [remark(`And ${more} more.`)] : []));
}

export function showNotChecked(reason: string) {
  const kept = remark("Your text is kept. It is checked again when you change it.");
  show("!", element("p", { className: "failure" }, ...sentence(reason)), kept);
}

export function showChecking() {
  byId("problems-body").ariaBusy = "true";
}
