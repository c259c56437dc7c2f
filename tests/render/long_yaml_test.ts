import assert from "node:assert/strict";
import { load } from "js-yaml";
import { render } from "@standout/core";
import { go } from "../support/app.ts";

const long = (piece) => piece.repeat(Math.ceil(3_000_000 / piece.length));

const STRINGS = {
  "one word": long("x"),
  "one line": long("some words "),
  "many lines": long("a line\n  and another\n---\n"),
  "lines that end in blank ones": `${long("a\n")}\n\n`,
  "lines that start with a space": long(" a\n"),
  "digits": long("1"),
  "quotes": long(`"it's" \\ #: `),
  "controls and emoji": long("😀 text\x1b\x85\u202e\t\r\n\ud800"),
};

for (const [name, value] of Object.entries(STRINGS)) {
  Deno.test(`3 MB of ${name} is written as YAML, as a value and as a key`, () => {
    for (const data of [value, { list: [{ [value]: value, after: 1 }] }]) {
      const written = render("", data, undefined, { output: "yaml" });
      // A failed `deepEqual` would print megabytes.
      assert(JSON.stringify(load(written)) === JSON.stringify(data));
      assert(!/(?!\n)[\p{Cc}\u202e]/u.test(written));
    }
  });
}

Deno.test("long strings in a stream make one YAML list", async () => {
  const items = [STRINGS["lines that end in blank ones"], { body: STRINGS["one line"] }, "end"];
  async function* handler() {
    yield* items;
  }
  const { stdout } = await go({ handler }, ["--output", "yaml"]);
  assert(JSON.stringify(load(stdout)) === JSON.stringify(items));
});
