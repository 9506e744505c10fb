import { create } from "zustand";
import { useRun } from "../state/index.ts";
import { loadPanel, panels } from "./panels.ts";

/** False until the first result is on screen. The large libraries wait for it, so as not to hold up the circle. */
export const useSettled = create<boolean>(() => false);

/** Milliseconds after which a slow first run no longer keeps the other panels waiting. */
const longestWait = 1500;

export async function settle(): Promise<void> {
  const eager = Promise.allSettled(panels.filter((panel) => panel.eager).map(loadPanel));
  const ran = new Promise<void>((done) => {
    if (useRun.getState().phase !== "running") return done();
    const unsubscribe = useRun.subscribe(({ phase, trace }) => {
      if (phase === "running" && !trace) return;
      unsubscribe();
      done();
    });
    setTimeout(done, longestWait);
  });
  await Promise.all([eager, ran]);
  // The circle needs a frame to be measured, one to be drawn and one to move.
  for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  useSettled.setState(true, true);
}
