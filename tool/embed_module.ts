import { joinPath } from "../internal/host/path.ts";

/** The first line of the module. `standout embed` overwrites only a file that starts with it. */
export const EMBED_HEADER =
  "// Written by `standout embed`. Run that again after adding or removing a file.";

/** A path as a quoted import specifier. That is a URL, in which some characters are special. */
function specifier(path: string): string {
  return JSON.stringify(path.replace(/[%#?\\]/g, encodeURIComponent));
}

/**
 * The source of a module that exports the texts of some files, by name. `directory` is relative to
 * the module. A file with `text` becomes a string literal, and any other a text import.
 */
export function embedModule(
  directory: string,
  files: readonly { name: string; text?: string }[],
  { isTyped = true } = {},
): string {
  const imports = files.flatMap(({ name, text }, i) =>
    text === undefined
      ? [`import file${i} from ${specifier(joinPath(directory, name))} with { type: "text" };`]
      : []
  );
  const entries = files.map(({ name, text }, i) =>
    `  ${JSON.stringify(name)}: ${text === undefined ? `file${i}` : JSON.stringify(text)},`
  );
  return [
    EMBED_HEADER,
    "// deno-fmt-ignore-file",
    ...imports,
    "",
    isTyped ? "const files: Readonly<Record<string, string>> = {" : "const files = {",
    ...entries,
    "};",
    "",
    "export default files;",
    "",
  ].join("\n");
}
