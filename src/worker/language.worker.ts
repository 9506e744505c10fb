import { expose, transfer } from "comlink";
import { fits } from "../engine/sweep/structure.ts";
import { parse, type Parsed } from "../language/index.ts";
import type { Overrides } from "../model/index.ts";
import { announceLife } from "./life.ts";
import { pack, type Parcel } from "./parcel.ts";
import type { Reading } from "./reader.ts";
import { answer, type Question, type Service } from "./services.ts";

let source: { readonly text: string; parsed?: Parsed } = { text: "" };

function parsed(): Parsed {
  return (source.parsed ??= parse(source.text));
}

function readingOf(own: boolean, set: Overrides): Reading {
  const plain = own ? parsed() : undefined;
  if (plain && !plain.model) return { parsed: plain };
  const { model, diagnostics } = plain?.model && fits(plain.model, set) ? plain : parse(source.text, { set });
  return { parsed: plain, built: { model, diagnostics } };
}

const language = {
  /** Makes a text the one that the other calls are about. */
  read(text: string): void {
    source = { text };
  },
  built(own: boolean, set: Overrides): Parcel {
    const parcel = pack(readingOf(own, set));
    return transfer(parcel, [parcel.tape.buffer, parcel.numbers.buffer]);
  },
  answer: (name: Service, question: unknown[]): unknown =>
    answer(source.text, parsed(), name, question as Question<Service>),
};

export type Language = typeof language;

announceLife();
expose(language);
