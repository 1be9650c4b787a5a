// What is expected at the cursor and what is in scope, then the hover of what stands there.
// That makes the hover available to a keyboard and to a finger.
import { button, byId, element, fill, remark } from "../dom.ts";
import { card } from "../editor/hover.ts";
import { listing } from "../editor/language.ts";
import type { Dialect, Inspection, Place } from "../protocol.ts";

export function showContext(
  found: Inspection | undefined,
  dialect: Dialect,
  goTo: (place: Place) => void,
) {
  const { context, hover, definition } = found ?? {};
  const part = (title: string, lines: string[]) =>
    lines.length === 0
      ? []
      : [element("h3", {}, title), ...lines.map((line) => listing(line, dialect))];
  const bindings = (context?.bindings ?? []).map(([name, type]) => {
    return `${name} : ${type.replaceAll("\n", `\n${" ".repeat(name.length + 3)}`)}`;
  });
  const parts = [
    ...part("Expected type", context?.expected_type ? [context.expected_type] : []),
    ...part("Assumptions", context?.assumptions ?? []),
    ...part("In scope", bindings),
  ];
  if (hover) {
    const jump = definition && button("Go to definition", () => goTo(definition));
    parts.push(element("h3", { className: "row" }, "At the cursor", jump), card(hover, dialect));
  }
  const hint = remark("Put the cursor in a definition to see its types.");
  fill(byId("context-body"), ...(parts.length > 0 ? parts : [hint]));
}
