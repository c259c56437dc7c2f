import assert from "node:assert/strict";
import { App, arg, CliError, command, flag } from "../../mod.ts";
import { runApp } from "../../cli/testing.ts";
import { argv, inFolder, ROOT, ROOT_URL, run as runProcess } from "../support/process.ts";
import { IS_WINDOWS } from "../support/systems.ts";
import { savedForms } from "../support/render.ts";

function appOf(args, config = {}, definition = {}) {
  const list = command({ name: "list", args, handler: (values) => values });
  const other = command({
    name: "other",
    args: { n: arg.integer({ config: true }) },
    handler() {},
  });
  return App.builder({ name: "t", ...definition }).config(config).commands(list, other)
    .completions().manPage().build();
}

function run(app, line, files = {}, env = {}) {
  return runApp(app, line.split(" "), { cwd: "/p/src", files, env: { HOME: "/h", ...env } });
}

const toml = (text) => ({ "/p/.t.toml": text });
const team = appOf({ team: arg.string({ config: "team", env: "TEAM", default: "default" }) });

const LAYERS = {
  option: { words: " --team option" },
  variable: { env: { TEAM: "variable" } },
  file: { words: " --config my.yaml", files: { "my.yaml": "team: file" } },
  project: { files: toml('team = "project"') },
  user: { files: { "/h/.config/t/config.json": '{ "team": "user" }' } },
  default: {},
};
for (const [index, [higher, a]] of Object.entries(LAYERS).entries()) {
  for (const [lower, b] of Object.entries(LAYERS).slice(index + 1)) {
    Deno.test(`the layer "${higher}" wins over "${lower}"`, async () => {
      const line = `list${a.words ?? ""}${b.words ?? ""}`;
      const both = await run(team, line, { ...a.files, ...b.files }, { ...a.env, ...b.env });
      assert.deepEqual(both.data, { team: higher });
      const alone = await run(team, `list${b.words ?? ""}`, b.files, b.env);
      assert.deepEqual(alone.data, { team: lower });
    });
  }
}

const typed = appOf({
  name: arg.string({ config: "name", required: true }),
  maxRows: arg.integer({ config: true, min: 1 }),
  tags: arg.string({ config: "tags", separator: ",", default: ["x"] }),
  all: flag({ config: "all" }),
  loud: flag({ config: "loud", counted: true }),
});
const SAMPLES = {
  toml: (key) =>
    `# note\nname = "Zoë"\ntags = ["a", "b"]\nall = true\nloud = 2\n[list]\n${key} = 0x10\n`,
  yaml: (key) => `# note\nname: Zoë\ntags: a,b\nall: yes\nloud: 2\nlist:\n  ${key}: 16\n`,
  jsonc: (key) =>
    `// note\n{\n"name": "Zoë", "tags": ["a", "b"], "all": true, "loud": 2,\n"list.${key}": 16.0,\n}\n`,
};
for (const [extension, sample] of Object.entries(SAMPLES)) {
  Deno.test(`a ${extension} file gives the same however it is saved and spelled`, async () => {
    const expected = { name: "Zoë", maxRows: 16, tags: ["a", "b"], all: true, loud: 2 };
    for (const key of ["max-rows", "max_rows", "maxRows"]) {
      for (const [form, content] of Object.entries(savedForms(sample(key)))) {
        const { data, stderr } = await run(typed, "list", { [`/p/.t.${extension}`]: content });
        assert.deepEqual([data, stderr], [expected, ""], `${key} ${form}`);
      }
    }
    for (const empty of ["", "\ufeff", sample("").split("\n")[0]]) {
      const { data, stderr } = await run(team, "list", { [`/p/.t.${extension}`]: empty });
      assert.deepEqual([data, stderr], [{ team: "default" }, ""]);
    }
  });
}

Deno.test("a string stays as written, and null leaves the key to the next layer", async () => {
  for (const text of ["no", "1.10", "007", "0x10", "12345678901234567890"]) {
    assert.equal((await run(team, "list", { ".t.yml": `team: ${text}` })).data.team, text);
  }
  const files = { ".t.yml": "team:", ...LAYERS.user.files };
  assert.equal((await run(team, "list", files)).data.team, "user");
});

