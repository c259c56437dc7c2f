import assert from "node:assert/strict";
import * as fc from "fast-check";
import stringWidth from "string-width";
import { Style } from "@standout/core";
import { displayWidth, padToWidth, truncateToWidth, wrapToWidth } from "@standout/core/tabular";
import { holds, soup, WORDS } from "../../support/property.ts";
import { failure, term } from "../../support/render.ts";
import { screen, stripCodes } from "../../support/terminal.ts";

Deno.test("displayWidth() counts what a terminal shows", () => {
  const widths = {
    abc: 3,
    한글: 4,
    "✅": 2,
    "✔": 1,
    "✔\ufe0f": 2,
    "a\u200bb": 2,
    "e\u0301": 1,
    "𝒳": 1,
    "1\ufe0f\u20e3": 2,
    "a\tb": 9,
    "ab\nc": 2,
  };
  for (const [text, width] of Object.entries(widths)) assert.equal(displayWidth(text), width, text);
  assert.equal(displayWidth("±"), 1);
  assert.equal(displayWidth("±", { ambiguousWide: true }), 2);
});

Deno.test("displayWidth() agrees with an independent library", () =>
  holds(soup(WORDS), (text) => assert.equal(displayWidth(text), stringWidth(text))));

Deno.test("a family, a flag and a skin tone are one grapheme of two columns", () => {
  for (const emoji of ["👨‍👩‍👧‍👦", "🇯🇵", "👍🏽"]) {
    assert.equal(padToWidth(emoji, 3), `${emoji} `);
    assert.equal(truncateToWidth(emoji.repeat(3), 4), `${emoji}…`);
    assert.equal(truncateToWidth(emoji.repeat(3), 2), "…");
  }
});

Deno.test("a link measures its label alone", () => {
  assert.equal(
    displayWidth(
      term("{{ 'docs' | link: url }}", { url: `https://example.com/${"x".repeat(180)}` }),
    ),
    4,
  );
});

Deno.test("padToWidth() aligns left, right and centre", () => {
  assert.deepEqual(["left", "right", "center"].map((align) => padToWidth("한", 5, { align })), [
    "한   ",
    "   한",
    " 한  ",
  ]);
  assert.match(
    failure(() => padToWidth("a", 65_537)).message,
    /width limit is 65536.*limits: \{ width/s,
  );
  assert.equal(padToWidth("a", 70_000, { limits: { width: 70_000 } }).length, 70_000);
});

Deno.test("truncateToWidth() cuts the end, the start or the middle", () => {
  assert.equal(truncateToWidth("abcdefgh", 5), "abcd…");
  assert.equal(truncateToWidth("abcdefgh", 5, { truncateAt: "start" }), "…efgh");
  assert.equal(truncateToWidth("abcdefgh", 5, { truncateAt: "middle" }), "ab…gh");
  assert.equal(truncateToWidth("abcdefgh", 5, { ellipsis: "..." }), "ab...");
  assert.equal(truncateToWidth("abcde", 5), "abcde");
  assert.equal(truncateToWidth("abc", 0), "");
});

Deno.test("a truncated text always fits", () =>
  holds(
    soup(WORDS),
    fc.nat(12),
    fc.constantFrom("end", "start", "middle"),
    (text, width, truncateAt) =>
      assert(stringWidth(truncateToWidth(text, width, { truncateAt })) <= width),
  ));

Deno.test("a style survives a cut, and is closed", async () => {
  const { look } = await screen(`${truncateToWidth(new Style().red().apply("abcdef"), 3)}z`);
  assert.deepEqual([look("a"), look("z")], ["fg:1", ""]);
});

Deno.test("wrapToWidth() breaks at spaces, and between wide characters", () => {
  assert.equal(wrapToWidth("one two three", 7), "one two\nthree");
  assert.equal(wrapToWidth("一二三四五六七八九十", 4), "一二\n三四\n五六\n七八\n九十");
});

Deno.test("wrapping fits and loses nothing", () =>
  holds(soup(WORDS, 30), fc.integer({ min: 2, max: 12 }), (text, width) => {
    const wrapped = stripCodes(wrapToWidth(new Style().bold().apply(text), width));
    for (const line of wrapped.split("\n")) assert(stringWidth(line) <= width, line);
    assert.equal(wrapped.replace(/\s/g, ""), text.replace(/\s/g, ""));
  }));
