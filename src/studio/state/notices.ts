import { create } from "zustand";

/** Something that must be read, so it stays above the panels until it is dismissed. */
export interface Notice {
  /** A notice replaces any other on its topic. Those on `document` go when another model is opened. */
  readonly topic: "document" | "storage" | "update";
  readonly kind: "note" | "warning";
  readonly message: string;
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; readonly run: () => unknown };
}

export const useNotices = create<readonly Notice[]>(() => []);

export function dismissNotice(topic: Notice["topic"]): void {
  const notices = useNotices.getState();
  const others = notices.filter((each) => each.topic !== topic);
  if (others.length < notices.length) useNotices.setState(others, true);
}

export function notify(notice: Notice): void {
  useNotices.setState((notices) => [...notices.filter((each) => each.topic !== notice.topic), notice], true);
}
