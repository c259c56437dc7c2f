// GitHub's footnotes, which marked does not know: `[^a]` in the text, and `[^a]: The note.`
import type { MarkedOptions, Token, TokenizerExtensionFunction } from "marked";

export type FootnoteToken =
  | { type: "footnote"; raw: string; label: string; tokens: Token[] }
  | { type: "footnoteReference"; raw: string; label: string };

const REFERENCE = /^\[\^([^\s[\]]{1,100})\]/;
const NOTE_START = /^ {0,3}\[\^([^\s[\]]{1,100})\]:[ \t]*/;
/** A note ends at a line that starts another block, or at an unindented one after a blank line. */
const NOTE_END = /\n {0,3}(?:\[\^[^\s[\]]{1,100}\]:|#{1,6} |[-*+] |>|```)|\n[ \t]*\n {0,3}\S/;

/** How far into a paragraph a note is looked for that follows it with no blank line. */
const LOOK_AHEAD = 1000;

/** The extensions for reading one text. */
export function footnoteExtensions(): MarkedOptions["extensions"] {
  // marked reads all blocks before any inline text, so this is complete when references are read.
  const labels = new Set<string>();

  const note: TokenizerExtensionFunction = function (source) {
    const start = NOTE_START.exec(source);
    if (!start) return undefined;
    const raw = source.slice(0, NOTE_END.exec(source)?.index);
    const label = start[1].toLowerCase();
    labels.add(label);
    const content = raw.slice(start[0].length).replace(/^(?: {1,4}|\t)/gm, "");
    return { type: "footnote", raw, label, tokens: this.lexer.blockTokens(content, []) };
  };

  const reference: TokenizerExtensionFunction = (source) => {
    const match = REFERENCE.exec(source);
    const label = match?.[1].toLowerCase();
    return label && labels.has(label)
      ? { type: "footnoteReference", raw: match![0], label }
      : undefined;
  };

  const nextNote = (source: string) => source.slice(0, LOOK_AHEAD).search(/\n\[\^[^\s[\]]+\]:/);

  return {
    renderers: {},
    childTokens: {},
    block: [note],
    inline: [reference],
    startBlock: [nextNote],
  };
}
