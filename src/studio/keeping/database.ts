import { openDB, type IDBPDatabase } from "idb";
import { isKept, verdictOn, type Draft, type Kept } from "./stored.ts";

const store = "models";

/** Milliseconds. Some browsers never answer at all when storage is restricted. */
const patience = 10_000;

let opened: Promise<IDBPDatabase> | undefined;

function database(): Promise<IDBPDatabase> {
  opened ??= new Promise<IDBPDatabase>((resolve, reject) => {
    setTimeout(() => reject(new Error("The browser's storage does not answer.")), patience);
    openDB("phasor-studio", 1, {
      upgrade: (created) => void created.createObjectStore(store, { keyPath: "id" }),
      // A later version, in another tab, needs this connection out of its way.
      blocking(_current, _wanted, event) {
        (event.target as IDBDatabase).close();
        opened = undefined;
      },
      terminated: () => (opened = undefined),
    }).then(resolve, reject);
  }).catch((error: unknown) => {
    opened = undefined;
    throw error;
  });
  return opened;
}

export async function readAll(): Promise<Kept[]> {
  return (await (await database()).getAll(store)).filter(isKept);
}

export async function read(id: string): Promise<Kept | undefined> {
  const found: unknown = await (await database()).get(store, id);
  return isKept(found) ? found : undefined;
}

/** Looks and writes in one transaction, so that no other tab can come between. */
export async function write(draft: Readonly<Draft>): Promise<ReturnType<typeof verdictOn>> {
  const transaction = (await database()).transaction(store, "readwrite");
  async function decide(): Promise<ReturnType<typeof verdictOn>> {
    const verdict = verdictOn(draft, await transaction.store.get(draft.model.id));
    if (verdict === "write") await transaction.store.put(draft.model);
    return verdict;
  }
  return (await Promise.all([decide(), transaction.done]))[0];
}

export async function erase(id: string): Promise<void> {
  await (await database()).delete(store, id);
}
