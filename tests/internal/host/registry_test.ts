import assert from "node:assert/strict";
import { App, Renderer } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { argv, inFolder, ok, ROOT } from "../../support/process.ts";
import { failure, savedForms } from "../../support/render.ts";
import { testWith } from "../../support/systems.ts";
import { screen } from "../../support/terminal.ts";

const show = (renderer, name) => renderer.render(name, { v: 1 }, { output: "text" });

Deno.test("names are relative paths, .liquid beats .txt, and inline beats both", () =>
  inFolder({
    "a.liquid": "liquid",
    "a.txt": "txt",
    "a.liquid~": "x",
    "a.liquid.bak": "x",
    ".#a.liquid": "x",
    "sub/b.LIQUID": "b",
  }, (folder) => {
    const renderer = new Renderer().addTemplateDir(folder).addTemplates({
      "c.txt": "txt",
      "c.liquid": "c",
      "d.css": "",
    });
    assert.deepEqual(["a", "sub/b", "c"].map((name) => show(renderer, name)), ["liquid", "b", "c"]);
    assert.match(failure(() => show(renderer, "zzz")).hint, /^Valid templates: c, a, sub\/b\.$/);
    assert.equal(show(renderer.addTemplate("a", "inline"), "a"), "inline");
  }));

Deno.test("the same name from two directories is an error that names both", () =>
  inFolder({ "one/a.liquid": "", "two/a.txt": "" }, (folder) => {
    const renderer = new Renderer().addTemplateDir(`${folder}/one`).addTemplateDir(`${folder}/two`);
    assert.match(failure(() => show(renderer, "a")).summary, /one[\\/]a\.liquid.*two[\\/]a\.txt/);
  }));

testWith("symbolic links")(
  "no name or link reaches outside the directory, and a loop of links ends",
  () =>
    inFolder({ "t/a.liquid": "a", "secret.txt": "secret" }, (folder) => {
      Deno.symlinkSync("../secret.txt", `${folder}/t/out.txt`);
      Deno.symlinkSync(".", `${folder}/t/loop`);
      Deno.symlinkSync("self.txt", `${folder}/t/self.txt`);
      const renderer = new Renderer().addTemplateDir(`${folder}/t`);
      assert.equal(show(renderer, "a"), "a");
      for (const name of ["../secret", `${folder}/secret.txt`, "out", "loop/a"]) {
        assert.match(failure(() => show(renderer, name)).summary, /Unknown template/);
      }
    }),
);

Deno.test("a template gives the same result however it was saved or imported", async () => {
  const clean = "café\n{% if v %}\n{{ v }}\n{% endif %}\n";
  for (const bytes of Object.values(savedForms(clean))) {
    await inFolder(
      { "a.liquid": bytes },
      (folder) => assert.equal(show(new Renderer().addTemplateDir(folder), "a"), "café\n1\n"),
    );
  }
  assert.equal(
    show(new Renderer().addTemplate("a", `\ufeff${clean.replaceAll("\n", "\r\n")}`), "a"),
    "café\n1\n",
  );
});

Deno.test("a stray byte in a UTF-8 file shows as one bad character", () =>
  inFolder(
    { "a.txt": Uint8Array.of(...new TextEncoder().encode("été"), 0x92) },
    (folder) => assert.equal(show(new Renderer().addTemplateDir(folder), "a"), "été\ufffd"),
  ));

Deno.test("edited and new files win at the next run, and a good edit mends a bad one", () =>
  inFolder({}, async (folder, write) => {
    const from = { reloadFrom: folder };
    const app = App.builder({ name: "app" }).command("go", () => ({}))
      .templates({ go: "[a]e[/a]" }, from).styles({ default: ".a { color: red }" }, from).build();
    const run = () => runApp(app, ["go", "--color", "always"]);
    assert.equal((await screen((await run()).stdout)).look("e"), "fg:1");
    write("go.liquid", "{% render 'new' %}");
    write("new.liquid", "[a]n[/a]");
    write("default.css", ".a { color: blue }");
    assert.equal((await screen((await run()).stdout)).look("n"), "fg:4");
    write("new.liquid", "\n{% if %}");
    assert.match((await run()).stderr, /new\.liquid" \(2:/);
    write("new.liquid", "[a]m[/a]");
    write("default.css", ".a { color: bleu }");
    assert.match((await run()).stderr, /default\.css" \(1:13\)/);
    write("default.css", ".a { color: green }");
    assert.equal((await screen((await run()).stdout)).look("m"), "fg:2");
  }));

Deno.test("without permission the embedded text is used, and a directory names the flag to add", () => {
  const script = `import { Renderer } from "@standout/core";
    const reloadFrom = new URL("./t/", import.meta.url);
    console.log(new Renderer().addTemplates({ a: "embedded" }, { reloadFrom }).render("a"));
    try { new Renderer().addTemplateDir(reloadFrom).render("a") } catch (error) { console.log(error.hint) }`;
  return inFolder({ "main.ts": script, "t/a.liquid": "edited" }, async (folder) => {
    const run = (flags) =>
      ok(argv`deno run -q --config ${ROOT}/deno.json ${flags} ${folder}/main.ts`);
    assert.match(await run(""), /^embedded\nRun Deno with --allow-read=/);
    assert.equal(await run(`--allow-read=${folder}/t`), "edited\n");
  });
});
