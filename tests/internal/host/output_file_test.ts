import assert from "node:assert/strict";
import { toBytes } from "../../../internal/host/bytes.ts";
import { openOutputFile } from "../../../internal/files/output_file.ts";
import { systemHost } from "../../../internal/host/system.ts";
import { bundleOf, inFolder, ok, sh } from "../../support/process.ts";
import { RUNTIME, runtimeTest } from "../../support/runtimes.ts";
import { testWith } from "../../support/systems.ts";

const IS_ROOT = Deno.uid() === 0;
const AS_USER = IS_ROOT ? "setpriv --reuid=65534 --regid=65534 --groups=4242" : "";
const list = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();

/** Every file's name, kind, mode, owner, group, links and link target, and then every content. */
const DESCRIBE = `find . -mindepth 1 -printf '%p %y %m %U %G %n %l\\n' | sort
  find . -type f -readable | sort | xargs -r -d '\\n' cksum`;

/** In each line of shell, `put PATH` writes "new". It is compared with `>`, for an ordinary user. */
const LIKE_THE_SHELL = {
  "a new file, under a umask": "umask 027; put f",
  "a new file in a setgid folder":
    "mkdir d; chgrp $(id -G | grep -o '[0-9]*$') d; chmod 2755 d; put d/f",
  "a mode wider than the umask": "echo old > f; chmod 666 f; umask 077; put f",
  "a setgid bit": "echo old > f; chmod 2644 f; put f",
  "a setuid bit": "echo old > f; chmod 4755 f; put f",
  "another of the user's groups": "echo old > f; chgrp $(id -G | grep -o '[0-9]*$') f; put f",
  "a hard link, and less content": "echo much longer > f; ln f g; put f",
  "a hard link, and more content": "echo > f; ln f g; put f",
  "mode 444": "echo old > f; chmod 444 f; put f",
  "mode 200": "echo old > f; chmod 200 f; put f; stat -c %a f; chmod 600 f",
  "a read-only folder": "mkdir d; echo old > d/f; chmod 555 d; put d/f; put d/g; chmod 755 d",
  "links, dangling or not": "mkdir -p a/b; ln -s a/b d; ln -s ../f d/l; ln -s d/l l; put l; put l",
  "paths that lead nowhere": "ln -s l l; touch f; put l; put no/f; put f/g; put new/; put .",
  "a backslash in a name": "put 'a\\b'; ln -s '\\c' l; put l",
  "a FIFO": "mkfifo p; cat p > got & put p; wait",
  "process substitution": "put >(cat > got); wait $!",
  "descriptors":
    "echo older > f; exec 3>> f 4> g; put /dev/fd/3; put /proc/self/fd/4; echo end >&3",
  "a link to descriptors": "ln -s /dev/fd d; exec 3>> f; put d/3; echo end >&3",
  "devices": "put /dev/null; put /dev/full",
};

/** Root makes the file first, and then either root or an ordinary user writes it. */
const OF_ANOTHER_OWNER = {
  "root writes a user's file": ["chown 65534:4242 f", ""],
  "root writes a file of mode 444": ["chmod 444 f", ""],
  "a user writes root's file": ["chmod 666 f", AS_USER],
  "a user may not write root's file": ["chmod 644 f", AS_USER],
};

/** Runs a script in an empty folder that anyone may write. */
async function inShell(script, { app, before = "", user = AS_USER }) {
  let result;
  await inFolder({}, async (folder) => {
    Deno.chmodSync(folder, 0o777);
    const env = { SCRIPT: script, APP: app };
    result = await sh(`${before}\n${user} bash -c "$SCRIPT"`, { cwd: folder, env });
  });
  return result;
}

async function compareWithShell(line, options) {
  const using = async (put) =>
    (await inShell(`put() { ${put}; echo "status $?"; }\n${line}\n${DESCRIBE}`, options)).stdout;
  const expected = await using('echo new > "$1"');
  assert.match(expected, /status/);
  assert.equal(await using('$APP put --output-file "$1"'), expected);
}

async function checkRuntime(t, app) {
  const shell = (script, options = {}) => inShell(script, { app, ...options });
  for (const [name, line] of Object.entries(LIKE_THE_SHELL)) {
    await t.step(name, () => compareWithShell(line, { app }));
  }
  for (const [name, [change, user]] of IS_ROOT ? Object.entries(OF_ANOTHER_OWNER) : []) {
    await t.step(
      name,
      () => compareWithShell("put f", { app, user, before: `echo old > f; ${change}` }),
    );
  }
  await t.step("a path that cannot be written is refused before the handler runs", async () => {
    const { stderr } = await shell(`touch f; chmod 444 f; mkdir -m 555 d
      for path in f d/f no/f; do $APP put --output-file $path; done`);
    assert.deepEqual(stderr.trim().split("\n"), [
      'error: Cannot write "f": permission denied',
      'error: Cannot write "d/f": permission denied',
      'error: Cannot write "no/f": no such file or directory',
    ]);
  });
  await t.step("a failed run keeps old content, leaves nothing, and ends a FIFO", async () => {
    const { stdout } = await shell(`mkdir d tmp; echo old | tee f d/f > h; ln f g; chmod 555 d
      for path in f d/f h new; do TMPDIR=tmp $APP broken --output-file $path; done
      mkfifo p; cat p > /dev/null & $APP broken --output-file p; wait
      chmod 755 d; cat f d/f h; echo $(find . -type f | sort)`);
    assert.equal(stdout, "old\nold\nold\n./d/f ./f ./g ./h\n");
  });
  await t.step("a long output is copied in whole", async () => {
    const { stdout } = await shell(`yes x | head -c 1500001 > f; ln f g
      $APP put 900000 --output-file f; uniq -c g`);
    assert.equal(stdout.trim(), "900000 new");
  });
  await t.step("the path stays put when the handler changes directory", async () => {
    assert.equal((await shell("mkdir d; $APP put --cd d --output-file f; cat f")).stdout, "new\n");
  });
  await t.step("the app's own streams are added to", async () => {
    const { stdout } = await shell(`echo old > log; ln -s /dev/stdout l
      $APP put --output-file /dev/stderr 2>> log; $APP put --output-file l >> log; cat log`);
    assert.equal(stdout, "old\nran\nnew\nnew\n");
  });
  await t.step("ctx.open() tells why a file cannot be read", async () => {
    const { stdout } = await shell(
      "$APP code; mkdir in; $APP code; rmdir in; touch in; chmod 0 in; $APP code",
    );
    assert.equal(stdout, "ENOENT\nEISDIR\nEACCES\n");
  });
}

