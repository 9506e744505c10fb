import type { ReactElement } from "react";
import type { Label } from "./labels.ts";

export function Text({ label }: { label: Label | undefined }): ReactElement | undefined {
  return (
    label && (
      <text className={label.className} x={label.x} y={label.y} fontSize={label.size} textAnchor={label.anchor}>
        {label.text}
      </text>
    )
  );
}
