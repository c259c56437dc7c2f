import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseConfig } from "../../cli/config/file.ts";
import { StandoutError } from "../../internal/error.ts";
import { DEFAULT_LIMITS } from "../../internal/limits.ts";

const read = (format, text, limits = {}) =>
  parseConfig(text, `app.${format}`, { ...DEFAULT_LIMITS, ...limits });

function show(value) {
  if (value.kind === "list") return `[${value.items.map(show).join(", ")}]`;
  if (value.kind !== "scalar") return value.kind;
  return `${value.type} ${value.text}${value.decimal ? ` (${value.decimal})` : ""}`;
}

/** Each entry of a file with these lines, as `line key/key = value`. */
async function entries(format, ...lines) {
  return (await read(format, lines.join("\n")))
    .map(({ line, path, value }) => `${line} ${path.join("/")} = ${show(value)}`);
}

async function errorOf(format, text, limits = {}) {
  const error = await read(format, text, limits).then(() => undefined, (error) => error);
  assert(error instanceof StandoutError, `${text.slice(0, 60)} gave ${error}`);
  return error;
}

Deno.test("the extension gives the format, in any case", async () => {
  const files = { TOML: "a = 1", Yaml: "a: 1", yml: "a: 1", JSON: '{"a":1}', jsonc: '{"a":1}' };
  for (const [format, text] of Object.entries(files)) {
    assert.deepEqual(await entries(format, text), ["1 a = number 1"]);
  }
  for (const format of ["ini", "toml/config", "json.bak"]) {
    assert.match((await errorOf(format, "")).message, /format of .*"app\..*\nhint: .*\.toml/);
  }
});

Deno.test("a file that is empty or has only comments gives no entries", async () => {
  const files = {
    toml: ["# a = 1", "\n# a\n"],
    yaml: ["# a: 1", "---\n# a\n", "{}"],
    json: ["// a", "/* {\n */\n", "{}"],
  };
  for (const [format, texts] of Object.entries(files)) {
    for (const text of ["", " \n\n", ...texts]) assert.deepEqual(await read(format, text), []);
  }
});

Deno.test("TOML values come through as written", async () => {
  const values = {
    "1.10": "number 1.10",
    "1234567890123456789012345": "number 1234567890123456789012345",
    "0x10": "number 0x10 (16)",
    "0xffff_ffff_ffff_ffff": "number 0xffff_ffff_ffff_ffff (18446744073709551615)",
    "0o17": "number 0o17 (15)",
    "0b11": "number 0b11 (3)",
    "-1_000.5": "number -1_000.5 (-1000.5)",
    "+5": "number +5 (5)",
    "1e-3": "number 1e-3",
    "+inf": "number +inf",
    "false": "boolean false",
    "2027-03-04": "date 2027-03-04",
    "2027-03-04 05:06:07.123456+02:00": "date 2027-03-04 05:06:07.123456+02:00",
    "05:06:07": "date 05:06:07",
    "'C:\\new\\'": "string C:\\new\\",
    '"\\"\\u00e9\\\\"': 'string "é\\',
    '""': "string ",
    '""""a"""""': 'string "a""',
    "[[1], { a = 1 }, []]": "[[number 1], table, []]",
    "{}": "table",
  };
  for (const [written, expected] of Object.entries(values)) {
    for (const end of ["", " # c", "#c\n"]) {
      assert.deepEqual(await entries("toml", `a = ${written}${end}`), [`1 a = ${expected}`]);
    }
  }
});

Deno.test("each TOML key has its own line, whatever comments and strings hold", async () => {
  const found = await entries(
    "toml",
    "# limit = 1",
    'note = """',
    "[close]",
    'limit = 2 \\""" # no comment"""',
    "tags = [ # ]",
    "  'limit = 3', \"]\",",
    "]",
    "a . x = 1",
    '"b.c" = { d.e = 2, f = [',
    "], g = 3 }",
    "a.y = 4",
    "[ close . 'all' ]",
    "limit = 5",
    "[[hosts]]",
    "name = 'a'",
    "[hosts.tls]",
    "[[hosts.ports]]",
    "[empty]",
    "[[hosts]]",
    "[close]",
    "limit = 6",
  );
  assert.deepEqual(found, [
    '2 note = string [close]\nlimit = 2 """ # no comment',
    "5 tags = [string limit = 3, string ]]",
    "8 a/x = number 1",
    "9 b.c/d/e = number 2",
    "9 b.c/f = []",
    "10 b.c/g = number 3",
    "11 a/y = number 4",
    "13 close/all/limit = number 5",
    "14 hosts = [table, table]",
    "18 empty = table",
    "21 close/limit = number 6",
  ]);
});

Deno.test("YAML values come through as written", async () => {
  const values = {
    "no": "string no",
    "1.10": "number 1.10",
    "007": "number 007",
    "1234567890123456789012345": "number 1234567890123456789012345",
    "-0x10": "number -0x10 (-16)",
    "1_000": "number 1_000 (1000)",
    "0x_": "string 0x_",
    "1.2.3": "string 1.2.3",
    "12:30": "string 12:30",
    "2027-03-04": "string 2027-03-04",
    "True": "boolean True",
    "'true'": "string true",
    "!!str 1": "string 1",
    "!!int '1'": "number 1",
    "": "null",
    "~": "null",
    "''": "string ",
    "|\n  b: 1\n  c\n": "string b: 1\nc\n",
    ">-\n  b\n  c": "string b c",
    "\n- b: 1\n- [~]": "[table, [null]]",
  };
  for (const [written, expected] of Object.entries(values)) {
    assert.deepEqual(await entries("yaml", `a: ${written}`), [`1 a = ${expected}`]);
  }
});

Deno.test("YAML keys stay as written, in a document with markers", async () => {
  assert.deepEqual(
    await entries("yaml", "---", "a.b:", "  007: {", "    null: 1 }", "'<<': 2", "---", ""),
    ["4 a.b/007/null = number 1", "5 << = number 2"],
  );
});

Deno.test("a YAML table's own keys win over merged ones, and earlier merges over later", async () => {
  const found = await entries(
    "yaml",
    "one: &one { a: &n 1, b: 1 }",
    "two: &two { b: 2, c: 2, d: 2 }",
    "all:",
    "  a: 3",
    "  <<: [*one, *two]",
    "  c: *n",
  );
  assert.deepEqual(found.slice(5), [
    "4 all/a = number 3",
    "1 all/b = number 1",
    "2 all/d = number 2",
    "6 all/c = number 1",
  ]);
});

Deno.test("JSON allows comments and trailing commas, and keeps numbers as written", async () => {
  const found = await entries(
    "json",
    '{ /* "a": 0,',
    '  */ "a.b": 1.10, // "c": 0',
    '  "c": { "d":',
    '    1234567890123456789012345, "e": {}, },',
    '  "f": ["//\\u00e9", null, true, { "g": 1 },],',
    "}",
  );
  assert.deepEqual(found, [
    "2 a.b = number 1.10",
    "3 c/d = number 1234567890123456789012345",
    "4 c/e = table",
    "5 f = [string //é, null, boolean true, table]",
  ]);
});

Deno.test("keys such as __proto__ are ordinary", async () => {
  const files = {
    toml: "__proto__.x = 1\nconstructor = { __proto__ = 2 }",
    yaml: "__proto__: { x: 1 }\nconstructor: { __proto__: 2 }",
    json: '{ "__proto__": { "x": 1 },\n"constructor": { "__proto__": 2 } }',
  };
  for (const [format, text] of Object.entries(files)) {
    assert.deepEqual(await entries(format, text), [
      "1 __proto__/x = number 1",
      "2 constructor/__proto__ = number 2",
    ]);
  }
  assert(!("x" in {}));
});

const MISTAKES = [
  ["toml", "[a]\nb = hunter2", ':2, key "a.b": invalid value'],
  ["toml", 'a = 1\nb = "hunter2', ':2, key "b": a string is not closed'],
  ["toml", 'a = "hunter2\\q"', ':1, key "a": a backslash starts'],
  ["toml", 'a = "x" hunter2', ':1, key "a": there is more text after'],
  ["toml", "a = 0xhunter2", ':1, key "a": illegal character'],
  ["toml", "a = 1\nhunter2\n", ':2: a key has no "="'],
  ["toml", "a = [\n1,\nhunter2]", ':3, key "a": invalid value'],
  ["toml", "a = { b = 1, c = hunter2 }", ':1, key "a.c": invalid value'],
  ["toml", "[a]\nb = 1\nb = 'hunter2'", ':3, key "a.b": the key is set twice'],
  ["toml", "a = { b = 1, b = 'hunter2', c = 1 }", ':1, key "a.b": the key is set twice'],
  ["toml", "[a]\nb = 'hunter2'\n[a]\nc = 1", ':3, key "a": the key is set twice'],
  ["toml", "a = 'hunter2'\na.b = 1", ':2, key "a.b": the key is set twice'],
  ["yaml", "a: 1\nb: hunter2: c", ':2: a value without quotes has ": "'],
  ["yaml", 'a: 1\nb: "hunter2\n', ":2: a string is not closed"],
  ["yaml", "a:\n  b: 1\n  'b': hunter2", ':3, key "a.b": the key is set twice'],
  ["yaml", "a: 1\nb: *hunter2", ':2, key "b": an alias has no anchor'],
  ["yaml", "a: &hunter2 [*hunter2]", ':1, key "a": an alias is inside its own anchor'],
  ["yaml", "a: !hunter2", ':1, key "a": a tag is unknown'],
  ["yaml", "a: !hunter2!x y", ":1: a tag is unknown"],
  ["yaml", "a: !!int hunter2", ':1, key "a": a tag is unknown or does not fit'],
  ["yaml", "a: {{ hunter2 }}", ':1, key "a": a key must be text'],
  ["yaml", "a:\n  <<: hunter2", ':2, key "a.<<": only a table'],
  ["yaml", "a: 1\n---\nb: hunter2", ":3: a second YAML document"],
  ["yaml", "\n- hunter2", ":2: the top level must be a table"],
  ["yaml", "hunter2", ":1: the top level must be a table"],
  ["yaml", "a = hunter2", ':1: a key is followed by "="'],
  ["yaml", "a: 1\nb: @hunter2", ":2: a value starts with a character that YAML reserves"],
  ["yaml", "a:\n  - `hunter2", ":2: a value starts with a character that YAML reserves"],
  ["yaml", "a: [b, %hunter2]", ":1: a value starts with a character that YAML reserves"],
  ["yaml", "a:hunter2", ':1: a ":" needs a space'],
  ["yaml", "a: 1\nb:hunter2\n\n# c\nd: 1", ':2: a ":" needs a space'],
  ["yaml", "a: 1\nhunter2\nb: 1", ':2: a key has no ":"'],
  ["yaml", 'a: "hunter2\nb: "c"', ":1: a string is not closed"],
  ["yaml", "a: 'hunter2's'", ":1: there is more text after the closing quote"],
  ["yaml", "a: [hunter2\nb: 1", ":1: a list is not closed"],
  ["yaml", 'a: "C:\\hunter2"', ":1: a backslash starts"],
  ["yaml", "a:\u00a0hunter2\nb: 1", ":1: the line has a no-break space (U+00A0)"],
  ["yaml", "a: |\n  b:hunter2\n c: 1", ":3: bad indentation"],
  ["toml", 'a = "hunter2\nb = 1', ':1, key "a": a string is not closed'],
  ["toml", 'a = "C:\\\\hunter2\\"\n', ':1, key "a": a string is not closed, since a backslash'],
  ["toml", "[hunter2\na = 1", ":1: a table's header is not closed"],
  ["toml", "a: hunter2", ':1: a key is followed by ":"'],
  ["toml", "a = ['hunter2',\n\nb = 1", ':1, key "a": a list is not closed'],
  ["toml", "a = “hunter2”", ':1, key "a": the quotes are curly'],
  ["toml", "a = 10,000", ':1, key "a": a number has a comma'],
  ["toml", "a\u00a0= 'hunter2'", ":1: the line has a no-break space (U+00A0)"],
  ["toml", "a = 1\n\u200bb = 'hunter2'", ":2: the line has a zero-width space (U+200B)"],
  ["toml", "a = hunter2 # \u00a0", ':1, key "a": invalid value'],
  ["json", '{"a":\u00a0"hunter2"}', ':1, key "a": the line has a no-break space'],
  ["json", "{'a': 'hunter2'}", ":1: text must be in double quotes"],
  ["json", '{"a": 0x10}', ':1, key "a": a number in JSON must be in plain decimal digits'],
  ["json", '{"a": {\n"b": hunter2}}', ':2, key "a.b": expected a value'],
  ["json", '{"a": "hunter2\n}', ':1, key "a": a string is not closed'],
  ["json", '{"a": "hunter2\\q"}', ':1, key "a": a string has an unknown escape'],
  ["json", '{"a": 1\n"b": "hunter2"}', ':2, key "a": expected "," or "}"'],
  ["json", '{"a": 007}', ':1, key "a": expected "," or "}"'],
  ["json", '{"a": [1,,]}', ':1, key "a": expected a value'],
  ["json", '{"a": 1, "hunter2"}', ':1: expected ":"'],
  ["json", '{"a": 1,\n\n', ":1: expected a key"],
  ["json", '{"a": 1,\n"\\u0061": "hunter2"}', ':2, key "a": the key is set twice'],
  ["json", "{}\n/* hunter2", ":2: a comment is not closed"],
  ["json", '{}\n"hunter2"', ":2: expected the end"],
  ["json", '\n["hunter2"]', ":2: the top level must be a table"],
  ["json", '{"a": NaN}', ':1, key "a": a number in JSON must be finite'],
  ...["toml", "yaml", "json"].map((format) => [format, "```\n", ":1: the line is a Markdown"]),
  ["json", "null", ":1: the top level must be a table"],
];

Deno.test("an error has the file, the line and the key, and never a value", async () => {
  for (const [format, text, expected] of MISTAKES) {
    const error = await errorOf(format, text);
    assert(error.summary.includes(`app.${format}${expected}`), `${text}\n${error.summary}`);
    assert.doesNotMatch(Deno.inspect(error), /hunter2/);
  }
});

/** Files whose deepest table or list is `depth` levels down, the top level being the first. */
function nestedFiles(depth) {
  const nest = (open, close) => open.repeat(depth - 1) + "1" + close.repeat(depth - 1);
  return [
    ["toml", `a = ${nest("[", "]")}`],
    ["toml", `a = ${nest("{ a = ", "}")}`],
    ["toml", `${"a.".repeat(depth - 1)}a = 1`],
    ["toml", `[${"a.".repeat(depth - 2)}a]`],
    ["yaml", `a: ${nest("[", "]")}`],
    ["yaml", `a: ${nest("{ a: ", "}")}`],
    ["yaml", `a:\n${nest("- ", "")}`],
    ["json", `{"a": ${nest("[", "]")}}`],
    ["json", `{"a": ${nest('{"a":', "}")}}`],
  ];
}

Deno.test("every format stops at the same depth, with the limit's error", async () => {
  for (const [format, text] of nestedFiles(256)) assert.equal((await read(format, text)).length, 1);
  for (const [format, text] of [...nestedFiles(257), ...nestedFiles(50_000)]) {
    const error = await errorOf(format, text);
    assert.equal(error.kind, "limit");
    assert.match(error.summary, /app\.\w+:\d.*nested too deeply \(the depth limit is 256/);
  }
});

Deno.test("TOML's dotted keys are refused before they fill the memory", async () => {
  const deep = `${"a.".repeat(3_000_000)}a`;
  for (const text of [`${deep} = 1`, `[${deep}]`, `[[${deep}]]`, `b = { ${deep} = 1 }`]) {
    assert.match((await errorOf("toml", text)).summary, /app\.toml:1: it is nested too deeply/);
  }
  const lines = Array.from({ length: 1000 }, (_, i) => `k${i}.${"a.".repeat(200)}a = 1`);
  assert.match((await errorOf("toml", lines.join("\n"))).summary, /more than 100000 tables/);
});

Deno.test("nesting that a raised limit allows and the stack cannot hold is an error", async () => {
  for (const [format, text] of nestedFiles(50_000).filter(([, text]) => text.includes("[["))) {
    assert.equal((await errorOf(format, text, { depth: Infinity })).kind, "limit");
  }
});

Deno.test("nesting that comes from YAML aliases counts towards the depth", async () => {
  const error = await errorOf("yaml", "a: &a [[1]]\nb: [[*a]]", { depth: 4 });
  assert.match(error.summary, /app\.yaml:2, key "b": it is nested too deeply/);
});

Deno.test("YAML aliases that multiply are refused", async () => {
  const levels = [
    (alias) => `[${alias}, ${alias}]`,
    (alias) => `{ x: ${alias}, y: ${alias} }`,
    (alias) => `{ <<: [${alias}, ${alias}] }`,
  ];
  for (const level of levels) {
    const lines = Array.from({ length: 60 }, (_, i) => `a${i + 1}: &a${i + 1} ${level(`*a${i}`)}`);
    const error = await errorOf("yaml", ["a0: &a0 {}", ...lines].join("\n"));
    assert.match(error.summary, /app\.yaml:\d+.*aliases stand for more than 100000 values/);
  }
});

Deno.test("a long value or key that is repeated counts towards the size limit", async () => {
  const long = "x".repeat(100_000);
  const keys = Array.from({ length: 200 }, (_, i) => `k${i} = 1`).join("\n");
  const files = { yaml: `a: &a ${long}\nb: [${"*a,".repeat(200)}]`, toml: `[${long}]\n${keys}` };
  for (const [format, text] of Object.entries(files)) {
    assert.match((await errorOf(format, text)).summary, /too large.*fileSize limit is 8 MiB/);
  }
});

// A random config is a tree of `{ fields }`, `{ items }` and `{ type, text }`.
const anyText = fc.oneof(
  fc.string({ unit: "grapheme", maxLength: 5 }),
  fc.string({ unit: fc.constantFrom(..."ab1.=:#\"'\\[]{},/* \n\t"), maxLength: 8 }),
  fc.constantFrom("a", "max-rows", "__proto__", "constructor", "<<", "no", "007", '"""'),
);
const anyScalar = fc.oneof(
  anyText.map((text) => ({ type: "string", text })),
  fc.boolean().map((value) => ({ type: "boolean", text: String(value) })),
  fc.tuple(fc.bigInt(), fc.constantFrom("", ".10", "e-3", ".0E+2"))
    .map((parts) => ({ type: "number", text: parts.join("") })),
);
const anyConfig = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, anyScalar, tie("table"), tie("list")),
  list: fc.record({ items: fc.array(tie("value"), { maxLength: 3 }) }),
  table: fc.record({
    fields: fc.uniqueArray(fc.tuple(anyText, tie("value")), {
      maxLength: 4,
      selector: ([key]) => key,
    }),
  }),
})).table;

