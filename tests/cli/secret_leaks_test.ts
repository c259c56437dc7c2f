import assert from "node:assert/strict";
import { App, arg, CliError, command, flag } from "@standout/core";
import { runApp } from "@standout/core/testing";
import * as fc from "fast-check";
import { invokeCommand } from "../../cli/invoke.ts";
import { programOf } from "../../cli/program/program.ts";
import { memoryHost } from "../../internal/host/memory.ts";
import { appWith, go } from "../support/app.ts";
import { holds } from "../support/property.ts";

const args = { token: arg.string({ secret: true }) };

Deno.test("a secret is masked in a question, and in a warning of lost data", async () => {
  const asking = { args, handler: ({ token }, ctx) => ctx.confirm(`Use ${token}?`) };
  const { stderr, questions } = await go(asking, ["--token", "hunter2"], { tty: true });
  assert.deepEqual(questions, ["Use ********?"]);
  assert.doesNotMatch(stderr, /hunter2/);

  const losing = { args, handler: ({ token }) => ({ name: "Ann", [token]: [] }) };
  const { warnings } = await go(losing, ["--token", "hunter2", "--output=csv"]);
  assert.match(warnings[0], /"\*{8}" was taken for the rows/);
});

Deno.test("the rest of a secret that lacks its quotes is masked too", async () => {
  for (const words of [["--token", "correct", "horse"], ["--token=correct", "horse"]]) {
    assert.match((await go({ args }, words)).stderr, /Unexpected argument "\*{8}"/);
  }
  assert.match((await go({ args }, ["stray", "--token", "correct"])).stderr, /"stray"/);

  const app = App.builder({ name: "app", options: args }).commands(command({ name: "list" }))
    .build();
  const error = async (line) => (await runApp(app, line.split(" "))).stderr;
  assert.match(await error("--token correct horse list"), /Unknown command "\*{8}"/);
  assert.match(await error("--token correct list stray"), /Unexpected argument "stray"/);
});

function refuseToken({ token }) {
  throw new CliError(`Refused ${token.trim()}`, { hint: `Renew ${token.trim()}.` });
}

Deno.test("a secret is masked in the hint of an error that is printed as JSON", async () => {
  const { stderr } = await go({ args, handler: refuseToken }, ["--token=hunter2", "--output=json"]);
  assert.equal(JSON.parse(stderr).hint, "Renew ********.");
});

Deno.test("a secret long text is masked when it comes from a file or a pipe", async () => {
  const args = { token: arg.text({ secret: true, from: ["file", "stdin"] }) };
  const definition = { args, handler: refuseToken };
  const fromFile = await go(definition, ["--token-file", "f"], { files: { f: "hunter2\n" } });
  const piped = await go(definition, [], { stdin: "hunter2\n" });
  for (const { stderr } of [fromFile, piped]) {
    assert.equal(stderr, "error: Refused ********\nhint: Renew ********.\n");
  }
});

/** Each gives the declaration, and how the secret reaches it: by words, variables, files or stdin. */
const SOURCES = {
  option: (secret) => ({ token: arg.string({ secret: true }), words: [`--token=${secret}`] }),
  variable: (secret) => ({ token: arg.string({ secret: true, env: "T" }), env: { T: secret } }),
  default: (secret) => ({ token: arg.string({ secret: true, default: secret }) }),
  overridden: (secret) => ({
    token: arg.string({ secret: true, env: "T", default: "another" }),
    env: { T: secret },
    words: ["--token=other"],
  }),
  config: (secret) => ({
    token: arg.string({ secret: true, config: "token" }),
    files: { ".app.json": JSON.stringify({ token: secret }) },
  }),
  configList: (secret) => ({
    token: arg.string({ secret: true, config: "token", separator: "," }),
    files: { ".app.json": JSON.stringify({ token: `first,${secret}` }) },
  }),
  file: (secret) => ({
    token: arg.text({ secret: true }),
    words: ["--token-file=f"],
    files: { f: `${secret}\n` },
  }),
  stdin: (secret) => ({ token: arg.text({ secret: true, from: ["stdin"] }), stdin: secret }),
};

/** The forms in which a message may hold a secret. */
const FORMS = [
  (secret) => secret,
  (secret) => secret.toUpperCase(),
  (secret) => JSON.stringify(secret),
  (secret) => Object.assign(new URL("https://u@example.com"), { password: secret }).href,
  (secret) => String(new URLSearchParams({ key: secret })),
  encodeURIComponent,
];

