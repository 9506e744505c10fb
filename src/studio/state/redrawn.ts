import { useEffect, useState } from "react";
import type { Trace } from "../../engine/trace/index.ts";
import { useRun } from "./run.ts";

/** Milliseconds after which a run is not waited for. */
const longestWait = 80;

type Cancel = () => void;

function afterPaint(work: () => void): Cancel {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const frame = requestAnimationFrame(() => (timer = setTimeout(work)));
  return () => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}

/** Puts work off until the present run's curves are painted, so that it does not delay them. */
export function afterRedraw(work: () => void): Cancel {
  if (useRun.getState().phase !== "running") return afterPaint(work);
  const timer = setTimeout(proceed, longestWait);
  const unsubscribe = useRun.subscribe(({ phase }) => phase !== "running" && proceed());
  let cancel = (): void => {
    unsubscribe();
    clearTimeout(timer);
  };
  function proceed(): void {
    cancel();
    cancel = afterPaint(work);
  }
  return () => cancel();
}

/** Like `useTrace`, but a trace that replaces another comes a frame later, so that the plots are painted first. */
export function useLateTrace(): Trace | undefined {
  const [{ trace }, show] = useState(useRun.getState);
  useEffect(() => {
    let cancel: Cancel | undefined;
    function catchUp(): void {
      cancel?.();
      cancel = undefined;
      show(useRun.getState());
    }
    catchUp();
    const unsubscribe = useRun.subscribe((now, before) => {
      if (now.version === before.version) return;
      if (now.trace && before.trace) cancel ??= afterPaint(catchUp);
      else catchUp();
    });
    return () => {
      unsubscribe();
      cancel?.();
    };
  }, []);
  return trace;
}
