// Every node is made here, from text. Nothing in the page parses a string as markup.

type Child = Node | string | false | null | undefined;
type Tags = HTMLElementTagNameMap;

export function element<T extends keyof Tags>(
  tag: T,
  properties: Partial<Omit<Tags[T], "innerHTML" | "outerHTML">>,
  ...children: Child[]
): Tags[T] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function fill<E extends Element>(parent: E, ...children: Child[]): E {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

export function byId<E extends HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export function button(label: string, onclick: () => void, className = "link") {
  return element("button", { type: "button", className, onclick }, label);
}

/** What stands in backquotes is code. */
export function prose(text: string): Child[] {
  const parts = text.split(/`([^`]+)`/);
  return parts.map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

export function sentence(text: string): Child[] {
  return prose(`${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? "" : "."}`);
}

export function remark(...children: Child[]) {
  return element("p", { className: "remark" }, ...children);
}
