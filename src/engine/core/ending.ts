import type { Span } from "../../model/index.ts";
import type { Status } from "../result.ts";

/** Ends a run early. The message is the cause and what to try; the run adds the time. */
export class Ending extends Error {
  readonly status: Exclude<Status, "completed">;
  readonly span: Span | undefined;

  constructor(status: Exclude<Status, "completed">, message: string, span?: Span) {
    super(message);
    this.status = status;
    this.span = span;
  }
}
