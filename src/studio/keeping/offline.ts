import { notify } from "../state/index.ts";
import { flush } from "./library.ts";

/**
 * Has the service worker keep the whole site for use offline. A new version waits until the user asks for it,
 * or until every tab is closed, so that a page is never reloaded under their hands.
 */
export async function workOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register("./sw.js");
  let controlled = serviceWorker.controller !== null;
  let wanted = false;

  async function update(): Promise<void> {
    await flush();
    wanted = true;
    if (registration.waiting) registration.waiting.postMessage({ type: "SKIP_WAITING" });
    else location.reload();
  }

  function offer(): void {
    const message = "A new version of Phasor Studio is ready. Reloading keeps your models.";
    notify({ topic: "update", kind: "note", message, action: { label: "Reload", run: update } });
  }

  function watch(): void {
    const { installing } = registration;
    installing?.addEventListener("statechange", () => installing.state === "installed" && controlled && offer());
  }

  if (registration.waiting && controlled) offer();
  watch();
  registration.addEventListener("updatefound", watch);
  serviceWorker.addEventListener("controllerchange", () => {
    if (wanted) location.reload();
    // Another tab has taken the update, and this version's files are gone.
    else if (controlled) offer();
    controlled = true;
  });
}
