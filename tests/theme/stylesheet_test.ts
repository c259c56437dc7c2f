import assert from "node:assert/strict";
import { detectColorMode, render, setThemeDetector, Style, Theme } from "@standout/core";
import { inFolder } from "../support/process.ts";
import { failure, savedForms, term } from "../support/render.ts";
import { screen } from "../support/terminal.ts";

async function look(theme, name, colorMode = "dark") {
  return (await screen(term(`[${name}]x[/${name}]`, {}, { theme, colorMode }))).cells[0].look;
}

Deno.test("a light or dark variant merges over its base, also through an alias", async () => {
  const theme = new Theme().add("box", "panel")
    .addAdaptive("panel", {
      base: new Style().bold(),
      light: new Style().black(),
      dark: new Style().white(),
    });
  assert.equal(await look(theme, "box", "light"), "bold fg:0");
  assert.equal(await look(theme, "box", "dark"), "bold fg:7");
});

Deno.test("a theme is immutable, merges, and lies over the built-in one", async () => {
  const red = new Theme().add("a", new Style().red());
  assert.equal(await look(red.merge(red.add("a", new Style().green())), "a"), "fg:2");
  assert.equal(await look(red, "a"), "fg:1");
  assert.equal(await look(red, "help-heading"), "bold");
});

Deno.test("the detector is asked only when an adaptive style is painted", () => {
  let asked = 0;
  setThemeDetector(() => (asked++, "light"));
  try {
    const theme = Theme.fromYaml("a: red\nb: { light: { fg: black } }");
    render("[a]x[/a]", {}, theme, { output: "term" });
    render("[b]x[/b]", {}, theme, { output: "text" });
    assert.equal(asked, 0);
    render("[b]x[/b][b]y[/b]", {}, theme, { output: "term" });
    assert.equal(asked, 1);
    assert.equal(detectColorMode(), "light");
  } finally {
    setThemeDetector(undefined);
  }
});

Deno.test("YAML has attribute maps, shorthand, aliases and variants", async () => {
  const theme = Theme.fromYaml(`
header:
  fg: cyan
  bold: true
panel:
  fg: gray
  light:
    fg: black
  dark:
    fg: white
title: header
warning: yellow italic
brand: { fg: [255, 107, 53], bg: 236 }
`);
  assert.equal(await look(theme, "title"), "bold fg:6");
  assert.equal(await look(theme, "panel", "light"), "fg:0");
  assert.equal(await look(theme, "warning"), "italic fg:3");
  assert.equal(await look(theme, "brand"), "fg:#ff6b35 bg:236");
});

Deno.test("CSS has lists, a cascade, any letter case, variables, media and composes", async () => {
  const theme = Theme.fromCss(`
    :root { --accent: #ff6b35 }
    /* a comment */
    .a, .b { COLOR: Red; font-weight: 700 }
    .b { color: var(--accent); background-color: var(--none, blue) }
    .c { composes: a; font-style: italic; text-decoration: underline line-through; opacity: .5 }
    .d { visibility: hidden; background: green }
    @media (prefers-color-scheme: light) { :root { --accent: navy } .a { font-weight: normal } }
  `);
  assert.equal(await look(theme, "a"), "bold fg:1");
  assert.equal(await look(theme, "a", "light"), "fg:1");
  assert.equal(await look(theme, "b"), "bold fg:#ff6b35 bg:4");
  assert.equal(await look(theme, "b", "light"), "bold fg:#000080 bg:4");
  assert.equal(await look(theme, "c"), "bold dim italic underline strikethrough fg:1");
  assert.equal(await look(theme, "d"), "invisible bg:2");
});

Deno.test("a fault in a stylesheet has its file, line, column and a suggestion", () => {
  const cases = [
    [Theme.fromCss, ".a {\n  color: gren;\n}", 2, 10, /"green"/],
    [Theme.fromCss, ".a {\n  colr: red;\n}", 2, 3, /"color"/],
    [Theme.fromCss, "\ntitle { color: red }", 2, 1, /\.title/],
    [Theme.fromCss, ".a { composes: titel }", 1, 16, /"title"/],
    [Theme.fromYaml, "a:\n  fg: gren", 2, 7, /"green"/],
    [Theme.fromYaml, "a:\n  blod: true", 2, 3, /"bold"/],
  ];
  for (const [parse, source, line, column, hint] of cases) {
    const error = failure(() => parse(source, { file: "mine" }).validate());
    assert.deepEqual([error.location.file, error.location.line, error.location.column], [
      "mine",
      line,
      column,
    ], source);
    assert.match(error.hint, hint);
  }
});

Deno.test("__proto__ and constructor are ordinary style names", async () => {
  assert.equal(await look(Theme.fromCss(".__proto__ { color: red }"), "__proto__"), "fg:1");
  assert.equal(
    await look(Theme.fromYaml("constructor: red\n__proto__: constructor"), "__proto__"),
    "fg:1",
  );
  assert.equal(term("[constructor]x[/constructor]"), "[constructor?]x[/constructor?]");
});

Deno.test("a stylesheet gives the same theme however it was saved", async () => {
  const sheets = {
    "a.CSS": "/* café */\n.a {\n  color: red;\n}\n",
    "a.yml": "# café\na:\n  fg: red\n",
  };
  for (const [file, clean] of Object.entries(sheets)) {
    for (const bytes of Object.values(savedForms(clean))) {
      await inFolder(
        { [file]: bytes },
        async (folder) =>
          assert.equal(await look(Theme.fromFile(`${folder}/${file}`), "a"), "fg:1"),
      );
    }
  }
});
