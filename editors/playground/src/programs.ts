// The menu of programs. Each has a draft of its own, so opening one never costs another's edits.
import { element } from "./dom.ts";
import type { Program } from "./protocol.ts";
import * as storage from "./storage.ts";

export interface Example extends Program {
  id: string;
  group: string;
  title: string;
}

declare const EXAMPLES: Example[];

const FIRST = "tour.rome";
const LINK = "link";

export class Programs {
  private readonly menu: HTMLSelectElement;
  private id = FIRST;
  /** As it was before any edit. The draft of a link has none once another program is opened. */
  original: Program | undefined;

  constructor(menu: HTMLSelectElement) {
    this.menu = menu;
  }

  /** The program of that id; by default, the one that was open last. */
  open(id = storage.read("open") ?? FIRST): Program {
    const example = EXAMPLES.find((each) => each.id === id);
    const program = storage.draft(id) ?? example;
    if (!program) return this.open(FIRST);
    [this.id, this.original] = [id, example];
    storage.write("open", id);
    this.list();
    return program;
  }

  openLink(program: Program) {
    [this.id, this.original] = [LINK, program];
    this.list();
  }

  /** Whether it will be there after a reload. */
  keep(program: Program): boolean {
    if (this.id === LINK) this.id = `${LINK} ${new Date().toLocaleString("sv")}`;
    const isExample = EXAMPLES.some((each) => each.id === this.id);
    const isDraft = !isExample || this.isEdited(program);
    const isKept = storage.keepDraft(this.id, isDraft ? program : undefined);
    storage.write("open", this.id);
    this.list();
    return isKept;
  }

  isEdited({ dialect, text }: Program): boolean {
    return text !== this.original?.text || dialect !== this.original.dialect;
  }

  discard() {
    storage.keepDraft(this.id, undefined);
  }

  private list() {
    const drafts = storage.draftIds();
    const others = [...new Set([...drafts, this.id])]
      .filter((id) => !EXAMPLES.some((each) => each.id === id))
      .sort()
      .map((id) => ({ id, group: "Your drafts", title: id === LINK ? "From a link" : id }));
    const entries = EXAMPLES.map(({ id, group, title }) => {
      return { id, group, title: drafts.includes(id) ? `${title} (edited)` : title };
    });
    const groups = Map.groupBy([...entries, ...others], (each) => each.group);
    this.menu.replaceChildren(
      ...[...groups].map(([label, members]) =>
        element("optgroup", { label }, ...members.map(({ id, title }) => new Option(title, id))),
      ),
    );
    this.menu.value = this.id;
  }
}
