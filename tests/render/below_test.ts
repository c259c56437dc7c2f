import assert from "node:assert/strict";
import * as fc from "fast-check";
import { marked } from "marked";
import stringWidth from "string-width";
import { Renderer } from "@standout/core";
import { holds, HOSTILE, soup, WORDS } from "../support/property.ts";
import { failure, tags, text } from "../support/render.ts";

const tableOf = (options, below = "{{ r.note }}") =>
  `{% table r in items${options && `, ${options}`} %}
  {% column "id" %}{{ r.id }}
  {% column "name" %}{{ r.name }}
  {% below %}
    ${below}
{% endtable %}`;
const rows = [
  { id: 1, name: "tea", note: "green" },
  { id: 2, name: "milk", note: " \n\t" },
  { id: 3, name: "rye", note: "two\n\nlines" },
];
const lines = (template, data = rows, width = Infinity) =>
  text(template, data, { width }).split("\n");

Deno.test("below is printed under its row, and takes no line when it is blank", () => {
  assert.deepEqual(
    lines(tableOf("indent: 1")),
    [" id  name", "  1  tea", " green", "  2  milk", "  3  rye", " two", "", " lines"],
  );
  for (const blank of ["", "{{ nil }}", '{{ "  " }}', '[bold]{{ "" }}[/bold]']) {
    assert.equal(lines(tableOf("", blank)).length, 4);
  }
});

Deno.test("below is inside the border, and no crossing points at it", () => {
  assert.deepEqual(lines(tableOf('border: "light", row_separators: true')), [
    "┌────┬──────┐",
    "│ id │ name │",
    "├────┼──────┤",
    "│  1 │ tea  │",
    "│ green     │",
    "├────┬──────┤",
    "│  2 │ milk │",
    "├────┼──────┤",
    "│  3 │ rye  │",
    "│ two       │",
    "│           │",
    "│ lines     │",
    "└───────────┘",
  ]);
  const withFooter = tableOf('border: "light"').replace('"id"', '"id", footer: 9');
  assert.deepEqual(
    lines(withFooter).slice(-4),
    ["│ lines     │", "├────┬──────┤", "│  9 │      │", "└────┴──────┘"],
  );
});

Deno.test("below is shaded with its row, and does not count as one", () => {
  const data = [1, 2, 3].map((id) => ({ id, name: "abc", note: "n" }));
  assert.equal(
    tags(tableOf("zebra: true, header: false"), data),
    "1  abc\nn\n[table-zebra]2  abc[/table-zebra]\n[table-zebra]n     [/table-zebra]\n3  abc\nn",
  );
});

Deno.test("the table grows for wide text below, which wraps at the table's maximum width", () => {
  const data = [{ id: 1, name: "tea", note: "one two three four five" }];
  const expected = [
    "+---+-----------+",
    "| 1 | tea       |",
    "| one two three |",
    "| four five     |",
    "+---------------+",
  ];
  assert.deepEqual(lines(tableOf('border: "ascii", header: false'), data, 18), expected);
  assert.deepEqual(lines(tableOf('border: "ascii", header: false, width: 18'), data), expected);
  assert.deepEqual(lines(tableOf("header: false"), data), ["1  tea", data[0].note]);
  const anchored = tableOf("header: false").replace('"name"', '"name", anchor: "right"');
  assert.equal(lines(anchored, data)[0], `1${" ".repeat(19)}tea`);
});

Deno.test("in a Markdown table, below is an escaped row of one cell", () => {
  const data = [{ id: 1, name: "tea", note: "a|b *c*\nd" }];
  const shown = lines(tableOf('border: "markdown", row_separators: true'), data);
  assert.deepEqual(shown, [
    "| id | name  |",
    "|---:|-------|",
    "|  1 | tea   |",
    "| a\\|b \\*c\\* |",
    "| d          |",
  ]);
  const [parsed, ...rest] = marked.lexer(shown.join("\n"));
  assert.deepEqual([parsed.rows.length, rest], [3, []]);
});

