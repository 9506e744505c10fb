import { create } from "zustand";

export interface CursorState {
  /** The time that every view shows. It changes on each frame of playback. */
  readonly time: number;
  readonly playing: boolean;
  /** A multiple of the usual pace. */
  readonly speed: number;
}

export const useCursor = create<CursorState>(() => ({ time: 0, playing: false, speed: 1 }));

/** Moves the cursor and pauses. */
export function seek(time: number): void {
  useCursor.setState({ time: Math.max(0, time), playing: false });
}

export function pause(): void {
  useCursor.setState({ playing: false });
}

export function setSpeed(speed: number): void {
  useCursor.setState({ speed });
}