Deno.test("only the nearest project file is read", async () => {
  const { data } = await run(team, "list", { ".t.json": "{}", ...LAYERS.project.files });
  assert.equal(data.team, "default");
});

Deno.test("a list's items stay whole, and an empty list replaces the default", async () => {
  const tags = async (list) =>
    (await run(typed, "list --name n", toml(`tags = ${list}`))).data.tags;
  assert.deepEqual([await tags('["a,b"]'), await tags("[]")], [["a,b"], []]);
});

Deno.test("a wrong value names its file, line and key", async () => {
  const cases = {
    "list.max_rows = 0":
      /"0" for --max-rows \(from "list.max_rows" in \/p\/.t.toml:2\): expected 1/,
    "name = [1]": /"name" in \/p\/.t.toml:2\): expected one value, not a list/,
    "name.first = 1": /"name" in \/p\/.t.toml:2\): expected one value, not a table/,
    "name = 'a'\nlist.max_rows = 1\nlist.maxRows = 2": /toml:4 repeats "list.max_rows" on line 3/,
  };
  for (const [text, message] of Object.entries(cases)) {
    const line = text.startsWith("name") ? "list" : "list --name n";
    const { code, stderr } = await run(typed, line, toml(`\n${text}`));
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
  const { stderr } = await run(typed, "list --output json", toml("name = []"));
  assert.deepEqual(JSON.parse(stderr).details, { file: "/p/.t.toml", line: 1, key: "name" });
  assert.match((await run(typed, "list")).stderr, /set "name" in a config file/);
});

Deno.test("an unknown key is a warning, but another command's key is not", async () => {
  const files = { ".t.json": '{"tema": 1, "other": {"n": "bad"}, "__proto__": {"team": "x"}}' };
  const { data, warnings } = await run(team, "list", files);
  assert.deepEqual(data, { team: "default" });
  assert.equal(warnings.length, 2);
  assert.equal(warnings[0], 'Unknown key "tema" in /p/src/.t.json:1. Did you mean "team"?');
  assert.match(warnings[1], /"__proto__.team"/);
});

Deno.test("a file that cannot be used fails commands, but not help or config path", async () => {
  const cases = [
    [toml("team = "), "", /\.t\.toml/],
    [{ ...toml(""), "/p/.t.yml": "" }, "", /"\/p\/.t.toml" and "\/p\/.t.yml"/],
    [{ "/p/.t.toml/x": "" }, "", /it is a directory/],
    [{}, " --config none.toml", /"none.toml": no such file/],
  ];
  for (const [files, words, message] of cases) {
    for (const line of ["list", "config"]) {
      const { code, stderr } = await run(team, line + words, files);
      assert.equal(code, 2);
      assert.match(stderr, message);
    }
    for (
      const line of ["--help", "help list", "config -h", "config path", "completions zsh", "man"]
    ) {
      const { code, stderr } = await run(team, line + words, files);
      assert.deepEqual([code, stderr], [0, ""], line);
    }
  }
});

Deno.test("across a conflict the higher layer wins, and one layer is an error", async () => {
  const app = appOf({
    a: flag({ config: "a", env: "A", conflicts: ["b"] }),
    b: flag({ config: "b", deprecated: true }),
  });
  const onlyA = { a: true, b: false };
  assert.deepEqual((await run(app, "list --a", toml("b = true"))).data, onlyA);
  assert.deepEqual((await run(app, "list", toml("b = true"), { A: "1" })).data, onlyA);
  const user = { "/h/.config/t/config.toml": "b = true" };
  assert.deepEqual((await run(app, "list", { ...toml("a = true"), ...user })).data, onlyA);
  assert.match((await run(app, "list", toml("a = true\nb = true"))).stderr, /:1\) cannot be used/);
  assert.match((await run(app, "list", user)).warnings[0], /config.toml:1\) is deprecated/);
});

Deno.test("app-wide options reach settings and state, but no file reaches a flag", async () => {
  const handler = async (_, ctx) => ctx.state.format === "json" && await ctx.confirm("Sure?");
  const app = App.builder({
    name: "t",
    options: { format: arg.string({ config: true }) },
    state: ({ options }) => options,
  }).config().settings(({ options }) => ({ output: options.format }))
    .commands(command({ name: "drop", effect: "destructive", handler })).build();
  const files = toml('format = "json"\nyes = true\ndrop.yes = true\noutput-file = "x"');
  const { stderr, warnings } = await run(app, "drop", files);
  assert.equal(warnings.length, 3);
  assert.match(stderr, /"kind":"usage".*--yes/);
});

