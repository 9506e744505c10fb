import { functionArity, type FunctionName } from "../../model/index.ts";

export const builtInFunctions: ReadonlyMap<string, FunctionName> = new Map<string, FunctionName>([
  ...(Object.keys(functionArity) as FunctionName[]).map((name) => [name, name] as const),
  ["ln", "log"],
  ["arcsin", "asin"],
  ["arccos", "acos"],
  ["arctan", "atan"],
]);

/** The function that a name stands for, in any of its spellings. */
export function functionNamed(name: string): FunctionName | undefined {
  return builtInFunctions.get(name);
}
