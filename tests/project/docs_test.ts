// examples_test.ts runs the pages' TypeScript.
import assert from "node:assert/strict";
import { Theme, validateTemplate } from "@standout/core";
import { blocks } from "../support/docs.ts";
import { argv, inFolder, ok, ROOT, run } from "../support/process.ts";
import { testWith } from "../support/systems.ts";
import { STANDOUT } from "../support/tool.ts";

const read = (path) => Deno.readTextFileSync(`${ROOT}/${path}`);
const PAGES = [
  "README.md",
  ...Array.from(Deno.readDirSync(`${ROOT}/docs`), ({ name }) => `docs/${name}`).filter((path) =>
    path.endsWith(".md")
  ),
];

Deno.test("the docs' templates and stylesheets are valid", () => {
  // These two pages use styles of their own, and have their own tests.
  const found = PAGES.filter((page) => !["README.md", "docs/tutorial.md"].includes(page))
    .flatMap(blocks);
  const of = (language) =>
    found.filter((block) => block.language === language).map(({ code }) => code);
  assert(["liquid", "css", "yaml"].every((language) => of(language).length > 0));
  for (const code of of("liquid")) assert.deepEqual(validateTemplate(code), []);
  for (const code of of("css")) Theme.fromCss(code).validate();
  for (const code of of("yaml")) Theme.fromYaml(code).validate();
});

Deno.test("the docs' links lead somewhere", () => {
  const anchor = (heading) =>
    heading.toLowerCase().replace(/[^\w -]/g, "").trim().replaceAll(" ", "-");
  for (const page of [...PAGES, "mod.ts"]) {
    for (
      const [, path, fragment] of read(page).matchAll(/\]\((?!https:)([^#)]*)(?:#([^)]*))?\)/g)
    ) {
      const target = path ? page.replace(/[^/]*$/, path) : page;
      assert(Deno.statSync(`${ROOT}/${target}`));
      if (fragment) {
        assert(
          read(target).match(/^#+ .*/gm).map(anchor).includes(fragment),
          `${page}: ${path}#${fragment}`,
        );
      }
    }
  }
});

testWith("a Unix shell")(
  "the README's pictures are what the example draws",
  () =>
    inFolder({}, async (folder) => {
      await ok(`sh scripts/pictures.sh ${folder}`);
      for (const name of ["todo-dark.svg", "todo-light.svg"]) {
        assert.equal(Deno.readTextFileSync(`${folder}/${name}`), read(`docs/${name}`));
      }
    }),
);

const shown = (language) => blocks("README.md").find((block) => block.language === language).code;

Deno.test("the README's app prints what it shows, and can be checked and built", () => {
  return inFolder({ "main.ts": shown("ts") }, async (cwd) => {
    const runs = shown("console").split("$ deno run main.ts ").slice(1);
    assert.equal(runs.length, 2);
    for (const example of runs) {
      const [args, ...lines] = example.split("\n");
      assert.equal(
        await ok(argv`deno run -q --config ${`${ROOT}/deno.json`} main.ts ${args.split(" ")}`, {
          cwd,
        }),
        lines.join("\n"),
      );
    }
    // A build runs the check, and prints what that finds.
    const { code, stderr } = await run(argv`${STANDOUT} build main.ts`, { cwd });
    assert.deepEqual([code, stderr], [0, ""]);
  });
});

Deno.test("the README's app is caught as it says, once its field is renamed", () => {
  const renamed = shown("ts").replace(/\{ name: (?="[A-Z])/g, "{ title: ");
  return inFolder({ "main.ts": renamed }, async (cwd) => {
    const { stdout } = await run(argv`${STANDOUT} check main.ts`, { cwd });
    assert.equal(`$ standout check main.ts\n${stdout}`, shown("text"));
  });
});

Deno.test("the manual's index lists each page once", () => {
  const listed = Array.from(
    read("docs/README.md").matchAll(/\]\((.*?)\)/g),
    ([, page]) => `docs/${page}`,
  );
  assert.deepEqual(listed.sort(), PAGES.filter((page) => !page.endsWith("README.md")).sort());
});
