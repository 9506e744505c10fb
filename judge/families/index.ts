import { Random } from "../random.ts";
import { arrays } from "./arrays.ts";
import { bouncing, ruleBouncing } from "./bouncing.ts";
import { delayedThermostat } from "./delayed-thermostat.ts";
import { delays } from "./delays.ts";
import { draws } from "./draws.ts";
import type { Family, Problem } from "./family.ts";
import { friction } from "./friction.ts";
import { gridDelays, gridTables, rules } from "./grid.ts";
import { kinks } from "./kinks.ts";
import { longHorizon } from "./long-horizon.ts";
import { longTables } from "./long-tables.ts";
import { faLinear, rk45 } from "./methods.ts";
import { networks } from "./networks.ts";
import { rates } from "./rates.ts";
import { relays } from "./relays.ts";
import { resets } from "./resets.ts";
import { ruleWindows } from "./rule-windows.ts";
import { sampleAndHold } from "./sample-and-hold.ts";
import { sampledControl } from "./sampled-control.ts";
import { secondOrder } from "./second-order.ts";
import { secondSurface } from "./second-surface.ts";
import { simultaneous } from "./simultaneous.ts";
import { stepSlides } from "./step-slides.ts";
import { stiff } from "./stiff.ts";
import { strictGuards } from "./strict-guards.ts";
import { tables } from "./tables.ts";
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
  "rule-windows": ruleWindows,
  "rule-bouncing": ruleBouncing,
  "sampled-control": sampledControl,
  tables,
  "long-tables": longTables,
  "step-slides": stepSlides,
  arrays,
  rates,
  delays,
  "delayed-thermostat": delayedThermostat,
  draws,
  rk45,
  "fa-linear": faLinear,
};

/** The same family and seed always give the same model. */
export function problemOf(family: string, seed: number): Problem {
  return families[family](new Random(`${family} ${seed}`));
}
