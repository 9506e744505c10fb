import { create } from "zustand";
import { readPreference, writePreference } from "../state/index.ts";
import { toast } from "../ui/index.ts";

/** Whether the browser has promised never to clear the studio's storage by itself. Undefined until that is known. */
export const usePersistent = create<boolean | undefined>(() => undefined);

export const notPersistent =
  "This browser has not agreed to keep your work for good. It may clear it when space runs short, and Safari does after a week without a visit.";

let asked = false;

/** Pages without TLS have no `navigator.storage`, and private windows may throw. */
async function consult(question: "persist" | "persisted"): Promise<boolean> {
  const answer = await (async () => navigator.storage[question]())().catch(() => false);
  usePersistent.setState(answer, true);
  return answer;
}

/** Finds out how things stand, without the prompt that asking brings up in Firefox. */
export function checkPersistence(): void {
  void consult("persisted");
}

/**
 * Called when work is stored. It asks once in each visit, since most browsers agree only to a site that is much used,
 * and speaks of a refusal once in all.
 */
export async function askToPersist(): Promise<void> {
  if (asked) return;
  asked = true;
  if ((await consult("persist")) || readPreference("persistence-refused")) return;
  // Where nothing can be stored at all, there is a notice of its own.
  if (!writePreference("persistence-refused", "yes")) return;
  toast(notPersistent, { action: { label: "Export all", run: async () => (await import("./backup.ts")).exportAll() } });
}
