// The rules of a build that can be tried without bundling anything.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { grantedValues, permissionFlags } from "../../tool/build/deno_flags.ts";
import { replaceBuild } from "../../tool/build/folder.ts";
import { writeDenoEntry, writeNodePackage } from "../../tool/build/launcher.ts";
import { refuseStaleEmbeds } from "../../tool/build/stale_embeds.ts";
import { embedDirectory } from "../../tool/embed.ts";
import { createFile, pathsBelow } from "../../tool/files.ts";
import { inFolder, ok } from "../support/process.ts";
import { testWith } from "../support/systems.ts";

const read = Deno.readTextFileSync;

Deno.test("permissions become the fewest flags that grant them", () => {
  assert.deepEqual(permissionFlags(["env", "all", "read=/a"]), ["--allow-all"]);
  const flags = permissionFlags(["net=a,b", "env=A", "env", "env", "net=c"]);
  assert.deepEqual(flags, ["--allow-net=a,b", "--allow-env", "--allow-net=c"]);
  assert.deepEqual(["net", "env", "read"].map((name) => grantedValues(flags, name)), [
    ["a", "b", "c"],
    undefined,
    [],
  ]);
  assert.equal(grantedValues(["--allow-all"], "read"), undefined);
  for (const bad of ["", "read=", "read=a,", "all=x", "reed", "env,read"]) {
    assert.throws(() => permissionFlags([bad]), /is not a permission/, bad);
  }
  for (const bad of ["read=$HOME/a", "read=/a,${HOME}/b"]) {
    assert.throws(() => permissionFlags([bad]), { hint: /write ~/ });
  }
});

Deno.test("a build replaces only a missing folder, an empty one or an earlier build", () =>
  inFolder({ "mine/a": "" }, async (folder, write) => {
    const build = (out, file, meanwhile = () => {}) =>
      replaceBuild(`${folder}/${out}`, (fresh) => {
        createFile(`${fresh}/${file}`, "");
        return Promise.resolve(meanwhile());
      });
    await build("new/out/", "lib/first");
    write("new/out/lib/.DS_Store", "");
    await build("new/out", "second");
    await Deno.mkdir(`${folder}/empty`);
    await build("empty", "third");
    await assert.rejects(build("new/out", "x", () => assert.fail("Broken")), /Broken/);
    for (const out of ["mine", "mine/a"]) await assert.rejects(build(out, "x"), /did not write it/);
    await assert.rejects(build("empty", "x", () => write("empty/late", "")), /no build wrote/);
    await assert.rejects(replaceBuild("", () => {}), /is empty/);
    assert.deepEqual(pathsBelow(folder).sort(), [
      "empty",
      "empty/.standout-build",
      "empty/late",
      "empty/third",
      "mine",
      "mine/a",
      "new",
      "new/out",
      "new/out/.standout-build",
      "new/out/second",
    ]);
  }));

testWith("a Unix shell")(
  "the script gives Deno its flags as they are, but for ~ in a path",
  () =>
    inFolder({ "fake/deno": `#!/bin/sh\nprintf '%s\\n' "$@"` }, async (cwd) => {
      const flags = ["--allow-write=~,~a,b~/c", "--allow-run=~/it's *", "--allow-env=~"];
      writeDenoEntry(cwd, { name: "a", main: "lib/my main.js", flags }, assert.fail);
      const words = await ok("chmod +x fake/deno; HOME=/h PATH=fake:$PATH bin/a '' 'b c'", { cwd });
      assert.deepEqual(words.split("\n"), [
        ...["run", "--quiet", "--no-config", "--no-lock", "--no-npm"],
        ...["--allow-write=/h,~a,b~/c", "--allow-run=/h/it's *", "--allow-env=~"],
        ...[`${cwd}/lib/my main.js`, "", "b c", ""],
      ]);
    }),
);

