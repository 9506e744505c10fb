import { Random } from "../random.ts";
import { bouncing } from "./bouncing.ts";
import type { Family, Problem } from "./family.ts";
import { friction } from "./friction.ts";
import { gridDelays, gridTables, rules } from "./grid.ts";
import { kinks } from "./kinks.ts";
import { longHorizon } from "./long-horizon.ts";
import { networks } from "./networks.ts";
import { relays } from "./relays.ts";
import { resets } from "./resets.ts";
import { sampleAndHold } from "./sample-and-hold.ts";
import { secondOrder } from "./second-order.ts";
import { secondSurface } from "./second-surface.ts";
import { simultaneous } from "./simultaneous.ts";
import { stiff } from "./stiff.ts";
import { strictGuards } from "./strict-guards.ts";
import { tallies } from "./tallies.ts";
import { timedNetworks } from "./timed-networks.ts";
import { timers } from "./timers.ts";

export const families: Readonly<Record<string, Family>> = {
  kinks,
  resets,
  networks,
  "timed-networks": timedNetworks,
  simultaneous,
  "strict-guards": strictGuards,
  "sample-and-hold": sampleAndHold,
  tallies,
  friction,
  relays,
  "second-surface": secondSurface,
  "second-order": secondOrder,
  bouncing,
  "long-horizon": longHorizon,
  stiff,
  timers,
  rules,
  "grid-tables": gridTables,
  "grid-delays": gridDelays,
};

/** The same family and seed always give the same model. */
export function problemOf(family: string, seed: number): Problem {
  return families[family](new Random(`${family} ${seed}`));
}
