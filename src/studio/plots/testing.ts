import { readFileSync } from "node:fs";
import { record } from "../../engine/trace/record.ts";
import { parse } from "../../language/index.ts";

export function traceOf(text: string) {
  return record(parse(text).model!);
}

export function exampleTrace(name: string) {
  return traceOf(readFileSync(`examples/${name}.ha`, "utf8"));
}
