import assert from "node:assert/strict";
import { go } from "../support/app.ts";
import { argv, inFolder, ok } from "../support/process.ts";
import { tags, term, text } from "../support/render.ts";
import { screen } from "../support/terminal.ts";

const look = async (template, data, options) =>
  (await screen(term(template, data, options))).look("x");

Deno.test("color takes what a stylesheet takes, and bare hex", () => {
  const colors = [
    ["d73A4a", "#d73a4a"],
    ["000000", "#000000"],
    ["000123", "#000123"],
    ["123456", "#123456"],
    [123456, "#123456"],
    ["1e1000", "#1e1000"],
    ["#f00", "#ff0000"],
    [" Bright-Red ", "bright_red"],
    [0, "black"],
    ["208", "208"],
    [[1, 2, 3], "#010203"],
    ["hsl(120 100% 25%)", "#008000"],
    ["light-dark(navy, red)", "light-dark(#000080, red)"],
  ];
  for (const [c, shown] of colors) {
    assert.equal(tags("{{ 'x' | color: c }}", { c }), `[color=${shown}]x[/color]`);
    assert.equal(tags("{{ 'x' | background: c }}", { c }), `[background=${shown}]x[/background]`);
    assert.equal(text("{{ 'x' | color: c }}", { c }), "x");
  }
});

Deno.test("a null or bad colour leaves the text unstyled", () => {
  const bad = [
    null,
    "",
    "bad",
    "12345",
    256,
    -1,
    NaN,
    true,
    {},
    [],
    [1, 2, 300],
    "red\x1b]0;t\x07",
  ];
  for (const c of [...bad, "transparent", "#0000"]) {
    assert.equal(term("{{ 'x' | color: c }}{{ 'y' | background: c }}", { c }), "xy");
  }
});

Deno.test("background picks black or white against the colour that the terminal shows", async () => {
  const cases = [
    ["767676", "truecolor", "fg:#000000 bg:#767676"],
    ["757575", "truecolor", "fg:#ffffff bg:#757575"],
    ["757575", "ansi256", "fg:16 bg:243"],
    ["0000ff", "ansi256", "fg:231 bg:21"],
    ["555555", "ansi16", "fg:0 bg:8"],
    ["blue", "ansi16", "fg:15 bg:4"],
    ["default", "truecolor", ""],
  ];
  for (const [c, colorDepth, expected] of cases) {
    assert.equal(await look("{{ 'x' | background: c }}", { c }, { colorDepth }), expected);
  }
});

Deno.test("colours nest with styles and each other, and the innermost wins", async () => {
  const cases = {
    "[error]{{ 'x' | color: 'blue' }}[/error]": "bold fg:4",
    "[error]{{ 'y' | background: 'ffffff' }}x[/error]": "bold fg:1",
    "[error]{{ 'x' | background: 'ffffff' }}[/error]": "bold fg:#000000 bg:#ffffff",
    "{{ 'x' | color: 'red' | background: 'ffffff' }}": "fg:1 bg:#ffffff",
    "{{ 'x' | style: 'bold' | background: '000000' }}": "bold fg:#ffffff bg:#000000",
    "{{ 'x' | color: 'light-dark(red, blue)' }}": "fg:4",
  };
  for (const [template, expected] of Object.entries(cases)) {
    assert.equal(await look(template), expected, template);
  }
});

Deno.test("a colour survives wrapping, cells and panels, and stays off their borders", async () => {
  const value = "{{ 'xx xx xx xx xx' | background: 'ffffff' }}";
  for (
    const template of [
      "{{ 'xx xx xx xx xx' | background: 'ffffff' | wrap: 5 }}",
      `{% panel %}${value}{% endpanel %}`,
      `{% table r in items, border: "light" %}{% column "A", overflow: "wrap" %}${value}{% endtable %}`,
    ]
  ) {
    const { cells } = await screen(term(template, [1], { width: 12 }));
    const colored = cells.filter(({ look, char }) => look.includes("bg:") && char !== " ");
    assert.equal(colored.map(({ char }) => char).join(""), "x".repeat(10));
    assert(colored.at(-1).y > colored[0].y);
  }
});

Deno.test("--template has both filters", async () => {
  const { stdout } = await go(
    { handler: () => [{ c: "ff0000" }] },
    ["--template", "{{ 'x' | color: c }}{{ 'y' | background: c }}", "--color", "always"],
    { flags: { template: true } },
  );
  const { look } = await screen(stdout);
  assert.deepEqual([look("x"), look("y")], ["fg:196", "fg:16 bg:196"]);
});

Deno.test("a picture has the colours, with text that suits its own palette", () =>
  inFolder(
    { "t.liquid": "{{ 'x' | background: '123456' }}{{ 'y' | background: 'blue' }}" },
    async (dir) => {
      const svg = await ok(
        argv`deno run -A tool/mod.ts preview ${dir}/t.liquid --svg --color-mode dark`,
      );
      assert.match(svg, /<rect [^>]*fill="rgb\(18,52,86\)"/);
      assert.match(svg, /fill="rgb\(255,255,255\)">x</);
      assert.match(svg, /fill="rgb\(0,0,0\)">y</);
    },
  ));

Deno.test("zebra rows get a text colour where light or dark is only a guess", async () => {
  const stripe = async (env) => {
    const { stdout } = await go(
      {
        inlineTemplate: "{{ data | table: zebra: true }}",
        handler: () => [{ k: "x" }, { k: "y" }],
      },
      ["--color", "always"],
      { env },
    );
    return (await screen(stdout)).look("y");
  };
  assert.equal(await stripe({}), "fg:231 bg:236");
  assert.equal(await stripe({ TERM: "xterm" }), "fg:15 bg:0");
  assert.equal(await stripe({ COLORFGBG: "0;15" }), "bg:254");
  assert.equal(await stripe({ STANDOUT_COLOR_MODE: "dark" }), "bg:236");
});
