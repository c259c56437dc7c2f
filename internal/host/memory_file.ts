import { concatBytes } from "./bytes.ts";
import type { OpenFile } from "./host.ts";

/** An open file whose content is `chunks`. `onChange` is called when it is written or flushed. */
export function memoryFile(chunks: Uint8Array[], onChange = () => {}): OpenFile {
  const size = () => chunks.reduce((total, chunk) => total + chunk.length, 0);
  /** Joins the chunks into one, which is cut or padded to `length`. */
  const resize = (length: number): Uint8Array => {
    if (chunks.length === 1 && chunks[0].length === length) return chunks[0];
    const whole = new Uint8Array(length);
    whole.set(concatBytes(chunks.splice(0)).subarray(0, length));
    chunks.push(whole);
    return whole;
  };
  return {
    write(bytes) {
      // The caller may use its buffer again.
      chunks.push(new Uint8Array(bytes));
      onChange();
    },
    writeAt(position, bytes) {
      resize(Math.max(size(), position + bytes.length)).set(bytes, position);
      onChange();
    },
    readAt: (position, length) => resize(size()).subarray(position, position + length),
    size,
    truncate(length) {
      resize(length);
      onChange();
    },
    sync: onChange,
    close() {},
  };
}
