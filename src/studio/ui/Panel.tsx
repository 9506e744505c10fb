import { createContext, use, type ReactElement, type ReactNode } from "react";
import { createPortal } from "react-dom";

/** The place beside a card's tabs that takes the toolbar of the panel on show. */
export const ToolbarSlot = createContext<HTMLElement | null>(null);

export interface PanelProps {
  readonly toolbar?: ReactNode;
  /** Lets content that is too tall scroll. */
  readonly scrolls?: boolean;
  readonly className?: string;
  readonly children?: ReactNode;
}

/** The root of a panel: a positioned box that fills its card, whose title and tabs the frame draws. */
export function Panel({ toolbar, scrolls, className = "", children }: PanelProps): ReactElement {
  const slot = use(ToolbarSlot);
  return (
    <div className={`panel ${scrolls ? "scrolls " : ""}${className}`} tabIndex={scrolls ? 0 : undefined}>
      {slot && createPortal(toolbar, slot)}
      {children}
    </div>
  );
}

/** Says why a panel has nothing to show, and what to do. */
export function Empty({ children, action }: { children: ReactNode; action?: ReactNode }): ReactElement {
  return (
    <div className="empty">
      <p>{children}</p>
      {action}
    </div>
  );
}
