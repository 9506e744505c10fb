import type { ReactElement } from "react";
import type { Scene } from "../scene/index.ts";
import { GroupView } from "./GroupView.tsx";

export const noKeys: ReadonlySet<string> = new Set();

interface GroupsProps {
  readonly scene: Scene;
  readonly withReadings?: boolean;
  readonly selection?: ReadonlySet<string>;
  readonly lifted?: ReadonlySet<string>;
}

/** All the automata of a scene, lit at the cursor. */
export function Groups({
  scene,
  withReadings = false,
  selection = noKeys,
  lifted = noKeys,
}: GroupsProps): ReactElement[] {
  const { model, framed, whole } = scene;
  return scene.groups.map((group, index) => (
    <GroupView key={index} {...{ model, group, index, framed, whole, withReadings, selection, lifted }} />
  ));
}
