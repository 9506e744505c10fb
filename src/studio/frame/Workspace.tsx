import { useLayoutEffect, useRef, useSyncExternalStore, type ReactElement } from "react";
import { useView } from "../state/index.ts";
import { Transport } from "../transport/Transport.tsx";
import { remSize, useSize } from "../ui/index.ts";
import { useRoom } from "./arrangement/screen.ts";
import type { PanelDescriptor } from "./descriptor.ts";
import { Notices } from "./Notices.tsx";
import { panels } from "./panels.ts";
import { Slot } from "./Slot.tsx";
import { Dock, Stack } from "./Stack.tsx";
import { Tiles } from "./Tiles.tsx";
import "./card.css";

/** A frame in a course page holds fewer panels, so it can be smaller before they become tabs. */
const smallPage = matchMedia("(max-width: 820px), (max-height: 480px)");
const smallEmbed = matchMedia("(max-width: 560px)");

function onResize(changed: () => void): () => void {
  addEventListener("resize", changed);
  return () => removeEventListener("resize", changed);
}

function Guide({ panel }: { panel: PanelDescriptor }): ReactElement | null {
  if (panel.useShown?.() === false) return null;
  return (
    <section className="guide" aria-label={panel.title} tabIndex={0}>
      <Slot panel={panel} />
    </section>
  );
}

export function Workspace(): ReactElement {
  const embedded = useView((state) => state.embed !== undefined);
  const presenting = useView((state) => state.presenting);
  const small = useSyncExternalStore(onResize, () => (embedded ? smallEmbed : smallPage).matches);
  const room = useRef<HTMLDivElement>(null);
  const workspace = useRef<HTMLDivElement>(null);
  const roomSize = useSize(room);
  const size = useSize(workspace);
  // The room includes the notices, so that one which comes or goes does not rearrange the panels.
  useLayoutEffect(() => {
    if (roomSize.width > 0)
      useRoom.setState({ width: roomSize.width / remSize(), height: roomSize.height / remSize() });
  }, [roomSize, presenting]);
  const Panes = small ? Stack : Tiles;
  return (
    <>
      <div className="stage">
        {panels
          .filter((panel) => panel.area === "guide")
          .map((panel) => (
            <Guide key={panel.id} panel={panel} />
          ))}
        <div ref={room} className="room">
          <Notices />
          <div ref={workspace} id="workspace" className="workspace">
            {size.width > 0 && <Panes size={size} />}
          </div>
        </div>
      </div>
      <Transport />
      {small && <Dock />}
    </>
  );
}