const quoted = (text) => JSON.stringify(text);
const keyText = (key) => /^\w[\w-]*$/.test(key) ? key : quoted(key);
const hasKeys = (node) => node.fields?.length > 0;

function inline(node, pair) {
  if (node.items) return `[${node.items.map((item) => inline(item, pair)).join(", ")}]`;
  if (!node.fields) return node.type === "string" ? quoted(node.text) : node.text;
  return `{${node.fields.map(([key, value]) => pair(key) + inline(value, pair)).join(", ")}}`;
}

function expectedValue(node) {
  if (node.items) return { kind: "list", items: node.items.map(expectedValue) };
  if (node.fields) return { kind: "table" };
  const escaped = quoted(node.text).slice(1, -1);
  return { kind: "scalar", ...node, ...(escaped.includes("\\") && { escaped }) };
}

// Each writer returns lines. A line that holds a leaf has its `path` and `node`.
function tomlLines(table, parent = [], hasHeaders = true) {
  const lastLeaf = table.fields.findLastIndex(([, node]) => !hasKeys(node));
  return table.fields.flatMap(([key, node], index) => {
    const path = [...parent, key];
    if (!hasKeys(node)) {
      const value = inline(node, (key) => `${keyText(key)} = `);
      return [{ text: `${keyText(key)} = ${value} # a = "`, path, node }];
    }
    if (hasHeaders && index > lastLeaf) {
      return [{ text: `[${path.map(keyText).join(".")}]` }, ...tomlLines(node, path)];
    }
    return tomlLines(node, path, false)
      .map((line) => ({ ...line, text: `${keyText(key)}.${line.text}` }));
  });
}

