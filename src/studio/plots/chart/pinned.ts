import { create } from "zustand";
import type { Trace } from "../../../engine/trace/index.ts";
import { parse } from "../../../language/index.ts";
import { startValues, type Overrides } from "../../../model/index.ts";
import { Runner } from "../../../worker/index.ts";
import { choice, useDocument, useRun, useView } from "../../state/index.ts";
import { messageOf, toast } from "../../ui/index.ts";
import { numberText } from "../common/index.ts";
import type { KeyEntry } from "./key-layout.ts";

/** What a link carries of a pinned run: enough to make it again. */
interface Pin {
  readonly text: string;
  readonly set: Overrides;
}

/** A link's choices may take a megabyte, and this text is parsed on the page. A longer model is pinned for now only. */
const longestText = 100_000;

function isPin(value: unknown): boolean {
  const { text, set } = Object(value) as Record<string, unknown>;
  if (typeof text !== "string" || text.length > longestText) return false;
  return typeof set === "object" && set !== null && Object.values(set).every(Number.isFinite);
}

const chosenPin = choice<Pin | null>("pin", null, isPin);

interface PinState {
  readonly pin: Pin | null;
  /** Undefined while a link's pin is being run. */
  readonly trace?: Trace;
}

const usePin = create<PinState>(() => ({ pin: null }));

/** The pinned run, which views draw as a ghost. */
export function usePinned(): Trace | undefined {
  return usePin((state) => state.trace);
}

export function useIsPinned(): boolean {
  return usePin(({ pin, trace }) => pin !== null || trace !== undefined);
}

function settableNames({ model }: Trace): string[] {
  return [...model.parameters, ...model.variables].map(({ name }) => name);
}

/** Keeps the run on screen. */
export function pinRun(): void {
  const { trace, text } = useRun.getState();
  if (!trace) return;
  const typed = startValues(trace.model, {}, trace.settings.seed);
  const moved = settableNames(trace).filter(
    (name) => Number.isFinite(trace.lookup(name)) && trace.lookup(name) !== typed(name),
  );
  const set = { ...trace.model.structure, ...Object.fromEntries(moved.map((name) => [name, trace.lookup(name)])) };
  const pin = text.length <= longestText ? { text, set } : null;
  usePin.setState({ pin, trace });
  chosenPin.set(pin);
  if (!pin) toast("The run is pinned, but its model is too long to travel in a link as well.");
}

export function unpinRun(): void {
  usePin.setState({ pin: null }, true);
  chosenPin.set(null);
}

/** The key names this many of the values in which the pinned run differs. */
const mostDifferences = 3;

/** The pinned run's entry in a key, such as "pinned: k = 0.1". */
export function pinnedEntry(pinned: Trace, trace: Trace): KeyEntry {
  const present = new Set(settableNames(trace));
  const variables = new Set(pinned.model.variables.map(({ name }) => name));
  const values = settableNames(pinned)
    .filter((name) => present.has(name) && !Object.is(pinned.lookup(name), trace.lookup(name)))
    .map((name) => `${name}${variables.has(name) ? "(0)" : ""} = ${numberText(pinned.lookup(name), 6)}`);
  const named = values.length > 0 && values.length <= mostDifferences;
  return { mark: "ghost", text: named ? `pinned: ${values.join(", ")}` : "pinned run" };
}

let runner: Runner | undefined;

/** Makes the run of a pin that came with a link, in a worker of its own. */
async function follow(pin: Pin | null): Promise<void> {
  runner?.dispose();
  usePin.setState({ pin }, true);
  if (!pin) return;
  const own = (runner = new Runner());
  try {
    const { model } = parse(pin.text, { set: pin.set });
    if (!model) throw new Error("Its text has errors.");
    const outcome = await own.run({ model, text: pin.text, options: { set: pin.set } });
    if (outcome && usePin.getState().pin === pin) usePin.setState({ trace: outcome.trace });
  } catch (error) {
    if (usePin.getState().pin === pin) unpinRun();
    toast(`The pinned run could not be made again. ${messageOf(error)}`, { kind: "error" });
  } finally {
    own.dispose();
  }
}

function followChoice(): void {
  const pin = chosenPin.get();
  if (pin !== usePin.getState().pin) void follow(pin);
  else if (!pin) runner?.dispose();
}

followChoice();
useView.subscribe(followChoice);
// A pin that is in no link belongs to the document on screen.
useDocument.subscribe((now, before) => now.opened !== before.opened && !usePin.getState().pin && unpinRun());