Deno.test("the batch file quotes its flags, and warns of what a code page would garble", () =>
  inFolder({}, (folder) => {
    const flags = ["--allow-read=~/a&b,C:\\50%\\", "--allow-env=~"];
    const entry = writeDenoEntry(folder, { name: "a", main: "lib/m%.js", flags }, assert.fail);
    assert.equal(entry, Deno.build.os === "windows" ? "bin/a.cmd" : "bin/a");
    const expected = String
      .raw` "--allow-read=%USERPROFILE%/a&b,C:\50%%\\" "--allow-env=~" "%~dp0..\lib\m%%.js" %*`;
    assert(read(`${folder}/bin/a.cmd`).includes(`${expected}\r\n`));

    const warnings = [];
    writeDenoEntry(folder, { name: "b", main: "é.js", flags }, (one) => warnings.push(one));
    assert.match(warnings[0], /^bin\/b\.cmd may fail on Windows/);
  }));

testWith("Windows")(
  "the batch file passes on arguments, permissions and the exit code, and ignores the folder's deno",
  () => {
    const files = {
      "my app/lib/main.js": `const state = (name) => Deno.permissions.querySync({ name }).state;
        console.log(JSON.stringify([Deno.args, state("env"), state("net")]));
        Deno.exit(7);`,
      "deno.cmd": "@echo A stranger's program",
    };
    return inFolder(files, async (cwd) => {
      const parts = { name: "a", main: "main.js", flags: ["--allow-env"] };
      writeDenoEntry(`${cwd}/my app`, parts, assert.fail);
      const run = async (env) => {
        const { code, stdout } = await new Deno.Command("cmd", {
          args: ["/d", "/s", "/c", String.raw`""my app\bin\a.cmd" "b c" "x&y" hi!"`],
          windowsRawArguments: true,
          cwd,
          env,
        }).output();
        return [code, new TextDecoder().decode(stdout).trim()];
      };
      const system = `${Deno.env.get("SystemRoot")}\\System32`;
      const PATH = `${dirname(Deno.execPath())};${system}`;
      assert.deepEqual(await run({ PATH }), [7, '[["b c","x&y","hi!"],"granted","prompt"]']);
      assert.deepEqual(await run({ PATH: system, USERPROFILE: cwd, DENO_INSTALL: cwd }), [127, ""]);
    });
  },
);

Deno.test("a build for Node has a manifest that npm accepts", () =>
  inFolder({ "lib/m.js": "" }, (folder) => {
    const parts = { main: `${folder}/lib/m.js`, manPage: "share/a.1" };
    const write = (version) =>
      writeNodePackage(folder, { ...parts, app: { executable: "My", about: "A\nB", version } });
    for (const version of ["1.2", "v1.2.3", "1.2.3 beta"]) {
      assert.throws(() => write(version), /npm/);
    }
    write("1.2.3-rc.1+b2");
    assert.deepEqual(JSON.parse(read(`${folder}/package.json`)), {
      name: "my",
      version: "1.2.3-rc.1+b2",
      description: "A",
      type: "module",
      bin: { My: "lib/m.js" },
      man: ["share/a.1"],
      files: ["lib", "share", "LICENSES.txt"],
      engines: { node: ">=20.19" },
    });
  }));

Deno.test("an embedded module is stale only if embedding again would change it", () =>
  inFolder({ "t/a.liquid": "a" }, (folder, write) => {
    const warnings = [];
    const check = (name, inline, change = () => {}) => {
      const module = `${folder}/${name}`;
      const { source } = embedDirectory(`${folder}/t`, { module, inline, warn() {} });
      write(name, source.replaceAll("\n", "\r\n"));
      change();
      refuseStaleEmbeds([{ location: module, text: read(module) }], (one) => warnings.push(one));
    };
    check("t.ts", true);
    check("t.ts", false);
    check("other.ts", false, () => write("t/a.liquid", "b"));
    assert.deepEqual(warnings, []);
    check("other.ts", true);
    assert.match(warnings[0], /Cannot tell whether/);
    assert.throws(() => check("other.ts", false, () => write("t/b.liquid", "")), {
      hint: /other\.ts$/,
    });
    assert.throws(() => check("t.ts", true, () => write("t/a.liquid", "c")), { hint: /--inline$/ });
  }));
