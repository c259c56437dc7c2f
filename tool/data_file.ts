import { messageOf } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { DEFAULT_LIMITS } from "../base/limits.ts";
import { CliError } from "../cli/mod.ts";
import { systemHost } from "../host/system.ts";
import { readText } from "../host/text_file.ts";
import { readYaml, YamlError } from "../theme/yaml.ts";

/** Reads JSON or YAML, by the file's extension. */
export function readData(path: string): unknown {
  const text = readText(systemHost, path, DEFAULT_LIMITS);
  const isJson = /\.json$/i.test(path);
  try {
    return isJson ? JSON.parse(text) : readYaml(text, DEFAULT_LIMITS.depth);
  } catch (cause) {
    let message = `${quote(path)} is not valid ${isJson ? "JSON" : "YAML"}: ${messageOf(cause)}`;
    if (cause instanceof YamlError) {
      const line = text.slice(0, cause.at.start).split("\n").length;
      message += ` (line ${line})`;
    }
    throw new CliError(message, { cause });
  }
}
