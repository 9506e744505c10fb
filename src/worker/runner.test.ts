import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { parse } from "../language/index.ts";
import { pack } from "./parcel.ts";
import { Runner } from "./runner.ts";

/** A worker that answers only when the test makes it. The browser tests use the real one. */
class Silent extends EventTarget {
  requests = [];
  terminate = vi.fn();
  postMessage(request) {
    this.requests.push(request);
  }
  answer(reply) {
    this.dispatchEvent(
      new MessageEvent("message", { data: { id: this.requests.findLast((each) => each.id).id, ...reply } }),
    );
  }
}

const job = (text, options) => ({ text, model: parse(text).model, options });
const packed = (text) => pack(parse(text).model);
let workers, runner;

beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  runner = new Runner(() => workers[workers.push(new Silent()) - 1]);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

describe("a runner", () => {
  it("sends a model once, so that a slider does not compile", () => {
    const same = job("param k = 0");
    for (const k of [1, 2]) void runner.run({ ...same, options: { set: { k } } });
    expect(workers[0].requests.map(({ model, options }) => [model, options.set.k])).toEqual([
      [packed("param k = 0"), 1],
      [undefined, 2],
    ]);
  });

  it("packs a large model in slices, during which it can be replaced or stopped", async () => {
    const large = () => job(`var x = 0; x' = 1${" + x".repeat(20_000)}`);
    const [replaced, stopped] = [runner.run(large()), runner.run(large())];
    runner.stop();
    await vi.runAllTimersAsync();
    expect([await replaced, (await stopped).stopped, workers]).toEqual([undefined, true, []]);
    void runner.run(large());
    await vi.runAllTimersAsync();
    expect(workers[0].requests.map(({ kind }) => kind)).toEqual(["run"]);
  });

  it("drops a run that another replaces, and keeps a worker that answers", async () => {
    const first = runner.run(job("var x = 1"));
    workers[0].answer({ kind: "begun" });
    void runner.run(job("var x = 2"));
    workers[0].answer({ kind: "begun" });
    vi.runAllTimers();
    expect(await first).toBeUndefined();
    expect(workers).toHaveLength(1);
  });

  it("gives the new run to a new worker if the old one hangs", () => {
    void runner.run(job("var x = 1"));
    workers[0].answer({ kind: "begun" });
    void runner.run(job("var x = 2"));
    vi.runAllTimers();
    expect(workers[0].terminate).toHaveBeenCalled();
    expect(workers[1].requests).toMatchObject([{ kind: "run", model: packed("var x = 2") }]);
  });

  it("stops even a worker that hangs", async () => {
    const running = runner.run(job("var x = 1"));
    runner.stop();
    workers[0].answer({ kind: "begun" });
    vi.runAllTimers();
    expect(await running).toMatchObject({ stopped: true });
    expect(workers[0].terminate).toHaveBeenCalled();
  });

  it("reports a worker's death, and starts another for the next run", async () => {
    const running = runner.run(job("var x = 1"));
    workers[0].dispatchEvent(new Event("error"));
    await expect(running).rejects.toThrow("stopped unexpectedly");
    void runner.run(job("var x = 1"));
    expect(workers[1].requests).toMatchObject([{ model: packed("var x = 1") }]);
  });

  it("notices a death with no error event by the worker's lock, and never takes silence for one", async () => {
    const request = vi.fn();
    vi.stubGlobal("navigator", { locks: { request } });
    const running = runner.run(job("var x = 1"));
    workers[0].answer({ lock: "held" });
    workers[0].answer({ kind: "begun" });
    vi.advanceTimersByTime(3_600_000);
    expect(workers[0].terminate).not.toHaveBeenCalled();
    const [[name, onGranted]] = request.mock.calls;
    expect(name).toBe("held");
    onGranted();
    await expect(running).rejects.toThrow("stopped unexpectedly");
  });

  it("notices it by a long silence where there are no locks, but only during a run", async () => {
    const first = ended();
    workers[0].answer({ lock: null });
    await first;
    vi.advanceTimersByTime(3_600_000);
    const running = runner.run(job("var x = 1"));
    workers[0].answer({ kind: "begun" });
    vi.advanceTimersByTime(10_000);
    expect(workers[0].terminate).not.toHaveBeenCalled();
    vi.advanceTimersByTime(20_000);
    await expect(running).rejects.toThrow("stopped unexpectedly");
  });

  it("gives a run to a new worker, once, if the old one died before it heard of the run", async () => {
    await ended();
    const running = runner.run(job("var x = 1"));
    workers[0].dispatchEvent(new Event("error"));
    expect(workers[1].requests).toMatchObject([{ kind: "run", model: packed("var x = 1") }]);
    workers[1].dispatchEvent(new Event("error"));
    await expect(running).rejects.toThrow("stopped unexpectedly");
    expect(workers).toHaveLength(2);
  });

  /** Runs a model that has nothing to record, to its end. */
  async function ended() {
    const running = runner.run(job(""));
    const chunk = { header: { settings: {}, parts: [] }, records: new Float64Array() };
    workers[0].answer({ kind: "chunk", chunk, result: { status: "completed", time: 10 } });
    await running;
  }

  it("repeats only a run that has ended", async () => {
    expect(await runner.confirm()).toBeUndefined();
    await ended();
    const confirming = runner.confirm();
    expect(workers[0].requests.at(-1)).toEqual({ kind: "confirm" });
    workers[0].answer({ kind: "confirmed", confirmation: { kind: "agrees" } });
    expect(await confirming).toEqual({ kind: "agrees" });
  });

  it("sends a new run without waiting for a repeat, and drops that repeat's late answer", async () => {
    await ended();
    const first = runner.confirm();
    const next = ended();
    expect(await first).toBeUndefined();
    await next;
    const second = runner.confirm();
    workers[0].answer({ id: 1, kind: "confirmed", confirmation: { kind: "sensitive" } });
    workers[0].answer({ id: 2, kind: "confirmed", confirmation: { kind: "agrees" } });
    expect(await second).toEqual({ kind: "agrees" });
  });

  it("passes on the place of a value that cannot be used", async () => {
    const running = runner.run(job("var x = 1"));
    workers[0].answer({ kind: "error", message: "No.", span: { from: 1, to: 2 } });
    await expect(running).rejects.toMatchObject({ name: "ModelError", span: { from: 1, to: 2 } });
  });
});
