/** Where a link's fields start. Mail filters that wrap one address in another escape the `#` and the `=`. */
const start = /#|%23(?=(?:src|v\d+)(?:=|%3D))/i;

/** Whether a command-line argument is a link rather than a file's name. */
export function isLink(text: string): boolean {
  return /^\s*<?(?:https?|file):\/\//i.test(text) || /#(?:src|v\d+)=/.test(text);
}

/** The `name=value` fields after the `#` of a link, still percent-encoded. */
export function fieldsOf(link: string): Map<string, string> {
  const found = start.exec(link);
  const fields = new Map<string, string>();
  if (!found) return fields;
  let rest = link.slice(found.index + found[0].length);
  // Escaped once more as a whole: what follows a plain `&` belongs to the outer address.
  if (/^[\w-]+%3D/i.test(rest)) rest = rest.split("&", 1)[0].replace(/%(25|26|3D)/gi, decodeURIComponent);
  // A script may leave the `&&` of a guard unescaped, so only these names start a new field.
  for (const field of rest.split(/(?:&(?:amp;)?|\?)(?=(?:src|v\d+|embed|theme|step|utm_\w+|fbclid)=(?!=))/, 50)) {
    const equals = field.indexOf("=");
    const name = (equals < 0 ? field : field.slice(0, equals)).replace(/\s/g, "").toLowerCase();
    if (name && !fields.has(name)) fields.set(name, equals < 0 ? "" : field.slice(equals + 1));
  }
  return fields;
}
