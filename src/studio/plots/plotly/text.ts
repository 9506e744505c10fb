/**
 * Makes a user's text safe for a Plotly label or hover template,
 * which would otherwise read `<a href>` as a link, `%{x}` as a field and `$x$` as TeX.
 */
export function plotText(text: string): string {
  return text.replace(/[&<>{$]/g, (character) => `&#${character.charCodeAt(0)};`);
}