function yamlLines(table, parent = []) {
  return table.fields.flatMap(([key, node]) => {
    const path = [...parent, key];
    const start = `${"  ".repeat(parent.length)}${keyText(key)}:`;
    if (hasKeys(node)) return [{ text: start }, ...yamlLines(node, path)];
    return [{ text: `${start} ${inline(node, (key) => `${keyText(key)}: `)} # a: "`, path, node }];
  });
}

function jsonLines(table, parent = []) {
  const lines = table.fields.flatMap(([key, node]) => {
    const path = [...parent, key];
    if (hasKeys(node)) return [{ text: `${quoted(key)}:` }, ...jsonLines(node, path)];
    const value = inline(node, (key) => `${quoted(key)}: `);
    return [{ text: `${quoted(key)}: ${value}, // "a": "`, path, node }];
  });
  return [{ text: "{" }, ...lines, { text: parent.length > 0 ? "}," : "}" }];
}

const WRITERS = { toml: tomlLines, yaml: yamlLines, json: jsonLines };
const RUNS = { seed: 20270304, numRuns: 300 };
const join = (lines) => lines.map(({ text }) => text).join("\n");

Deno.test("a random config gives the same entries in all three formats", async () => {
  const property = fc.asyncProperty(anyConfig, async (config) => {
    const results = [];
    for (const [format, write] of Object.entries(WRITERS)) {
      const lines = write(config);
      const found = await read(format, join(lines));
      const expected = lines.flatMap(({ path, node }, index) =>
        path ? [{ path, line: index + 1, value: expectedValue(node) }] : []
      );
      assert.deepEqual(found, expected);
      results.push(found.map(({ path, value }) => ({ path, value })));
    }
    assert.deepEqual(results[1], results[0]);
    assert.deepEqual(results[2], results[0]);
  });
  await fc.assert(property, RUNS);
});

Deno.test("a damaged config gives entries, or an error with the file and a line", async () => {
  const damage = fc.tuple(fc.nat(), fc.nat(3), fc.oneof(anyText, fc.string({ maxLength: 2 })));
  const property = fc.asyncProperty(anyConfig, damage, async (config, [at, removed, added]) => {
    for (const [format, write] of Object.entries(WRITERS)) {
      const text = join(write(config));
      const start = at % (text.length + 1);
      await read(format, text.slice(0, start) + added + text.slice(start + removed))
        .catch((error) => {
          assert(error instanceof StandoutError, error);
          assert.match(error.summary, /^Invalid config in app\.\w+:[1-9]/);
          assert.doesNotMatch(error.summary, /this is not TOML/);
        });
    }
  });
  await fc.assert(property, RUNS);
});
