import assert from "node:assert/strict";
import { argv, inFolder, ok, onPty, ROOT, run, sh, start } from "../support/process.ts";
import { argvToRun, RUNTIME, runtimeTest } from "../support/runtimes.ts";
import { ESC, screen } from "../support/terminal.ts";
import { shellUntil, sideBySide, until } from "../support/waiting.ts";

const REPORTER = `deno run -q -A --no-config ${ROOT}/tests/support/report_ending.js`;
const FIXTURE = await argvToRun(`${ROOT}/tests/cli/endings_fixture.ts`);
const fix = FIXTURE.join(" ");
const reported = `${REPORTER} ${fix}`;
const test = (name, fn) => runtimeTest(name, fn, { needs: ["a pseudo-terminal"] });
const shellTest = (name, fn) => runtimeTest(name, fn, { needs: ["a Unix shell"] });

function read(folder, name) {
  try {
    return Deno.readTextFileSync(`${folder}/${name}`).trim();
  } catch {
    return "";
  }
}

/** The process's id, once it is ready for a signal. */
async function pidIn(folder) {
  return Number(await until(() => read(folder, "pid")));
}

/** Runs a line on a terminal, sends it the signal if there is one, and tells what is left. */
async function observe(line, signal?) {
  let seen;
  await inFolder({ "out/file": "old" }, async (folder) => {
    // Without noflsh, Ctrl-C makes the terminal drop the output that it has not passed on yet.
    const child = onPty(`cd ${folder}; stty noflsh; trap : INT; ${line}`);
    if (signal) {
      const pid = await pidIn(folder);
      if (signal === "SIGINT") await child.type("\x03");
      else Deno.kill(pid, signal);
    }
    const { stdout } = await child.result();
    assert(!stdout.includes(`${ESC}[?25l`), "The cursor was hidden");
    assert.deepEqual([...Deno.readDirSync(`${folder}/out`)].map(({ name }) => name), ["file"]);
    seen = {
      status: read(folder, "ending"),
      // The terminal shows "^C" for Ctrl-C.
      screen: (await screen(stdout, { columns: 80 })).lines.map((line) =>
        line.replace("^C", "").trimEnd()
      ).filter(
        Boolean,
      ),
      cleanUp: read(folder, "log"),
      file: read(folder, "out/file"),
    };
  });
  return seen;
}

const ROWS = ["row 1", "row 2"];
const STATUS = {
  success: "0",
  throw: "7",
  rejection: "7",
  exception: "7",
  exit0: "0",
  exit3: "3",
  closed: "0",
  SIGINT: "SIGINT",
  SIGTERM: "SIGTERM",
  SIGHUP: "SIGHUP",
};
const WORKS = [
  { work: "plain", isBusy: true },
  { work: "awaiting" },
  { work: "busy", isBusy: true },
  { work: "streaming" },
  { work: "streaming", toFile: true },
  { work: "busy", isBusy: true, toFile: true },
];

/** The table of docs/errors.md. */
function expected({ work, isBusy, toFile }, ending) {
  const isKilled = isBusy && ending.startsWith("SIG");
  const rows = ending === "success" || work === "streaming" ? ROWS : [];
  const cleanUp = [
    !isKilled && !ending.startsWith("exit") && "finally",
    !isKilled && work !== "busy" && "after",
  ];
  const shown = ending === "closed" ? ["row 1"] : rows;
  return {
    status: STATUS[ending],
    screen: [...(toFile ? [] : shown), ...(STATUS[ending] === "7" ? ["error: boom"] : [])],
    cleanUp: cleanUp.filter(Boolean).join(" "),
    file: toFile && STATUS[ending] === "0" ? rows.join("\n") : "old",
  };
}

