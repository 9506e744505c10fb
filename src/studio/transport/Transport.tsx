import { Pause, Play } from "lucide-react";
import { useEffect, useRef, type ReactElement } from "react";
import { buttonProps } from "../frame/commands.ts";
import { seek, setSpeed, useCursor, useRun, useTrace } from "../state/index.ts";
import { formatNumber, IconButton, Select, TextInput } from "../ui/index.ts";
import { speeds, transport } from "./commands.ts";
import "./transport.css";

/** The scrubber's positions. */
const notches = 2000;
/** With more jumps than this, marks for them would be a blur. */
const mostMarks = 150;

export function Transport(): ReactElement {
  const playing = useCursor((state) => state.playing);
  const speed = useCursor((state) => state.speed);
  const disabled = useRun((state) => !state.trace);
  return (
    <div className="transport" role="group" aria-label="Playback">
      <div className="transport-buttons">
        <IconButton {...buttonProps(transport.previousJump)} disabled={disabled} />
        <IconButton {...buttonProps(transport.previousStep)} disabled={disabled} />
        <IconButton
          {...buttonProps({ ...transport.play, label: playing ? "Pause" : "Play", icon: playing ? Pause : Play })}
          variant="primary"
          className="transport-play"
          disabled={disabled}
        />
        <IconButton {...buttonProps(transport.nextStep)} disabled={disabled} />
        <IconButton {...buttonProps(transport.nextJump)} disabled={disabled} />
      </div>
      <Scrubber />
      <Clock />
      <Select
        label="Speed"
        hideLabel
        value={String(speed)}
        options={speeds.map((each) => ({ value: String(each), label: `${each}×` }))}
        onChange={(value) => setSpeed(Number(value))}
      />
    </div>
  );
}

function Scrubber(): ReactElement {
  const trace = useTrace();
  const running = useRun((state) => state.phase === "running");
  const input = useRef<HTMLInputElement>(null);
  const end = trace?.end ?? 0;
  const horizon = (trace && running && !trace.result ? trace.settings.until : end) || 1;

  // The thumb moves on every frame, so it is moved without rendering.
  useEffect(() => {
    function follow({ time }: { time: number }): void {
      const share = Math.min(time / horizon, 1);
      input.current!.valueAsNumber = share * notches;
      input.current!.style.setProperty("--share", String(share));
      input.current!.ariaValueText = `t = ${formatNumber(time, 4)}`;
    }
    follow(useCursor.getState());
    return useCursor.subscribe(follow);
  }, [horizon]);

  const marked = trace && trace.eventCount <= mostMarks;
  const jumps = marked ? Array.from(trace.jumpTimes(0, end), (time) => `M${(time / horizon) * 1000} 0v1`) : [];
  return (
    <div className="transport-track">
      <svg viewBox="0 0 1000 1" preserveAspectRatio="none" aria-hidden>
        <path d={jumps.join("")} />
      </svg>
      <input
        ref={input}
        className="range scrubber"
        type="range"
        aria-label="Time cursor"
        max={notches}
        disabled={!trace}
        onInput={(event) => seek(Math.min((event.currentTarget.valueAsNumber / notches) * horizon, end))}
      />
    </div>
  );
}

function Clock(): ReactElement {
  const time = useCursor((state) => state.time);
  const playing = useCursor((state) => state.playing);
  const end = useRun((state) => state.trace?.end ?? 0);
  // While playing, a fixed number of places keeps the digits from dancing.
  const places = 3 - Math.floor(Math.log10(end || 1));
  const shown = playing && places >= 0 && places < 9 ? time.toFixed(places) : formatNumber(time, 7);
  return (
    <label className="field transport-clock">
      <span aria-hidden>t =</span>
      <TextInput
        className="numeric"
        aria-label="Time"
        inputMode="decimal"
        value={shown}
        onFocus={(event) => {
          seek(time);
          event.target.select();
        }}
        onCommit={(typed) => {
          const wanted = Number.parseFloat(typed.replace(",", "."));
          if (!Number.isNaN(wanted)) seek(Math.min(wanted, end));
        }}
      />
    </label>
  );
}