Deno.test("below sees forloop, and continue and break in it end rows", () => {
  const shown = (below) => lines(tableOf("header: false", below));
  assert.equal(shown("{{ forloop.index }}/{{ forloop.length }}")[3], "2/3");
  assert.deepEqual(
    shown("{% if r.id == 2 %}{% continue %}{% endif %}{{ r.id }}"),
    ["1  tea", "1", "3  rye", "3"],
  );
  assert.deepEqual(shown("{% if r.id == 2 %}{% break %}{% endif %}x"), ["1  tea", "x"]);
  const skipping = tableOf("header: false", "{{ missing }}").replace(
    "{{ r.id }}",
    "{% continue %}",
  );
  assert.equal(text(skipping, rows), "");
});

Deno.test("a table in below or in a panel fits its room, and what follows has the full width", () => {
  const data = [{ id: 1, name: "tea", parts: [{ a: "abcdefghijklmnopqrstuvwxyz" }] }];
  const filter = "{{ r.parts | table: header: false, indent: 1 }}";
  const tag = `{% table p in r.parts, header: false, indent: 1 %}
      {% column %}{{ p.a }}
    {% endtable %}`;
  for (const inner of [filter, tag]) {
    const outer = tableOf('border: "ascii", header: false, indent: 2', inner);
    assert.equal(lines(outer, data, 20)[2], "  |  abcdefghijkl… |");
    const inPanel = `{% panel border: "ascii" %}\n${outer}\n{% endpanel %}`;
    assert.equal(lines(inPanel, data, 20)[3], "|   |  abcdefgh… | |");
    const after = `${outer}\n{{ items[0].parts | table }}`;
    assert.equal(lines(after, data, 20).at(-1), "abcdefghijklmnopqrs…");
  }
});

Deno.test("a table in a branch of below starts at the margin", () => {
  const data = [{ id: 1, name: "tea", parts: [{ a: "x" }] }];
  const tag = '{% table p in r.parts %}\n{% column "a" %}{{ p.a }}\n{% endtable %}';
  for (const inner of ["{{- r.parts | table }}", tag]) {
    const branch = `{% if r.parts.size > 0 %}\n      ${inner}\n    {% endif %}`;
    assert.deepEqual(lines(tableOf("header: false", branch), data), ["1  tea", "a", "x"]);
  }
});

Deno.test("with below, all lines of a bordered table are equally wide and fit", () =>
  holds(
    fc.array(
      fc.record({ id: fc.nat(9), name: soup(WORDS), note: soup([...WORDS, ...HOSTILE, "|"]) }),
    ),
    fc.constantFrom("ascii", "markdown"),
    fc.integer({ min: 14, max: 50 }),
    (data, border, width) => {
      const shown = lines(tableOf(`border: "${border}", indent: 2, zebra: true`), data, width);
      const widths = new Set(shown.map((line) => stringWidth(line)));
      assert.equal(widths.size, 1);
      assert.ok([...widths][0] <= width);
    },
  ));

Deno.test("a misplaced below is one error, at that tag", () => {
  const inTable = (body) => `{% table r in items %}${body}{% endtable %}`;
  const cases = [
    ["‸{% below %}", 'Unexpected tag "below"'],
    [inTable("{% column %}{% if r %}‸{% below %}{% endif %}"), 'Unexpected tag "below"'],
    [inTable("‸{% below %}{% column %}"), '"below" comes before the first column'],
    [inTable("{% column %}{% below %}‸{% below %}"), 'A table has "below" twice'],
    [inTable("{% column %}{% below %}‸{% column %}"), 'A column comes after "below"'],
    [inTable("{% column %}‸{% below r.note %}"), '"below" takes no arguments'],
  ];
  for (const [withMark, summary] of cases) {
    const template = withMark.replace("‸", "");
    const error = failure(() => text(template, rows));
    assert.ok(error.summary.startsWith(summary), error.summary);
    assert.match(error.hint, /\{% (below|table) %\}/);
    const offset = error.location.column - 1 - withMark.indexOf("‸");
    assert.ok(offset >= 0 && offset <= "{% ".length);
    assert.equal(new Renderer().addTemplate("t", template).check().length, 1);
  }
});

Deno.test("a style tag cannot reach from a cell into below", () => {
  const template = "{% table r in items %}{% column %}[bold]a{% below %}b[/bold]{% endtable %}";
  assert.equal(tags(template, [1]), "[bold]a\nb[/bold]");
  assert.notEqual(new Renderer().addTemplate("t", template).check().length, 0);
});
