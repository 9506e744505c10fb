export { keepAsTheyType, openAndKeep, openLinked, openOwn, rejoin, reopen, useCurrent } from "./current.ts";
export { recover, useLibrary } from "./library.ts";
export { workOffline } from "./offline.ts";
export { askToPersist } from "./persistence.ts";
export { guardUnsaved } from "./safety.ts";
export { nameOf } from "./stored.ts";
export { retitle, titleIn } from "./title.ts";
