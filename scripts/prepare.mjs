// npm runs `prepare` for `npm pack`, for an install from a path or a git URL, and for a plain install in a checkout.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { readJson, root } from "./process.mjs";

const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
const isRoot = (path) => path !== undefined && realpathSync(path) === realpathSync(root);
/** For a git URL, npm installs the tools in a clone of its own, and then runs `prepare` there once more. */
const isNpmsClone = basename(root).startsWith("git-clone");

/** True while npm only fetches the tools, which needs no build. */
export function isFetchingTools() {
  const installing = env.npm_command === "install" || env.npm_command === "ci";
  if (isNpmsClone && env._PACOTE_NO_PREPARE_) return true;
  return installing && !isGlobal && isRoot(env.npm_config_local_prefix);
}

/**
 * With `--global` and a git URL, npm hands the flag down to the install in its clone. That leaves a link to the clone,
 * which is about to be deleted, where the package is to be unpacked. This puts the empty folder back.
 */
export function mendGlobalInstall() {
  if (!isGlobal || !isNpmsClone || !env.npm_config_global_prefix) return;
  const library = process.platform === "win32" ? "" : "lib";
  const place = join(env.npm_config_global_prefix, library, "node_modules", readJson("package.json").name);
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() || !isRoot(place)) return;
  unlinkSync(place);
  mkdirSync(place);
}