Deno.test("options of .config() move or turn off each place, the command and the flag", async () => {
  const args = { team: arg.string({ config: "team" }) };
  const found = async (options, path, env) =>
    (await run(appOf(args, options), "list", { [path]: "team = 'x'" }, env)).data.team === "x";
  assert.ok(await found({ projectFile: "acme" }, "/p/acme.toml"));
  assert.ok(await found({}, "/x/t/config.toml", { XDG_CONFIG_HOME: "/x" }));
  assert.ok(await found({ userFolder: "~/.acme" }, "/h/.acme/config.toml"));
  assert.ok(await found({ userFolderEnv: "DIR" }, "/d/config.toml", { DIR: "/d" }));
  assert.ok(!await found({ projectFile: false }, "/p/.t.toml"));
  assert.ok(!await found({ userFolder: false }, "/h/.config/t/config.toml"));
  assert.equal((await run(appOf(args, { command: false }), "config")).code, 2);
  const renamed = appOf(args, { command: "prefs" }, { flags: { config: "rc" } });
  const files = { "a.toml": "team = 'x'" };
  assert.equal((await run(renamed, "prefs get team --rc a.toml", files)).stdout, "x\n");
});

Deno.test("build() refuses a key without .config(), and an unknown option of it", () => {
  const list = command({ name: "list", args: { a: flag({ config: true }) }, handler() {} });
  assert.throws(() => App.builder({ name: "t" }).commands(list).build(), /Call \.config\(\)/);
  assert.throws(() => appOf({}, { projectfile: "x" }), /Did you mean "projectFile"/);
});

Deno.test("the config commands show values, sources and places in every mode", async () => {
  const { files } = LAYERS.project;
  const row = { key: "team", value: "project", source: "project", origin: "/p/.t.toml:1" };
  assert.deepEqual(JSON.parse((await run(team, "config --output json", files)).stdout), [
    row,
    { key: "other.n", value: null, source: "unset", origin: null },
  ]);
  assert.deepEqual(
    JSON.parse((await run(team, "config get team --output json", files)).stdout),
    row,
  );
  for (const mode of ["text", "term", "ndjson", "yaml", "csv", "xml"]) {
    for (const line of ["config", "config get team", "config path"]) {
      assert.match((await run(team, `${line} --output ${mode}`, files)).stdout, /project/);
    }
  }
  assert.equal((await run(typed, "config get tags", toml("tags = 'a,b'"))).stdout, "a\nb\n");
  const unset = await run(team, "config get other.n");
  assert.deepEqual([unset.code, unset.stdout], [1, ""]);
  assert.match((await run(team, "config get tema")).stderr, /Did you mean "team"/);
  const places = JSON.parse((await run(team, "config path --output json", files)).stdout);
  assert.deepEqual(places.map(({ status }) => status), ["missing", "found", "missing"]);
});

Deno.test("a program with one job has flags in place of the config commands", async () => {
  const main = command({
    name: "go",
    args: { n: arg.integer({ config: true }) },
    handler: (a) => a,
  });
  const app = App.builder({ name: "t" }).config().main(main).build();
  assert.equal((await run(app, "--show-config n", toml("n = 3"))).stdout, "3\n");
  assert.match((await run(app, "--show-config", toml("n = 3"))).stdout, /n +3 +project/);
  assert.match((await run(app, "--show-config-path", toml("n = "))).stdout, /found/);
});

