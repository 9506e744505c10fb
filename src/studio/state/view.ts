import { create } from "zustand";

/** The choices that a link carries, by key, as JSON. Only those that differ from their defaults are here. */
export type Choices = Readonly<Record<string, unknown>>;

/** The kinds of view. Those of a kind share a pane until they are moved, and a tab of the dock on a phone. */
export const areas = ["text", "controls", "diagram", "scene", "circle", "views"] as const;
export type Area = (typeof areas)[number];

export interface ViewState {
  readonly choices: Choices;
  readonly presenting: boolean;
  /** In a course page: the ids of the panels to show. */
  readonly embed: readonly string[] | undefined;
  /** The id of the view whose pane fills the workspace, if any. */
  readonly enlarged: string | undefined;
  /** The id of the open dialog. */
  readonly dialog: string | undefined;
}

export const useView = create<ViewState>(() => ({
  choices: {},
  presenting: false,
  embed: undefined,
  enlarged: undefined,
  dialog: undefined,
}));

export interface Choice<Value> {
  readonly use: () => Value;
  readonly get: () => Value;
  readonly set: (value: Value) => void;
}

/**
 * Declares a choice that travels in links and is reset when another model is opened. Links are kept for ever, so
 * `key` is too: keep it short. Links come from strangers, so a value that `accepts` refuses reads as the default.
 * Without `accepts`, a value must have the type of the default, which must then be a boolean, number or string.
 */
export function choice<Value>(key: string, fallback: Value, accepts?: (value: unknown) => boolean): Choice<Value> {
  function read({ choices }: ViewState): Value {
    if (!Object.hasOwn(choices, key)) return fallback;
    const value = choices[key];
    return (accepts ? accepts(value) : typeof value === typeof fallback) ? (value as Value) : fallback;
  }
  return {
    use: function useChoice() {
      return useView(read);
    },
    get: () => read(useView.getState()),
    set(value) {
      const { [key]: _old, ...others } = useView.getState().choices;
      const usual = JSON.stringify(value) === JSON.stringify(fallback);
      useView.setState({ choices: usual ? others : { ...others, [key]: value } });
    },
  };
}

export function isStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}

export function isOneOf(...allowed: readonly unknown[]): (value: unknown) => boolean {
  return (value) => allowed.includes(value);
}

/** Opens a dialog by its id, or with no id closes the open one. */
export function showDialog(dialog?: string): void {
  useView.setState({ dialog });
}
