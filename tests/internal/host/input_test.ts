import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isEncodingGuessed } from "../../../internal/files/encoding.ts";
import { stdinInput } from "../../../internal/files/input.ts";
import { memoryHost } from "../../../internal/host/memory.ts";
import { go } from "../../support/app.ts";
import { inFolder, ok, ROOT_URL } from "../../support/process.ts";
import { holds, soup } from "../../support/property.ts";
import { savedForms } from "../../support/render.ts";
import { argvToRun, runtimeTest } from "../../support/runtimes.ts";

Deno.test("lines are the same in any encoding, wherever the chunks end", () =>
  holds(
    fc.constantFrom(...Object.values(savedForms("café\n\nplain\nthé"))),
    fc.integer({ min: 1, max: 9 }),
    async (bytes, size) => {
      let at = 0;
      const read = () =>
        Promise.resolve(at < bytes.length ? bytes.subarray(at, at += size) : undefined);
      const input = stdinInput({ ...memoryHost({}), read }, (wait) => wait);
      assert.deepEqual(await Array.fromAsync(input.lines()), ["café", "", "plain", "thé"]);
    },
  ));

Deno.test("one line in Windows-1252 leaves its UTF-8 neighbours whole", async () => {
  const stdin = Uint8Array.of(0xc3, 0xa9, 10, 0xe9, 10, 0xc3, 0xa9, 10);
  assert.deepEqual(
    (await go({ handler: (_, ctx) => Array.fromAsync(ctx.stdin.lines()) }, [], { stdin })).data,
    ["é", "é", "é"],
  );
});

Deno.test("ctx.open() reads a file, or says why it cannot", async () => {
  const handler = (_, ctx) => ctx.open("in.txt").text();
  assert.equal((await go({ handler }, [], { files: { "in.txt": "\ufeffhi" } })).data, "hi");
  assert.match((await go({ handler })).stderr, /Cannot read "in.txt": no such file/);
});

function inChunks(bytes, size) {
  let at = 0;
  const read = () =>
    Promise.resolve(at < bytes.length ? bytes.subarray(at, at += size) : undefined);
  return stdinInput({ ...memoryHost({}), read }, (wait) => wait);
}

const bytesOf = (latin1) => Uint8Array.from(latin1, (char) => char.charCodeAt(0));

Deno.test("a line ends in LF, CRLF or CR, in any encoding and wherever the chunks end", () =>
  holds(
    soup(["a", "é", "\r", "\n", "\r\n"]),
    fc.integer({ min: 1, max: 5 }),
    async (rest, size) => {
      const content = `x${rest}y`;
      const { bom, utf16be, utf16bare } = savedForms(content);
      for (const bytes of [bom, utf16be, utf16bare, bytesOf(content)]) {
        const lines = await Array.fromAsync(inChunks(bytes, size).lines());
        assert.deepEqual(lines, content.split(/\r\n|\r|\n/));
      }
    },
  ));

Deno.test("lines() and text() read stray bytes alike", async () => {
  const cases = {
    "caf\xc3\xa9 \xff": "café \ufffd",
    "caf\xc3\xa9 th\xc3\xa9 \xff\nna\xefve\n\xd0\xb4\xd0\xb0": "café thé \ufffd\nnaïve\nда",
    "\x93CAF\xc9\x94 \x805": "“CAFÉ” €5",
    "\xef\xbb\xbfa\n\xef\xbb\xbfb \xef\xbf\xbd": "a\n\ufeffb \ufffd",
  };
  for (const [raw, expected] of Object.entries(cases)) {
    for (const size of [1, 3, 100]) {
      assert.equal(await inChunks(bytesOf(raw), size).text(), expected);
      const lines = await Array.fromAsync(inChunks(bytesOf(raw), size).lines());
      assert.deepEqual(lines, expected.split("\n"));
    }
  }
});

Deno.test("only bytes that are neither UTF-8 nor UTF-16 have a guessed encoding", () => {
  const guessed = Object.entries(savedForms("café")).filter(([, bytes]) =>
    isEncodingGuessed(bytes)
  );
  assert.deepEqual(guessed.map(([name]) => name), ["windows1252"]);
});

runtimeTest("Windows-1252 is read as the standard says", () => {
  const bytes = Uint8Array.from({ length: 128 }, (_, i) => 0x80 + i);
  const program = `import { decode } from "${ROOT_URL}/internal/files/encoding.ts";
    console.log(decode(Uint8Array.of(${bytes})));`;
  return inFolder({ "main.ts": program }, async (folder) => {
    const printed = await ok(await argvToRun(`${folder}/main.ts`));
    assert.equal(printed, `${new TextDecoder("windows-1252").decode(bytes)}\n`);
  });
});