Deno.test("a secret is in no help, listing, error or warning", async () => {
  const SECRET = "zq9xv7wk3j";
  const refuse = (text) => {
    throw new CliError(`${text.toUpperCase()} has no prefix`, { hint: `Not ${text.slice(0, 7)}` });
  };
  const secret = { secret: true, config: "token", env: "TOKEN" };
  const checked = appOf({ token: arg.custom(refuse, secret), n: arg.integer() });
  const withDefault = appOf({ token: arg.string({ ...secret, default: SECRET }) });
  const handler = ({ token }, ctx) => {
    ctx.warn(`Trying ${token}`);
    throw new Error("Refused", { cause: new Error(`Bad ${token}`) });
  };
  const leaky = App.builder({ name: "t" }).config()
    .commands(command({ name: "list", args: { token: arg.string(secret) }, handler })).build();
  const files = toml(`token = "${SECRET}"`);
  for (const mode of ["text", "json"]) {
    const cases = [
      [checked, `list --token ${SECRET}`],
      [checked, `list --n --token=${SECRET}`],
      [checked, "list", {}, { TOKEN: SECRET }],
      [checked, "list", files],
      [leaky, "list", files],
      ...["config", "config get token"].map((line) => [leaky, line, files]),
      ...["list --help", "man"].map((line) => [withDefault, line]),
    ];
    for (const [app, line, ...world] of cases) {
      const { stdout, stderr } = await run(app, `${line} --output ${mode}`, ...world);
      assert.doesNotMatch(stdout + stderr, /zq9x/i, line);
      assert.match(stdout + stderr, /\*{8}/, line);
    }
  }
  assert.doesNotMatch((await run(checked, "list", toml(`token = ${SECRET}`))).stderr, /zq9x/);
});

Deno.test("runApp resolves paths against cwd, and reads no config from the disk", async () => {
  const cat = command({ name: "cat", handler: (_, ctx) => ctx.open("../a.txt").text() });
  const app = App.builder({ name: "t" }).commands(cat).build();
  const { files } = await run(app, "cat --output-file out.txt", { "/p/a.txt": "A" });
  assert.deepEqual(files, { "/p/a.txt": "A", "/p/src/out.txt": "A\n" });
  await inFolder({ ".t.toml": "team = 'disk'" }, async (cwd) => {
    assert.equal((await runApp(team, ["list"], { cwd })).data.team, "default");
  });
  assert.equal((await runApp(team, ["list"], { files: { ".t.yml": "team: x" } })).data.team, "x");
});

Deno.test("a run reads what Deno allows, and config names the missing flags", async () => {
  const program = `import { App, arg } from "${ROOT_URL}/mod.ts";
    await App.builder({ name: "t", options: { team: arg.string({ config: true, default: "-" }) } })
      .config().command("show", (_, ctx) => ctx.options.team).build().run();`;
  await inFolder({ "main.ts": program, ".t.toml": "team = 'disk'" }, async (cwd) => {
    const deno = (flags, words) =>
      runProcess(argv`deno run -q -c ${ROOT}/deno.json ${flags} main.ts ${words}`, { cwd });
    const cases = { "": "-\n", "--allow-read=.": "disk\n", "--allow-read=.t.toml": "disk\n" };
    for (const [flags, expected] of Object.entries(cases)) {
      const { stdout, stderr } = await deno(flags, "show");
      assert.deepEqual([stdout, stderr], [expected, ""], flags);
    }
    assert.match(
      (await deno("", "config")).stderr,
      IS_WINDOWS
        ? /--allow-read --allow-env=XDG_CONFIG_HOME,APPDATA,USERPROFILE,HOME/
        : /--allow-read --allow-env=XDG_CONFIG_HOME,HOME/,
    );
  });
});

Deno.test("an error in a config file has no usage line", async () => {
  const app = appOf({
    n: arg.integer({ config: "n" }),
    all: flag({ config: "all", conflicts: ["n"] }),
  });
  const mistakes = [
    toml("n = 'x'"),
    toml("n = [1]"),
    toml("n = "),
    toml("n = 1\nall = true"),
    { ...toml(""), "/p/.t.json": "" },
  ];
  for (const files of mistakes) {
    const { stderr, code } = await run(app, "list", files);
    assert.equal(code, 2);
    assert.match(stderr, /^error: .*\.t\.toml.*\n(hint: .*\n)?$/);
  }
  assert.match((await run(app, "list --n x", toml("n = 1"))).stderr, /Usage: t list/);
});

Deno.test("a text that splits into no values conflicts with nothing", async () => {
  const app = appOf({
    tags: arg.string({ config: "tags", separator: "," }),
    all: flag({ config: "all", conflicts: ["tags"] }),
  });
  assert.deepEqual((await run(app, "list", toml("tags = ''\nall = true"))).data, {
    tags: [],
    all: true,
  });
});

