import { useMemo } from "react";
import { DataError, pointsOf, timesOf, withoutRepeats } from "../../formats/data/index.ts";
import type { Column, DataNote, Points, Reading, Sheet } from "../../formats/data/index.ts";
import type { Plan } from "./plan.ts";

/** The result of reading, or why there is none. */
export function tried<Result>(read: () => Result): Result | DataError {
  try {
    return read();
  } catch (fault) {
    if (fault instanceof DataError) return fault;
    throw fault;
  }
}

export interface Read {
  /** One for a table, or one for each column that is drawn. */
  readonly series: readonly { readonly column: Column; readonly points: Points }[];
  readonly notes: readonly DataNote[];
}

/** The points that a plan takes from a sheet. They are read again only when its columns or the reading change. */
export function usePoints(sheet: Sheet, plan: Plan, reading: Reading): Read | DataError {
  const { use, time } = plan;
  const columns =
    use === "table" ? [plan.column] : plan.candidates.filter(({ isDrawn }) => isDrawn).map(({ column }) => column);
  const numbers = columns.map(({ number }) => number).join();
  const times = useMemo(() => tried(() => timesOf(sheet, time, reading)), [sheet, time, reading]);
  return useMemo(() => {
    if (times instanceof DataError) return times;
    const wanted = new Set(numbers.split(",").map(Number));
    return tried(() => {
      const series = sheet.columns
        .filter(({ number }) => wanted.has(number))
        .map((column) => {
          const points = pointsOf(sheet, times, column, reading);
          return { column, points: use === "table" ? withoutRepeats(points, reading) : points };
        });
      return { series, notes: [...sheet.notes, ...times.notes, ...series.flatMap(({ points }) => points.notes)] };
    });
  }, [sheet, times, numbers, use, reading]);
}
