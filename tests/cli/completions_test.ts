import assert from "node:assert/strict";
import { runApp } from "@standout/core/testing";
import { app, AWKWARD, POWERSHELL_WORDS, solo } from "../support/completion_app.ts";
import { bundleOf, has, inFolder, ok, onPty, sh } from "../support/process.ts";
import { testWith } from "../support/systems.ts";
import { until } from "../support/waiting.ts";

const BASH = `PS1=; eval "$(cat my-app.bash solo.bash)"; show() { printf '<%s>' "$@"; echo; }`;

/** Each has a way to start the shell, and what to load in it. `show` prints its arguments. */
const SHELLS = {
  bash: { start: "bash --norc -i", setUp: BASH },
  // As in bash 3.2, there is no compopt, and COMP_WORDS is not split at "=" or ":".
  "bash without compopt": {
    start: "bash --norc -i",
    setUp: `enable -n compopt; ${BASH}
      old() { read -ra COMP_WORDS <<<"$COMP_LINE"; COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _my-app_complete "$@"; }
      eval "$(complete -p my-app | sed s/_my-app_complete/old/)"`,
  },
  zsh: {
    start: "zsh -fi",
    setUp: `PS1=; bindkey -e; fpath+=($PWD/functions); autoload compinit; compinit -uD
      source ./my-app.zsh; show() { printf '<%s>' "$@"; echo; }`,
  },
  fish: {
    start: "fish --no-config -i",
    setUp: `function fish_prompt; end; set fish_autosuggestion_enabled 0
      source my-app.fish; source solo.fish; function show; printf '<%s>' $argv; echo; end`,
  },
};