Deno.test("a conflict between two variables names them", async () => {
  const app = appOf({ one: flag({ env: "ONE" }), all: flag({ env: "ALL", conflicts: ["one"] }) });
  const { stderr } = await run(app, "list", {}, { ONE: "1", ALL: "1" });
  assert.match(stderr, /^error: --all \(from ALL\) cannot be used with --one \(from ONE\)\n/);
});

Deno.test("config get puts each item of a custom list on a line", async () => {
  const app = appOf({
    hosts: arg.custom((text) => ({ text }), { config: "hosts", separator: "," }),
  });
  assert.equal((await run(app, "config get hosts", toml("hosts = 'a,b'"))).stdout, "a\nb\n");
});

Deno.test("a key that several options share is secret if any one of them is", async () => {
  for (const secretOne of ["a", "b", "c"]) {
    const commands = ["a", "b", "c"].map((name) => {
      const token = arg.string({ config: "token", secret: name === secretOne });
      return command({ name, args: { token }, handler() {} });
    });
    const app = App.builder({ name: "t" }).config().commands(...commands).build();
    const { stdout } = await run(app, "config get token", toml("token = 'hunter2'"));
    assert.equal(stdout, "********\n", secretOne);
  }
});

Deno.test("a relative XDG_CONFIG_HOME is ignored", async () => {
  const files = { "x/t/config.toml": "team = 'relative'", ...LAYERS.user.files };
  assert.equal((await run(team, "list", files, { XDG_CONFIG_HOME: "x" })).data.team, "user");
});

Deno.test("of commands that are spelled alike, a table sets only the nearest", async () => {
  const forceable = (name) =>
    command({ name, args: { force: flag({ config: true }) }, handler: (args) => args });
  const names = ["check-out", "checkout", "log-in"];
  const app = App.builder({ name: "t" }).config().commands(...names.map(forceable))
    .command("login", () => null).build();
  const cases = [
    ["check-out.force = true", ["check-out"]],
    ["checkout.force = true", ["checkout"]],
    ["check_out.force = true", ["check-out"]],
    ["checkOut.Force = true", ["check-out"]],
    ["checkout.force = true\ncheck-out.force = false", ["checkout"]],
    ["LOGIN.force = true", ["log-in"]],
    ["login.force = true", [], /Unknown key "login.force"/],
    ["ch-eckout.force = true", [], /could mean "check-out.force" or "checkout.force"/],
  ];
  for (const [text, forced, warning = /^$/] of cases) {
    for (const name of names) {
      const { data, stderr } = await run(app, name, toml(text));
      assert.equal(data.force, forced.includes(name), `${name} with ${text}`);
      assert.match(stderr, warning);
    }
  }
});

Deno.test("options that name a key with the same words share it", async () => {
  const app = appOf({
    a: arg.integer({ config: "max-rows" }),
    b: arg.integer({ config: "maxRows" }),
  });
  assert.deepEqual((await run(app, "list", toml("max-rows = 1"))).data, { a: 1, b: 1 });
});

const mixed = appOf({
  n: arg.integer({ config: "n" }),
  big: arg.bigint({ config: "big" }),
  x: arg.number({ config: "x" }),
  s: arg.string({ config: "s" }),
  dir: arg.path({ config: "dir" }),
  tags: arg.string({ config: "tags", separator: "," }),
  rows: arg.integer({ config: true }),
});

/** The result of a run for each format, with a file that sets one key. */
function inEachFormat(key, value) {
  const files = {
    toml: `${key} = ${value}`,
    yaml: `${key}: ${value}`,
    json: `{"${key}": ${value}}`,
  };
  return Promise.all(
    Object.entries(files).map(([format, text]) => run(mixed, "list", { [`.t.${format}`]: text })),
  );
}

Deno.test("a file may write a whole number with an exponent", async () => {
  const cases = [
    ["n", "1e3", 1000],
    ["n", "-1.5E+3", -1500],
    ["n", "1200e-2", 12],
    ["big", "1.1e30", 11n * 10n ** 29n],
    ["s", "1e3", "1e3"],
  ];
  for (const [key, text, expected] of cases) {
    for (const { data, stderr } of await inEachFormat(key, text)) {
      assert.deepEqual([String(data[key]), stderr], [String(expected), ""]);
    }
  }
  for (const text of ["1e-3", "1.25e1", "1e30", "1e999999999"]) {
    for (const { code } of await inEachFormat("n", text)) assert.equal(code, 2, text);
  }
});

