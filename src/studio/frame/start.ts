import steeringWheel from "../../../examples/steering-wheel.ha?raw";
import { acceptDrops } from "../files/choose.ts";
import { guardUnsaved, keepAsTheyType, openOwn, recover, reopen, workOffline } from "../keeping/index.ts";
import { followLink, readEmbed } from "../share/links.ts";
import { play, readPreference, useDocument, useView, writePreference } from "../state/index.ts";
import { transport } from "../transport/commands.ts";
import { attempt } from "../ui/index.ts";
import { commands } from "./catalogue.ts";
import { listenForShortcuts } from "./commands.ts";
import { settle } from "./settled.ts";

/** Unless a model is on screen: the user's last one, or else the steering wheel. */
async function openSomething(): Promise<void> {
  if (useDocument.getState().opened > 0) return;
  if (useView.getState().embed || !(await reopen(true))) openOwn({ text: steeringWheel });
}

async function onNavigation(): Promise<void> {
  const embedded = useView.getState().embed !== undefined;
  readEmbed();
  // An embed keeps nothing, and the whole studio everything, so neither can turn into the other.
  if (embedded !== (useView.getState().embed !== undefined)) return location.reload();
  if (!(await followLink(openSomething))) await reopen(false);
}

/** Puts the first model in the stores, and starts all that works in the background. */
export async function start(): Promise<void> {
  readEmbed();
  const whole = !useView.getState().embed;
  const firstVisit = whole && !location.hash && !readPreference("visited");
  if (whole) {
    writePreference("visited", "yes");
    guardUnsaved();
    recover();
    keepAsTheyType();
    acceptDrops();
  }
  listenForShortcuts([...Object.values(commands), ...Object.values(transport)]);
  await attempt(() => followLink(openSomething));
  await openSomething();
  addEventListener("hashchange", () => void attempt(onNavigation));
  // A turning vector says what the studio is for better than a dialog could.
  if (firstVisit && !matchMedia("(prefers-reduced-motion: reduce)").matches) play();

  void settle().then(async () => {
    // Browsers refuse service workers in private windows and without TLS. The studio then works online only.
    if (whole && import.meta.env.PROD) await workOffline().catch(() => {});
  });
}