/** Runs a test with the fixture's bundle, and a function from flags to the command for Deno. */
function withFixture(test) {
  return inFolder({}, async (bin) => {
    // An ordinary user may be unable to reach the sources, or Deno itself.
    const bundle = await bundleOf("tests/internal/host/output_file_fixture.ts");
    await ok(`ln -L "${Deno.execPath()}" ${bin}/deno || cp "${Deno.execPath()}" ${bin}/deno
      mkdir -m 777 ${bin}/cache; chmod a+rx ${bin} ${bundle}`);
    const deno = (flags) => `env DENO_DIR=${bin}/cache ${bin}/deno run ${flags} ${bundle}`;
    await test({ bundle, deno });
  });
}

runtimeTest(
  "--output-file does what the shell's > does",
  (t) =>
    withFixture(({ bundle, deno }) =>
      checkRuntime(t, RUNTIME === "Node" ? `node ${bundle}` : deno("-A"))
    ),
  { needs: ["Linux"] },
);

testWith("Linux")(
  "--output-file with no permission to read",
  (t) =>
    withFixture(async ({ deno }) => {
      const app = deno("--no-prompt --allow-write");
      await t.step("a dangling link that Deno may not follow is refused at the start", async () => {
        const { stderr } = await inShell("ln -s f l; $APP put --output-file l", { app });
        assert.match(
          stderr,
          /^error: No permission to follow the dangling link "l"\nhint: .*--allow-read/,
        );
      });
      for (
        const name of ["mode 444", "a read-only folder", "a new file, under a umask", "a FIFO"]
      ) {
        await t.step(name, () => compareWithShell(LIKE_THE_SHELL[name], { app }));
      }
    }),
);

Deno.test("the target changes only on commit, which empties it if nothing was written", () =>
  inFolder({ f: "old" }, (folder) => {
    const file = openOutputFile(systemHost, `${folder}/f`);
    assert.deepEqual(list(folder), ["f"]);
    file.prepare();
    assert.equal(Deno.readTextFileSync(`${folder}/f`), "old");
    file.commit();
    file.discard();
    assert.deepEqual([Deno.readTextFileSync(`${folder}/f`), list(folder)], ["", ["f"]]);
  }));

Deno.test("after discard nothing is left, and later calls do nothing", () =>
  inFolder({ f: "old" }, (folder) => {
    const file = openOutputFile(systemHost, `${folder}/f`);
    file.write(toBytes("new"));
    file.discard();
    file.discard();
    file.write(toBytes("late"));
    file.prepare();
    file.commit();
    assert.deepEqual([Deno.readTextFileSync(`${folder}/f`), list(folder)], ["old", ["f"]]);
  }));

const hostWith = (files) => ({ ...systemHost, files: { ...systemHost.files, ...files } });

Deno.test("a disk that fills up during a write in place keeps the old content", () =>
  inFolder({ f: "old" }, (folder) => {
    Deno.linkSync(`${folder}/f`, `${folder}/g`);
    const open = (path, options) => {
      const file = systemHost.files.open(path, options);
      const writeAt = (position, bytes) => {
        file.writeAt(position, bytes.subarray(0, 2));
        throw Object.assign(new Error("full"), { code: "ENOSPC" });
      };
      return { ...file, writeAt };
    };
    const file = openOutputFile(hostWith({ open }), `${folder}/f`);
    file.write(toBytes("a longer text"));
    assert.throws(file.commit, { code: "ENOSPC", message: /no space left/ });
    assert.deepEqual([Deno.readTextFileSync(`${folder}/g`), list(folder)], ["old", ["f", "g"]]);
  }));

Deno.test("a file that cannot be renamed over, like a mount point, is written in place", () =>
  inFolder({ f: "older" }, (folder) => {
    const rename = () => {
      throw Object.assign(new Error("busy"), { code: "EBUSY" });
    };
    const file = openOutputFile(hostWith({ rename }), `${folder}/f`);
    file.write(toBytes("new"));
    file.commit();
    assert.deepEqual([Deno.readTextFileSync(`${folder}/f`), list(folder)], ["new", ["f"]]);
  }));