/** What is typed before Tab, and the last word afterwards. `null` if Tab must change nothing. */
const CASES: [string, string | null][] = [
  ["my-app re", "remote"],
  ["my-app --color never remote a", "add"],
  ["my-app --color remote a", "add"],
  ["my-app db:mi", "db:migrate"],
  ["my-app unknown rem", null],
  ["my-app help st", "storage"],
  ["my-app help remote a", "add"],
  ["my-app completions f", "fish"],
  ["my-app --output=nd", "--output=ndjson"],
  ["my-app remote new --no-t", "--no-tags"],
  ["my-app remote add -k p", "plain"],
  ["my-app remote add -ak tw", "two"],
  ["my-app remote add -aktw", "-aktwo"],
  ["my-app remote add -ktwo la", "large"],
  ["my-app remote add -k '$", "$(touch pwned)"],
  ["my-app remote add --file 'a b' la", "large"],
  ["my-app remote add --file=a:b la", "large"],
  ["my-app remote add -5 la", null],
  ["my-app remote add -- --ki", null],
  // Files and folders
  ["my-app remote add --file not", "notes 1.txt"],
  ["my-app remote add --file=not", "--file=notes 1.txt"],
  ["my-app remote add --file ~/not", "HOME/notes 1.txt"],
  ["my-app remote add --folder no\tin", "nook/inner"],
  ["my-app remote add --files a,not", "a,notes 1.txt"],
  ["my-app remote add -k not", null],
  // Optional values, and lists
  ["my-app remote add --level hi", "high"],
  ["my-app remote add --level sm", "small"],
  ["my-app remote add --level high sm", "small"],
  ["my-app remote add --level large sm", null],
  ["my-app remote add --site large sm", "small"],
  ["my-app remote add --site --kind tw", "two"],
  ["my-app remote add --days monday fr", "friday"],
  ["my-app remote add --days monday -a sm", "small"],
  ["my-app remote add --days=monday sm", "small"],
  ["my-app remote add --parts head,bo", "head,body"],
  ["my-app remote add --parts=head,bo", "--parts=head,body"],
  // Other names, and what is deprecated
  ["my-app remote add --tint d", "dark"],
  ["my-app remote add -z u", "utc"],
  ["my-app remote add --zon", null],
  ["my-app remote add --forme", null],
  ["my-app remote add --former y", "yesterday"],
  ["my-app zap", null],
  ["my-app zapped --sti", "--still"],
  // A command's own flags, the rest, and a hidden default command
  ["my-app exec --color r", "red"],
  ["my-app exec --js", "--json"],
  ["my-app exec node --js", null],
  ["my-app exec node --color --ins", "--inspect"],
  ["my-app logs lat", "latest"],
  ["my-app logs ta", "tail"],
  ["my-app logs --dee", "--deep"],
  ["my-app logs --deep tai", "tail"],
  ["my-app logs sho", null],
  // Values that the app computes
  ["my-app pick ne", "next"],
  ["my-app pick --branches=main,ne", "--branches=main,next"],
  ["my-app --repo 'a b' pick --where in", "in-a b"],
  ...AWKWARD.map((word): [string, string] => [`my-app pick --awkward ${word[0]}`, word]),
  ["my-app pick --awkward a\\ ", AWKWARD[0]],
  ["my-app pick --awkward 'b", AWKWARD[1]],
  ['my-app pick --awkward "c', AWKWARD[2]],
  ["my-app pick --awkward d:", AWKWARD[3]],
  ['my-app pick --awkward "e', AWKWARD[4]],
  ["my-app pick --awkward 'f", AWKWARD[5]],
  ["my-app pick --awkward gx", null],
  ["my-app pick --noisy ", "quiet"],
  ["my-app pick --broken x", null],
  // A group's options and its main command
  ["my-app env --or", "--org"],
  ["my-app env --org ac", "acme"],
  ["my-app env --org dev de", "dev"],
  ["my-app env dev -o=ac", "-o=acme"],
  ["my-app env cur", "current"],
  ["my-app env sho", null],
  // Attached values, paths, and a rest that starts at an unknown option
  ["my-app env dev --open=f", "--open=false"],
  ["my-app env dev --inspect=w", "--inspect=wait"],
  ["my-app env dev --inspect ex", "extra"],
  ["my-app env dev --out not", "notes 1.txt"],
  ["my-app env dev --port --ope", null],
  // A program with one job
  ["solo ne", "next"],
  ["solo hel", null],
  ["solo --completions z", "zsh"],
  ["solo --help-topic st", "storage"],
];

/** The app is a grandchild of the script, as under a task runner. Its id is added to `runs`. */
function launcher(bundle, name) {
  return `#!/bin/sh
deno run -A '${bundle}' ${name} "$@" &
echo $! >> "$HOME/runs"
wait $!
`;
}

/** On a loaded machine, starting the app can take longer than the two seconds that Tab waits. */
function withLongerWait(script) {
  const changed = script.replace("sleep 2\n", "sleep 30\n").replace("Exit(2000)", "Exit(30000)");
  assert.notEqual(changed, script);
  return changed;
}

/** The app that was started last is gone, or is a zombie. */
async function assertLastRunEnded(folder) {
  const pid = Deno.readTextFileSync(`${folder}/runs`).trim().split("\n").at(-1);
  assert.match(pid, /^\d+$/);
  await until(async () => /^(Z|$)/.test((await sh(`ps -o stat= -p ${pid}`)).stdout));
}

const printed = async (program, line) => (await runApp(program, line.split(" "))).stdout;
const FILES = {
  "functions/_solo": await printed(solo, "--completions zsh"),
  "notes 1.txt": "",
  "nook/inner/file": "",
  "nook/index": "",
  runs: "",
};
for (const shell of ["bash", "zsh", "fish", "powershell"]) {
  FILES[`my-app.${shell}`] = await printed(app, `completions ${shell}`);
  FILES[`solo.${shell}`] = await printed(solo, `--completions ${shell}`);
}

