import { useId, useRef, type ReactElement } from "react";
import { positionAt } from "../../language/index.ts";
import type { Span } from "../../model/index.ts";
import { useDocument } from "../state/index.ts";
import { textWidth, useSize } from "../ui/index.ts";
import { reveal } from "./reveal.ts";

/** The status line's type, in rem, and the share of its room that is used, since measures of type are not exact. */
const typeSize = 0.8125;
const fill = 0.97;

/** As much of a message as fits before the "More" button: whole sentences if there is room for one, else whole words. */
function opening(message: string, fits: (text: string) => boolean): string {
  function upTo(ends: RegExp, mark: string): string {
    let longest = "";
    for (const { index } of message.matchAll(ends)) {
      const start = message.slice(0, index).replace(/[,;:]$/, "") + mark;
      if (!fits(`${start} More`)) break;
      longest = start;
    }
    return longest;
  }
  return upTo(/(?<=[.?!]) /g, "") || upTo(/ /g, " …");
}

interface MessageProps {
  readonly message: string;
  readonly span?: Span;
  /** The text that `span` refers to. */
  readonly text: string;
}

/**
 * A message on one line, so that it never moves the panels under a gesture; a button opens the whole of a long one.
 * It links to its place in the text, if that text is still on screen.
 */
export function Message({ message, span, text }: MessageProps): ReactElement {
  const current = useDocument((state) => state.text === text);
  const id = useId();
  const line = useRef<HTMLSpanElement>(null);
  const { width } = useSize(line);
  const place = span && current ? `Line ${positionAt(text, span.from).line}:` : "";
  const fits = (words: string): boolean => textWidth(`${place} ${words}`, typeSize) <= fill * width;
  return (
    <span ref={line} className="status-message">
      {place && (
        <button type="button" className="status-link" onClick={() => reveal(span)}>
          {place}
        </button>
      )}{" "}
      {fits(message) ? (
        message
      ) : (
        <>
          {opening(message, fits)}{" "}
          <button type="button" className="status-link" aria-label="More of the message" popoverTarget={id}>
            More
          </button>
          <span id={id} popover="auto" className="trust-note" role="note">
            {message}
          </span>
        </>
      )}
    </span>
  );
}