const CHANNELS = {
  message: (text) => Promise.reject(new CliError(text)),
  hint: (text) => Promise.reject(new CliError("No", { hint: text })),
  cause: (text) => Promise.reject(new Error("No", { cause: new Error(text) })),
  details: (text) => Promise.reject(new CliError("No", { details: { list: [text], [text]: 1 } })),
  warning: (text, ctx) => ctx.warn(text, { text }),
  remark: (text, ctx) => ctx.info(text, new Map([["text", text]])),
  question: (text, ctx) => ctx.confirm(text),
  label: (text, ctx) => void ctx.progress({ label: text }),
  newLabel: (text, ctx) => ctx.progress().update({ label: text }),
  lastLabel: (text, ctx) => ctx.progress().finish({ label: text }),
};

/** Every secret ends in these digits, which no encoding changes. */
const TELLTALE = "90210";
const anySecret = fc.array(fc.constantFrom("a", "Z", " ", '"', "\\", "é", "@", "/", "+", "日"), {
  maxLength: 8,
})
  .map((characters) => `s${characters.join("")}${TELLTALE}`);
const anyOf = (table) => fc.constantFrom(...Object.keys(table));
const RUNS = [{}, { tty: true }, { words: ["--output=json"] }, { env: { STANDOUT_DEBUG: "1" } }];

Deno.test("no secret from any source leaves by any channel, but data is never masked", () =>
  holds(
    anySecret,
    anyOf(SOURCES),
    anyOf(FORMS),
    anyOf(CHANNELS),
    anyOf(RUNS),
    async (secret, source, form, channel, run) => {
      const { token, words = [], ...world } = SOURCES[source](secret);
      const handler = async (_, ctx) => {
        await CHANNELS[channel](`Got ${FORMS[form](secret)}.`, ctx);
        return { secret };
      };
      const app = appWith({ args: { token }, handler }).config().build();
      const { words: more = [], ...options } = RUNS[run];
      const { data, stdout: _, stdoutBytes: _bytes, files: _files, ...told } = await runApp(
        app,
        ["go", ...words, ...more],
        { ...world, ...options, env: { ...world.env, ...options.env } },
      );
      assert.doesNotMatch(JSON.stringify(told), new RegExp(TELLTALE));
      if (told.code === 0) assert.deepEqual(data, { secret });
      if (words.length > 0 || world.stdin) return;

      // This is the call that the MCP server makes.
      const heard = [];
      const listen = (one) => void heard.push(one);
      const program = programOf(app);
      const { failure, warnings } = await invokeCommand(program, memoryHost(world), {
        node: program.root.child("go"),
        args: {},
        confirm: listen,
        startProgress: (options) => listen(options) ?? { update: listen, finish: listen },
      });
      assert.doesNotMatch(
        JSON.stringify([heard, warnings, { ...failure, error: 0 }]),
        new RegExp(TELLTALE),
      );
    },
  ));

Deno.test("a secret number is masked, also as a default and in details", async () => {
  const handler = ({ pin }) =>
    Promise.reject(
      new CliError(`Wrong ${pin}`, { details: { pin, all: [{ pin: BigInt(pin) }], tries: 3 } }),
    );
  const args = { pin: arg.integer({ secret: true, default: 48213 }) };
  for (const words of [[], ["--pin", "0071234"]]) {
    const { message, details } = JSON.parse(
      (await go({ args, handler }, [...words, "--output=json"])).stderr,
    );
    assert.deepEqual([message, details], ["Wrong ********", {
      pin: "********",
      all: [{ pin: "********" }],
      tries: 3,
    }]);
  }
});

Deno.test("a secret after a long name with one dash is masked", async () => {
  const password = arg.string({ secret: true, short: "p" });
  for (const args of [{ password }, { password, id: arg.integer({ positional: true }) }]) {
    const { code, stderr } = await go({ args }, ["-password", "hunter2"]);
    assert.equal(code, 2);
    assert.doesNotMatch(stderr, /hunter2/);
  }
});