async function filesWithPrograms() {
  const bundle = await bundleOf("tests/support/completion_app.ts");
  const scripts = Object.entries(FILES).filter(([path]) => /my-app|solo/.test(path));
  return {
    ...FILES,
    ...Object.fromEntries(scripts.map(([path, script]) => [path, withLongerWait(script)])),
    "unchanged.powershell": FILES["my-app.powershell"],
    "bin/my-app": launcher(bundle, "my-app"),
    "bin/solo": launcher(bundle, "solo"),
  };
}

async function checkShell({ start, setUp }, files) {
  await inFolder({ ...files, setup: setUp }, async (folder, write) => {
    const read = (path) => Deno.readTextFileSync(`${folder}/${path}`);
    const terminal = onPty(`cd ${folder}; chmod +x bin/*; PATH=${folder}/bin:$PATH ${start}`, {
      columns: 200,
      env: { HOME: folder, LC_ALL: "C.UTF-8" },
    });
    let count = 0;
    const enter = async (keys) => {
      await terminal.type(`${keys}; echo DONE""${++count}.\n`);
      await terminal.until(new RegExp(`DONE${count}\\.`));
    };
    /** Presses Tab, then goes to the start of the line to make it print its own words. */
    const lastWordAfterTab = async (line) => {
      await enter(`${line}\t\x01show \x05 > words`);
      return read("words").trim().slice(1, -1).split("><").at(-1).replace(folder, "HOME");
    };
    const wrong = [];
    let output;
    try {
      await enter("source ./setup");
      for (const [line, expected] of CASES) {
        const runs = read("runs");
        const word = (await lastWordAfterTab(line)).replace(/\/$/, "");
        if (word !== (expected ?? line.split(" ").at(-1))) wrong.push(`${line} gave ${word}`);
        const mayRun = /pick|exec node|solo \w/.test(line);
        if (!mayRun && read("runs") !== runs) wrong.push(`${line} ran the app`);
      }
      if (!start.startsWith("bash")) {
        await terminal.type("my-app pick ma\t\t");
        await terminal.until(/The trunk/);
        await enter("\x05\x15true");
      }
      // The scripts as the app prints them give up on a completer that never returns.
      for (const shell of ["bash", "zsh", "fish"]) {
        write(`my-app.${shell}`, FILES[`my-app.${shell}`]);
      }
      await enter("source ./setup");
      write("runs", "");
      assert.equal(await lastWordAfterTab("my-app pick --busy x"), "x");
      await assertLastRunEnded(folder);
    } finally {
      await terminal.type("exit\n");
      output = (await terminal.result()).stdout;
    }
    assert.deepEqual(wrong, []);
    assert.doesNotMatch(output, /noise|Killed|Terminated|not found|error/);
    assert.throws(() => read("pwned"), Deno.errors.NotFound);
  });
}

testWith("a pseudo-terminal")("Tab completes what the parser accepts", async (t) => {
  const files = await filesWithPrograms();
  await Promise.all(
    Object.entries(SHELLS).map(([title, shell]) =>
      t.step({
        name: `in ${title}`,
        ignore: !has(shell.start.split(" ")[0]),
        fn: () => checkShell(shell, files),
        // Deno runs steps side by side only without its sanitizers.
        sanitizeExit: false,
        sanitizeOps: false,
        sanitizeResources: false,
      })
    ),
  );
});

/**
 * Presses Tab on each line, and runs the result with a program that prints its last word. Where an app
 * offers nothing, PowerShell offers files as "./name", and those are passed over.
 */
