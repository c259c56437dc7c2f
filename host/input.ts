import { StandoutError } from "../base/error.ts";
import { concatBytes } from "./bytes.ts";
import { decode, sniffUtf16 } from "./encoding.ts";
import { fileError, systemError } from "./file_error.ts";
import type { Host } from "./host.ts";
import { statFile } from "./stat.ts";
import { attempt } from "./system_error.ts";

/** Stdin or a file, to be read once. Text may be UTF-8, UTF-16 or Windows-1252. */
export interface Input {
  /** Whether a person would have to type it. */
  readonly isTerminal: boolean;
  /** The bytes in all, where that is known. */
  readonly size: number | undefined;
  /** The bytes read so far. */
  readonly position: number;
  /** All of it, untouched. */
  bytes(): Promise<Uint8Array>;
  /** All of it as text, without a byte-order mark. */
  text(): Promise<string>;
  /** Line by line, in constant memory, without the line endings. */
  lines(): AsyncIterable<string>;
}

const NEWLINE = 0x0a;

/** Gives the whole lines that each chunk completes. */
async function* lineBatches(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let held: Uint8Array[] = [];
  // `undefined` until enough bytes have come to tell the encoding; `null` if it is not UTF-16.
  let utf16: TextDecoder | null | undefined;
  let rest = "";
  for await (let chunk of chunks) {
    if (utf16 === undefined) {
      chunk = concatBytes([...held.splice(0), chunk]);
      const encoding = sniffUtf16(chunk);
      const canTell = chunk.length >= 2 || chunk[0] === NEWLINE;
      if (canTell) utf16 = encoding ? new TextDecoder(encoding) : null;
    }
    if (utf16) {
      const text = utf16.decode(chunk, { stream: true });
      const end = text.lastIndexOf("\n") + 1;
      if (end > 0) yield rest + text.slice(0, end);
      rest = (end > 0 ? "" : rest) + text.slice(end);
      continue;
    }
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      yield decodeLines(concatBytes([...held, chunk.subarray(0, end)]));
      held = [];
    }
    held.push(chunk.subarray(end));
  }
  const last = utf16 ? rest + utf16.decode() : decodeLines(concatBytes(held));
  if (last) yield `${last}\n`;
}

/** One line that is not UTF-8 must not change how its neighbours are read. */
function decodeLines(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Split at a line break near the middle, until the line that is not UTF-8 stands alone.
    const first = bytes.indexOf(NEWLINE) + 1;
    if (first === 0 || first === bytes.length) return new TextDecoder("windows-1252").decode(bytes);
    const middle = bytes.lastIndexOf(NEWLINE, Math.floor(bytes.length / 2)) + 1 || first;
    const cut = middle < bytes.length ? middle : first;
    return decodeLines(bytes.subarray(0, cut)) + decodeLines(bytes.subarray(cut));
  }
}

function inputOf(
  source: () => AsyncIterable<Uint8Array>,
  facts: Pick<Input, "isTerminal" | "size">,
): Input {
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
  const readAll = async () => {
    const parts: Uint8Array[] = [];
    for await (const chunk of chunks()) parts.push(chunk);
    return concatBytes(parts);
  };
  const bytes = (): Promise<Uint8Array> => {
    all ??= readAll();
    return all;
  };
  return {
    ...facts,
    get position() {
      return position;
    },
    bytes,
    text: async () => decode(await bytes()),
    async *lines() {
      for await (const batch of lineBatches(chunks())) {
        const lines = batch.split(/\r?\n/);
        for (let i = 0; i < lines.length - 1; i++) yield lines[i];
      }
    },
  };
}

/** Makes a wait end, with an error, when the run is told to stop. */
export type Abortable = <T>(wait: Promise<T>) => Promise<T>;

export function stdinInput(host: Host, abortable: Abortable): Input {
  return inputOf(async function* () {
    while (true) {
      const chunk = await abortable(host.read());
      if (!chunk) return;
      yield chunk;
    }
  }, { isTerminal: host.isTerminal("stdin"), size: undefined });
}

/** Never throws. What is wrong with the file is reported when it is read. */
export function fileInput(host: Host, path: string, abortable: Abortable): Input {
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
  }, { isTerminal: false, size: info?.kind === "file" ? info.size : undefined });
}
