import type { Options } from "../../src/library.ts";
import { delayedThermostat } from "./delayed-thermostat.ts";
import { delays } from "./delays.ts";
import type { Family } from "./family.ts";
import { gridDelays, gridTables, rules } from "./grid.ts";
import { longTables } from "./long-tables.ts";
import { rates } from "./rates.ts";
import { sampledControl } from "./sampled-control.ts";
import { stepSlides } from "./step-slides.ts";
import { tables } from "./tables.ts";
import { timers } from "./timers.ts";

/** Every piece of these is straight, so a method of any order is exact if it locates each corner. */
const straight: readonly Family[] = [timers, rules, gridTables, gridDelays, stepSlides];

/** Its tolerance of 1e-11 a step, with an interpolant of one order less, over ten thousand steps. */
const rk45Accuracy = 1e-6;
/** A first-order step whose error is 1e-6 is about 1e-3 long, and the run is off by a few of those. */
const linearAccuracy = 5e-3;

function runWith(options: Options, curved: readonly Family[], accuracy: number): Family {
  return (random) => {
    const family = random.pick([...straight, ...curved]);
    return { ...family(random), options, tolerance: straight.includes(family) ? undefined : accuracy };
  };
}

/** It tests guards at the ends of steps only, so they are kept shorter than what it would have to see. */
export const rk45 = runWith(
  { method: "rk45", tolerance: 1e-11, maxStep: 0.01 },
  [sampledControl, tables, longTables, rates, delays, delayedThermostat],
  rk45Accuracy,
);

export const faLinear = runWith(
  { method: "fa-linear", tolerance: 1e-6 },
  [sampledControl, delayedThermostat],
  linearAccuracy,
);
