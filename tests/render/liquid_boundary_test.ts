import assert from "node:assert/strict";
import { join } from "node:path/posix";
import manifest from "../../deno.json" with { type: "json" };
import { ROOT } from "../support/process.ts";

const FOLDER = "render/liquid/";
const ENTRIES = [`${FOLDER}layout_filter.ts`, `${FOLDER}mod.ts`, `${FOLDER}sandbox.ts`];

const read = (path) => Deno.readTextFileSync(`${ROOT}/${path}`);
const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

function filesBelow(folder) {
  return [...Deno.readDirSync(`${ROOT}/${folder}`)].flatMap(({ name, isFile }) =>
    isFile ? [`${folder}/${name}`] : filesBelow(`${folder}/${name}`)
  );
}

const codeOf = (path) => read(path).replace(/\/\*\*.*?\*\/|^\s*\/\/[^\n]*/gms, "");

function importsOf(path) {
  return captures(codeOf(path), /(?:\bfrom |\bimport[( ])"([^"]+)"/g)
    .map((specifier) => specifier.startsWith(".") ? join(path, "..", specifier) : specifier);
}

const folders = manifest.publish.include.filter((path) => !/\.|LICENSE/.test(path));
const sources = ["mod.ts", ...folders.flatMap(filesBelow)];
const isInside = (path) => path.startsWith(FOLDER);

Deno.test("one file imports liquidjs, with the types of the pinned version", () => {
  const isPackage = (specifier) => /^(npm:)?liquidjs\b/.test(specifier);
  const importers = sources.filter((path) => importsOf(path).some(isPackage));
  assert.deepEqual(importers, [`${FOLDER}liquidjs.ts`]);
  assert.deepEqual(captures(read(importers[0]), /@ts-types="(.*)"/g), [manifest.imports.liquidjs]);
});

Deno.test("the rest of the project imports only three files of render/liquid/", () => {
  const imported = sources.filter((path) => !isInside(path)).flatMap(importsOf).filter(isInside);
  assert.deepEqual([...new Set(imported)].sort(), ENTRIES);
});

Deno.test("those three files export functions whose types are our own", () => {
  const types = `${FOLDER}types.ts`;
  assert.deepEqual(importsOf(types).filter(isInside), []);
  const allowed = ["AllLimits", ...captures(codeOf(types), /^export \w+ (\w+)/gm)];
  for (const entry of ENTRIES) {
    for (const statement of captures(codeOf(entry), /^(export .*?(?: \{|;))$/gms)) {
      if (statement === 'export type * from "./types.ts";') continue;
      assert.match(statement, /^export function /);
      const foreign = captures(statement, /\b([A-Z]\w*)/g).filter((name) =>
        !allowed.includes(name)
      );
      assert.deepEqual(foreign, [], statement);
    }
  }
});

Deno.test("views, formats, serialising and painting need nothing from render/liquid/", () => {
  const reached = new Set(
    sources.filter((path) => /^render\/(views\/|formats\/|serialize|paint)/.test(path)),
  );
  for (const path of reached) {
    for (const next of importsOf(path)) if (sources.includes(next)) reached.add(next);
  }
  assert(reached.has("internal/text/styled.ts"));
  assert.deepEqual([...reached].filter(isInside), []);
});

Deno.test("only internals.ts names liquidjs's internals, and no file casts to never", () => {
  const classes = /\b(Context|LiquidError|Output|Token|Tokenizer|TypeGuards|evalToken)\b/;
  const members =
    /\b(_get|_parse)\w*|\bliquid\.(filters|tags|renderer)\b|\.(tokenizer|begin|contentRange|scopes|environments|originalError|breakCalled)\b/;
  const naming = sources.filter((path) =>
    isInside(path) && (classes.test(codeOf(path)) || members.test(codeOf(path)))
  );
  assert.deepEqual(naming.sort(), [`${FOLDER}internals.ts`, `${FOLDER}liquidjs.ts`]);
  assert.deepEqual(
    sources.filter((path) => isInside(path) && /\bas never\b/.test(codeOf(path))),
    [],
  );
});

Deno.test("each use of liquidjs's internals has a test and a row in the docs", () => {
  const uses = captures(read(`${FOLDER}internals.ts`), /^\/\/ (\d+)\. /gm);
  assert(uses.length > 0);
  const tests = captures(read("tests/render/liquidjs_test.ts"), /^Deno\.test\("(\d+)\. /gm);
  assert.deepEqual([...new Set(tests)], uses);
  assert.deepEqual(captures(read("docs/architecture.md"), /^\| (\d+) /gm), uses);
});
