const greekWords =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
  "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
const greekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
const greek = new Map(greekWords.split(" ").map((word) => [word, `\\${word}`]));

const letters = new Map<string, string>([
  ...[...greek.values()].map((command, i) => [greekLetters[i], command] as const),
  // TeX has no commands for the Greek letters that look like Latin ones.
  ...Array.from("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", (letter, i) => [letter, "ABEZHIKMNOPTXo"[i]] as const),
  ...Object.entries({ ς: "\\varsigma", ß: "ss", æ: "ae", Æ: "AE", ø: "o", Ø: "O", ł: "l", Ł: "L", _: "\\_", ".": "." }),
]);

const accents = new Map(
  Object.entries({
    300: "grave",
    301: "acute",
    302: "hat",
    303: "tilde",
    304: "bar",
    306: "breve",
    307: "dot",
    308: "ddot",
  }),
)
  .set("30a", "mathring")
  .set("30c", "check");

/** One letter with its accents. What pdflatex has no glyph for is shown by its code point. */
function texLetter(letter: string): string {
  const [base, ...marks] = Array.from(letter);
  const code = (character: string): string => (character.codePointAt(0) ?? 0).toString(16);
  const plain = /[A-Za-z\d]/.test(base)
    ? base
    : (letters.get(base) ?? `\\langle\\mathrm{${code(base).toUpperCase()}}\\rangle`);
  return marks
    .slice(0, 2)
    .reduce(
      (inner, mark) => (accents.has(code(mark)) ? `\\${accents.get(code(mark))}{${inner}}` : inner),
      plain.startsWith("\\") ? `{${plain}}` : plain,
    );
}

function texWord(word: string, font: string): string {
  const command = greek.get(word);
  if (command) return `{${command}}`;
  const parts = word.match(/[^]\p{M}*/gu) ?? [];
  const text = parts.map(texLetter).join("");
  return parts.length === 1 || /^\d+$/.test(word) ? text : `\\${font}{${text}}`;
}

/** `x[2,1]` and `room[3].temp`, with any primes. */
const indexedName = /^(?:[^.[\]']+(?:\[-?\d+(?:,-?\d+)*\])?(?:\.(?=[^'])|(?='*$)))+'*$/;
/** An implicit name that is spelt as a formula or a phrase, such as `delay(x, 1)` or `in Pump.On`. */
const phrase = /^(?=.*[ (])[\p{ID_Continue} .,()[\]'+\-*/^<>=!]+$/u;
const phraseParts =
  /(?<number>\d[\d.]*(?:e-?\d+)?)|(?<name>[\p{ID_Start}_](?:\[[-\d,]+\]|[\p{ID_Continue}.])*'*)(?<called>\()?|[^]/gu;
const marks = new Map(Object.entries({ " ": "\\ ", "*": "{\\cdot}", "^": "{\\wedge}" }));
const phraseWords = new Set("in on entry of source if then else and or not expression".split(" "));

/**
 * A name as mathematics, in one group: `theta_max`, `x1` and `x[1]` get subscripts, and `Pump.c` an upright prefix.
 * It is plain ASCII, and safe for KaTeX and pdflatex whatever the name holds.
 */
export function texName(name: string): string {
  if (phrase.test(name)) return texPhrase(name);
  const [, plain, primes] = (/['[]/.test(name) && indexedName.test(name) && /^([^']*)('*)$/.exec(name)) || [];
  if (plain === undefined) return texPath(name.split(".").map((word) => ({ word })));
  const path = plain.split(".").map((part) => {
    const [word, index] = part.split(/[[\]]/);
    return { word, index };
  });
  return primes ? `{${texPath(path)}${primes}}` : texPath(path);
}

function texPath(path: readonly { word: string; index?: string }[]): string {
  const { word, index } = path.at(-1)!;
  const last = word.replace(/[₀-₉]+$/, "_$&").normalize("NFKD");
  const [, stem, own] = /^([^_]+)_([^_]+)$/.exec(last) ?? /^(\D\p{M}*)(\d+)$/u.exec(last) ?? [last, last];
  const prefix = path
    .slice(0, -1)
    .map(
      (each) => `\\mathrm{${texWord(each.word.normalize("NFKD"), "mathrm")}}${each.index ? `_{${each.index}}` : ""}.`,
    )
    .join("");
  const subscript = [own && texWord(own, "mathrm"), index].filter(Boolean).join(",");
  const text = prefix + texWord(stem, "mathit") + (subscript ? `_{${subscript}}` : "");
  return prefix || subscript ? `{${text}}` : text;
}

function texPhrase(text: string): string {
  const parts = Array.from(text.replace(/ ?([-+*/,]) /g, "$1").matchAll(phraseParts), ({ 0: part, groups }) => {
    const { number, name, called } = groups!;
    if (name === undefined)
      return number ?? marks.get(part) ?? (/[ -~]/.test(part) ? part.replace("'", "{}'") : texLetter(part));
    const tex = texName(name);
    return (called || phraseWords.has(name) ? tex.replaceAll("\\mathit{", "\\mathrm{") : tex) + (called ?? "");
  });
  return `{${parts.join("")}}`;
}
