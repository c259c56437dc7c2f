import assert from "node:assert/strict";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/ajv";
import { App, arg, CliError, command, flag, group, StandoutError } from "@standout/core";
import { programOf } from "../../cli/program/program.ts";
import { splitInput, toolsOf } from "../../mcp/schema.ts";

const make = (name, more = {}) =>
  command({ name, effect: "read", handler: (args) => args, ...more });
const builder = (options = {}) => App.builder({ name: "app", ...options });
const toolsFor = (app) => toolsOf(programOf(app.build()));
const namesOf = (...commands) => toolsFor(builder().commands(...commands)).map(({ name }) => name);
const toolWith = (more) => toolsFor(builder().config().commands(make("go", more)))[0];
const propertyOf = (value) => toolWith({ args: { value } }).inputSchema.properties.value;
const keysOf = (tool) => Object.keys(tool.inputSchema.properties);

Deno.test("only a command with an effect and a handler is a tool", () => {
  const app = builder().config().completions().manPage().commands(
    make("a"),
    make("b", { effect: undefined }),
    make("c", { handler: undefined }),
    group({ name: "remote", commands: [make("add", { aliases: ["new"] })] }),
  );
  assert.deepEqual(toolsFor(app).map(({ name }) => name), ["a", "remote_add"]);
});

Deno.test("a hidden command is no tool, nor is one in a hidden group", () => {
  const debug = group({ name: "debug", hidden: true, commands: [make("dump")] });
  assert.deepEqual(namesOf(make("a", { hidden: true }), debug, make("b")), ["b"]);
});

Deno.test("a main command and a hidden default command are tools, described by their group", () => {
  const [main] = toolsFor(builder({ about: "Find text" }).main(make("search")));
  assert.deepEqual([main.name, main.description], ["search", "Find text"]);
  const commands = [make("list", { hidden: true }), make("add")];
  assert.deepEqual(namesOf(group({ name: "remote", defaultCommand: "list", commands })), [
    "remote_list",
    "remote_add",
  ]);
});

Deno.test("a name has only the characters and the length that the specification allows", () => {
  assert.deepEqual(namesOf(make("sites:list"), make("dry-run"), make("a".repeat(200))), [
    "sites_list",
    "dry-run",
    "a".repeat(128),
  ]);
});

Deno.test("a clash of names is an error that names both commands", () => {
  assert.throws(
    () => namesOf(make("sites_list"), group({ name: "sites", commands: [make("list")] })),
    (error) =>
      error instanceof StandoutError &&
      /"app sites_list" and "app sites list" .* "sites_list"/.test(error.message),
  );
});

Deno.test("the effect sets both hints", () => {
  assert.deepEqual(
    ["read", "write", "destructive"].map((effect) => toolWith({ effect }).annotations),
    [
      { readOnlyHint: true, destructiveHint: false },
      { readOnlyHint: false, destructiveHint: false },
      { readOnlyHint: false, destructiveHint: true },
    ],
  );
});

Deno.test("the description has the help's texts, the deprecation and the examples", () => {
  const { description } = toolWith({
    about: "Go there",
    longAbout: "It takes a while.",
    deprecated: "Use run.",
    examples: ["app go", { command: "app go --output json", about: "For scripts" }],
  });
  assert.deepEqual(description.split("\n\n"), [
    "Go there",
    "It takes a while.",
    "Deprecated. Use run.",
    "Examples, as typed on the command line:\napp go\napp go --output json  # For scripts",
  ]);
  assert.equal(toolWith({ about: "Go", longAbout: "Go, and stay." }).description, "Go, and stay.");
  assert.equal(toolWith({}).description, 'Runs "app go".');
});

Deno.test("an argument's type, choices, bounds and default are in its schema", () => {
  const cases = [
    [arg.string({ help: "Who" }), { type: "string", description: "Who." }],
    [arg.integer({ min: 0, max: 9, default: 0 }), {
      type: "integer",
      minimum: 0,
      maximum: 9,
      default: 0,
    }],
    [arg.number({ max: Infinity, default: Infinity }), { type: "number" }],
    [arg.boolean(), { type: "boolean" }],
    [flag({ default: true }), { type: "boolean", default: true }],
    [flag({ counted: true }), { type: "integer", minimum: 0 }],
    [arg.choice(["a", "b"]), { type: "string", enum: ["a", "b"] }],
    [arg.uuid(), { type: "string", format: "uuid" }],
    [arg.custom((text) => new URL(text), { default: new URL("a:b") }), { type: "string" }],
    [arg.string({ implied: true }), { anyOf: [{ type: "string" }, { const: true }] }],
    [arg.string({ deprecated: true }), {
      type: "string",
      description: "Deprecated.",
      deprecated: true,
    }],
  ];
  for (const [declared, expected] of cases) assert.deepEqual(propertyOf(declared), expected);
});

Deno.test("each kind of list is an array, which is not empty if it is required", () => {
  const list = { type: "array", items: { type: "integer", minimum: 1 } };
  const kinds = [{ repeated: true }, { variadic: true }, { separator: "," }];
  for (const kind of [...kinds, { positional: true, rest: true }]) {
    assert.deepEqual(propertyOf(arg.integer({ min: 1, ...kind })), list);
    assert.equal(propertyOf(arg.integer({ required: true, ...kind })).minItems, 1);
  }
});

