import { wrap, type Remote } from "comlink";
import type { Parsed } from "../language/index.ts";
import type { Overrides } from "../model/index.ts";
import { inBatches } from "./batches.ts";
import type { Language } from "./language.worker.ts";
import { patienceFor, watchLife } from "./life.ts";
import { readMail } from "./mail.ts";
import { Unpacking } from "./parcel.ts";
import type { Answer, Question, Service } from "./services.ts";

/** Milliseconds of unpacking between turns of the page: a quarter of a frame. */
const slice = 4;
const mostEntries = 100_000;

/** A text's model for some values, or why there is none. */
export type Built = Pick<Parsed, "model" | "diagnostics">;

export interface Reading {
  /** The text as it stands, if that was asked for. */
  readonly parsed?: Parsed;
  /** Absent if `parsed` has errors. Its model is that of `parsed`, if that fits the values. */
  readonly built?: Built;
}

interface Connection {
  readonly language: Remote<Language>;
  readonly end: () => void;
  /** The text that the worker has read. */
  text?: string;
}

/**
 * Parses texts and answers the editor's questions in a worker, one request at a time. A request resolves to
 * `undefined` if its text is no longer `isWanted`, and rejects if the worker dies. The next starts another worker.
 */
export class Reader {
  readonly #isWanted: (text: string) => boolean;
  #connection: Connection | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #serving: { readonly text: string; readonly fail: (error: Error) => void } | undefined;

  constructor(isWanted: (text: string) => boolean) {
    this.#isWanted = isWanted;
  }

  /** Builds a text for the values `set`, and with `own` also parses it as it stands. */
  async read(
    text: string,
    wish: { own: boolean; set: Overrides },
    isWanted: () => boolean,
  ): Promise<Reading | undefined> {
    const parcel = await this.#request(text, (language) => language.built(wish.own, wish.set), isWanted);
    if (!parcel) return undefined;
    const unpacking = new Unpacking(parcel);
    const advance = inBatches(unpacking, slice, mostEntries);
    while (isWanted() && advance()) await readMail();
    return isWanted() ? (unpacking.data as Reading) : undefined;
  }

  ask<Name extends Service>(text: string, name: Name, question: Question<Name>): Promise<Answer<Name> | undefined> {
    return this.#request(text, (language) => language.answer(name, question) as Promise<Answer<Name>>);
  }

  /** Frees the worker and its copy of the text. */
  dispose(): void {
    this.#connection?.end();
    this.#lose();
  }

  #request<Value>(
    text: string,
    call: (language: Remote<Language>) => Promise<Value>,
    isWanted = (): boolean => this.#isWanted(text),
  ): Promise<Value | undefined> {
    const serve = async (): Promise<Value | undefined> => {
      if (!isWanted()) return undefined;
      const connection = (this.#connection ??= this.#connect());
      if (connection.text !== text) await connection.language.read(text);
      connection.text = text;
      return isWanted() ? call(connection.language) : undefined;
    };
    const answered = this.#queue.then(() =>
      new Promise<Value | undefined>((resolve, fail) => {
        this.#serving = { text, fail };
        serve().then(resolve, fail);
      }).finally(() => (this.#serving = undefined)),
    );
    this.#queue = answered.catch(() => undefined);
    return answered;
  }

  #connect(): Connection {
    const worker = new Worker(new URL("./language.worker.ts", import.meta.url), { type: "module" });
    const patience = (): number => (this.#serving ? patienceFor(this.#serving.text) : Infinity);
    const end = watchLife(worker, () => this.#lose(), patience);
    return { end, language: wrap<Language>(worker) };
  }

  #lose(): void {
    this.#connection = undefined;
    this.#serving?.fail(new Error("Reading the text stopped unexpectedly, perhaps for want of memory."));
  }
}
