import { X } from "lucide-react";
import { useEffect, useId, type ReactElement } from "react";
import { create } from "zustand";
import { Button, IconButton } from "./Button.tsx";

export interface ToastOptions {
  readonly kind?: "note" | "error";
  readonly action?: { readonly label: string; readonly run: () => unknown };
}

interface Toast extends ToastOptions {
  readonly message: string;
}

/** A modal dialog makes all behind it inert, so each has an outlet of its own and the last one shows the toasts. */
const useToasts = create<{ toasts: readonly Toast[]; outlets: readonly string[] }>(() => ({ toasts: [], outlets: [] }));

function dismiss(gone: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each !== gone) }));
}

/** Shows a short message for a few seconds. */
export function toast(message: string, options: ToastOptions = {}): void {
  const shown = { message, ...options };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((each) => each.action || each.message !== message).slice(-2), shown],
  }));
  setTimeout(() => dismiss(shown), options.action || options.kind === "error" ? 12_000 : 4000);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Does something that the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    toast(messageOf(error), { kind: "error" });
  }
}

export function Toasts(): ReactElement {
  const id = useId();
  const { toasts, outlets } = useToasts();
  useEffect(() => {
    useToasts.setState((state) => ({ outlets: [...state.outlets, id] }));
    return () => useToasts.setState((state) => ({ outlets: state.outlets.filter((each) => each !== id) }));
  }, [id]);
  return (
    <div className="toasts" aria-live="polite">
      {outlets.at(-1) === id &&
        toasts.map((each, index) => (
          <div key={index} className={`toast ${each.kind ?? "note"}`}>
            <span>{each.message}</span>
            {each.action && (
              <Button
                onClick={() => {
                  dismiss(each);
                  void attempt(each.action!.run);
                }}
              >
                {each.action.label}
              </Button>
            )}
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(each)} />
          </div>
        ))}
    </div>
  );
}
