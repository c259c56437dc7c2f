import assert from "node:assert/strict";
import { App, arg, command, flag, group } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { has, inFolder, ok, sh } from "../support/process.ts";

const NASTY = `.it's "$(touch pwned)" \`touch pwned\` \\fB [a]: é`;
const add = command({
  name: "add",
  about: NASTY,
  longAbout: `${NASTY}\n'second\n\n.third ${"word ".repeat(40)}`,
  aliases: ["new"],
  examples: [`.app '$x'`],
  args: {
    size: arg.choice(["small", "large"], { positional: true }),
    kind: arg.choice(["plain", "$(touch pwned)"], { short: "k", help: NASTY }),
    file: arg.string(),
    tags: flag({ negatable: true }),
    secret: flag({ hidden: true }),
  },
});
const app = App.builder({ name: "my-app", version: "1", about: NASTY })
  .commands(group({ name: "remote", commands: [add] }), command({ name: "rest", hidden: true }))
  .topics({ "storage.md": `# Storage\n\n${NASTY}\n\n- a\n- b` }).completions().manPage().build();

/** Each gives what the real shell offers for the text of `$LINE`. */
const DRIVERS = {
  bash:
    `source ./script; read -ra COMP_WORDS <<< "\${LINE/=/ = }"; [[ $LINE == *' ' ]] && COMP_WORDS+=("")
    COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); $(complete -p my-app | cut -d' ' -f3); printf '%s\\n' "\${COMPREPLY[@]}"`,
  fish: `source ./script; complete -C "$LINE" | string replace -r '^--.*=' '' | cut -f1`,
  // zsh completes only inside its line editor, so one is run on a pseudo-terminal.
  zsh: `zmodload zsh/zpty; zpty z zsh -fi
    zpty -w z 'autoload compinit; compinit -uD; source ./script'
    zpty -w z 'compadd() { local -a m; if (( \${@[(I)-[ODA]]} )); then builtin compadd "$@"; else builtin compadd -O m "$@"; print -rl -- $m >> found; fi }'
    zpty -w z 'finish() { : >> found; exit }; zle -N finish; bindkey "^B" finish; echo REA""DY'
    zpty -r z out '*READY*'; zpty -wn z "$LINE"$'\\t\\C-b'; while zpty -r z out; do :; done
    sort -u found; rm found`,
};

const OFFERS = {
  "my-app re": "remote",
  "my-app --color never remote ": "add",
  "my-app remote new --no-t": "--no-tags",
  "my-app remote add -k p": "plain",
  "my-app remote add --kind=p": "plain",
  "my-app remote add --file small l": "large",
  "my-app remote add --output nd": "ndjson",
  "my-app help st": "storage",
  "my-app help remote a": "add",
  "my-app completions f": "fish",
};

for (const [shell, driver] of Object.entries(DRIVERS)) {
  Deno.test(`${shell} completes commands, options, choices and topics`, {
    ignore: !await has(shell),
  }, async () => {
    const script = (await runApp(app, ["completions", shell])).stdout;
    assert.doesNotMatch(script, /secret/);
    await inFolder({ script, driver }, async (cwd) => {
      const offers = async (LINE) =>
        (await ok(`${shell} driver`, { cwd, env: { LINE, TERM: "xterm", LC_ALL: "C.UTF-8" } }))
          .trim();
      for (const [line, expected] of Object.entries(OFFERS)) {
        assert.equal(await offers(line), expected, line);
      }
      assert.match(await offers("my-app remote add -k "), /touch.+pwned/);
      assert.equal((await sh("test -e pwned", { cwd })).code, 1);
    });
  });
}

Deno.test("the man page passes mandoc's lint, and its text stays text", {
  ignore: !await has("mandoc"),
}, async () => {
  const page = (await runApp(app, ["man"], { env: { SOURCE_DATE_EPOCH: "86400" } })).stdout;
  await inFolder({ "app.1": page }, async (cwd) => {
    assert.equal(await ok("mandoc -Tlint -Wwarning app.1", { cwd }), "");
    const shown = await ok("mandoc -Tutf8 -Owidth=200 app.1 | sed 's/.\\x08//g'", {
      cwd,
      env: { LC_ALL: "C.UTF-8" },
    });
    for (
      const text of [
        `${NASTY} 'second`,
        ".third word",
        "my-app remote add [options] [size]",
        "--[no-]tags",
        ".app '$x'",
        "1970-01-02",
      ]
    ) {
      assert(shown.includes(text), text);
    }
    assert.doesNotMatch(shown, /secret/);
  });
});
