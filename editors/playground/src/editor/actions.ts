// The menu of fixes and rewrites at the cursor.
import type { EditorView } from "@codemirror/view";
import { byId, element, fill, prose } from "../dom.ts";
import type { Action, Edit } from "../protocol.ts";
import { ask, isSame } from "./document.ts";

const MARGIN = 8;

export function applyEdits(view: EditorView, changes: Edit[]) {
  view.dispatch({ changes, scrollIntoView: true, userEvent: "edit" });
}

/** Whether there was anything to offer. */
export async function offerActions(view: EditorView): Promise<boolean> {
  const { state } = view;
  if (state.readOnly) return false;
  const { from: start, to: end } = state.selection.main;
  const actions = await ask(view, "actions", { start, end });
  if (!actions) return true;
  if (actions.length === 0) return false;
  const chosen = await choose(actions, view.coordsAtPos(start) ?? view.dom.getBoundingClientRect());
  view.focus();
  if (!chosen || !isSame(state, view.state)) return true;
  const edits = chosen.edits ?? (await ask(view, "resolve", { start, end, key: chosen.key }));
  if (edits) applyEdits(view, edits);
  return edits?.length !== 0;
}

function choose(actions: Action[], near: { left: number; bottom: number }) {
  const menu = byId<HTMLDialogElement>("actions-menu");
  const buttons = actions.map(({ title, refusal }, index) => {
    const onclick = () => menu.close(`${index}`);
    return element("button", { onclick, disabled: refusal !== "" }, ...prose(title));
  });
  fill(menu, ...buttons).returnValue = "";
  menu.onclick = ({ target }) => target === menu && menu.close();
  menu.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const enabled = buttons.filter((each) => !each.disabled);
    const focused = enabled.findIndex((each) => each.matches(":focus"));
    enabled.at((focused + step) % enabled.length)?.focus();
  };
  Object.assign(menu.style, { left: "0", top: "0" });
  menu.showModal();
  const within = (wanted: number, room: number) =>
    `${Math.max(MARGIN, Math.min(wanted, room - MARGIN))}px`;
  menu.style.left = within(near.left, innerWidth - menu.offsetWidth);
  menu.style.top = within(near.bottom + 4, innerHeight - menu.offsetHeight);
  return new Promise<Action | undefined>((resolve) => {
    menu.onclose = () => resolve(actions[Number.parseInt(menu.returnValue, 10)]);
  });
}
