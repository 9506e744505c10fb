import { useEffect, useRef, useState, type ReactElement } from "react";
import type { Trace } from "../../engine/trace/index.ts";
import type { Model } from "../../model/index.ts";
import type { PanelDescriptor } from "../frame/index.ts";
import { panels } from "../frame/panels.ts";
import { themes } from "../figures/style.ts";
import { viewsInSight } from "../frame/views.ts";
import { timeText, windowOf } from "../plots/common/index.ts";
import { fileName, showDialog, useRun, type Theme } from "../state/index.ts";
import { Button, Dialog, download, messageOf, Segments, Select, Toggle, type Size } from "../ui/index.ts";
import { cellsFor } from "./cells.ts";
import { film } from "./film.ts";
import { useSubject } from "./subject.ts";
import "./video.css";

const sizes = new Map<string, Size>([
  ["854 × 480", { width: 854, height: 480 }],
  ["1280 × 720", { width: 1280, height: 720 }],
  ["1920 × 1080", { width: 1920, height: 1080 }],
  ["1080 × 1080, square", { width: 1080, height: 1080 }],
  ["1080 × 1920, upright", { width: 1080, height: 1920 }],
]);
const lengths = ["3", "10", "20", "60"].map((value) => ({ value, label: `${value} seconds` }));

/** With more, a view's labels would be too small to read on a slide. */
const mostViews = 6;

/** These views are prose, tables or forms. */
const unfilmed = new Set(["step", "events", "compare", "sweep"]);

/** The views that are pictures of the run, in the order in which they are arranged. */
function filmable(model: Model): PanelDescriptor[] {
  const pictures = ["scene", "diagram", "circle", "views"].flatMap((area) =>
    panels.filter((each) => each.area === area),
  );
  return pictures.filter(({ id, suits }) => !unfilmed.has(id) && suits?.(model) !== false);
}

/** How the chosen views will share the frame. */
function Plan({ views, size }: { views: readonly PanelDescriptor[]; size: Size }): ReactElement {
  const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
  return (
    <div className="video-plan" aria-hidden style={{ aspectRatio: size.width / size.height }}>
      {cellsFor(views.length, { x: 0, y: 0, ...size }).map(({ width, height }, i) => (
        <span key={views[i].id} style={{ width: percent(width, size.width), height: percent(height, size.height) }}>
          {views[i].title}
        </span>
      ))}
    </div>
  );
}

function VideoForm({ trace }: { trace: Trace }): ReactElement {
  const { model } = trace;
  const running = useRun((state) => state.phase === "running");
  const offered = filmable(model);
  const subject = useSubject();
  const [chosen, setChosen] = useState(() =>
    subject
      ? [subject]
      : viewsInSight()
          .filter((id) => offered.some((view) => view.id === id))
          .slice(0, mostViews),
  );
  const [size, setSize] = useState("1280 × 720");
  const [seconds, setSeconds] = useState("10");
  const [theme, setTheme] = useState<Theme>("light");
  const [progress, setProgress] = useState<number>();
  const [fault, setFault] = useState<string>();
  const filming = useRef<AbortController>(undefined);
  useEffect(() => () => filming.current?.abort(), []);
  const views = offered.filter(({ id }) => chosen.includes(id));
  const window = windowOf(trace);
  const [from, to] = [window.from, window.to].map((time) => timeText(time, window.to - window.from));

  async function start(): Promise<void> {
    filming.current = new AbortController();
    setFault(undefined);
    setProgress(0);
    try {
      const script = { ...sizes.get(size)!, theme, title: model.title ?? "", views, window, seconds: Number(seconds) };
      const video = await film(script, setProgress, filming.current.signal);
      if (!video) return;
      download(fileName(video.extension, views.map(({ id }) => id).join("-")), video.blob);
      close();
    } catch (error) {
      setFault(messageOf(error));
      setProgress(undefined);
    }
  }

  const busy = progress !== undefined;
  return (
    <Dialog
      title="Export a video"
      description={`From t = ${from} to ${to}. Zoom the plots to film a part of the run.`}
      onClose={close}
      footer={
        <>
          <Button onClick={close}>Cancel</Button>
          <Button
            variant="primary"
            data-autofocus
            disabled={busy || running || views.length === 0}
            onClick={() => void start()}
          >
            {running ? "Waiting for the run…" : "Make the video"}
          </Button>
        </>
      }
    >
      <fieldset className="form video-form" disabled={busy}>
        <div className="video-views" role="group" aria-label={`Views, up to ${mostViews}`}>
          {offered.map(({ id, title }) => (
            <Toggle
              key={id}
              label={title}
              checked={chosen.includes(id)}
              disabled={!chosen.includes(id) && views.length === mostViews}
              onChange={(checked) => setChosen(checked ? [...chosen, id] : chosen.filter((each) => each !== id))}
            />
          ))}
        </div>
        {views.length > 0 ? (
          <Plan views={views} size={sizes.get(size)!} />
        ) : (
          <p className="muted">Choose a view to film.</p>
        )}
        <Select label="Size" value={size} options={[...sizes.keys()]} onChange={setSize} />
        <Select label="Length" value={seconds} options={lengths} onChange={setSeconds} />
        <div className="field">
          <span>Theme</span>
          <Segments label="Theme" value={theme} options={themes} onChange={setTheme} />
        </div>
        {busy && <progress className="video-frames" aria-label="Frames drawn" value={progress} />}
        {fault && (
          <p className="notice warning" role="alert">
            {fault}
          </p>
        )}
      </fieldset>
    </Dialog>
  );
}

function close(): void {
  useSubject.setState(undefined, true);
  showDialog();
}

export default function VideoDialog(): ReactElement {
  const trace = useRun((state) => state.trace);
  if (trace) return <VideoForm trace={trace} />;
  return <Dialog title="Export a video" description="There is nothing to film until the model runs." onClose={close} />;
}
