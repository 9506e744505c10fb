import type { Syntax, TextEdit } from "../../language/index.ts";
import {
  complete,
  formatEdits,
  highlight,
  hover,
  occurrenceAt,
  referencesAt,
  rename,
  type Completion,
} from "../../language/services/index.ts";
import { useDocument } from "../state/index.ts";
import { toast } from "../ui/index.ts";
import { languageId, languages, rangeOf, spanOf, type editor } from "./monaco.ts";
import { diagnosticsNow, largeText } from "./problems.ts";
import { readingsOf } from "./readings.ts";

const { CompletionItemKind: Kind } = languages;
const icons: Record<Completion["kind"], languages.CompletionItemKind> = {
  value: Kind.Variable,
  constant: Kind.Constant,
  location: Kind.Enum,
  automaton: Kind.Class,
  label: Kind.Event,
  function: Kind.Function,
  keyword: Kind.Keyword,
  snippet: Kind.Snippet,
};

/** The editor's text is always the document's, so the services read the document's one parse. */
function current(): [text: string, syntax: Syntax] {
  const { text, parsed } = useDocument.getState();
  return [text, parsed.syntax];
}

function toEdits(model: editor.ITextModel, edits: readonly TextEdit[]): languages.TextEdit[] {
  return edits.map((edit) => ({ range: rangeOf(model, edit), text: edit.insert }));
}

function toWorkspaceEdit(model: editor.ITextModel, edits: readonly TextEdit[]): languages.WorkspaceEdit {
  const [resource, versionId] = [model.uri, model.getVersionId()];
  return { edits: toEdits(model, edits).map((textEdit) => ({ resource, versionId, textEdit })) };
}

/** A comment may hold anything, so every mark that Markdown knows is escaped, and none can start a link. */
const plain = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const code = (text: string): string => `\`\`\`${languageId}\n${text.replaceAll("`", "")}\n\`\`\``;

/** Teaches Monaco the language. */
export function registerLanguage(): void {
  languages.register({ id: languageId, extensions: [".ha"] });
  registerSyntax();
  registerNames();
  registerEdits();
}

function registerSyntax(): void {
  languages.setLanguageConfiguration(languageId, {
    comments: { lineComment: "#" },
    brackets: [
      ["{", "}"],
      ["(", ")"],
      ["[", "]"],
    ],
    colorizedBracketPairs: [],
    // Not braces: on a later line, a typed "}" would double the one put there.
    autoClosingPairs: ["()", "[]", '""'].map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
    wordPattern: /\d+\.?\d*(?:[eE][-+]?\d+)?|[\p{L}_][\p{L}\p{N}\p{M}_]*/u,
  });
  const stateless: languages.IState = { clone: () => stateless, equals: () => true };
  languages.setTokensProvider(languageId, {
    getInitialState: () => stateless,
    tokenize: (line) => ({
      endState: stateless,
      tokens: highlight(line).flatMap(({ from, to, style }, i, all) => [
        ...(i === 0 && from > 0 ? [{ startIndex: 0, scopes: "" }] : []),
        { startIndex: from, scopes: style },
        ...(to < (all.at(i + 1)?.from ?? line.length) ? [{ startIndex: to, scopes: "" }] : []),
      ]),
    }),
  });
}

function registerNames(): void {
  languages.registerHoverProvider(languageId, {
    provideHover(model, position) {
      const found = hover(...current(), model.getOffsetAt(position));
      if (!found) return undefined;
      const readings = found.subject ? readingsOf(found.subject) : [];
      const parts = [
        found.code && code(found.code),
        plain(found.meaning),
        readings.map((line) => `**${plain(line)}**`).join("  \n"),
      ];
      return { range: rangeOf(model, found.span), contents: parts.flatMap((value) => (value ? { value } : [])) };
    },
  });
  languages.registerDefinitionProvider(languageId, {
    provideDefinition(model, position) {
      const declared = referencesAt(...current(), model.getOffsetAt(position)).find(({ role }) => role === "declares");
      return declared && { uri: model.uri, range: rangeOf(model, declared.span) };
    },
  });
  languages.registerReferenceProvider(languageId, {
    provideReferences: (model, position) =>
      referencesAt(...current(), model.getOffsetAt(position)).map(({ span }) => ({
        uri: model.uri,
        range: rangeOf(model, span),
      })),
  });
  languages.registerDocumentHighlightProvider(languageId, {
    provideDocumentHighlights: (model, position) =>
      model.getValueLength() > largeText
        ? []
        : referencesAt(...current(), model.getOffsetAt(position)).map(({ span }) => ({ range: rangeOf(model, span) })),
  });
  languages.registerCompletionItemProvider(languageId, {
    triggerCharacters: ["."],
    provideCompletionItems(model, position) {
      const to = model.getOffsetAt(position);
      const { from, items } = complete(...current(), to);
      const range = rangeOf(model, { from, to });
      const suggestions = items.map(({ label, insert, kind, detail }, rank) => ({
        label,
        detail,
        range,
        kind: icons[kind],
        insertText: insert,
        insertTextRules: insert.includes("$") ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
        sortText: String(rank).padStart(7, "0"),
      }));
      return { suggestions };
    },
  });
}

function registerEdits(): void {
  languages.registerRenameProvider(languageId, {
    resolveRenameLocation(model, position) {
      const offset = model.getOffsetAt(position);
      const { span, named } = occurrenceAt(...current(), offset) ?? { span: { from: offset, to: offset } };
      const trial = rename(...current(), offset, named?.name ?? "");
      const range = rangeOf(model, span);
      return {
        range,
        text: model.getValueInRange(range),
        rejectReason: "refusal" in trial ? trial.refusal : undefined,
      };
    },
    provideRenameEdits(model, position, newName) {
      const outcome = rename(...current(), model.getOffsetAt(position), newName.trim());
      if ("edits" in outcome) return toWorkspaceEdit(model, outcome.edits);
      // Monaco would only write the reason to the console.
      toast(outcome.refusal, { kind: "error" });
      return { edits: [] };
    },
  });
  languages.registerCodeActionProvider(languageId, {
    provideCodeActions(model, range) {
      const { from, to } = spanOf(model, range);
      const here = diagnosticsNow().filter(({ span }) => span.from <= to && from <= span.to);
      const actions = here.flatMap(({ fixes }) =>
        fixes.map(({ title, edits }, rank) => ({
          title,
          kind: "quickfix",
          isPreferred: rank === 0,
          edit: toWorkspaceEdit(model, edits),
        })),
      );
      return { actions, dispose() {} };
    },
  });
  languages.registerDocumentFormattingEditProvider(languageId, {
    provideDocumentFormattingEdits: (model) => toEdits(model, formatEdits(useDocument.getState().text)),
  });
}
