import assert from "node:assert/strict";
import { checkApp, runApp } from "@standout/core/testing";
import { gitIn } from "./git.ts";
import { app } from "./main.ts";

const ignore = await gitIn(".")("--version").then(() => false, () => true);
const reason = ignore ? " (needs git)" : "";

Deno.test(
  `repo reports on a repository, from before its first commit on${reason}`,
  { ignore },
  async () => {
    const directory = await Deno.makeTempDir();
    const git = gitIn(directory);
    const run = (...args: string[]) => runApp(app, ["-C", directory, ...args]);
    try {
      assert.match((await run("log")).stderr, /not a git repository/);
      await git("init");
      assert.equal((await run("log", "--output", "json")).stdout, "[]\n");
      for (
        const [author, file, size] of [["a", "x y.txt", 10], ["b", "é.bin", 2500], [
          "a",
          "z.txt",
          5,
        ]] as const
      ) {
        await Deno.writeFile(`${directory}/${file}`, new Uint8Array(size));
        await git("add", ".");
        await git(
          "-c",
          `user.name=${author}`,
          "-c",
          `user.email=${author}@example.com`,
          "commit",
          "-m",
          `Add [${file}]`,
        );
      }
      assert.equal(
        (await run("log", "--limit", "1", "--template", "{{ subject }}")).stdout,
        "Add [z.txt]\n",
      );
      assert.equal(
        (await run("authors", "--output", "csv", "--fields", "name,commits")).stdout,
        "name,commits\r\na,2\r\nb,1\r\n",
      );
      assert.equal(
        (await run("files", "-n2")).stdout,
        "  Size  File\n2.5 kB  é.bin\n  10 B  x y.txt\n",
      );
      assert.deepEqual((await run("files", "types")).data, [
        { type: ".bin", files: 1, size: 2500 },
        { type: ".txt", files: 2, size: 15 },
      ]);
    } finally {
      await Deno.remove(directory, { recursive: true });
    }
  },
);

Deno.test("the repo app has no faults", () => assert.deepEqual(checkApp(app), []));
