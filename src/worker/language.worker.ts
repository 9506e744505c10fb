import { expose, transfer } from "comlink";
import { parse } from "../language/index.ts";
import { announceLife } from "./life.ts";
import { pack, type Parcel } from "./parcel.ts";
import { answer, type Question, type Service } from "./services.ts";

let source = { text: "", parsed: parse("") };

const language = {
  /** Makes a text the one that the other calls are about. */
  read(text: string): void {
    source = { text, parsed: parse(text) };
  },
  parsed(): Parcel {
    const parcel = pack(source.parsed);
    return transfer(parcel, [parcel.tape.buffer]);
  },
  answer: (name: Service, question: unknown[]): unknown =>
    answer(source.text, source.parsed, name, question as Question<Service>),
};

export type Language = typeof language;

announceLife();
expose(language);
