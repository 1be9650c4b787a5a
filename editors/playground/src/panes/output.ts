// A definition's value or its steps, or the explanation of a problem.
import { Refused } from "../checker.ts";
import { byId, element, fill, prose, remark, sentence } from "../dom.ts";
import { checker } from "../editor/document.ts";
import { listing } from "../editor/language.ts";
import type { Source } from "../protocol.ts";
import { showPane } from "./tabs.ts";

const PIXELS_PER_COLUMN = 8.5;

let latest: object | undefined;

function failure(reason: string) {
  return element("p", { className: "failure" }, ...sentence(reason));
}

/** Shows what the work gives, unless other work has been started by then. */
async function present(
  title: string,
  work: () => Promise<(Node | false)[] | undefined>,
  hasOptions = false,
) {
  const body = byId("output-body");
  checker.outdateRun();
  latest = work;
  showPane("output");
  byId("output-title").textContent = title;
  byId("step-options").hidden = !hasOptions;
  byId("stop").hidden = false;
  fill(body, remark("Working…")).ariaBusy = "true";
  const content = await work().catch((error) => {
    if (error instanceof Refused) return [failure(error.message)];
    throw error;
  });
  if (latest !== work) return;
  byId("stop").hidden = true;
  fill(body, ...(content ?? [])).ariaBusy = "false";
  body.scrollTo(0, 0);
}

export function showValue(source: Source, name: string) {
  return present(name, async () => {
    const width = Math.floor(byId("output-body").clientWidth / PIXELS_PER_COLUMN);
    const value = await checker.ask("run", source, { name, width: Math.max(30, width) });
    return (
      value && [
        listing(value.text, source.dialect),
        value.is_abridged && remark("The value goes on where it shows dots."),
      ]
    );
  });
}

export function showSteps(source: Source, name: string) {
  const isOn = (option: string) => byId<HTMLInputElement>(`step-${option}`).checked;
  byId("step-options").onchange = () => showSteps(source, name);
  const options = { types: isOn("types"), evidence: isOn("evidence"), library: isOn("library") };
  const work = async () => {
    const found = await checker.ask("steps", source, { name, ...options });
    if (!found) return undefined;
    const steps = found.steps.map(([rule, term]) => {
      const arrow = element("span", { className: "rule" }, rule && `⟶ ${rule}`);
      return element("li", {}, arrow, listing(term, source.dialect));
    });
    return [
      element("ol", { className: "steps" }, ...steps),
      found.failure !== "" && failure(found.failure),
    ];
  };
  return present(name, work, true);
}

export function showExplanation(code: string) {
  return present(code, async () => {
    const text = await checker.ask("explain", { dialect: "rome", text: "" }, { code });
    return text?.split(/\n\n(?=\S)|(?<=:)\n\n/).map((part) => {
      const isCode = part.startsWith("    ");
      return isCode
        ? listing(part.replace(/^ {4}/gm, ""), "rome")
        : element("p", {}, ...prose(part));
    });
  });
}

export function clearOutput() {
  latest = undefined;
  byId("output-title").textContent = "";
  byId("step-options").hidden = byId("stop").hidden = true;
  const hint = remark(
    "Run shows the value of the definition at the cursor, and Steps how it is reached.",
  );
  fill(byId("output-body"), hint).ariaBusy = "false";
}
