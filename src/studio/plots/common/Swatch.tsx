import type { ReactNode } from "react";

export function Swatch({ colour }: { colour: string | undefined }): ReactNode {
  return colour && <i className="swatch" style={{ background: colour }} />;
}
