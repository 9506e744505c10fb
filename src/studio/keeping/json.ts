import type { Overrides } from "../../model/index.ts";

/** What JSON holds, or undefined if it is not JSON. */
export function fromJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function isOverrides(value: unknown): value is Overrides {
  return isRecord(value) && Object.values(value).every(isFiniteNumber);
}
