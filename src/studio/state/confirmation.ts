import { create } from "zustand";
import type { Confirmation } from "../../engine/confirm/index.ts";
import type { Trace } from "../../engine/trace/index.ts";
import type { Runner } from "../../worker/index.ts";

interface ConfirmationState {
  /** The run that is being repeated, or was. */
  readonly trace?: Trace;
  readonly confirmation?: Confirmation;
}

const useConfirmationState = create<ConfirmationState>(() => ({}));

/** Milliseconds that a run must stay on screen before it is repeated, so that a drag or typing starts no repeat. */
const rest = 300;

let timer: ReturnType<typeof setTimeout> | undefined;

/** Repeats the run that `runner` has just finished, unless another comes first. */
export function confirmLater(runner: Runner, trace: Trace): void {
  useConfirmationState.setState({ trace }, true);
  timer = setTimeout(async () => {
    const confirmation = await runner.confirm();
    if (useConfirmationState.getState().trace !== trace) return;
    useConfirmationState.setState(confirmation ? { trace, confirmation } : {}, true);
  }, rest);
}

/** Calls off a repeat that has yet to start. One that has started is ended by the next run. */
export function postponeConfirmation(): void {
  clearTimeout(timer);
}

/** How far a run can be trusted: "pending" until its repeat has ended, and undefined if it gets none. */
export function useConfirmation(trace: Trace | undefined): Confirmation | "pending" | undefined {
  return useConfirmationState((state) =>
    trace && state.trace === trace ? (state.confirmation ?? "pending") : undefined,
  );
}
