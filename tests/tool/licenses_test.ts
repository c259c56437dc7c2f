import assert from "node:assert/strict";
import { collectLicenses, licenseNotices } from "../../tool/build/licenses.ts";
import { OWN_LICENSE } from "../../tool/build/own_license.ts";
import { bundledPackages } from "../../tool/build/packages.ts";
import { argv, inFolder, ok, ROOT, run } from "../support/process.ts";
import { privateCache, startRegistry } from "../support/registry.ts";
import { linkedTest } from "../support/tool.ts";

const NOTICE = "Copyright 2026 the Acme authors. MIT license.";
const moduleWith = (head, name) => `${head}\nexport const ${name} = () => Math.random();\n`;

/** By name, the files of version 1.2.3 of each package. */
const JSR_PACKAGES = {
  "@acme/path": {
    "/mod.ts":
      'export * from "./join.ts";\nexport * from "./split.ts";\nexport * from "./spare.ts";\n',
    "/join.ts": moduleWith(`// ${NOTICE}`, "join"),
    "/split.ts": moduleWith(`// ${NOTICE}\n\n/* Copyright Ada. */`, "split"),
    "/spare.ts": moduleWith("// Copyright Nobody.", "spare"),
    "/LICENSE": "The whole licence of path.\n",
    "/licenses/other.txt": "Not the package's.",
  },
  "@acme/bare": { "/mod.ts": moduleWith("", "bare") },
};

const URL_MODULES = {
  "/x/oak@v2.0.0/mod.ts": moduleWith("/*! Copyright Oak. ISC license. */", "oak"),
  "/loose/one.ts": moduleWith("// SPDX-License-Identifier: 0BSD", "one"),
};

const appFrom = (origin) =>
  `import { App } from "@standout/core";
import { join, split } from "jsr:@acme/path@1";
import { bare } from "${origin}/@acme/bare/1.2.3/mod.ts";
import { oak } from "${origin}/x/oak@v2.0.0/mod.ts";
import { one } from "${origin}/loose/one.ts";
const handler = () => [join(), split(), bare(), oak(), one()];
export const app = App.builder({ name: "demo" }).command("go", handler).build();
if (import.meta.main) await app.run();
`;

linkedTest(
  "a build gives what Deno has on hand of the licences of remote packages",
  (t) =>
    inFolder({}, async (folder, write) => {
      await using registry = startRegistry();
      for (const [name, files] of Object.entries(JSR_PACKAGES)) registry.add(name, "1.2.3", files);
      for (const [path, text] of Object.entries(URL_MODULES)) registry.addFile(path, text);
      const { host, origin, requests } = registry;
      const tool = `${ROOT}/tool/mod.ts`;
      await ok(argv`deno run -qA ${tool} new demo --link ${ROOT}`, { cwd: folder });
      write("demo/remote.ts", appFrom(origin));
      const env = { JSR_URL: origin, DENO_DIR: await privateCache(`${folder}/cache`) };
      const options = { cwd: `${folder}/demo`, env };
      const build = async () => {
        requests.length = 0;
        // Without --config, Deno would record the remote modules in this repository's lock file.
        const { code, stderr } = await run(
          argv`deno run -qA --config deno.json ${tool} build remote.ts --no-types`,
          options,
        );
        assert.equal(code, 0, stderr);
        const parts = Deno.readTextFileSync(`${folder}/demo/dist/LICENSES.txt`).split(/^={80}$/m)
          .map((part) => part.trim());
        const under = (heading) => {
          assert.equal(parts.filter((part) => part === heading).length, 1, heading);
          return parts[parts.indexOf(heading) + 1].split("\n\n");
        };
        return { stderr, under };
      };
      const licenseUrl = `${origin}/@acme/path/1.2.3/LICENSE`;
      const intro = "Its modules carry these notices:";
      await ok(argv`deno run remote.ts go`, options);
      const { stderr, under } = await build();

      await t.step("a JSR package has its licence file's address, and the bundled notices", () => {
        assert.deepEqual(under("@acme/path 1.2.3"), [
          `See ${licenseUrl}`,
          intro,
          NOTICE,
          "Copyright Ada.",
        ]);
        assert(
          stderr.includes(`@acme/path 1.2.3. Ship its licence yourself: see ${licenseUrl}`),
          stderr,
        );
      });
      await t.step("one that has neither has the address of its page", () => {
        assert.deepEqual(under("@acme/bare 1.2.3"), [`See ${origin}/@acme/bare@1.2.3`]);
      });
      await t.step(
        "a URL module is named by the version in its address, or else by its host",
        () => {
          assert.deepEqual(under(`oak v2.0.0 from ${host}`), [
            `See ${origin}/x/oak@v2.0.0`,
            intro,
            "Copyright Oak. ISC license.",
          ]);
          assert.deepEqual(under(`Modules from ${origin}`), [
            `See ${origin}/loose/one.ts`,
            intro,
            "SPDX-License-Identifier: 0BSD",
          ]);
        },
      );
      await t.step("nothing is downloaded that the app does not need to run", () => {
        assert.deepEqual(requests, []);
      });
      await t.step("a vendor folder serves as well as the cache", async () => {
        const config = JSON.parse(Deno.readTextFileSync(`${folder}/demo/deno.json`));
        write(
          "demo/deno.json",
          JSON.stringify({ ...config, vendor: true, nodeModulesDir: "none" }),
        );
        await ok(argv`deno run remote.ts go`, options);
        await Deno.remove(`${env.DENO_DIR}/remote`, { recursive: true });
        const vendored = await build();
        for (const heading of ["@acme/path 1.2.3", `oak v2.0.0 from ${host}`]) {
          assert.deepEqual(vendored.under(heading), under(heading));
        }
        assert.deepEqual(requests, []);
      });
    }),
);