for (const kind of WORKS) {
  test(`every ending of ${kind.work} work${kind.toFile ? " into a file" : ""}`, async () => {
    const endings = Object.keys(STATUS).filter((ending) => !(ending === "closed" && kind.toFile));
    await sideBySide(endings, async (ending) => {
      const signal = ending.startsWith("SIG") ? ending : undefined;
      const file = kind.toFile ? "--output-file out/file" : "";
      const reader = ending === "closed" ? "| head -1 > first; cat first" : "";
      const seen = await observe(`${reported} ${kind.work} ${ending} ${file} ${reader}`, signal);
      // A process that is killed in mid-work cannot erase its bar.
      if (kind.work === "busy" && signal) assert.match(seen.screen.pop(), /^Working/);
      assert.deepEqual({ ending, ...seen }, { ending, ...expected(kind, ending) });
    });
  });
}

test("one Ctrl-C ends a shell's loop", async () => {
  const loop = `bash -c 'for i in 1 2; do ${fix} streaming SIGINT; echo next; done'`;
  assert.deepEqual((await observe(loop, "SIGINT")).screen, ROWS);
});

test("a signal that comes while hooked work is busy still leaves the file alone", async () => {
  const cases = [["--output-file out/file", "SIGINT"], ["", "SIGTERM"]];
  await sideBySide(cases, async ([file, signal]) => {
    assert.deepEqual(await observe(`${reported} busy-with-hook ${file}`, signal), {
      status: signal,
      screen: [],
      cleanUp: "after",
      file: "old",
    });
  });
});

test("a Ctrl-C before the second frame leaves no bar behind", async () => {
  assert.deepEqual((await observe(`${reported} one-frame`, "SIGINT")).screen, []);
});

test("the after hook runs for a handler that does not watch for a signal", async () => {
  const { status, cleanUp } = await observe(`${reported} unaware`, "SIGTERM");
  assert.deepEqual([status, cleanUp], ["SIGTERM", "after"]);
});

test("a second signal ends a clean-up that is busy, and no temporary file stays", () =>
  inFolder({ "out/file": "old" }, async (folder) => {
    const line = `${reported} slow-to-stop --output-file out/file`;
    const child = start(["bash", "-c", line], { cwd: folder });
    const pid = await pidIn(folder);
    Deno.kill(pid, "SIGINT");
    await until(() => read(folder, "log") === "finally");
    Deno.kill(pid, "SIGTERM");
    await child.result();
    assert.equal(read(folder, "ending"), "SIGTERM");
    assert.equal(await ok("ls -A out; cat out/file", { cwd: folder }), "file\nold");
  }));

test("a signal ends a stream whose reader is stuck", async () => {
  const reader = `(${shellUntil("test -f ending")})`;
  const late = `(${shellUntil("test -f log -o -f pid")}; sleep 0.5; kill $(cat pid))`;
  const line = `${late} & ${reported} endless --output ndjson 2>&1 | ${reader}`;
  const { status, cleanUp } = await observe(line);
  assert.deepEqual([status, cleanUp], ["SIGTERM", "finally after"]);
});

test("a signal while a pager shows ends the pager too", async () => {
  const pager =
    `sh -c 'trap \\"echo pager ended; exit\\" TERM; echo \\$PPID > pid; for _ in \\$(seq 1200); do sleep 0.05; done'`;
  const { status, screen } = await observe(
    `echo "exec ${pager}" > pager; PAGER="sh pager" ${reported} paged`,
    "SIGTERM",
  );
  assert.deepEqual([status, screen], ["SIGTERM", ["pager ended"]]);
});

test("a failure starts its own line after half a JSON array", async () => {
  const { screen } = await observe(`${fix} streaming throw --output json`);
  assert.equal(JSON.parse(screen.slice(screen.lastIndexOf("  }") + 1).join("")).message, "boom");
});

/** Runs an argument list or a line of bash, with pipes for its streams. */
const inPipes = async (command) => {
  let seen;
  await inFolder({}, async (cwd) => {
    const result = await (Array.isArray(command) ? run(command, { cwd }) : sh(command, { cwd }));
    seen = { ...result, log: read(cwd, "log") };
  });
  return seen;
};

shellTest("a signal is one line of JSON for scripts", async () => {
  const killer = `(${shellUntil("test -s pid")}; kill $(cat pid)) &`;
  const { stdout } = await inPipes(`${killer} ${reported} awaiting SIGTERM --output json 2>&1`);
  const { kind, exitCode } = JSON.parse(stdout);
  assert.deepEqual([kind, exitCode], ["interrupted", 143]);
});

