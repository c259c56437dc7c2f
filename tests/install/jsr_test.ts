import assert from "node:assert/strict";
import { inFolder, ok, ROOT, sh } from "../support/process.ts";
import { privateCache, startRegistry } from "../support/registry.ts";
import { testWith } from "../support/systems.ts";

testWith("a Unix shell")(
  "with the library from JSR, a new project is checked and built without a warning",
  () =>
    inFolder({}, async (folder) => {
      await using registry = startRegistry();
      const env = { JSR_URL: registry.origin, DENO_DIR: await privateCache(`${folder}/cache`) };
      await ok("deno publish --token=none --allow-dirty --no-provenance --no-check --frozen", {
        env,
      });
      const added = await sh(
        "mkdir first && cd first && echo {} > deno.json && deno add jsr:@standout/core && " +
          "deno run -A @standout/core/tool new ../demo",
        { cwd: folder, env },
      );
      assert.equal(added.code, 0, added.stderr);
      assert.doesNotMatch(added.stderr, /warning(?!s\.ts)|typescript/i);
      const inProject = { cwd: `${folder}/demo`, env };
      await ok("deno install && deno task standout --version", inProject);
      const lock = Deno.readTextFileSync(`${folder}/demo/deno.lock`);

      for (const task of ["check", "build"]) {
        const { code, stderr } = await sh(`deno task ${task}`, inProject);
        assert.equal(code, 0, stderr);
        assert.doesNotMatch(stderr, /warning/i);
      }
      assert.equal(Deno.readTextFileSync(`${folder}/demo/deno.lock`), lock);
      assert.equal(await ok("dist/bin/demo hello Ada", inProject), "Hello, Ada!\n");
      assert.doesNotMatch(lock, /typescript/);
      await ok("sed -i.bak s/name/nmae/2 templates/hello.liquid", inProject);
      const { stdout } = await sh("deno task check", inProject);
      assert.match(stdout, /hello\.liquid:2:\d+: Unknown field "nmae" of Greeting/);
      const licenses = Deno.readTextFileSync(`${folder}/demo/dist/LICENSES.txt`);
      assert(licenses.includes(Deno.readTextFileSync(`${ROOT}/LICENSE`).trim()));
    }),
);