Deno.test("a default that JSON lacks is a string which the schema and the command accept", async () => {
  const bytes = new Uint8Array([104, 105]);
  const args = {
    big: arg.bigint({ min: 1n, default: 2n ** 70n }),
    date: arg.date({ default: new Date(0) }),
    day: arg.day({ default: "2027-03-04" }),
    base64: arg.bytes({ default: bytes }),
    hex: arg.bytes({ encoding: "hex", default: bytes }),
    utf8: arg.bytes({ encoding: "utf8", default: bytes }),
    many: arg.bigint({ repeated: true, default: [1n, -2n] }),
  };
  const app = builder().commands(make("go", { args })).build();
  const schema = JSON.parse(JSON.stringify(toolsOf(programOf(app))[0].inputSchema));
  const input = Object.fromEntries(
    Object.keys(args).map((key) => [key, schema.properties[key].default]),
  );
  assert(Object.values(input).flat().every((value) => typeof value === "string"));
  assert(new AjvJsonSchemaValidator().getValidator(schema)(input).valid);
  assert.deepEqual(await app.invoke(["go"], input), await app.invoke(["go"], {}));
  assert.match(schema.properties.big.description, /at least 1/);
});

Deno.test("an argument is not required if a variable or a config file can give it", () => {
  const { inputSchema } = toolWith({
    args: {
      a: arg.string({ required: true }),
      b: arg.string({ required: true, env: "B" }),
      c: arg.string({ required: true, config: true }),
      d: arg.string(),
    },
  });
  assert.deepEqual(inputSchema.required, ["a"]);
  assert.equal(inputSchema.additionalProperties, false);
  assert.match(inputSchema.properties.b.description, /Required, unless/);
});

Deno.test("the framework's flags and app-wide, hidden, secret and file options are out of reach", () => {
  const args = {
    maxRows: arg.integer({ conflicts: ["body", "debug"] }),
    body: arg.text(),
    debug: flag({ hidden: true }),
    token: arg.string({ secret: true, default: "hunter2" }),
  };
  const app = builder({ options: { store: arg.string() }, flags: { json: true, template: true } })
    .config().commands(make("go", { effect: "destructive", args }));
  const [tool] = toolsFor(app);
  assert.deepEqual(keysOf(tool), ["maxRows", "body", "fields"]);
  assert.equal(tool.inputSchema.properties.maxRows.description, 'Not together with "body".');
  for (const key of ["yes", "store", "debug", "token", "body:file", "outputFile", "config"]) {
    assert.throws(() => splitInput(tool, { [key]: "x" }), { message: `Unknown argument "${key}"` });
  }
});

Deno.test("a query adds where, sort, limit and offset, and names its fields and their types", () => {
  const tool = toolWith({ query: { id: "number", name: "natural", state: ["open", "closed"] } });
  assert.deepEqual(keysOf(tool), ["where", "sort", "limit", "offset", "fields"]);
  const { where, sort } = tool.inputSchema.properties;
  assert.match(where.description, /id \(number\), name \(string\), state \(one of open, closed\)/);
  assert.match(sort.description, /Fields: id, name, state/);
  const args = { where: ["id>1"], sort: ["-id"], limit: 1, offset: 2 };
  assert.deepEqual(splitInput(tool, { ...args, fields: ["id"] }), {
    args,
    options: {},
    fields: ["id"],
  });
});

Deno.test("a query flag that is removed gives no way to a hidden argument of its key", () => {
  const tool = toolWith({
    query: { id: "number" },
    flags: { sort: false },
    args: { limit: arg.integer({ hidden: true, long: "most" }) },
  });
  assert.deepEqual(keysOf(tool), ["where", "offset", "fields"]);
});

Deno.test("a command's own argument named fields wins", () => {
  const tool = toolWith({ args: { fields: arg.integer() } });
  assert.deepEqual(tool.inputSchema.properties, { fields: { type: "integer" } });
  assert.deepEqual(splitInput(tool, { fields: 3 }), {
    args: { fields: 3 },
    options: {},
    fields: undefined,
  });
});

Deno.test("splitInput() refuses an unknown key, and suggests a near one", () => {
  const tool = toolWith({ args: { label: arg.string() } });
  assert.throws(() => splitInput(tool, { lable: "x" }), { hint: /Did you mean "label"/ });
  for (const key of ["__proto__", "constructor", "toString"]) {
    assert.throws(() => splitInput(tool, JSON.parse(`{"${key}": {}}`)), CliError);
  }
});

Deno.test("splitInput() takes fields as a list of strings, and an empty one as all fields", () => {
  const tool = toolWith({});
  for (const input of [undefined, {}, { fields: [] }, { fields: null }]) {
    assert.deepEqual(splitInput(tool, input), { args: {}, options: {}, fields: undefined });
  }
  for (const fields of ["id", [1]]) {
    assert.throws(() => splitInput(tool, { fields }), /expected a list of strings/);
  }
});

Deno.test("splitInput() lets no object get past an author's parser", () => {
  const tool = toolWith({
    args: { one: arg.custom(Number), many: arg.custom(Number, { repeated: true }) },
  });
  for (const input of [{ one: {} }, { one: ["1"] }, { many: [{}] }, { many: [["1"]] }]) {
    assert.throws(() => splitInput(tool, input), /expected a string/);
  }
  assert.deepEqual(splitInput(tool, { one: "1", many: ["2"] }).args, { one: "1", many: ["2"] });
});
