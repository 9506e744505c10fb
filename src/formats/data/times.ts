import { answers, DataError, quoted, type Answer, type DataNote, type Reading } from "./reading.ts";
import type { Column, Sheet } from "./sheet.ts";
import { secondsOfClock, secondsOfDate, stampOf, type Stamp } from "./stamps.ts";
import { Cells, numbersOf, type Values } from "./values.ts";

const [minute, hour, day] = [60, 3600, 86_400];

export const timeUnits: Readonly<Record<Answer<"timeUnit">, { readonly seconds: number; readonly name: string }>> = {
  s: { seconds: 1, name: "seconds" },
  min: { seconds: minute, name: "minutes" },
  h: { seconds: hour, name: "hours" },
  d: { seconds: day, name: "days" },
};

/** A double holds this many digits for sure. A difference is rounded to them, so that 100.3 - 100.1 is 0.2. */
const soundDigits = 15;
/** No clock writes a finer fraction than a nanosecond. */
const fractionDigits = 9;

/** A spreadsheet saves a date without its format as the days since 1900, which passed this in 1927. */
const leastDayNumber = 10_000;

/** The row of the least value, or -1 if there is none. */
function earliest(values: readonly number[]): number {
  return values.reduce((best, value, row) => (value < (values[best] ?? Infinity) ? row : best), -1);
}

/** The dates and clock times of a column, each with its row. */
class Stamps {
  readonly notes: DataNote[];
  private readonly cells: Cells;
  private readonly column: Column;
  private readonly reading: Reading;
  private readonly stamps: readonly (Stamp | undefined)[];
  private readonly isDated: boolean;

  constructor(cells: Cells, column: Column, reading: Reading) {
    [this.cells, this.column, this.reading] = [cells, column, reading];
    const all = cells.texts.map(stampOf);
    const isDated = (this.isDated = all.some((each) => each?.date));
    const exists = ({ date }: Stamp): boolean =>
      !isDated || !!date?.orders.some((order) => !Number.isNaN(secondsOfDate(date, order)));
    this.stamps = all.map((each) => (each && exists(each) ? each : undefined));
    this.notes = cells.checkRead(this.stamps, isDated ? "a date" : "a clock time", reading);
  }

  /** Each row's time in the reading's unit. Whole seconds and fractions are kept apart until the origin is taken off. */
  times(): number[] {
    const { stamps, cells, reading } = this;
    const whole = this.isDated ? this.dated() : this.clocked();
    const fractionOf = (row: number): number => stamps[row]?.clock?.fraction ?? 0;
    const least = whole[earliest(whole)];
    const first = earliest(whole.map((seconds, row) => seconds - least + fractionOf(row)));
    if (first < 0) return whole;
    const fromFirst = reading.timeOrigin !== "zero";
    const [origin, fraction] = fromFirst
      ? [least, fractionOf(first)]
      : [this.isDated ? day * Math.floor(least / day) : 0, 0];
    const unit = timeUnits[reading.timeUnit ?? "s"];
    const from = fromFirst ? quoted(cells.texts[first]) : this.isDated ? "the start of the first day" : "0:00";
    this.notes.push({ ...cells.placeOf(first), message: `Time is counted in ${unit.name} from ${from}.` });
    return whole.map(
      (seconds, row) =>
        Number((seconds - origin + (fractionOf(row) - fraction)).toFixed(fractionDigits)) / unit.seconds,
    );
  }

