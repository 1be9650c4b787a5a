// A narrow screen has room for one pane at a time. A wide one shows all, and no tabs.
import { byId } from "../dom.ts";

const PANES = ["problems", "context", "output"] as const;

export function showPane(wanted: (typeof PANES)[number]) {
  for (const name of PANES) {
    byId(name).classList.toggle("chosen", name === wanted);
    byId(`${name}-tab`).ariaPressed = `${name === wanted}`;
  }
}

export function startTabs() {
  for (const name of PANES) byId(`${name}-tab`).onclick = () => showPane(name);
  showPane("problems");
}
