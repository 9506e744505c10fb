import { useMemo, type ReactElement } from "react";
import { cellOf, rowCount, type Column, type Points, type Sheet } from "../../formats/data/index.ts";
import type { Table } from "../../model/index.ts";
import { extentOf, padded, shareOf } from "../plots/chart/scale.ts";
import { numberText, shortened } from "../plots/common/labels.ts";
import { dotsOf } from "../plots/time/measurements.ts";
import { counted } from "../ui/index.ts";

/** How much of a file the preview shows: rows, columns besides those in use, and characters of a cell. */
const [mostRows, mostColumns, longestCell] = [5, 12, 32];

/** The first rows as they were understood, with the columns in use marked. */
export function Rows({ sheet, used }: { sheet: Sheet; used: readonly Column[] }): ReactElement {
  const shown = new Set([...sheet.columns.slice(0, mostColumns), ...used.slice(0, mostColumns)]);
  const columns = sheet.columns.filter((each) => shown.has(each));
  const classOf = (column: Column): string | undefined => (used.includes(column) ? "used" : undefined);
  return (
    <div className="data-rows" role="region" aria-label="The first rows" tabIndex={0}>
      <table className="table">
        <caption>
          {rowCount(sheet.rows.length)} of {counted(sheet.columns.length, "column")}, from line {sheet.rows[0].line}
        </caption>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.number} scope="col" className={classOf(column)}>
                {shortened(column.name, longestCell)}
                {column.unit && <span className="data-unit"> {shortened(column.unit, longestCell)}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sheet.rows.slice(0, mostRows).map((row) => (
            <tr key={row.line}>
              {columns.map((column) => (
                <td key={column.number} className={classOf(column)}>
                  {shortened(cellOf(row, column), longestCell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The sketch's own units. It is stretched to fit, and its strokes keep their width. */
const [width, height] = [600, 100];
/** Enough digits to tell apart the ends of a day in Unix time. */
const captionDigits = 10;

interface SketchProps {
  readonly name: string;
  readonly points: Points;
  /** Without one, they are dots. */
  readonly form: Table["form"] | undefined;
}

/** A column as the numbers that the model will get. */
export function Sketch({ name, points, form }: SketchProps): ReactElement {
  const { path, caption, count } = useMemo(() => {
    const [across, up] = [extentOf([points.times]), extentOf([points.values])];
    const [x, y] = [padded(across, 0.02), padded(up, 0.08)];
    const { times, values } = dotsOf({ name, ...points }, { from: x.min, to: x.max }, width, false).points;
    const strokes = Array.from(times, (time, i) => {
      const [left, top] = [width * shareOf(x, time), height * (1 - shareOf(y, values[i]))].map((each) =>
        each.toFixed(1),
      );
      return !form || i === 0 ? `M${left} ${top}h0.01` : form === "hold" ? `H${left}V${top}` : `L${left} ${top}`;
    });
    const [when, what] = [across, up].map(({ min, max }) =>
      [min, max].map((end) => numberText(end, captionDigits)).join(" to "),
    );
    const text = `${shortened(name, longestCell)}: ${counted(points.times.length, "point")} from t = ${when}, with values from ${what}`;
    return { path: strokes.join(""), caption: text, count: times.length };
  }, [name, points, form]);
  return (
    <figure className="data-sketch">
      <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden>
        <path d={path} strokeWidth={form || count > width / 4 ? 2 : 5} />
      </svg>
      <figcaption>{caption}</figcaption>
    </figure>
  );
}
