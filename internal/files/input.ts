// Reads stdin or a file as bytes, as text or line by line.
import { StandoutError, type Warn } from "../error.ts";
import { concatBytes } from "../host/bytes.ts";
import type { Host } from "../host/host.ts";
import { attempt, fileError, systemError } from "../host/system_error.ts";
import { decode, decodeLines, isLineBreak, sniffUtf16 } from "./encoding.ts";
import { statFile } from "./stat.ts";
import { warnIfGarbled } from "./text_file.ts";

/** Stdin or a file, to be read once. Text may be UTF-8, UTF-16 or Windows-1252. */
export interface Input {
  /** Whether the input is a terminal, so that reading waits for someone to type. */
  readonly isTerminal: boolean;
  /** The total size in bytes, if known. */
  readonly size: number | undefined;
  /** The bytes read so far. */
  readonly position: number;
  /** The whole input as raw bytes. */
  bytes(): Promise<Uint8Array>;
  /** The whole input as text, without a byte-order mark. */
  text(): Promise<string>;
  /** Line by line, in constant memory, without the line endings: LF, CRLF or CR. */
  lines(): AsyncIterable<string>;
}

export interface LimitedInput extends Input {
  /** Like `text`, but gives `undefined` as soon as the input is known to have more bytes. */
  textUpTo(maxBytes: number): Promise<string | undefined>;
}

/** Gets some bytes and the text that was decoded from them. */
type CheckText = (bytes: Uint8Array, text: string) => void;

/** Decodes chunks of bytes, and drops a byte-order mark. A yielded string may end in mid-line. */
async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  check?: CheckText,
): AsyncGenerator<string> {
  let pending: Uint8Array[] = [];
  // `undefined` until enough bytes have come to tell the encoding; `null` if it is not UTF-16.
  let utf16: TextDecoder | null | undefined;
  let isFirstLine = true;
  const decodePending = (): string => {
    const bytes = concatBytes(pending);
    const text = decodeLines(bytes);
    check?.(bytes, text);
    const withoutMark = isFirstLine ? text.replace(/^\ufeff/, "") : text;
    pending = [];
    isFirstLine = false;
    return withoutMark;
  };
  for await (let chunk of chunks) {
    if (utf16 === undefined) {
      chunk = concatBytes([...pending.splice(0), chunk]);
      const encoding = sniffUtf16(chunk);
      // Telling UTF-16 takes two bytes, but a user who presses only Enter sends one.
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
      pending.push(chunk.subarray(0, end));
      yield decodePending();
    }
    pending.push(chunk.subarray(end));
  }
  yield utf16 ? utf16.decode() : decodePending();
}

/** Yields, for each chunk, the lines that it completes, without their endings: LF, CRLF or CR. */
export async function* lineBatches(
  chunks: AsyncIterable<Uint8Array>,
  check?: CheckText,
): AsyncGenerator<string[]> {
  let unfinished = "";
  let endedInCr = false;
  for await (const piece of decodeChunks(chunks, check)) {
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

function inputOf(
  source: () => AsyncIterable<Uint8Array>,
  { name, isTerminal, size, warn }: {
    name: string;
    isTerminal: () => boolean;
    size?: number;
    warn?: Warn;
  },
): LimitedInput {
  const check: CheckText = (bytes, text) => warnIfGarbled(bytes, text, name, warn);
  let position = 0;
  let isUsed = false;
  let all: Promise<Uint8Array> | undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (isUsed) throw new StandoutError("file", "The input has already been read");
    isUsed = true;
    for await (const chunk of source()) {
      position += chunk.length;
      yield chunk;
    }
  }
  const readUpTo = async (maxBytes: number) => {
    const parts: Uint8Array[] = [];
    for await (const chunk of chunks()) {
      if (position > maxBytes) return new Uint8Array();
      parts.push(chunk);
    }
    return concatBytes(parts);
  };
  const bytes = (): Promise<Uint8Array> => {
    all ??= readUpTo(Infinity);
    return all;
  };
  const text = async () => {
    const decoded = decode(await bytes());
    check(await bytes(), decoded);
    return decoded;
  };
  return {
    // A getter, since few handlers need this and the check is slow under Node.
    get isTerminal() {
      return isTerminal();
    },
    size,
    get position() {
      return position;
    },
    bytes,
    text,
    async textUpTo(maxBytes) {
      if ((size ?? 0) > maxBytes) return undefined;
      all ??= readUpTo(maxBytes);
      await all;
      return position > maxBytes ? undefined : text();
    },
    async *lines() {
      for await (const lines of lineBatches(chunks(), check)) {
        for (const line of lines) yield line;
      }
    },
  };
}

/** Wraps a promise so that it rejects when the run is aborted. */
export type Abortable = <T>(wait: Promise<T>) => Promise<T>;

export function stdinInput(host: Host, abortable: Abortable, warn?: Warn): LimitedInput {
  return inputOf(async function* () {
    while (true) {
      const chunk = await abortable(host.read());
      if (!chunk) return;
      yield chunk;
    }
  }, { name: "stdin", isTerminal: () => host.isTerminal("stdin"), warn });
}

/**
 * A file as an `Input`. Never throws: a missing or unreadable file is reported on the first read.
 */
export function fileInput(
  host: Host,
  path: string,
  abortable: Abortable,
  warn?: Warn,
): LimitedInput {
  const info = attempt(() => statFile(host, path));
  return inputOf(async function* () {
    try {
      // Deno grants no permission for an empty path, and no flag would help.
      if (path === "") throw systemError("ENOENT");
      if (statFile(host, path)?.kind === "directory") throw systemError("EISDIR");
      for await (const chunk of host.files.stream(path)) yield abortable(Promise.resolve(chunk));
    } catch (error) {
      throw fileError("read", path, error);
    }
  }, {
    name: path,
    isTerminal: () => false,
    size: info?.kind === "file" ? info.size : undefined,
    warn,
  });
}
