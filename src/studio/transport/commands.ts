import { ChevronLeft, ChevronRight, Play, SkipBack, SkipForward } from "lucide-react";
import type { Command } from "../frame/commands.ts";
import { seek, setSpeed, stepTo, togglePlay, useCursor, useRun } from "../state/index.ts";

export const speeds = [0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10];

function changeSpeed(by: number): void {
  const { speed } = useCursor.getState();
  setSpeed(speeds[speeds.indexOf(speed) + by] ?? speed);
}

export const transport = {
  play: { label: "Play or pause", icon: Play, shortcuts: ["Space", "K"], run: togglePlay },
  nextStep: { label: "Next step", icon: ChevronRight, shortcuts: ["ArrowRight"], run: () => stepTo("nextStep") },
  previousStep: {
    label: "Previous step",
    icon: ChevronLeft,
    shortcuts: ["ArrowLeft"],
    run: () => stepTo("previousStep"),
  },
  nextJump: { label: "Next jump", icon: SkipForward, shortcuts: ["Shift+ArrowRight"], run: () => stepTo("nextJump") },
  previousJump: {
    label: "Previous jump",
    icon: SkipBack,
    shortcuts: ["Shift+ArrowLeft"],
    run: () => stepTo("previousJump"),
  },
  start: { label: "Go to the start", shortcuts: ["Home"], run: () => seek(0) },
  end: { label: "Go to the end", shortcuts: ["End"], run: () => seek(useRun.getState().trace?.end ?? 0) },
  faster: { label: "Faster", shortcuts: ["]"], run: () => changeSpeed(1) },
  slower: { label: "Slower", shortcuts: ["["], run: () => changeSpeed(-1) },
} satisfies Record<string, Command>;
