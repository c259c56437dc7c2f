import assert from "node:assert/strict";
import { Style, Theme } from "@standout/core";
import { failure, term } from "../support/render.ts";
import { screen } from "../support/terminal.ts";

async function look(theme, colorMode = "dark") {
  return (await screen(term("[a]x[/a]", {}, { theme, colorMode }))).look("x");
}

const sheetsWith = (color) => [
  Theme.fromCss(`.a { color: ${color} }`),
  Theme.fromYaml(`a: "${color}"`),
  Theme.fromYaml(`a: { fg: "${color}" }`),
];

Deno.test("the colour functions of CSS are read in CSS, in YAML and in code", async () => {
  const colors = {
    "#ff0000ff": "#ff0000",
    "#0F0F": "#00ff00",
    "rgb(255 128 0 / 100%)": "#ff8000",
    "rgb(1e2 none 50%)": "#640080",
    "rgb(300, -5, 1.5)": "#ff0002",
    "hsl(120, 100%, 25%)": "#008000",
    "HSLA(-120deg 100 50 / 1)": "#0000ff",
    "hsl(0.5turn 100% 50%)": "#00ffff",
    "hwb(150 20% 10%)": "#33e68c",
    "hwb(45 40% 80%)": "#555555",
    "lab(29.2345% 39.3825 20.0664)": "#7d2329",
    "lch(52.2345% 72.2 56.2)": "#c65d06",
    "oklab(40.101% 0.1147 0.0453)": "#7d2329",
    "oklch(0.59686 0.15619 49.7694)": "#c65d06",
    "oklch(62.796% 64.42% 29.234)": "#ff0000",
    "oklch(120% 0.3 10)": "#ffffff",
  };
  for (const [color, hex] of Object.entries(colors)) {
    for (const theme of [...sheetsWith(color), new Theme().add("a", new Style().fg(color))]) {
      assert.equal(await look(theme), `fg:${hex}`, color);
    }
  }
});

Deno.test("a colour beyond sRGB keeps its lightness and hue", () => {
  const [red, green, blue] = new Style().fg("oklch(90% 0.4 29)").attributes.fg;
  assert(red === 255 && green > 180 && blue > 170, `${[red, green, blue]} is not a pale red`);
});

Deno.test("light-dark() and alpha follow the terminal's background", async () => {
  const colors = {
    "light-dark(#000, hsl(0, 0%, 100%))": ["fg:#000000", "fg:#ffffff"],
    "light-dark(transparent, bright_red)": ["", "fg:9"],
    "rgb(255 0 0 / 20%)": ["fg:#ffcccc", "fg:#330000"],
    "#ff000000": ["", ""],
  };
  for (const [color, expected] of Object.entries(colors)) {
    for (const theme of sheetsWith(color)) {
      assert.deepEqual([await look(theme, "light"), await look(theme, "dark")], expected, color);
    }
    assert.match(failure(() => new Style().fg(color)).hint, /addAdaptive/);
  }
  const css = Theme.fromCss(":root { --c: light-dark(red, blue) } .a { background: var(--c) }");
  assert.equal(await look(css, "light"), "bg:1");
  const yaml = Theme.fromYaml("a: bold light-dark(red, blue) on hsl(0 0% 0%)");
  assert.equal(await look(yaml), "bold fg:4 bg:#000000");
});

Deno.test("a malformed colour is refused on either side of light-dark()", () => {
  const bad = [
    "#ff000",
    "hsl(1 2)",
    "hsl(1% 2 3)",
    "rgb(1deg 2 3)",
    "oklch(1e999 0 0)",
    "hsv(1 2 3)",
  ];
  for (
    const color of [...bad, "light-dark(red)", "light-dark(nope, red)", "light-dark(red, nope)"]
  ) {
    assert.match(failure(() => Theme.fromCss(`.a { color: ${color} }`)).summary, /Unknown colour/);
  }
});

Deno.test("a function that YAML cuts short gets the hint to quote it", () => {
  for (const sheet of ["a: light-dark(#000, #fff)", "a: { fg: hsl(1, 2%, 3%) }"]) {
    assert.match(failure(() => Theme.fromYaml(sheet)).hint, /in quotes/);
  }
});
