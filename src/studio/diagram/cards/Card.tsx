import { Popover } from "radix-ui";
import { useEffect, useEffectEvent, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { holdsLines, type NewName } from "../../../language/edits/index.ts";
import { useDocument } from "../../state/index.ts";
import { attempt, Button } from "../../ui/index.ts";
import { currentSource, edit } from "../interact/actions.ts";
import { commit, withSliders } from "../interact/change.ts";
import { focusCanvas } from "../interact/viewport.ts";
import { currentGraph, layOut, selectItems, useDiagram, type Editing } from "../store.ts";
import { anchorFor } from "./anchor.ts";
import { formFor } from "./forms.ts";
import { FieldInput, Offer } from "./Inputs.tsx";
import { answerFor, respelt, review, type Answer } from "./review.ts";

/** An unfinished formula is not an error until the typing has paused this long, in milliseconds. */
const patience = 900;

function close(): void {
  useDiagram.setState({ editing: undefined, preview: undefined });
}

/** Edits one item beside its place in the diagram, which shows the typing at once. The text changes only on Done. */
export function Card({ editing: { item, fresh, onName, onRules, next } }: { editing: Editing }): ReactElement {
  const [form] = useState(() => formFor(currentSource(), currentGraph(), item));
  const [{ anchor, side }] = useState(() => anchorFor(item));
  const [texts, setTexts] = useState(() => form.fields.map(({ text }) => text));
  const [answers, setAnswers] = useState<ReadonlyMap<string, Answer>>(new Map());
  // A large model takes too long to build for each key, so it is checked only when the card is finished.
  const isLarge = useDocument((state) => state.large);
  const result = useMemo(() => review(form, texts, answers, !isLarge), [form, texts, answers, isLarge]);
  const [judged, setJudged] = useState({ result, fault: result.fault });
  const [names, setNames] = useState<readonly NewName[]>([]);
  if (result.names && result.names !== names) setNames(result.names);
  const content = useRef<HTMLDivElement>(null);
  const visited = useRef(new Set<string>());
  const fault = judged.result === result ? judged.fault : undefined;

  useEffect(() => {
    const { model, syntax } = result.sound?.parsed ?? {};
    const isSame = model === useDocument.getState().parsed.model;
    if (model && syntax) useDiagram.setState({ preview: isSame ? undefined : layOut(withSliders(model), syntax) });
    const timer = setTimeout(() => result.fault && setJudged({ result, fault: result.fault }), patience);
    return () => clearTimeout(timer);
  }, [result]);

  // A tall card scrolls, and what keeps it from closing must be seen.
  useEffect(() => {
    if (fault) content.current?.querySelector("[role=alert]")?.scrollIntoView({ block: "nearest" });
  }, [fault]);

  function focus(selector: string): boolean {
    const input = content.current?.querySelector<HTMLTextAreaElement>(selector);
    input?.focus({ preventScroll: true });
    if (input?.matches("[data-kind=name], [data-kind=value]")) input.select();
    else if (input?.matches("textarea")) input.setSelectionRange(input.value.length, input.value.length);
    return Boolean(input);
  }

  /** Returns whether the card has closed. */
  function finish(): boolean {
    const { sound, fault } = isLarge ? review(form, texts, answers, true) : result;
    setJudged({ result, fault });
    if (!sound) return false;
    void attempt(() => commit(sound.gestures, fresh));
    close();
    selectItems(useDiagram.getState().selection);
    return true;
  }

  function done(): void {
    if (!finish()) return;
    focusCanvas();
    if (next) edit({ item: next, fresh });
    else if (fresh && item.kind === "edge") {
      // Drawing goes on from where the new edge ends.
      const edge = currentGraph().groups[item.group].automaton.edges.at(item.index);
      if (edge) selectItems([{ ...item, kind: "location", index: edge.to }]);
    }
  }

  function cancel(): void {
    close();
    focusCanvas();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    if (event.key !== "Enter" || event.nativeEvent.isComposing || target.matches("button")) return;
    if (event.shiftKey && holdsLines(target.dataset.kind)) return;
    event.preventDefault();
    // Enter leads through what a new item still needs: its flows, then the value of each new name.
    if (fresh && target.dataset.kind === "name" && !result.fault && focus("[data-kind=equations].input")) return;
    const unseen = result.names?.find(({ name }) => !visited.current.has(name));
    if (!unseen || !focus(`[data-new="${CSS.escape(unseen.name)}"]`)) done();
    else document.activeElement?.scrollIntoView({ block: "nearest" });
  }

  // Before the canvas hears of the press, so that it can start the next gesture. Faulty typing is never thrown away.
  const onPress = useEffectEvent(({ target }: PointerEvent) => content.current?.contains(target as Node) || finish());
  useEffect(() => {
    const listener = (event: PointerEvent): void => void onPress(event);
    addEventListener("pointerdown", listener, true);
    return () => removeEventListener("pointerdown", listener, true);
  }, []);

  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal container={document.querySelector("main")}>
        <Popover.Content
          ref={content}
          className="diagram-card"
          aria-label={form.title}
          side={side}
          sideOffset={14}
          collisionPadding={8}
          updatePositionStrategy="always"
          onOpenAutoFocus={(event) => {
            event.preventDefault();
            const wanted = onName ? "name" : onRules && "rules";
            if (!(wanted && focus(`[data-kind=${wanted}].input`)) && !focus("textarea:not([data-kind=name])"))
              focus("textarea, button");
          }}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={(event) => {
            event.preventDefault();
            cancel();
          }}
          onKeyDown={onKeyDown}
          onFocus={({ target }) => visited.current.add(target.dataset.new ?? "")}
        >
          <div className="diagram-fields">
            {(item.kind === "start" || item.kind === "rules") && <strong>{form.title}</strong>}
            {form.note && <p className="muted">{form.note}</p>}
            {form.fields.map((field, i) => (
              <FieldInput
                key={i}
                field={field}
                text={texts[i]}
                fault={fault?.field === i ? fault : undefined}
                onChange={(text) => setTexts(texts.with(i, text))}
              />
            ))}
            {names.map((each) => (
              <Offer
                key={each.name}
                newName={each}
                answer={answerFor(each, answers)}
                onChange={(answer) => setAnswers(new Map(answers).set(each.name, answer))}
                onMeant={(meant) => setTexts(respelt(form, texts, each.name, meant))}
              />
            ))}
            {fault?.field === -1 && (
              <div className="diagram-fault" role="alert">
                {fault.message}
              </div>
            )}
          </div>
          <div className="diagram-card-foot">
            <small className="muted">
              {form.fields.some(({ kind }) => holdsLines(kind)) && "Shift+Enter: another line"}
            </small>
            <Button variant="quiet" onClick={cancel}>
              Cancel
            </Button>
            <Button variant="primary" onClick={done}>
              {names.length > 0 ? "Declare and finish" : "Done"}
            </Button>
          </div>
          <Popover.Arrow className="diagram-card-arrow" width={16} height={8} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
