import { cases, rooms, type Case } from "./cases.ts";
import { digits, duration, table } from "./markdown.ts";
import { measure, type Measurement } from "./measure.ts";
import { phasor } from "./solvers/index.ts";

type Change = Partial<Pick<Case, "text" | "until">>;

const rows: readonly (readonly [title: string, id: string, small: Change, large: Change])[] = [
  ["Van der Pol, from 1e4 s to 1e5 s", "van-der-pol", { until: 1e4 }, { until: 1e5 }],
  ["From 1e5 bounces to 1e6", "bounces", {}, { until: 903_047.3 }],
  ["From 100 rooms to 1000", "rooms", {}, { text: rooms(1000) }],
];

async function time(id: string, change: Change): Promise<Measurement> {
  const each = { ...cases.find((other) => other.id === id)!, ...change, events: () => [] };
  const measurement = await measure(phasor.command(each), { method: "streamed", tolerance: 1e-12 }, 5);
  if (!measurement) throw new Error(`${each.title} did not reach its horizon.`);
  return measurement;
}

/** What ten times the work costs Phasor, when it keeps neither trace nor events. */
export async function scaling(): Promise<string> {
  const lines = [];
  for (const [title, id, smaller, larger] of rows) {
    const [small, large] = [await time(id, smaller), await time(id, larger)];
    const memory = `${digits(small.memory)} → ${digits(large.memory)}`;
    lines.push([title, `${duration(small.warm)} → ${duration(large.warm)}`, digits(large.warm / small.warm), memory]);
  }
  return table(["Ten times the work", "Warm time", "Ratio", "Peak memory (MB)"], lines);
}
