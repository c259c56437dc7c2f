import assert from "node:assert/strict";
import { bundlingWarnings, configWarnings, nodeWarnings } from "../../tool/build/warnings.ts";

const ENTRY = "/app/main.ts";
const own = (text, location = ENTRY) => [{ isApp: true, files: [{ location, text }] }];
const fromNpm = (text) => [{
  isApp: false,
  origin: { kind: "local", name: "p", title: "p 1.0.0", folder: "/p", isForNode: true },
  files: [{ location: "/p/index.js", text }],
}];

Deno.test("code that a bundle cannot serve gets a warning", () => {
  const samples = [
    "await import(name);",
    "await import(\n  name,\n);",
    "import(`./${name}.ts`)",
    'import("./a/" + name)',
    "ok ? import(name) : undefined",
    "const folder = import.meta.dirname;",
    'import.meta.resolve("./a")',
    'new SharedWorker("a")',
    'const here = new URL(".", import.meta.url);\nuse({ reloadFrom: here });\nread(here);',
  ];
  for (const text of samples) assert.equal(bundlingWarnings(own(text), ENTRY).length, 1, text);
});

Deno.test("code that works in a bundle gets no warning", () => {
  const samples = [
    'await import("./a.ts"); import(`./b.ts`); import(\n  "./c.ts",\n);',
    'import("./a.json", { with: { type: "json" } })',
    'let a: import("./a.ts").A;',
    "store.import(file); class A { import(file: string) {} async import(file) {} }",
    "// new Worker(url)\n/* import.meta.url\n * __dirname */",
    'templates(all, { reloadFrom: new URL("./t/", import.meta.url) })',
    'const here = (p) => new URL(p, import.meta.url);\nuse({ reloadFrom: here("./t/") });',
    "if (import.meta.url === Deno.mainModule) run();",
  ];
  for (const text of samples) assert.deepEqual(bundlingWarnings(own(text), ENTRY), [], text);
  assert.deepEqual(bundlingWarnings(own("import.meta.url", "/app/help.md"), ENTRY), []);
});

Deno.test("a main guard outside the entry gets a warning, since a bundle would pass it", () => {
  const guard = "if (import.meta.url === Deno.mainModule) run();";
  assert.equal(bundlingWarnings(own(guard, "/app/other.ts"), ENTRY).length, 1);
});

Deno.test("the Node that an app needs is the latest that any of its code needs", () => {
  const versionFor = (packages) => nodeWarnings(packages).version;
  assert.equal(versionFor(own("Object.groupBy(a, f); Promise.withResolvers();")), 22);
  for (const text of ["await using a = b;", "{ using a: T = b; }", "for (using a of b) {}"]) {
    assert.equal(versionFor(own(text)), 24, text);
  }
  assert.equal(versionFor(own('const using = 1; say("stop using x = 1");')), undefined);
  assert.equal(versionFor(fromNpm("Object.groupBy?.(a); Deno.cwd();")), undefined);
  assert.equal(versionFor(fromNpm("using a = b;")), 24);
});

Deno.test("an app with config is told of each permission that hides its user's file", () => {
  const app = { config: { variables: ["XDG_CONFIG_HOME", "HOME"], userFolder: "~/.config/a" } };
  const warningFor = (flags) => configWarnings(app, flags.split(" ")).join();
  assert.match(warningFor("--allow-env"), /may not read them/);
  assert.match(warningFor("--allow-read --allow-env=HOME"), /needs XDG_CONFIG_HOME to/);
  assert.match(warningFor("--allow-read=/etc,~/.config/ab --allow-env"), /may not read ~/);
  const enough = [
    "--allow-all",
    "--allow-read --allow-env",
    "--allow-read=~/.config --allow-env=HOME,XDG_*",
    "--allow-read=~/.config/a/config.toml --allow-env",
  ];
  for (const flags of enough) assert.equal(warningFor(flags), "", flags);
  assert.deepEqual(configWarnings({}, []), []);
});
