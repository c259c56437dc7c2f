import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import npmManifest from "../../package.json" with { type: "json" };
import { VERSION } from "../../tool/version.ts";
import { ROOT } from "../support/process.ts";

const LAYERS = ["text", "host", "theme", "tabular", "seeker", "render", "topics", "cli", "tool"];

const sources = LAYERS.flatMap((folder) =>
  Array.from(Deno.readDirSync(`${ROOT}/${folder}`), ({ name }) => {
    // Comments and template literals hold examples and generated code.
    const code = Deno.readTextFileSync(`${ROOT}/${folder}/${name}`).replace(/\/\*\*.*?\*\//gs, "")
      .replace(/^\s*\/\/.*/gm, "");
    const own = name === "starter.ts" ? code.replace(/`(\\.|[^`\\])*`/gs, "") : code;
    const imports = Array.from(
      own.matchAll(/(?:\bfrom |\bimport\()"([^"]+)"/g),
      (match) => match[1],
    );
    return { folder, path: `${folder}/${name}`, code: own, imports };
  })
);

Deno.test("a folder imports only from those above it", () => {
  const crossings = sources.flatMap(({ folder, path, imports }) =>
    imports.filter((one) => one.startsWith("../")).map((one) => ({
      folder,
      path,
      target: one.split("/")[1],
    }))
  );
  assert(crossings.length > 100);
  for (const { folder, path, target } of crossings) {
    assert(LAYERS.slice(0, LAYERS.indexOf(folder)).includes(target), `${path} imports ${target}`);
  }
});

Deno.test("only host/ names the runtime", () => {
  const naming = sources.filter(({ code }) => /\b(Deno|process)\.\w/.test(code)).map(({ folder }) =>
    folder
  );
  assert.deepEqual([...new Set(naming)], ["host"]);
});

Deno.test("each dependency is imported from one file, and no other package is", () => {
  const uses = sources.filter(({ folder }) => folder !== "host").flatMap(({ path, imports }) =>
    imports.filter((one) => !one.startsWith(".")).map((one) =>
      `${/^(@[^/]+\/)?[^/]+/.exec(one)[0]} ${path}`
    )
  );
  assert.deepEqual(
    [...new Set(uses)].map((use) => use.split(" ")[0]).sort(),
    [...Object.keys(npmManifest.dependencies), "node:util"].sort(),
  );
});

Deno.test("the two manifests and the tool agree", () => {
  assert.deepEqual([npmManifest.name, npmManifest.version, npmManifest.license, VERSION], [
    manifest.name,
    manifest.version,
    manifest.license,
    manifest.version,
  ]);
  for (const [name, version] of Object.entries(npmManifest.dependencies)) {
    assert.equal(manifest.imports[name], `npm:${name}@${version}`);
  }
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
