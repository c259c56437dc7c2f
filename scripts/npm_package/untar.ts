const BLOCK_SIZE = 512;

/** Where each field starts and ends in the header of an entry. */
const FIELDS = { name: [0, 100], size: [124, 136], type: [156, 157], prefix: [345, 500] } as const;

/** The format allows a zero or a NUL as the type of a regular file. */
const REGULAR_FILE = ["0", ""];

function field(header: Uint8Array, name: keyof typeof FIELDS): string {
  return new TextDecoder().decode(header.subarray(...FIELDS[name])).split("\0")[0];
}

/** The files of a gzipped tar archive, by path. Not every system has a `tar` command. */
export async function untar(
  gzipped: ReadableStream<Uint8Array<ArrayBuffer>>,
): Promise<Map<string, Uint8Array>> {
  const archive = await new Response(gzipped.pipeThrough(new DecompressionStream("gzip"))).bytes();
  const files = new Map<string, Uint8Array>();
  let offset = 0;
  // A block of zeros ends the archive.
  while (archive[offset]) {
    const header = archive.subarray(offset, offset + BLOCK_SIZE);
    const name = [field(header, "prefix"), field(header, "name")].filter(Boolean).join("/");
    if (!REGULAR_FILE.includes(field(header, "type"))) {
      throw new Error(`"${name}" is not a regular file. Its path may be too long.`);
    }
    const start = offset + BLOCK_SIZE;
    const size = parseInt(field(header, "size"), 8);
    files.set(name, archive.subarray(start, start + size));
    offset = start + Math.ceil(size / BLOCK_SIZE) * BLOCK_SIZE;
  }
  return files;
}
