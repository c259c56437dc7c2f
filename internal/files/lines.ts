import { concatBytes } from "../host/bytes.ts";
import { decodeLines, isLineBreak, sniffUtf16 } from "./encoding.ts";

/** Decodes chunks of bytes, without a byte-order mark. A piece of text may end anywhere. */
async function* decodeChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let held: Uint8Array[] = [];
  // `undefined` until enough bytes have come to tell the encoding; `null` if it is not UTF-16.
  let utf16: TextDecoder | null | undefined;
  let isFirstLine = true;
  const decodeHeld = (): string => {
    const text = decodeLines(concatBytes(held));
    const withoutMark = isFirstLine ? text.replace(/^\ufeff/, "") : text;
    held = [];
    isFirstLine = false;
    return withoutMark;
  };
  for await (let chunk of chunks) {
    if (utf16 === undefined) {
      chunk = concatBytes([...held.splice(0), chunk]);
      const encoding = sniffUtf16(chunk);
      // Someone who only presses Enter must not have to wait for a second byte.
      const canTell = chunk.length >= 2 || isLineBreak(chunk[0]);
      if (canTell) utf16 = encoding ? new TextDecoder(encoding) : null;
    }
    if (utf16) {
      yield utf16.decode(chunk, { stream: true });
      continue;
    }
    // Only a whole line shows whether it is UTF-8.
    const end = chunk.findLastIndex(isLineBreak) + 1;
    if (end > 0) {
      held.push(chunk.subarray(0, end));
      yield decodeHeld();
    }
    held.push(chunk.subarray(end));
  }
  yield utf16 ? utf16.decode() : decodeHeld();
}

/** The lines that each chunk completes, without their endings: LF, CRLF or CR. */
export async function* lineBatches(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  let unfinished = "";
  let endedInCr = false;
  for await (const piece of decodeChunks(chunks)) {
    if (piece === "") continue;
    // A line is given as soon as its CR comes, so the LF of a CRLF may start the next piece.
    const text = endedInCr && piece.startsWith("\n") ? piece.slice(1) : piece;
    endedInCr = piece.endsWith("\r");
    const lines = text.split(/\r\n?|\n/);
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    yield lines;
  }
  if (unfinished !== "") yield [unfinished];
}
