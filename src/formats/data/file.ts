import { decodeText } from "../../language/decode.ts";
import { DataError, dataLimits, fileStart } from "./reading.ts";

/** Refuses a file by its size, before it is read. */
export function checkSize(bytes: number): void {
  if (bytes <= dataLimits.bytes) return;
  const advice = "Save only the columns and rows that you need.";
  throw new DataError(fileStart, `The file is past the limit of ${dataLimits.bytes / 1e6} MB. ${advice}`);
}

/** The first bytes of a zip archive, as .xlsx and .ods files are, and of an old .xls file. */
const workbookMarks = ["PK\x03\x04", "\xd0\xcf\x11\xe0"];

/** The text of a data file, in any encoding that a model may have. */
export function dataText(bytes: Uint8Array): string {
  checkSize(bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 2000));
  if (workbookMarks.some((mark) => start.startsWith(mark))) {
    throw new DataError(fileStart, "This is a workbook or an archive, not text. Save the sheet as CSV.");
  }
  // UTF-16 is full of zero bytes, but never has three in a row.
  if (start.replace(/\0+$/, "").includes("\0\0\0")) {
    throw new DataError(fileStart, "This is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV, in UTF-8.");
  }
  return decodeText(bytes);
}
