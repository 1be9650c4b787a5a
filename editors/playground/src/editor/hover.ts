import { hoverTooltip } from "@codemirror/view";
import { element, prose } from "../dom.ts";
import type { Dialect, Hover } from "../protocol.ts";
import { ask, file, ignoreRefusal } from "./document.ts";
import { listing } from "./language.ts";

export function card({ heading, doc, sections }: Omit<Hover, "from" | "to">, dialect: Dialect) {
  return element(
    "div",
    { className: "card" },
    heading && listing(heading, dialect),
    ...doc.split(/\n\s*\n/).map((part) => {
      if (/^\s{2}/.test(part)) return listing(part, dialect);
      return part && element("p", {}, ...prose(part));
    }),
    ...sections.flatMap(([title, code]) => [element("h3", {}, title), listing(code, dialect)]),
  );
}

export const hover = hoverTooltip(
  async (view, position, side) => {
    const at = side < 0 ? Math.max(0, position - 1) : position;
    const found = await ask(view, "hover", { at }).catch(ignoreRefusal);
    if (!found) return null;
    const { dialect } = view.state.facet(file);
    return { pos: found.from, end: found.to, create: () => ({ dom: card(found, dialect) }) };
  },
  { hideOnChange: true },
);
