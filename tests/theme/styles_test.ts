import assert from "node:assert/strict";
import { rgbToAnsi256, Style, Styles } from "@standout/core/theme";
import { failure } from "../support/render.ts";
import { screen } from "../support/terminal.ts";

const lookOf = async (painted) => (await screen(painted)).cells[0].look;

Deno.test("Style sets every attribute, and never changes itself", async () => {
  const base = new Style();
  const all = base.bold().dim().italic().underline().blink().reverse().hidden().strikethrough()
    .red().bg("blue");
  assert.equal(
    await lookOf(all.apply("x")),
    "bold dim italic underline blink inverse invisible strikethrough fg:1 bg:4",
  );
  assert.equal(base.apply("x"), "x");
});

Deno.test("Style takes every way to write a colour", async () => {
  const colors = [
    ["bright_red", "9"],
    ["bright-red", "9"],
    ["GRAY", "8"],
    [208, "208"],
    ["#f80", "#ff8800"],
    ["#FF6B35", "#ff6b35"],
    ["rgb(1, 2, 3)", "#010203"],
    [[4, 5, 6], "#040506"],
    ["rebeccapurple", "#663399"],
  ];
  for (const [color, shown] of colors) {
    assert.equal(await lookOf(new Style().fg(color).apply("x")), `fg:${shown}`);
  }
  assert.match(failure(() => new Style().fg("gren")).hint, /"green"/);
  for (const bad of [256, -1, "#12", [1, 2], "rgb(1,2)"]) failure(() => new Style().fg(bad));
});

Deno.test("colours are reduced to the nearest at the terminal's depth", async () => {
  const red = new Style().fg("#fe0101");
  assert.equal(await lookOf(red.apply("x", { colorDepth: "ansi256" })), "fg:196");
  assert.equal(await lookOf(red.apply("x", { colorDepth: "ansi16" })), "fg:9");
  assert.deepEqual(
    [[255, 0, 0], [0, 0, 0], [255, 255, 255], [128, 128, 128], [95, 135, 175]].map(rgbToAnsi256),
    [196, 16, 231, 244, 67],
  );
});

Deno.test("Styles follows aliases, and marks a missing style", async () => {
  const styles = new Styles().add("dim", new Style().dim()).add("muted", "dim").add(
    "quiet",
    "muted",
  );
  assert.equal(await lookOf(styles.apply("quiet", "x")), "dim");
  assert.equal(styles.apply("typo", "Hello"), "(!?) Hello");
  assert.equal(styles.missingIndicator("[MISSING]").apply("typo", "Hello"), "[MISSING] Hello");
  assert.equal(styles.missingIndicator("").applyPlain("typo", "Hello"), "Hello");
  assert.equal(styles.applyPlain("muted", "x"), "x");
  assert.equal(styles.applyWithMode("muted", "x", false), "x");
  assert.equal(styles.applyWithMode("muted", "x", true), styles.apply("dim", "x"));
  assert.equal(styles.applyDebug("muted", "hello"), "[muted]hello[/muted]");
  assert.equal(styles.applyDebug("unknown", "hello"), "(!?) hello");
  assert.deepEqual([styles.has("muted"), styles.has("constructor"), styles.size], [true, false, 3]);
  assert.deepEqual([...styles.add("lost", "nowhere").toResolvedMap().keys()], [
    "dim",
    "muted",
    "quiet",
  ]);
});

Deno.test("Styles.validate() names a dangling alias and the path of a cycle", () => {
  new Styles().add("dim", new Style().dim()).add("muted", "dim").validate();
  assert.deepEqual(failure(() => new Styles().add("orphan", "nonexistent").validate()).path, [
    "orphan",
    "nonexistent",
  ]);
  assert.deepEqual(failure(() => new Styles().add("a", "b").add("b", "a").validate()).path, [
    "a",
    "b",
    "a",
  ]);
});
