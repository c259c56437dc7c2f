import assert from "node:assert/strict";
import { render, Renderer, Theme } from "@standout/core";
import { Topic } from "@standout/core/topics";
import { ok } from "../support/process.ts";
import { failure, text } from "../support/render.ts";
import { IS_WINDOWS } from "../support/systems.ts";

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);

function refused(limit, work) {
  const { kind, message } = failure(work);
  assert.equal(kind, "limit");
  assert.match(message, new RegExp(`the ${limit} limit is .*limits: \\{ ${limit}`, "s"));
}

Deno.test("a template, stylesheet or topic over 8 MiB is refused", () => {
  const large = " ".repeat(8 * 2 ** 20 + 1);
  for (const read of [text, Theme.fromCss, Theme.fromYaml, Topic.fromText]) {
    refused("fileSize", () => read(large));
  }
  assert.equal(text(large, {}, { limits: { fileSize: 9 * 2 ** 20 } }).length, large.length);
});

Deno.test("tags, blocks, partials and data may nest 256 deep, and no more", () => {
  const renderer = new Renderer().addTemplate(
    "r",
    "{% if n > 0 %}{% assign m = n | minus: 1 %}{% render 'r', n: m %}{% else %}x{% endif %}",
  );
  const works = [
    (n, limits) => text(`${"[a]".repeat(n)}x${"[/a]".repeat(n)}`, {}, { limits }),
    (n, limits) => text(`${"{% if true %}".repeat(n)}x${"{% endif %}".repeat(n)}`, {}, { limits }),
    (n, limits) => renderer.render("r", { n }, { limits }),
    (n, limits) => render("", nested(n), undefined, { output: "json", limits }),
  ];
  for (const work of works) {
    assert(work(256));
    refused("depth", () => work(257));
    assert(work(257, { depth: 300 }));
  }
});

Deno.test("a column or padding wider than 65,536 is refused", () => {
  for (
    const template of [
      "{{ 1 | pad_left: 65537 }}",
      "{{ 1 | indent: 1000000000 }}",
      "{% table r in (1..2) %}{% column min: 70000 %}{% endtable %}",
    ]
  ) {
    refused("width", () => text(template));
  }
});

Deno.test("huge and hostile input ends within a small heap and a cap on processor time", async () => {
  const command = "deno run --v8-flags=--max-old-space-size=384 tests/render/hostile.ts";
  // Windows has no ulimit, so there the cap is the time after which any test's process is killed.
  const output = await ok(IS_WINDOWS ? command.split(" ") : `ulimit -t 120; ${command}`);
  const endings = Object.fromEntries(output.trimEnd().split("\n").map((line) => line.split(": ")));
  assert.deepEqual(endings, {
    openTags: "done",
    closeTags: "done",
    brackets: "done",
    pairs: "done",
    outputs: "done",
    liquidTags: "done",
    blanks: "done",
    deepBlocks: "refused",
    deepBrackets: "refused",
    markup: "done",
    deepMarkup: "refused",
    deepCapture: "refused",
    validate: "done",
    combining: "done",
    longCell: "done",
    manyRows: "done",
    cssRules: "refused",
    cssNesting: "refused",
    cssVariables: "refused",
    yamlNesting: "refused",
    yamlAnchors: "refused",
    // Quotes that are nested too deeply are shown as they were written.
    markdown: "done",
    regex: "done",
    manyArguments: "done",
    manyFlags: "done",
    billion: "refused",
  });
});
