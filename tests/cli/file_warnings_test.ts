import assert from "node:assert/strict";
import { normalize } from "node:path";
import { Theme } from "@standout/core";
import { checkApp, runApp } from "@standout/core/testing";
import { appWith } from "../support/app.ts";
import { argv, inFolder, run } from "../support/process.ts";
import { STANDOUT } from "../support/tool.ts";

/** Each character is one byte. */
const bytes = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));

const SHIFT_JIS = "\x93\xfa\x96\x7b\x8c\xea";
const WINDOWS_1251 = "\xcf\xf0\xe8\xe2\xe5\xf2";
const UNQUOTED = "b: red\na: bold #ff0000\n";

const styled = (sheet) => appWith({ inlineTemplate: "[a]x[/a]" }).styles({ "default.yaml": sheet });

Deno.test("a colour that YAML takes for a comment is a warning in a run and in check", async () => {
  const app = styled(UNQUOTED).build();
  for (let run = 0; run < 2; run++) {
    const { code, stdout, stderr } = await runApp(app, ["go"]);
    assert.deepEqual([code, stdout], [0, "x\n"]);
    assert.match(stderr, /^warning: .*"default.yaml" \(2:9\).*must be quoted.*"bold #ff0000"\.\n$/);
  }
  assert.equal((await runApp(app, ["go", "--output", "json"])).stderr, "");
  assert.deepEqual(checkApp(app).map(({ file, line, column }) => [file, line, column]), [
    ["default.yaml", 2, 9],
  ]);
});

Deno.test("only a comment that would complete the style is taken for a colour", () => {
  const count = (sheet) => checkApp(styled(sheet).build()).length;
  const colors = [
    "bold #f00 on blue",
    "bold\t#FF0000 # note",
    "\n  light: dim #f00",
    "bold #f00 on #000",
  ];
  for (const style of colors) assert.equal(count(`a: ${style}`), 1, style);
  const comments = ["red #ff0000", "bold # ff0000", "bold #add more", "bold #12345", '"bold" #f00'];
  for (const style of [...comments, "title #f00", "bold\n#ff0000", '"bold #ff0000"']) {
    assert.equal(count(`a: ${style}`), 0, style);
  }
});

Deno.test("a Theme keeps the warnings of its stylesheets", async () => {
  const theme = new Theme().merge(Theme.fromYaml(UNQUOTED)).add("c", "b");
  const app = appWith({}).theme(theme).build();
  assert.equal((await runApp(app, ["go"])).warnings.length, 1);
  assert.equal(checkApp(app).length, 1);
});

Deno.test("a structured mode warns in JSON, of a file that it used", async () => {
  const { stderr } = await runApp(styled(UNQUOTED).build(), ["go", "--output", "json"], {
    tty: true,
  });
  const { kind, details } = JSON.parse(stderr);
  assert.deepEqual([kind, details], ["warning", { file: "default.yaml", line: 2, column: 9 }]);
  const warning = appWith({ handler: (_, ctx) => ctx.warn("own") }).styles({ default: UNQUOTED });
  assert.deepEqual((await runApp(warning.build(), ["go", "--output", "json"])).warnings, ["own"]);
});

Deno.test("a file in a legacy code page loads, with one warning when it is used", async () => {
  for (const words of [SHIFT_JIS, WINDOWS_1251]) {
    const files = {
      "t/go.liquid": "{% for i in (1..3) %}{% render 'part' %}{% endfor %}",
      "t/part.liquid": bytes(`a\n${words}`),
      "s/default.css": bytes(`/* ${words} */ .a { color: red }`),
      "h/guide.md": bytes(`# Guide\n\n${words}`),
    };
    await inFolder(files, async (dir) => {
      const app = appWith({}).templateDir(`${dir}/t`).styleDir(`${dir}/s`).topicDir(`${dir}/h`)
        .build();
      const warned = async (...args) => {
        const { code, warnings } = await runApp(app, args);
        assert.equal(code, 0);
        return warnings.map((text) => /(\w+\.\w+)" is not UTF-8.*Save it as UTF-8/.exec(text)[1])
          .sort();
      };
      assert.deepEqual(await warned("go"), ["default.css", "part.liquid"]);
      assert.deepEqual(await warned("help", "guide"), ["default.css", "guide.md"]);
      assert.deepEqual(await warned("go", "--output", "json"), []);
      assert.deepEqual(
        checkApp(app).map(({ file, line }) => `${file.slice(dir.length)}:${line}`),
        ["/h/guide.md:3", "/s/default.css:1", "/t/part.liquid:2"].map(normalize),
      );
    });
  }
});

Deno.test("Windows-1252 that reads as Western text gives no warning, and other text does", async () => {
  const count = async (content) => {
    const files = { "/t/go.liquid": content };
    const app = appWith({}).templateDir("/t", { optional: true }).build();
    return (await runApp(app, ["go"], { files })).warnings.length;
  };
  const western = [
    "R\xe9sum\xe9 \xe0 5 \x80",
    "\x93It\x92s\x94 \x96 ok\x85",
    "Gr\xf6\xdfe, a\xe7\xe3o \xbfQu\xe9?",
  ];
  for (const text of western) assert.equal(await count(bytes(text)), 0, text);
  assert.equal(await count(`日本語 caf\ufffd`), 0);
  // One kanji; katakana; a short Russian word; Polish; UTF-8 with a stray byte.
  const others = [
    "{{ 1 }}\x94N",
    "\x83e\x83X\x83g",
    "\xc4\xe0",
    "B\xb3\xb9d",
    "\xc3\xa9\xc3\xa9 \xff",
  ];
  for (const text of others) assert.equal(await count(bytes(text)), 1, text);
});

Deno.test("text that was garbled by its import is a warning, and a quoted U+FFFD is not", async () => {
  const imported = new TextDecoder().decode(bytes(WINDOWS_1251));
  for (const [text, count] of [[imported, 1], ["caf\ufffd", 1], ['It shows as "\ufffd".', 0]]) {
    for (
      const builder of [appWith({}).templates({ go: text }), appWith({ inlineTemplate: text })]
    ) {
      const app = builder.build();
      assert.equal((await runApp(app, ["go"])).warnings.length, count);
      assert.equal(checkApp(app).length, count);
    }
  }
});

Deno.test("embed and preview warn too", () =>
  inFolder({ "t/a.liquid": bytes(SHIFT_JIS), "s.yaml": UNQUOTED }, async (dir) => {
    const tool = async (args) => {
      const { code, stderr } = await run([...STANDOUT, ...args]);
      assert.equal(code, 0, stderr);
      return stderr;
    };
    assert.match(await tool(argv`embed ${dir}/t`), /warning: ".*a\.liquid" is not UTF-8/);
    const shown = await tool(argv`preview ${dir}/t/a.liquid -s ${dir}/s.yaml`);
    assert.match(shown, /a\.liquid" is not UTF-8/);
    assert.match(shown, /must be quoted/);
  }));
