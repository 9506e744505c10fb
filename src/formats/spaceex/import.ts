import { parse, printTitle } from "../../language/index.ts";
import { limits } from "../../model/index.ts";
import { openBorders } from "./borders.ts";
import { ownKey, readConfig, writeConfig, type Config } from "./config.ts";
import { declaredEncoding, decodeFile } from "./decode.ts";
import { readDocument, type Component } from "./document.ts";
import { draftOf, likelySystems } from "./drafts.ts";
import { readDynamics } from "./dynamics.ts";
import { flatten } from "./flatten.ts";
import { Naming } from "./naming.ts";
import { defineOutputs, holdInputs } from "./outputs.ts";
import { listed, plainLine, Report, Unreadable } from "./report.ts";
import { readRanges, readSettings, restoreTime } from "./settings.ts";
import { blockUnusedLabels, mergeSharedFlows } from "./sharing.ts";
import { chooseStart } from "./start.ts";
import type { System } from "./system.ts";
import type { SpaceExConfig, SpaceExImport, SpaceExNote } from "./types.ts";
import { comment, paragraphs, writeSystem } from "./write.ts";

type Components = ReadonlyMap<string, Component>;

const mostDrafts = 20;

/**
 * Converts a SpaceEx model to `.ha` text. Give the files as bytes, so that a declared encoding is honoured.
 * Without a configuration, the answer says what one must hold. `name` titles the model in place of its system's id.
 */
export function importSpaceEx(
  xml: Uint8Array | string,
  cfg?: Uint8Array | string | SpaceExConfig,
  name?: string,
): SpaceExImport {
  const cfgFile = typeof cfg === "object" && "system" in cfg ? writeConfig(cfg) : (cfg ?? "");
  const declared = typeof xml === "string" ? undefined : declaredEncoding(xml);
  const [xmlText, cfgText] = [xml, cfgFile].map((file) =>
    file.length > 4 * limits.text ? undefined : decodeFile(file, declared),
  );
  if (xmlText === undefined || xmlText.length > limits.text) return tooLarge("xml");
  if (cfgText === undefined || cfgText.length > limits.text) return tooLarge("cfg");

  const [inXml, inCfg] = [new Report("xml", xmlText), new Report("cfg", cfgText)];
  const notes = (): SpaceExNote[] => [...inXml.notes, ...inCfg.notes];
  const errors = (): SpaceExNote[] => notes().filter(({ severity }) => severity === "error");
  const failed = (): SpaceExImport => ({ kind: "failed", notes: errors() });

  const components = inXml.attempt(() => readDocument(xmlText, inXml));
  if (!components) return failed();
  if (cfgText.trim() === "") {
    const [likeliest, ...others] = likelySystems(components).slice(0, mostDrafts);
    const aside = new Report("xml", xmlText);
    const systems = [likeliest, ...others].map((root) => build(root, components, root === likeliest ? inXml : aside));
    const drafts = systems.flatMap((system) => (system ? draftOf(system) : []));
    return drafts.length > 0 ? { kind: "needs-config", drafts } : failed();
  }

  const config = readConfig(cfgText, inCfg);
  const root = inCfg.attempt(() => systemIn(config, components, inCfg));
  const system = root && build(root, components, inXml);
  if (!system || errors().length > 0) return failed();
  inCfg.attempt(() => chooseStart(system, config.get("initially") ?? { text: "", offsetOf: () => 0 }, inCfg));
  readRanges(system, config, inCfg);
  restoreTime(system, config);
  const settings = readSettings(config, inCfg);
  if (errors().length > 0) return failed();

  const title = config.get(`${ownKey}title`)?.text;
  // An export from here was written for this engine, and means what it says.
  const isOurs = title !== undefined;
  if (!isOurs) openBorders(system, inXml);
  const naming = new Naming(system, isOurs, inXml);
  const lines = paragraphs([
    title === "" ? [] : [{ text: `model ${printTitle(plainLine(title ?? name ?? root.id).replaceAll("\\", "/"))}` }],
    comment(root.note),
    comment([...new Set(notes().map(({ message }) => `Import: ${message}`))].join("\n")),
    writeSystem(system, naming),
    [{ text: settings }],
  ]);
  const text = `${lines.map((line) => line.text).join("\n")}\n`;
  // What only the whole model shows, such as outputs that define each other, is found by reading it back.
  for (const { severity, line, message } of parse(text).diagnostics) {
    if (severity === "error") inXml.error(lines[line - 1]?.offset ?? root.offset, message);
  }
  if (errors().length > 0) return failed();
  const origins = lines.map(({ offset }) => (offset === undefined ? undefined : inXml.place(offset)));
  return { kind: "imported", text, notes: notes(), origins };
}

function tooLarge(file: SpaceExNote["file"]): SpaceExImport {
  const message = `The file is over the limit of ${limits.text.toLocaleString("en")} characters.`;
  return { kind: "failed", notes: [{ severity: "error", file, line: 1, column: 1, message }] };
}

function systemIn(config: Config, components: Components, report: Report): Component {
  const given = config.get("system");
  if (!given?.text.trim()) {
    const [likeliest] = likelySystems(components);
    report.note(0, `No system is named, so ${likeliest.id} is simulated.`);
    return likeliest;
  }
  const found = components.get(given.text.trim());
  if (found) return found;
  const message = `There is no component ${given.text}, only ${listed([...components.keys()])}.`;
  throw new Unreadable(message, given.offsetOf(0));
}

/** All that the XML decides without the configuration. */
function build(root: Component, components: Components, report: Report): System | undefined {
  return report.attempt(() => {
    const system = flatten(root, components, report);
    for (const instance of system.instances) readDynamics(system, instance, report);
    mergeSharedFlows(system, report);
    blockUnusedLabels(system, report);
    defineOutputs(system);
    holdInputs(system, report);
    return system;
  });
}
