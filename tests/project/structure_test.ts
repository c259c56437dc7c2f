import assert from "node:assert/strict";
import { dirname, join } from "node:path/posix";
import manifest from "../../deno.json" with { type: "json" };
import npmManifest from "../../package.json" with { type: "json" };
import { VERSION } from "../../tool/version.ts";
import { ROOT } from "../support/process.ts";

// The folders on one line are one layer, and may import each other.
const LAYERS = [
  ["internal"],
  ["internal/text"],
  ["internal/data"],
  ["internal/host"],
  ["internal/files"],
  ["theme/color"],
  ["theme", "theme/sheet"],
  ["tabular"],
  ["seeker"],
  ["render/formats"],
  ["render/views"],
  ["render/markdown"],
  ["render/liquid", "render/liquid/filters"],
  ["render"],
  ["topics"],
  ["cli/define"],
  ["cli/program"],
  ["cli/config"],
  ["cli/parse"],
  ["cli/session"],
  ["cli/output"],
  ["cli/help"],
  ["cli/completion"],
  ["cli/run"],
  ["cli"],
  ["mcp"],
  [
    "tool",
    "tool/build",
    "tool/check",
    "tool/check/source",
    "tool/check/templates",
    "tool/subprocess",
  ],
];
const FOLDERS = LAYERS.flat();

const entriesOf = (folder) => [...Deno.readDirSync(`${ROOT}/${folder}`)];

const sources = FOLDERS.flatMap((folder) =>
  entriesOf(folder).filter((entry) => entry.isFile).map(({ name }) => {
    // Comments and template literals hold examples and generated code.
    const code = Deno.readTextFileSync(`${ROOT}/${folder}/${name}`).replace(/\/\*\*.*?\*\//gs, "")
      .replace(/^\s*\/\/.*/gm, "");
    const own = name === "starter.ts" ? code.replace(/`(\\.|[^`\\])*`/gs, "") : code;
    const imports = Array.from(
      own.matchAll(/(?:\bfrom |\bimport\()"([^"]+)"/g),
      (match) => match[1],
    );
    const files = imports.filter((one) => one.startsWith(".")).map((one) => join(folder, one));
    return { folder, path: `${folder}/${name}`, code: own, imports, files };
  })
);

Deno.test("every published folder has its place in the order", () => {
  const folders = manifest.publish.include.filter((path) => !/\.|LICENSE/.test(path));
  const below = (folder) => [
    folder,
    ...entriesOf(folder).filter((entry) => entry.isDirectory)
      .flatMap(({ name }) => below(`${folder}/${name}`)),
  ];
  assert.deepEqual(folders.flatMap(below).sort(), FOLDERS.toSorted());
});

Deno.test("a folder imports only from those above it", () => {
  assert(sources.flatMap(({ files }) => files).length > 100);
  for (const { folder, path, files } of sources) {
    const allowed = LAYERS.slice(0, LAYERS.findIndex((layer) => layer.includes(folder)) + 1).flat();
    for (const file of files) assert(allowed.includes(dirname(file)), `${path} imports ${file}`);
  }
});

Deno.test("no files import each other in a circle, not even for types or on demand", () => {
  const importsOf = new Map(sources.map(({ path, files }) => [path, files]));
  const cleared = new Set();
  const visit = (path, trail) => {
    assert(!trail.includes(path), [...trail, path].join(" → "));
    if (cleared.has(path)) return;
    for (const file of importsOf.get(path)) visit(file, [...trail, path]);
    cleared.add(path);
  };
  for (const { path } of sources) visit(path, []);
});

Deno.test("only the host names the runtime, but for the parts that start or serve a process", () => {
  const naming = sources.filter(({ code }) => /(?<![.#/`\w])(Deno|process)\.\w/.test(code))
    .map(({ path }) => path).filter((path) => !/^(internal\/host|tool\/subprocess)\//.test(path));
  assert.deepEqual(naming, ["tool/run_deno.ts"]);
});

Deno.test("no two files declare a type of the same name", () => {
  const fileOf = new Map();
  for (const { path, code } of sources) {
    for (const [, name] of code.matchAll(/^(?:export )?(?:interface|type|class) (\w+)/gm)) {
      assert(!fileOf.has(name), `${name} is in ${fileOf.get(name)} and ${path}`);
      fileOf.set(name, path);
    }
  }
});

Deno.test("each dependency is imported only where the architecture page says", () => {
  const page = Deno.readTextFileSync(`${ROOT}/docs/architecture.md`);
  const rows = page.split("\n").filter((line) => line.startsWith("|"));
  const used = new Set();
  for (const { path, imports } of sources.filter(({ folder }) => folder !== "internal/host")) {
    for (const specifier of imports.filter((one) => !one.startsWith("."))) {
      const name = /^(@[^/]+\/)?[^/@]+/.exec(specifier)[0];
      const places = rows.filter((row) => row.includes(`\`${name}\``))
        .flatMap((row) => row.match(/`\w+\/[\w/.]*`/g) ?? []);
      assert(
        places.some((place) => path.startsWith(place.slice(1, -1))),
        `${path} imports ${name}`,
      );
      used.add(name);
    }
  }
  // The first group of imports is the library's own; the rest are for the tests.
  const [group] = Deno.readTextFileSync(`${ROOT}/deno.json`).split('"imports"')[1].split("\n\n");
  const pinned = Array.from(group.matchAll(/"npm:(.+)@\d[\d.]*"/g), (match) => match[1]);
  assert.deepEqual([...used].filter((name) => !/^(node|npm):/.test(name)).sort(), pinned.sort());
});

Deno.test("no export reaches the compiler or the check against types, not even for a type", () => {
  const reached = new Set(Object.values(manifest.exports).map((path) => join(path)));
  const filesOf = (path) => sources.find((source) => source.path === path)?.files ?? [];
  for (const path of reached) filesOf(path).forEach((file) => reached.add(file));
  assert(reached.has("tool/check/check.ts"));
  assert.deepEqual([...reached].filter((path) => /^tool\/check\/\w+\//.test(path)), []);
  // Deno downloads every package that either file lists.
  for (const file of ["deno.json", "deno.lock"]) {
    assert.doesNotMatch(Deno.readTextFileSync(`${ROOT}/${file}`), /typescript@/);
  }
});

Deno.test("the two manifests and the tool agree", () => {
  assert.deepEqual([npmManifest.name, npmManifest.version, npmManifest.license, VERSION], [
    manifest.name,
    manifest.version,
    manifest.license,
    manifest.version,
  ]);
  const built = (path, ending) => path.replace("./", "./dist/").replace(/\.ts$/, ending);
  assert.deepEqual(
    npmManifest.exports,
    Object.fromEntries(
      Object.entries(manifest.exports).map((
        [name, path],
      ) => [name, { types: built(path, ".d.ts"), default: built(path, ".js") }]),
    ),
  );
});

Deno.test("the lock files name no registry host", () => {
  for (const file of ["deno.lock", "bench/deno.lock"]) {
    assert.doesNotMatch(Deno.readTextFileSync(`${ROOT}/${file}`), /https?:/);
  }
});
