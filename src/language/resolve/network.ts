import { limits, type Span } from "../../model/index.ts";
import type { Report } from "../diagnostic.ts";
import type { Frame } from "./frame.ts";
import type { Scopes } from "./scopes.ts";

/** What all the frames of one text share. */
export class Network {
  readonly report: Report;
  readonly scopes: Scopes;
  /** By automaton; the top level's is under "". */
  readonly frames = new Map<string, Frame>();
  /** How many times the term being read will stand in the model: the middle of `a < b < c` stands twice. */
  copies = 1;
  private copied = 0;

  constructor(scopes: Scopes, report: Report) {
    this.scopes = scopes;
    this.report = report;
  }

  /** Counts text that the model repeats. It is held to the limit on text, or a short text could fill the memory. */
  admits(characters: number, cause: Span): boolean {
    this.copied += characters;
    if (this.copied <= limits.text) return true;
    const limit = limits.text.toLocaleString("en");
    this.report.add(
      cause,
      `Written out in full, the model passes the limit of ${limit} characters here. Use fewer or smaller instances, and name repeated parts with "let".`,
    );
    this.report.close();
    return false;
  }
}
