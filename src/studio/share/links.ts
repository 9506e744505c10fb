import { fieldsOf, readLink, writeLink } from "../../formats/link/index.ts";
import { panels, viewIds } from "../frame/panels.ts";
import { openLinked } from "../keeping/index.ts";
import { notify, showDialog, showTheme, useCursor, useDocument, useView } from "../state/index.ts";

/** What an embed shows when its link names nothing that exists. */
export const usualEmbed = ["circle", "plots", "sliders"];

/** The address that opens the studio as it is now. */
export function currentLink(): string {
  const { text, sliders } = useDocument.getState();
  const shared = { text, sliders, choices: useView.getState().choices, time: useCursor.getState().time };
  return location.href.split(/[?#]/, 1)[0] + writeLink(shared);
}

/** Takes the form of the page, embedded or whole, from the address. */
export function readEmbed(): void {
  const fields = fieldsOf(location.hash);
  const named = fields.get("embed")?.toLowerCase().split(/,|%2c/);
  const known = named?.filter((id) => viewIds.includes(id));
  useView.setState({ embed: known?.length === 0 ? usualEmbed : known });
  const theme = fields.get("theme");
  if (theme === "light" || theme === "dark") showTheme(theme);
}

/** Opens what the address holds, and returns whether it held anything. `fallBack` puts something else on screen. */
export async function followLink(fallBack: () => Promise<unknown>): Promise<boolean> {
  const { hash } = location;
  if (hash.length < 2) return false;
  const fields = fieldsOf(hash);
  for (const panel of panels) if (await panel.openLink?.(fields)) return true;
  const content = readLink(hash);
  if (content.kind === "none") return false;
  showDialog();
  if (content.kind === "model" || content.text) openLinked(content);
  else await fallBack();
  if (content.kind === "damaged") notify({ topic: "document", kind: "warning", message: content.message });
  return true;
}
