import { X } from "lucide-react";
import { useId, useLayoutEffect, useRef, type ReactElement, type ReactNode } from "react";
import { IconButton } from "./Button.tsx";
import { Toasts } from "./toast.tsx";

export interface DialogProps {
  readonly title: string;
  readonly description?: string;
  readonly wide?: boolean;
  /** Buttons, at the bottom right. */
  readonly footer?: ReactNode;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. An element with `data-autofocus` takes the focus. */
export function Dialog({ title, description, wide, footer, onClose, children }: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>("[data-autofocus]") ?? dialog).focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? "dialog wide" : "dialog"}
      tabIndex={-1}
      aria-labelledby={id}
      onCancel={(event) => {
        // A file input's own cancel event bubbles up to here.
        if (event.target !== ref.current) return;
        event.preventDefault();
        onClose();
      }}
      onPointerDown={(event) => event.target === ref.current && onClose()}
    >
      <div className="dialog-head">
        <div>
          <h2 id={id}>{title}</h2>
          {description && <p>{description}</p>}
        </div>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="dialog-body">{children}</div>
      {footer && <div className="dialog-foot">{footer}</div>}
      <Toasts />
    </dialog>
  );
}