shellTest("an exit writes every row, in order, to a slow reader", async () => {
  const rows = async (words) =>
    JSON.parse((await inPipes(`${fix} many-then-exit ${words} | (sleep 0.5; cat)`)).stdout);
  const [all, last, { stdout, log }] = await Promise.all([
    rows("--output json"),
    rows("--output json --sort=-n --limit 1"),
    inPipes(`${fix} exit-in-mid-write | (sleep 2; cat)`),
  ]);
  assert(all.length === 100_000 && all.every(({ n }, i) => n === i + 1));
  assert.deepEqual(last, [{ n: 100_000 }]);

  const lines = stdout.trimEnd().split("\n");
  assert(lines.length >= log.split(" ").length - 1);
  lines.forEach((line, i) => assert.equal(line, `row ${i + 1} ${"x".repeat(20_000)}`));
});

runtimeTest("a promise that rejects before its turn is our failure, in JSON too", async () => {
  const { code, stderr, log } = await inPipes(argv`${FIXTURE} in-turn --output json`);
  assert.deepEqual([code, JSON.parse(stderr).message, log], [7, "boom", "finally after"]);
});

runtimeTest("a program that listens for rejections itself keeps that job", async () => {
  const { code, log } = await inPipes(argv`${FIXTURE} forgiving plain rejection`);
  assert.deepEqual([code, log], [0, "finally forgiven after"]);
});

runtimeTest("a handler that can never finish is a failure", async () => {
  const { code, stderr, log } = await inPipes(argv`${FIXTURE} stalls`);
  assert.deepEqual([code, log], [1, "after"]);
  assert.match(stderr, /^error: .*can never happen/);
});

shellTest("an exit code that the handler set holds, also past a closed pipe", async () => {
  assert.equal((await inPipes(`${fix} sets-code`)).code, 3);
  assert.equal((await inPipes(`${fix} code-and-rows | head -1`)).code, 3);
  const { log } = await inPipes(`${fix} host success sets-code sets-code nothing`);
  assert.equal(log, "after 3 after 3 after 0 alive");
});

test("nothing stays installed for a program that goes on", async () => {
  const runs = "streaming in-turn 'awaiting throw'";
  const cleanUp = "finally after 0 finally after 7 finally after 7 alive";
  const killed = await observe(`${reported} host SIGTERM ${runs}`, "SIGTERM");
  assert.deepEqual([killed.status, killed.cleanUp], ["SIGTERM", cleanUp]);
  const { code, stderr } = await inPipes(`${fix} host rejection nothing`);
  assert.equal(code, 1);
  assert.match(stderr, /CliError: boom/);
});

shellTest("output follows what console.log has queued for a slow reader", async () => {
  const { stdout } = await inPipes(`${fix} logs | (sleep 0.5; tail -3)`);
  assert.equal(stdout, "logged 19999\nrow 1\nrow 2\n");
  const failed = await inPipes(`${fix} logs-and-fails 2>&1 | (sleep 0.5; tail -2)`);
  assert.equal(failed.stdout, "logged 19999\nerror: boom\n");
});

runtimeTest("a Node parent that destroys our stdout ends the run quietly", async () => {
  const parent = `const child = require("child_process")
        .spawn(process.argv[1], process.argv.slice(2), { stdio: ["ignore", "pipe", "inherit"] });
      child.stdout.once("data", () => {
        child.stdout.pause();
        setTimeout(() => child.stdout.destroy(), 200);
      });
      child.on("exit", (code) => console.log(code));`;
  // Under Deno it is console.log itself that throws.
  const cases = ["endless", "plain closed", ...(RUNTIME === "Node" ? ["logs"] : [])];
  await sideBySide(cases, async (words) => {
    const { stdout, stderr } = await inPipes(`node -e '${parent}' ${fix} ${words}`);
    assert.deepEqual([words, stdout, stderr], [words, "0\n", ""]);
  });
}, { needs: ["a Unix shell", "node"] });

test("a handler that returns nothing empties the output file", async () => {
  assert.equal((await observe(`${fix} nothing --output-file out/file`)).file, "");
});
