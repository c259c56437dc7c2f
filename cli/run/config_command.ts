// The commands `config`, `config get` and `config path`.

import { toText } from "../../internal/data/to_text.ts";
import { permissionHint } from "../../internal/host/permission.ts";
import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { endLine, join } from "../../internal/text/styled.ts";
import { listView } from "../../render/views/views.ts";
import type { Config, LayerValue } from "../config/config.ts";
import type { ConfigKey } from "../config/keys.ts";
import { CliError } from "../define/cli_error.ts";
import { Failure, usageError } from "../define/failure.ts";
import { outcome } from "../define/outcome.ts";
import { label, MASK } from "../define/param.ts";
import { shapingOf } from "../output/shaping.ts";
import { writeResult } from "../output/write_result.ts";
import { writeText } from "../output/write_text.ts";
import { Converter } from "../parse/convert.ts";
import type { Session } from "../session/session.ts";

interface KeyRow {
  readonly key: string;
  readonly value: unknown;
  readonly source: LayerValue["source"] | "option" | "default" | "unset";
  /** The option, the variable, or the file and line. */
  readonly origin: string | null;
}

const SOURCES = ["option", "variable", "file", "project", "user", "default", "unset"];

/** The value that a config key gives to one option, and its source. Throws if it is invalid. */
async function valueFor(
  { host, request: { scan, config } }: Session,
  { param, node }: ConfigKey["uses"][number],
): Promise<Omit<KeyRow, "key">> {
  const converter = new Converter(host, scan!, [...node.params, ...node.globals], config);
  const parsed = await converter.resolve(param);
  const typed = scan!.given.get(param);
  const layer = converter.layerValueFor(param);
  // A custom parser may return any object, so its input text is shown instead.
  const texts = param.type?.name === "custom" ? converter.textsOf(param) : [];
  const asText = param.isList ? texts : texts.at(-1);
  const value = texts.length === 0 || texts.includes(null) ? parsed : asText;
  if (typed) return { value, source: "option", origin: label(param) };
  if (layer) return { value, source: layer.source, origin: layer.origin };
  const hasDefault = (!param.type && !param.optional) || param.default !== undefined;
  return {
    value: hasDefault ? value : null,
    source: hasDefault ? "default" : "unset",
    origin: null,
  };
}

/** Options that share a key may differ in variable and default. The highest layer is shown. */
async function rowOf(session: Session, { name, uses, isSecret }: ConfigKey): Promise<KeyRow> {
  const values = [];
  for (const use of uses) values.push(await valueFor(session, use));
  const [best] = values.sort((a, b) => SOURCES.indexOf(a.source) - SOURCES.indexOf(b.source));
  return { key: name, ...best, ...(isSecret && best.source !== "unset" && { value: MASK }) };
}

function warnOfPermissions(session: Session, { search, keys }: Config): void {
  const ofOptions = keys.all.flatMap(({ uses }) => uses.flatMap(({ param }) => param.env ?? []))
    .filter((name) => !session.host.allowed("env", name));
  const variables = [...new Set([...search.deniedVariables, ...ofOptions])];
  const flags = [
    ...search.needsRead ? ["--allow-read"] : [],
    ...variables.length > 0 ? [`--allow-env=${variables.join(",")}`] : [],
  ];
  if (flags.length === 0) return;
  const message = `No permission to look everywhere for config. ${permissionHint(flags.join(" "))}`;
  session.remark("warning", message, { flags });
}

/** Writes rows as a table whose cells wrap, so that no path is truncated. */
async function writeRows(session: Session, rows: object[], keys: readonly string[]): Promise<void> {
  const columns = keys.map((key) => ({ key, overflow: "wrap" as const }));
  const data = session.format ? rows : listView(rows as Record<string, unknown>[], { columns });
  await writeResult(session, outcome.data(data), await shapingOf(session));
}

function listPlaces(session: Session, { search }: Config): Promise<void> {
  for (const warning of search.warnings) session.remark("warning", warning);
  const rows = search.places.flatMap(({ source, pattern, found, skipped, isDenied }) => {
    const present = [
      ...found.map((path) => ({ source, status: "found", path })),
      ...skipped.map((path) => ({ source, status: "skipped", path })),
    ];
    if (present.length > 0) return present;
    return [{ source, status: isDenied ? "denied" : "missing", path: pattern }];
  });
  return writeRows(session, rows, ["source", "status", "path"]);
}

async function listKeys(session: Session, { keys }: Config): Promise<void> {
  const rows = [];
  for (const key of keys.all) rows.push(await rowOf(session, key));
  await writeRows(session, rows, ["key", "value", "source", "origin"]);
}

async function printKey(session: Session, { keys }: Config, name: string): Promise<void> {
  const key = keys.find(name);
  if (!key) {
    const names = keys.all.map((known) => known.name);
    throw usageError(`Unknown key ${quote(name)}`, chooseFrom(name, names, "keys"));
  }
  const row = await rowOf(session, key);
  if (row.source === "unset") {
    throw new Failure("handler", new CliError(`The key ${quote(key.name)} has no value`));
  }
  const shaping = await shapingOf(session);
  if (session.format || shaping.fields || shaping.eachItem) {
    return writeResult(session, outcome.data(row), shaping);
  }
  if (session.observer) session.observer.data = row;
  const lines = [row.value].flat().map((value) => toText(value, session.program.limits));
  await writeText(session, session.paint(endLine(join(lines, "\n"))), false);
}

export function runConfig(session: Session): Promise<void> {
  const { node, args } = session.request;
  const config = session.request.config!;
  warnOfPermissions(session, config);
  if (node.definition.name === "path") return listPlaces(session, config);
  for (const warning of config.warnings) session.remark("warning", warning);
  if (config.error) throw config.error;
  if (node.definition.name === "get") return printKey(session, config, args.key as string);
  return listKeys(session, config);
}
