import assert from "node:assert/strict";
import { renderTopic, renderTopicList, Topic, TopicRegistry } from "@standout/core/topics";
import { inFolder } from "../support/process.ts";
import { failure, savedForms } from "../support/render.ts";

const show = (topic, output = "text", width = 30) =>
  renderTopic(topic, undefined, { output, width });

Deno.test("the title is the first non-blank line, and the name a slug", async () => {
  const topic = Topic.fromText("\n\nWhere Notes Live\n================\n\n  In [a]~/.notes[/a]\n");
  assert.deepEqual({ ...topic }, {
    name: "where-notes-live",
    title: "Where Notes Live",
    content: "  In [a]~/.notes[/a]",
    format: "text",
  });
  assert.equal(await show(topic), "Where Notes Live\n\n  In [a]~/.notes[/a]\n");
});

Deno.test("Markdown is rendered", async () => {
  const topic = Topic.fromText(`# Guide
## Part
Some **bold**, *slanted* and \`code\` &amp; a [link](https://example.com).

- one that is long enough to wrap here
  1. inner
- [x] done

> quoted \x1b[2J

\`\`\`
a [b] line that is far too long to fit
\`\`\`

| A | B |
|---|--:|
| x | 10 |
`);
  assert.equal(
    await show(topic),
    `Guide

Part
────

Some bold, slanted and code &
a link (https://example.com).

• one that is long enough to
  wrap here
  1. inner
• [x] done

│ quoted ␛[2J

    a [b] line that is far too long to fit

┌───┬────┐
│ A │  B │
├───┼────┤
│ x │ 10 │
└───┴────┘
`,
  );
  assert.match(
    await show(topic, "term-debug", 80),
    /\[topic-heading\]Part.*\[bold\]bold.*\[italic\]slanted.*\[code\]code.*\[link=https:/s,
  );
});

Deno.test("a registry takes topics from code, texts and directories", () =>
  inFolder({ "Getting Started.MD": "# Start\nx", "b.txt": "Bee", "b.txt~": "old" }, (folder) => {
    const registry = new TopicRegistry().addTopic(new Topic({ title: "Storage", content: "x" }))
      .addTopics({ "a.md": "Ay" }).addTopicDir(folder).addTopicDir(`${folder}/none`, {
        optional: true,
      });
    assert.equal(
      renderTopicList(registry, undefined, { output: "text" }),
      "Topics\n  a                Ay\n  b                Bee\n  getting-started  Start\n  storage          Storage\n",
    );
    assert.deepEqual([registry.get("STORAGE").title, registry.get("constructor")], [
      "Storage",
      undefined,
    ]);
    assert.match(
      failure(() => registry.addTopic(new Topic({ title: "B", content: "" })).list()).summary,
      /"b" is both/,
    );
    assert.match(
      failure(() => new TopicRegistry().addTopicDir(`${folder}/none`).list()).summary,
      /does not exist/,
    );
  }));

Deno.test("a topic is the same however it was saved", async () => {
  for (const bytes of Object.values(savedForms("# Café\n\n- é\n- b\n"))) {
    await inFolder(
      { "t.md": bytes },
      async (folder) =>
        assert.equal(
          await show(new TopicRegistry().addTopicDir(folder).get("t")),
          "Café\n\n• é\n• b\n",
        ),
    );
  }
});

Deno.test("front matter and comments before a title are passed over", () => {
  const cases = [
    ["---\nlayout: page\n---\n\n# Real\n\nText", "Real", "Text"],
    ["<!-- a\nb -->\n<!-- c --> # Real\nText", "Real", "Text"],
    ['+++\ntitle = "Set"\n+++\n## Part', "Set", "## Part"],
    ["---\ntitle: Set\n---\n# Real\nText", "Real", "Text"],
  ];
  for (const [text, title, content] of cases) {
    const topic = Topic.fromText(text);
    assert.deepEqual([topic.title, topic.content, topic.format], [title, content, "markdown"]);
  }
  assert.equal(Topic.fromText("<!-- a -->\nb", { format: "text" }).title, "<!-- a -->");
});

Deno.test("a title is rendered, with the same words on its page and in lists", async () => {
  const cases = [
    ["Use `--a_b *c*` &amp; *more* ***now***", "Use --a_b *c* & more now"],
    ["a_b_c 2 * 3 * 4 \\*x\\* ~/a ~~b~~ __c__", "a_b_c 2 * 3 * 4 *x* ~/a b c"],
    ["Caf&eacute; &rarr; &#x41; &nope; <file> <kbd>K</kbd>", "Café → A &nope; <file> K"],
    ["Name [![CI](a.svg)](https://a.org)", "Name"],
    ["a[0][1] and [x]", "a[0][1] and [x]"],
  ];
  for (const [source, title] of cases) {
    const topic = Topic.fromText(`# ${source}\n\nText`);
    assert.equal(topic.title, title);
    assert.equal(await show(topic, "text", 80), `${title}\n\nText\n`);
  }
  assert.match(
    await show(Topic.fromText("# Use `a`"), "term-debug"),
    /^\[topic-title\]Use \[code\]a\[\/code\]\[\/topic-title\]/,
  );
});

Deno.test("an address that is wider than the page stays whole", async () => {
  const address = `https://example.com/${"a".repeat(49)}`;
  for (const format of ["text", "markdown"]) {
    const topic = new Topic({ title: "T", content: `See ${address} now`, format });
    assert.equal(await show(topic), `T\n\nSee\n${address}\nnow\n`);
  }
});

Deno.test("a topic keeps the tildes of struck text where there is no styling", async () => {
  const topic = Topic.fromText("# T\n\n~~old~~ new");
  assert.equal(await show(topic, "text", 80), "T\n\n~~old~~ new\n");
  assert.doesNotMatch(await show(topic, "term", 80), /~/);
});