Deno.test("one command's secret variable is masked in another's messages", async () => {
  const app = App.builder({ name: "a" })
    .commands(command({ name: "login", args: { token: arg.string({ secret: true, env: "T" }) } }))
    .command("env", (_, ctx) => ctx.warn(`T is ${ctx.env("T")}`)).build();
  assert.deepEqual((await runApp(app, ["env"], { env: { T: "hunter2" } })).warnings, [
    "T is ********",
  ]);
});

/** What is shown of a warning with this text. */
async function warned(text, token, words = [], world = {}) {
  const app = appWith({ args: { token }, handler: (_, ctx) => ctx.warn(text) }).config().build();
  return (await runApp(app, ["go", ...words], world)).warnings.at(-1);
}

Deno.test("a secret is masked from 4 characters, and a piece of one from 12", async () => {
  const cases = [
    ["abc", "<abc>", "<abc>"],
    [" abc ", "< abc >", "< abc >"],
    ["abcd", "<abcd> <abcd>", "<********> <********>"],
    ["abcdefghijklmnop", "<abcdefghijk>", "<abcdefghijk>"],
    ["abcdefghijklmnop", "<abcdefghijkl> <efghijklmnop>", "<********> <********>"],
    ["a\x1bb\ncd", "<a␛b\ncd>", "<********>"],
  ];
  for (const [secret, text, expected] of cases) {
    assert.equal(await warned(text, args.token, [`--token=${secret}`]), expected);
  }
  assert.equal(await warned("hunter2", arg.string(), ["--token=hunter2"]), "hunter2");
});

Deno.test("a secret that was overridden is masked too, whichever layer gave it", async () => {
  const secret = (more) => arg.string({ secret: true, ...more });
  const files = { ".app.json": '{ "token": "hunter2" }' };
  const cases = [
    [secret({ default: "hunter2" })],
    [secret({ implied: "hunter2" })],
    [secret({ config: "token" }), [], { files }],
    [secret(), ["--token=hunter2"]],
    [secret({ separator: "," }), ["--token=a,hunter2"]],
  ];
  for (const [token, words = [], world] of cases) {
    assert.equal(await warned("<hunter2>", token, [...words, "--token=x"], world), "<********>");
  }
});

Deno.test("the reason that a secret is invalid gives nothing of it away", async () => {
  const refuse = (text) => {
    throw new CliError(`Bad ${text.slice(0, 6)}`, { hint: `Not ${text.slice(-6)}` });
  };
  const reason = async (token, value) => (await go({ args: { token } }, ["--token", value])).stderr;
  assert.doesNotMatch(await reason(arg.custom(refuse, { secret: true }), "abcdefgh"), /cdef/);
  const choice = arg.choice(["alpha", "omega"], { secret: true });
  assert.doesNotMatch(await reason(choice, "alpah"), /alpah|mean/);
  assert.doesNotMatch(await reason(arg.integer({ secret: true }), "x7"), /x7/);
});

Deno.test("a template gets a mask for each secret value, and nil for one that is absent", async () => {
  const { stdout } = await go({
    args: { ...args, keys: arg.string({ secret: true, repeated: true }), name: arg.string() },
    inlineTemplate: '{{ args.token | default: "-" }} {{ args.keys | join: "," }} {{ args.name }}',
    handler: () => ({}),
  }, ["--keys=a", "--keys=b", "--name=Ann"]);
  assert.equal(stdout, "- ********,******** Ann\n");
});

Deno.test("a secret is masked in the excerpt of a template, and in a list in a config file", async () => {
  const { stderr } = await go({ args }, ["--token=hunter2", "--template", "hunter2 {{ a | }"], {
    flags: { template: true },
  });
  assert.match(stderr, /\*{8} \{\{/);
  assert.doesNotMatch(stderr, /hunter2/);
  const files = { ".app.json": '{ "token": ["a", "hunter2"] }' };
  const token = arg.string({ secret: true, repeated: true, config: "token" });
  assert.equal(await warned("<hunter2>", token, ["--token=x"], { files }), "<********>");
});

Deno.test("a secret that a mistake gave to another option is masked", async () => {
  const token = arg.string({ secret: true, short: "t" });
  const given = { args: { token, n: arg.integer(), all: flag({ short: "a" }) } };
  for (const line of ["--n --token=hunter2", "-at correct hunter2", "-token=hunter2 x"]) {
    const { code, stderr } = await go(given, line.split(" "));
    assert.equal(code, 2, line);
    assert.doesNotMatch(stderr, /hunter2/, line);
  }
});
