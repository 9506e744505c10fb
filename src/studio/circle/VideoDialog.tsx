import { createRef, useEffect, useRef, useState, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { Trace } from "../../engine/trace/index.ts";
import { figureOf, type Figure } from "../figures/index.ts";
import { encodeVideo } from "../figures/video.ts";
import { timeText, windowOf } from "../plots/common/index.ts";
import { fileName, useRun } from "../state/index.ts";
import { attempt, Button, Dialog, download, Select } from "../ui/index.ts";
import { Circles } from "./Circles.tsx";
import { shownAt, vectorKeys } from "./shown.ts";

const size = { width: 1280, height: 720 };
const lengths = ["3", "10", "20", "60"].map((value) => ({ value, label: `${value} seconds` }));

/** Draws the circles off screen for each frame, so that the video does not depend on the panel's size. */
async function film(
  trace: Trace,
  seconds: number,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<void> {
  const window = windowOf(trace);
  const keys = vectorKeys.get();
  const stage = Object.assign(document.createElement("div"), { className: "dials-stage", inert: true });
  const root = createRoot(document.body.appendChild(stage));
  const picture = createRef<SVGSVGElement>();
  function frame(share: number): Figure {
    const time = Math.min(window.from + share * (window.to - window.from), trace.end);
    const shown = shownAt(trace, time, keys, 4);
    flushSync(() => root.render(<Circles ref={picture} typeScale={1.25} {...{ trace, shown, size, window }} />));
    return figureOf(picture.current!);
  }
  try {
    const video = await encodeVideo({ ...size, seconds, frame }, onProgress, signal);
    if (video) download(fileName(video.extension, "circle"), video.blob);
  } finally {
    root.unmount();
    stage.remove();
  }
}

export default function VideoDialog({ onClose }: { onClose: () => void }): ReactElement {
  const trace = useRun((state) => state.trace)!;
  const [seconds, setSeconds] = useState("10");
  const [progress, setProgress] = useState<number>();
  const filming = useRef<AbortController>(undefined);
  useEffect(() => () => filming.current?.abort(), []);
  const { from, to } = windowOf(trace);

  async function start(): Promise<void> {
    filming.current = new AbortController();
    setProgress(0);
    await attempt(() => film(trace, Number(seconds), setProgress, filming.current!.signal));
    onClose();
  }

  return (
    <Dialog
      title="Export the circle as a video"
      description={`From t = ${timeText(from, to - from)} to ${timeText(to, to - from)}, at 1280 × 720. Zoom the plots to film a part of the run.`}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" data-autofocus disabled={progress !== undefined} onClick={() => void start()}>
            Make the video
          </Button>
        </>
      }
    >
      {progress === undefined ? (
        <Select label="Length" value={seconds} options={lengths} onChange={setSeconds} />
      ) : (
        <progress className="video-progress" aria-label="Frames drawn" value={progress} />
      )}
    </Dialog>
  );
}
