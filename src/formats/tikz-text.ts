/** pdflatex reads little beyond ASCII, so every other character is spelled with commands that any installation has. */

function table(keys: string, values: string): [string, string][] {
  const spelled = values.split(" ");
  return Array.from(keys, (key, i) => [key, spelled[i]]);
}

const greek = new Map([
  ...table(
    "αβγδεϵζηθϑικλμµνξπϖρϱσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ",
    "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu mu nu xi pi varpi rho " +
      "varrho sigma varsigma tau upsilon varphi phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
  ).map(([letter, name]) => [letter, `\\${name}`] as const),
  ...table("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "o A B E Z H I K M N O P T X"),
]);

const cyrillic = new Map(
  table(
    "абвгдежзиклмнопрстуфхцчшщъыьэюяіє",
    "a b v g d e zh z i k l m n o p r s t u f kh ts ch sh shch {} y {} e yu ya i ye",
  ),
);

const letters = new Map([
  ...table("ßæÆœŒøØłŁıðÐþÞđĐ", "\\ss \\ae \\AE \\oe \\OE \\o \\O \\l \\L \\i d D th Th d D"),
  ...table("&#%_·–—‘’“”", "\\& \\# \\% \\_ \\ensuremath{\\cdot} -- --- ` ' `` ''"),
  // Of TeX's own fonts, only the typewriter has these.
  ...Array.from('\\~^<>|"`{}$', (sign) => [sign, `\\normalfont\\ttfamily\\char${sign.charCodeAt(0)}`] as const),
]);

const accents = new Map(
  table("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", "` ' ^ ~ = u . \" r H v d c"),
);

function spellLetter(letter: string): string {
  if (letters.has(letter)) return `{${letters.get(letter)}}`;
  if (/[ -~]/.test(letter)) return letter;
  if (greek.has(letter)) return `\\ensuremath{${greek.get(letter)}}`;
  const latin = cyrillic.get(letter.toLowerCase());
  if (latin) return letter === letter.toLowerCase() ? latin : latin[0].toUpperCase() + latin.slice(1);
  return `{\\normalfont\\tiny[${letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}]}`;
}

/** Any text as LaTeX that prints it and does nothing else. */
export function latexText(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\s+/g, " ")
    .replace(/(.)([\u0300-\u036f]*)/gsu, (_, letter: string, marks: string) => {
      const accent = accents.get(marks[0]);
      const spelled = spellLetter(letter);
      return accent && /^[a-z]$/i.test(spelled) ? `{\\${accent}{${spelled}}}` : spelled;
    });
}

/** TeX mathematics for pdflatex. Letters beyond ASCII occur only in text, such as `\textit{...}`. */
export function latexMath(tex: string): string {
  return tex.replace(/[^ -~]+/gu, latexText);
}
