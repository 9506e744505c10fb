export { fieldsOf, isLink } from "./fields.ts";
export { readLink, writeLink, type LinkContent, type Shared } from "./link.ts";
export { pack, unpack, type Unpacked } from "./pack.ts";