  private dated(): number[] {
    const { stamps, cells, reading } = this;
    const open = stamps.findIndex((each) => each && each.date!.orders.length > 1);
    const orders = open < 0 ? (["ymd"] as const) : stamps[open]!.date!.orders;
    const readings = orders.map((order) => {
      const seconds = stamps.map((each) => (each ? secondsOfDate(each.date!, order) : NaN));
      return { order, seconds, fails: seconds.findIndex((value, row) => stamps[row] && Number.isNaN(value)) };
    });
    const sound = readings.filter(({ fails }) => fails < 0);
    if (sound.length === 0) {
      const row = Math.max(...readings.map(({ fails }) => fails));
      const fault = `${quoted(cells.texts[row])} has its day and month in another order than the dates above it.`;
      throw new DataError(cells.placeOf(row), `${fault} Write all in one order, such as 2026-04-30.`);
    }
    const wanted = reading.dates ?? (stamps[open]?.date?.dotted ? "dmy" : undefined);
    // The order is of no account where it leaves the intervals the same, as within one day.
    const isSame = sound.every(({ seconds }) =>
      seconds.every(
        (value, row) => open < 0 || Object.is(value - seconds[open], sound[0].seconds[row] - sound[0].seconds[open]),
      ),
    );
    const chosen = sound.find(({ order }) => order === wanted) ?? (isSame ? sound[0] : undefined);
    if (chosen)
      return chosen.seconds.map(
        (value, row) => value + (stamps[row]?.clock ? secondsOfClock(stamps[row].clock, "h:m") : 0),
      );
    const shown = stamps.findIndex(
      (each, row) => each && sound.some(({ seconds }) => seconds[row] !== sound[0].seconds[row]),
    );
    const spelt = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });
    throw new DataError(cells.placeOf(shown), `${quoted(cells.texts[shown])} can be more than one date.`, {
      topic: "dates",
      choices: sound.map(({ order, seconds }) => ({ answer: order, meaning: spelt.format(1000 * seconds[shown]) })),
    });
  }

  /** What a time of two fields is, by the reading, by other cells or by the heading. */
  private clockKind(): Answer<"clock"> {
    const { stamps, cells, column } = this;
    const short = stamps.map((each) => (each?.clock?.fields.length === 2 ? each.clock : undefined));
    const open = short.findIndex((clock) => clock && !clock.kind);
    const shown = short.find((clock) => clock?.kind)?.kind;
    const heading = `${column.heading} ${column.unit}`;
    const headed = /\bhh?:mm?\b/i.test(heading)
      ? "h:m"
      : /\bm(?:m|in)?:s(?:s|ec)?\b/i.test(heading)
        ? "m:s"
        : undefined;
    const kind = open < 0 ? (shown ?? "h:m") : (this.reading.clock ?? shown ?? headed);
    if (kind) return kind;
    throw new DataError(cells.placeOf(open), `${quoted(cells.texts[open])} can be read in two ways.`, {
      topic: "clock",
      choices: answers.clock.map((answer) => ({
        answer,
        meaning: answer === "h:m" ? "hours and minutes" : "minutes and seconds",
      })),
    });
  }

  /** A clock that falls back by half its round or more has passed midnight. For less, the rows may be out of order. */
  private clocked(): number[] {
    const { stamps, cells, reading } = this;
    const kind = this.clockKind();
    const seconds = stamps.map((each) => (each ? secondsOfClock(each.clock!, kind) : NaN));
    const round = kind === "m:s" && stamps.every((each) => each?.clock?.fields.length !== 3) ? hour : day;
    if (reading.earlierTimes === "sort" || seconds.some((value) => value > round)) return seconds;
    const rows = [...stamps.keys()].filter((row) => stamps[row]);
    const steps = rows.map((row, i) => (i > 0 ? seconds[row] - seconds[rows[i - 1]] : 0));
    const trend = (list: readonly number[]): number => list.reduce((sum, step) => sum + Math.sign(step), 0);
    // Some loggers write the newest row first.
    const way = trend(steps) <= 0 && trend(steps.map((step) => step - round * Math.round(step / round))) < 0 ? -1 : 1;
    const next = round === day ? "day" : "hour";
    const unsure = steps.findIndex((step) => way * step < 0 && way * step > -round / 2);
    if (unsure >= 0 && !reading.earlierTimes) {
      const [before, after] = [rows[unsure - 1], rows[unsure]].map((row) => quoted(cells.texts[row]));
      throw new DataError(cells.placeOf(rows[unsure]), `${after} comes after ${before}.`, {
        topic: "earlierTimes",
        choices: [
          { answer: "next-day", meaning: `it is of another ${next}` },
          { answer: "sort", meaning: `all are of one ${next}, out of order` },
        ],
      });
    }
    let rounds = 0;
    rows.forEach((row, i) => {
      if (way * steps[i] < 0 && (rounds += way) === way) {
        this.notes.push({ ...cells.placeOf(row), message: `The clock passes into another ${next} here.` });
      }
      seconds[row] += rounds * round;
    });
    return seconds.map((value) => value - Math.min(0, rounds) * round);
  }
}

/** A column read as the times, or as whatever else a table's argument is. */
export function timesOf(sheet: Sheet, column: Column, reading: Reading): Values {
  if (column.kind === "time") {
    const stamps = new Stamps(new Cells(sheet, column), column, reading);
    return { values: stamps.times(), notes: stamps.notes };
  }
  const { values, notes: own } = numbersOf(sheet, column, reading);
  const notes = [...own];
  const first = earliest(values);
  const origin = values[first];
  if (origin >= leastDayNumber && /date|datum|stamp|unix|epoch/i.test(column.name)) {
    const message = `The times are read as plain numbers, such as ${origin}, and not as dates.`;
    notes.push({ line: sheet.rows[first].line, column: column.number, message });
  }
  if (reading.timeOrigin !== "first") return { values, notes };
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  const decimals = Math.max(0, Math.min(100, soundDigits - Math.ceil(Math.log10(largest))));
  return { values: values.map((value) => Number((value - origin).toFixed(decimals))), notes };
}