Deno.test("a doubtful value is used, with a warning that names the cause", async () => {
  const cases = [
    ["n", "10.000", 10, /decimal point/],
    ["x", "1.500", 1.5, /decimal point/],
    ["s", '"C:\\temp\\new"', "C:\temp\new", /backslash/],
    ["s", '"..\\temp"', "..\temp", /backslash/],
    ["tags", '["a", "C:\\\\x\\temp"]', ["a", "C:\\x\temp"], /backslash/],
    ["dir", '"/logs\\temp"', "/logs\temp", /backslash/],
    ["s", '"temp\u200b"', "temp\u200b", /zero-width space/],
  ];
  for (const [key, text, expected, cause] of cases) {
    for (const { data, stderr } of await inEachFormat(key, text)) {
      assert.deepEqual(data[key], expected);
      assert.match(stderr, /^warning: The value of "\w+" in \/p\/src\/\.t\.\w+:1 .*\n$/);
      assert.match(stderr, cause);
      assert.doesNotMatch(stderr, /emp|00[^B]/);
    }
  }
});

Deno.test("an ordinary value gives no warning", async () => {
  const values = {
    n: ["10.0"],
    x: ["3.142", "0.500"],
    s: [
      "10.000",
      '"a\\tb\\n"',
      '"C:\\\\temp\\\\new"',
      '"a\u00a0b"',
      '"a\\u00a0"',
      '"Plan A:\\nrun"',
    ],
  };
  for (const [key, texts] of Object.entries(values)) {
    for (const text of texts) {
      for (const { stderr } of await inEachFormat(key, text)) assert.equal(stderr, "", text);
    }
  }
});

Deno.test("a key that a slip has spoiled gives a warning that names the slip", async () => {
  const cases = {
    "\u200bs: hunter2": /:1: it has a zero-width space/,
    "list:\n\u00a0\u00a0rows: 1": /:2: it has a no-break space/,
    "list:\n  rows:hunter2": /:2: a ":" needs a space/,
    "{ s:hunter2 }": /:1: a ":" needs a space/,
  };
  for (const [text, cause] of Object.entries(cases)) {
    const { code, stderr } = await run(mixed, "list", { ".t.yaml": text });
    assert.equal(code, 0);
    assert.match(stderr, cause);
    assert.doesNotMatch(stderr, /hunter2/);
  }
});

Deno.test("an empty heading and $schema pass in silence, and a key set twice does not", async () => {
  const yaml = (text) => run(team, "list", { "/p/.t.yaml": text });
  for (const text of ["other:", "other: {}", "$schema: a"]) {
    assert.equal((await yaml(text)).stderr, "", text);
  }
  assert.match((await yaml("nothing:")).stderr, /Unknown key "nothing"/);
  assert.match((await yaml("team: a\nTeam: b")).stderr, /"Team" in .*:2 repeats "team" on line 1/);
  assert.match((await yaml("team:\n  a: 1\n  b: 2")).stderr, /expected one value, not a table/);
});

Deno.test("a file gives at most 20 warnings, and then their count", async () => {
  const warningsFor = async (length) => {
    const text = Array.from({ length }, (_, i) => `k${i} = 1`).join("\n");
    return (await run(team, "list", toml(text))).warnings;
  };
  assert.deepEqual((await warningsFor(20)).map((one) => one[0]), Array(20).fill("U"));
  assert.deepEqual((await warningsFor(21)).slice(20), [
    "1 more keys in /p/.t.toml are unknown or doubtful",
  ]);
});

Deno.test("of two files that cannot be used, the higher one is named", async () => {
  const files = { ...toml("["), "/h/.config/t/config.json": "{" };
  assert.match((await run(team, "list", files)).stderr, /\.t\.toml/);
});

Deno.test("a count takes true, false and 2.0 from a file", async () => {
  const app = appOf({ v: flag({ counted: true, config: "v" }) });
  for (const [text, v] of [["true", 1], ["false", 0], ["2.0", 2]]) {
    assert.deepEqual((await run(app, "list", toml(`v = ${text}`))).data, { v });
  }
});
