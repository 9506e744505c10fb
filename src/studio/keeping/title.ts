import { printTitle, type Parsed, type TextEdit } from "../../language/index.ts";

/** The title in a text, even a broken one. */
export function titleIn({ syntax }: Parsed): string | undefined {
  return syntax.statements.find((statement) => statement.kind === "title")?.title;
}

/** A model's name is its title, so that it travels with the text. */
export function retitle({ syntax }: Parsed, title: string): TextEdit {
  const old = syntax.statements.find((statement) => statement.kind === "title");
  const quoted = printTitle(title.trim());
  return old ? { ...old.quoted, insert: quoted } : { from: 0, to: 0, insert: `model ${quoted}\n` };
}
