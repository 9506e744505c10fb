import type { TextEdit } from "../../language/index.ts";
import { highlight, type Completion } from "../../language/services/index.ts";
import { toast } from "../ui/index.ts";
import { ask } from "./ask.ts";
import { languageId, languages, rangeOf, spanOf, type editor, type Position } from "./monaco.ts";
import { diagnosticsNow } from "./problems.ts";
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
    async provideHover(model, position) {
      const found = await ask("hover", model.getOffsetAt(position));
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
    async provideDefinition(model, position) {
      const span = await ask("definition", model.getOffsetAt(position));
      return span && { uri: model.uri, range: rangeOf(model, span) };
    },
  });
  async function references(model: editor.ITextModel, position: Position): Promise<languages.Location[] | undefined> {
    const spans = await ask("references", model.getOffsetAt(position));
    return spans?.map((span) => ({ uri: model.uri, range: rangeOf(model, span) }));
  }
  languages.registerReferenceProvider(languageId, { provideReferences: references });
  languages.registerDocumentHighlightProvider(languageId, { provideDocumentHighlights: references });
  languages.registerCompletionItemProvider(languageId, {
    triggerCharacters: ["."],
    async provideCompletionItems(model, position) {
      const to = model.getOffsetAt(position);
      const found = await ask("completions", to);
      if (!found) return undefined;
      const { from, items, cut } = found;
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
      return { suggestions, incomplete: cut };
    },
  });
}

function registerEdits(): void {
  languages.registerRenameProvider(languageId, {
    async resolveRenameLocation(model, position) {
      const found = await ask("renameable", model.getOffsetAt(position));
      if (!found) return undefined;
      const range = rangeOf(model, found.span);
      return { range, text: model.getValueInRange(range), rejectReason: found.refusal };
    },
    async provideRenameEdits(model, position, newName) {
      const outcome = await ask("rename", model.getOffsetAt(position), newName.trim());
      if (!outcome) return undefined;
      if ("edits" in outcome) return toWorkspaceEdit(model, outcome.edits);
      // Monaco would only write the reason to the console.
      toast(outcome.refusal, { kind: "error" });
      return { edits: [] };
    },
  });
  languages.registerCodeActionProvider(languageId, {
    async provideCodeActions(model, range) {
      const { from, to } = spanOf(model, range);
      const here = ((await diagnosticsNow()) ?? []).filter(({ span }) => span.from <= to && from <= span.to);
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
    provideDocumentFormattingEdits: async (model) => toEdits(model, (await ask("format")) ?? []),
  });
}