const PRESS_TAB = String.raw`
  Get-Content -Raw my-app.powershell, solo.powershell | Invoke-Expression
  Set-StrictMode -Version Latest
  $words = foreach ($keys in Get-Content -Raw lines.json | ConvertFrom-Json) {
    $line = ''
    foreach ($typed in $keys -split '\t') {
      $line += $typed
      $result = TabExpansion2 $line $line.Length
      $found = @($result.CompletionMatches | Where-Object CompletionText -NotMatch "^'?\./")
      if ($found.Count -eq 1) { $line = $line.Substring(0, $result.ReplacementIndex) + $found[0].CompletionText }
    }
    Invoke-Expression "last-word $line"
  }
  $tip = (TabExpansion2 'my-app pick mai' 15).CompletionMatches[0].ToolTip
  # The script as the app prints it gives up on a completer that never returns.
  Get-Content -Raw unchanged.powershell | Invoke-Expression
  Clear-Content runs
  $busy = (TabExpansion2 'my-app pick --busy x' 20).CompletionMatches.Count
  @{ words = $words; tip = $tip; busy = $busy; errors = @($Error | ForEach-Object { "$_" }) } | ConvertTo-Json
`;

testWith("a Unix shell", "pwsh")("Tab completes the same in PowerShell", async () => {
  const cases = [
    // PowerShell escapes with a backtick, and needs quotes around the whole of a list.
    ...CASES.map(([line, word]) => [line.replace("a\\ ", "a` ").replace("a,not", "'a,not"), word]),
    ["my-app remote add --files a,not", null],
    ...POWERSHELL_WORDS.map((word) => [`my-app pick --quoted '${word.slice(0, 2)}`, word]),
    ["my-app pick --quoted 0x", "0x10"],
    ["my-app pick -b=v", "-b=v1.2"],
    ["my-app pick -b main,v", "main,v1.2"],
    ["my-app remote add --parts head,b", "head,body"],
    ["my-app remote add --file nook/ind", "nook/index"],
    ["my-app remote add -K p", null],
    ["./bin/my-app pick ne", "next"],
    ["my-app --repo '$(touch pwned)&é' pick --where in", "in-$(touch pwned)&é"],
  ];
  const files = {
    ...await filesWithPrograms(),
    "bin/last-word": `#!/bin/sh\nfor word do :; done; printf '%s\\n' "$word"`,
    "lines.json": JSON.stringify(cases.map(([line]) => line)),
    "press.ps1": PRESS_TAB,
  };
  await inFolder(files, async (cwd) => {
    const line = "chmod +x bin/*; PATH=$PWD/bin:$PATH pwsh -NoProfile -File press.ps1";
    const env = { HOME: cwd, POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" };
    const { words, tip, busy, errors } = JSON.parse(await ok(line, { cwd, env }));
    assert.deepEqual(errors, []);
    assert.deepEqual(
      cases.map(([line], index) =>
        `${line}: ${words[index].replace(cwd, "HOME").replace(/\/$/, "")}`
      ),
      cases.map(([line, word]) => `${line}: ${word ?? line.split(" ").at(-1)}`),
    );
    assert.equal(tip, "The trunk");
    assert.throws(() => Deno.statSync(`${cwd}/pwned`), Deno.errors.NotFound);
    assert.equal(busy, 0);
    await assertLastRunEnded(cwd);
  });
});

Deno.test("the script for PowerShell is ASCII, so that any code page reads it", () => {
  assert.match(FILES["my-app.powershell"], /^[ -~\n]+$/);
});

testWith("a Unix shell")("bash completes for a wrapper that sets only COMP_WORDS", async () => {
  await inFolder(FILES, async (cwd) => {
    const line = `source my-app.bash; COMP_WORDS=(my-app remote add --kind = p); COMP_CWORD=5
      _my-app_complete; echo $COMPREPLY`;
    assert.equal((await sh(line, { cwd })).stdout, "plain\n");
  });
});

Deno.test("a script says how to load it, and does not name a hidden flag", () => {
  assert.match(FILES["my-app.bash"], /^# Load with: eval "\$\(my-app completions bash\)"/);
  assert.match(FILES["solo.fish"], /^# Load with: solo --completions fish \| source/);
  for (const shell of ["bash", "zsh", "fish", "powershell"]) {
    assert.doesNotMatch(FILES[`my-app.${shell}`], /secret/);
  }
});
