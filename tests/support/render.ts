import assert from "node:assert/strict";
import { render, StandoutError } from "@standout/core";

const as = (output) => (template, data = {}, { theme, ...options } = {}) =>
  render(template, data, theme, {
    output,
    width: Infinity,
    colorMode: "dark",
    colorDepth: "truecolor",
    ...options,
  });

export const [text, tags, term] = ["text", "term-debug", "term"].map(as);

/** The error of ours that `work` throws. */
export function failure(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof StandoutError)) throw error;
    return error;
  }
  assert.fail("It did not throw");
}

/** A text as editors save it. Windows-1252 and Latin-1 agree on the letters that tests use. */
export function savedForms(clean) {
  const utf8 = (content) => new TextEncoder().encode(content);
  const utf16 = (content, isLittle) => {
    const view = new DataView(new ArrayBuffer(content.length * 2));
    for (let i = 0; i < content.length; i++) view.setUint16(i * 2, content.charCodeAt(i), isLittle);
    return new Uint8Array(view.buffer);
  };
  const crlf = clean.replaceAll("\n", "\r\n");
  return {
    bom: utf8(`\ufeff${clean}`),
    crlf: utf8(crlf),
    utf16le: utf16(`\ufeff${crlf}`, true),
    utf16be: utf16(`\ufeff${clean}`, false),
    utf16bare: utf16(clean, true),
    windows1252: Uint8Array.from(crlf, (char) => char.charCodeAt(0)),
  };
}
