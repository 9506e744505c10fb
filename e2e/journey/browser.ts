import { spawn } from "node:child_process";
import { once } from "node:events";
import { onPath } from "../support/browser.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What the journey needs of a browser. Keys and the mouse are the browser's own input, not events made by a script. */
export interface Browser {
  readonly version: string;
  visit(address: string): Promise<void>;
  /** The value of an expression in the page, awaited. */
  evaluate(expression: string): Promise<unknown>;
  /** With both points the same, it is a click. */
  drag(from: Point, to: Point): Promise<void>;
  /** The text may hold WebDriver's codes for other keys, such as `Key.RETURN`. */
  type(text: string): Promise<void>;
  screenshot(): Promise<Buffer>;
  close(): Promise<void>;
}

export const size = { width: 1440, height: 900 };
/** Milliseconds that a driver gets to start. */
export const patience = 60_000;

export function program(variable: string, names: readonly string[], debian: string): string {
  const path = process.env[variable] ?? onPath(names).at(0);
  if (!path) throw new Error(`${names[0]} was not found. Install it (Debian: ${debian}), or set ${variable} to it.`);
  return path;
}

/** The points that a drag goes through, in the whole pixels that WebDriver takes. */
export function pathOf(from: Point, to: Point): Point[] {
  return [0, 0.5, 1].map((share) => ({
    x: Math.round(from.x + share * (to.x - from.x)),
    y: Math.round(from.y + share * (to.y - from.y)),
  }));
}

/** Starts a program in a process group of its own. The returned function, or this script's exit, ends the group. */
export async function launch([command, ...args]: readonly string[]): Promise<() => Promise<void>> {
  const child = spawn(command, args, { stdio: "ignore", detached: true });
  await once(child, "spawn");
  const exited = once(child, "exit");
  function kill(): void {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!);
  }
  process.on("exit", kill);
  return async () => {
    kill();
    await exited;
  };
}
