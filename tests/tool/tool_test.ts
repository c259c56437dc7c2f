import assert from "node:assert/strict";
import { SaxesParser } from "saxes";
import { argv, inFolder, ok, run, start } from "../support/process.ts";
import { savedForms } from "../support/render.ts";
import { IS_WINDOWS } from "../support/systems.ts";
import { STANDOUT } from "../support/tool.ts";

Deno.test("embed writes a module of every file, and --check finds it stale", () => {
  const files = {
    "t/a.liquid": "`${a}`\\",
    "t/sub/b #1.txt": "b",
    "t/c.CSS": savedForms("é").utf16le,
    "t/a.liquid~": "",
    "mine.ts": "mine",
  };
  return inFolder(files, async (cwd, write) => {
    const check = async (flags) =>
      (await run(argv`${STANDOUT} embed t --check ${flags}`, { cwd })).code;
    for (const flags of ["", "--inline"]) {
      assert.equal(await check(flags), 1);
      await ok(argv`${STANDOUT} embed t/ ${flags}`, { cwd });
      assert.equal(await check(flags), 0);
      const embedded = await ok(
        ["deno", "eval", 'console.log(JSON.stringify((await import("./t.ts")).default))'],
        { cwd },
      );
      assert.deepEqual(JSON.parse(embedded), {
        "a.liquid": "`${a}`\\",
        "c.CSS": "é",
        "sub/b #1.txt": "b",
      });
      assert.equal(Deno.readTextFileSync(`${cwd}/t.ts`).includes("import "), flags === "");
    }
    write("t/a.liquid", "changed");
    assert.equal(await check("--inline"), 1);
    assert.match(
      (await run(argv`${STANDOUT} embed t --out mine.ts`, { cwd })).stderr,
      /did not write it/,
    );
  });
});

Deno.test("the examples' embedded modules are current", async () => {
  for (const name of ["templates", "topics"]) {
    assert.match(await ok(argv`${STANDOUT} embed examples/repo/${name} --check`), /is current/);
  }
});

Deno.test("check lists each fault as file:line:column", () => {
  const files = {
    "main.ts": `import { App, command } from "@standout/core";
      export const app = App.builder({ name: "a" }).templateDir("t").styleDir("s").filters({ mine: String })
        .commands(command({ name: "go" }), command({ name: "bad" }), command({ name: "lost", template: "gone" })).build();`,
    "t/go.liquid":
      "[titel]{{ a | upcas | mine }}[/titel]\n{% render 'rwo' %}{% render 'row' %}{{ a | nope }}[bold]",
    "t/row.liquid": "[b]x[/b]",
    "t/bad.liquid": "{% render 'row' %}\n{% if a %}",
    "s/default.yaml": "b: nowhere",
  };
  return inFolder(files, async (cwd, write) => {
    const check = async () => {
      const { code, stdout } = await run(argv`${STANDOUT} check main.ts --no-types`, { cwd });
      return [code, ...stdout.trimEnd().split("\n").map((line) => line.split(". ")[0])];
    };
    assert.deepEqual(await check(), [
      1,
      'main.ts:1:1: "a lost" names the unknown template "gone"',
      's/default.yaml:1:4: Style "b" refers to unknown style "nowhere"',
      "t/bad.liquid:2:1: Tag {% if a %} not closed",
      't/go.liquid:1:2: Unknown style "titel"',
      't/go.liquid:1:15: Unknown filter "upcas"',
      't/go.liquid:2:12: Unknown template "rwo"',
      't/go.liquid:2:44: Unknown filter "nope"',
      "t/go.liquid:2:52: [bold] is never closed",
    ]);
    for (const name of ["go", "bad", "gone", "row"]) write(`t/${name}.liquid`, "");
    write("s/default.yaml", "");
    assert.deepEqual(await check(), [1, 't/row.liquid:1:1: Unused template "row"']);
    write("t/go.liquid", "{% include 'row' %}");
    assert.deepEqual(await check(), [0, "No faults"]);
  });
});

const PREVIEW = {
  "a.liquid": "[a]{{ v }}[/a]{% render 'p' %}",
  "p.liquid": "!",
  "d.yaml": "v: <日>",
  "s.yaml": "a: { light: { fg: '#010203' } }",
};

Deno.test("preview shows a template, or draws it", () =>
  inFolder(PREVIEW, async (cwd) => {
    const preview = (flags) =>
      ok(argv`${STANDOUT} preview a.liquid --data d.yaml --style s.yaml ${flags.split(" ")}`, {
        cwd,
      });
    assert.equal(await preview(""), "<日>!\n");
    assert.equal(await preview("--output term-debug"), "[a]<日>[/a]!\n");
    const svg = await preview("--svg --color-mode light");
    let text = "";
    const parser = new SaxesParser();
    parser.on("text", (more) => text += more.trim());
    parser.write(svg).close();
    assert.equal(text, "<日>!");
    assert.match(svg, /fill="rgb\(1,2,3\)"/);
  }));

Deno.test("preview --watch follows edits, and outlives a bad one", () =>
  inFolder(PREVIEW, async (cwd, write) => {
    const child = start(argv`${STANDOUT} preview a.liquid -d d.yaml --watch`, { cwd });
    await child.until(/<日>!/);
    write("p.liquid", "{% if %}");
    await child.until(/error: .*p\.liquid/);
    write("p.liquid", "mended");
    await child.until(/<日>mended/);
    // Windows has no way to send Ctrl-C to one process.
    child.kill(IS_WINDOWS ? "SIGKILL" : "SIGINT");
    const { code } = await child.result();
    if (!IS_WINDOWS) assert.equal(code, 130);
  }));

Deno.test("check shows why a module cannot be loaded, without Deno's colour codes", () =>
  inFolder(
    { "main.ts": 'import "not-mapped"; import "./missing.ts";', "bad.ts": "let = ;" },
    async (folder) => {
      for (const file of ["main.ts", "bad.ts"]) {
        const { code, stderr } = await run(argv`deno run -qA tool/mod.ts check ${folder}/${file}`);
        assert.equal(code, 1);
        assert.match(stderr, /error: Cannot load/);
        assert.doesNotMatch(stderr, /␛/);
      }
    },
  ));