Deno.test("a notice is a comment about copyright or a licence that comes before the code", () => {
  const cases = {
    "#!/usr/bin/env deno\r\n// Copyright A.\r\n//\r\n// All of it.\r\nrun();": [
      "Copyright A.\n\nAll of it.",
    ],
    "/** Joins paths. */\n/**\n * @license MIT\n *   indented\n */\nrun();": [
      "@license MIT\n  indented",
    ],
    "// © A\n\n// Joins paths.\n\n/* Licence: B */": ["© A", "Licence: B"],
    'run("// Copyright A");\n// Copyright B': [],
    "/* Copyright, never closed": [],
  };
  for (const [code, notices] of Object.entries(cases)) {
    assert.deepEqual(licenseNotices([code]), notices);
  }
});

Deno.test("a notice that is part of a longer one is not repeated", () => {
  const modules = ["// Copyright A.", "// Copyright A.\n// Copyright B.", "// Copyright A."];
  assert.deepEqual(licenseNotices(modules), ["Copyright A.\nCopyright B."]);
});

Deno.test("the licence that a build ships for the library is the library's", () => {
  assert.equal(OWN_LICENSE, Deno.readTextFileSync(`${ROOT}/LICENSE`).trim());
});

Deno.test("a package in a folder gives its licence and notice files, or a warning", () => {
  const manifest = (name, more) => JSON.stringify({ name, version: "1.0.0", ...more });
  const files = {
    "app/deno.json": manifest("app"),
    "app-b/package.json": manifest("b", { license: "ISC" }),
    "app-b/lib/package.json": '{ "type": "module" }',
    "app-b/COPYING": "copying",
    "app-b/NOTICE.txt": "notice",
    "app-b/licence-mit.md": "licence",
    "app-b/license.js": "code",
    "app-b/licenses/other": "other",
    "a/jsr.json": manifest("a"),
  };
  return inFolder(files, async (folder) => {
    const bundled = ["app/main.ts", "app-b/lib/b.js", "a/a.ts"]
      .map((path) => ({ location: `${folder}/${path}`, text: "" }));
    const warnings = [];
    const text = await collectLicenses(bundledPackages(bundled, bundled[0].location), {
      warn: (message) => warnings.push(message),
    });
    assert.deepEqual(text.trim().split(/\n[\n=]*/).slice(1), [
      ...["a 1.0.0", "The package has no licence file."],
      ...["b 1.0.0 (ISC)", "copying", "notice", "licence"],
    ]);
    assert.deepEqual(warnings, ["Found no licence file for a 1.0.0. Ship its licence yourself."]);
  });
});
