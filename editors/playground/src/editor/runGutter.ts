// A mark beside each definition that has a value to show. A click on it runs the definition.
import { type EditorState, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, gutter } from "@codemirror/view";
import { element } from "../dom.ts";
import type { Runnable } from "../protocol.ts";

class Mark extends GutterMarker {
  readonly name: string;

  constructor(name: string) {
    super();
    this.name = name;
  }

  override eq(other: Mark) {
    return other.name === this.name;
  }

  override toDOM() {
    return element("span", { className: "run-mark", title: `Run ${this.name}` });
  }
}

export const setRunnables = StateEffect.define<Runnable[]>();

const marks = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const found = effects.find((effect) => effect.is(setRunnables))?.value as
      | Runnable[]
      | undefined;
    if (!found) return old.map(changes);
    return RangeSet.of(
      found.map(({ name, from }) => new Mark(name).range(newDoc.lineAt(from).from)),
    );
  },
});

export function runnables(state: EditorState, from = 0, to = state.doc.length): string[] {
  const names: string[] = [];
  state.field(marks).between(from, to, (_from, _to, mark) => void names.push(mark.name));
  return names;
}

export function runGutter(run: (name: string) => void) {
  return [
    marks,
    gutter({
      class: "run-gutter",
      markers: (view) => view.state.field(marks),
      domEventHandlers: {
        click(view, line) {
          const [name] = runnables(view.state, line.from, line.to);
          if (name) run(name);
          return name !== undefined;
        },
      },
    }),
  ];
}
