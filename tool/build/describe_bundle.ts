import { CliError } from "../../cli/mod.ts";
import type { BuildRecord } from "../../cli/program/build_record.ts";
import { CHECK } from "../../cli/program/check_hook.ts";
import type { Description } from "../../cli/run/describe.ts";
import { DESCRIBE } from "../../cli/run/describe_hook.ts";
import { BUILD_KEY } from "../../internal/built.ts";
import { messageOf } from "../../internal/error.ts";
import { dirname, toUrl } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { readSource } from "../files.ts";

type Exports = Record<string, { [DESCRIBE]?: () => Promise<Description> } | undefined>;

/** While these globals are set, the app behaves as a built one, and refuses to run a command. */
const GLOBALS = new Map<symbol, unknown>([
  [Symbol.for(BUILD_KEY), { outline: "", sheets: [] } satisfies BuildRecord],
  [CHECK, true],
]);

function wrongRunCall(module: string, problem: string): CliError {
  return new CliError(`${quote(module)} ${problem}`, {
    hint:
      'Export the app, and end with "if (import.meta.main) await app.run();". Keep the rest of ' +
      "the app from importing that module.",
  });
}

async function importBundle(main: string, module: string): Promise<Exports> {
  try {
    return await import(toUrl(main).href);
  } catch (cause) {
    const { problems, [CHECK]: hook } = Object(cause);
    if (hook && !problems) throw wrongRunCall(module, "runs its app as soon as it is imported");
    throw new CliError(`${quote(module)} does not load once it is bundled: ${messageOf(cause)}`, {
      hint: "A bundle holds only what is imported. Embed the files that the app needs.",
    });
  }
}

/** The bundle has its own copy of the library, so what it throws is of no class that we know. */
function toOwnError(thrown: unknown, main: string): CliError {
  const { message = String(thrown), hint } = Object(thrown);
  return new CliError(message.replaceAll(`${dirname(main)}/`, "lib/"), { hint });
}

async function describe(main: string, module: string): Promise<Description> {
  const values = new Set(Object.values(await importBundle(main, module)));
  // The bundler moves an entry that other modules import into a chunk, where it is not the main module.
  if (!readSource(main).includes("import.meta.main")) {
    throw wrongRunCall(module, "would not run its app");
  }
  const hooks = [...values].flatMap((value) => value?.[DESCRIBE] ?? []);
  if (hooks.length === 0) {
    throw new CliError(`${quote(module)} uses a version of the library that cannot be built`, {
      hint: "Update @standout/core to the version of this command.",
    });
  }
  if (hooks.length > 1) {
    throw new CliError(`${quote(module)} exports ${hooks.length} apps`, {
      hint: "Export only the one that it runs.",
    });
  }
  const app = await hooks[0]().catch((error) => Promise.reject(toOwnError(error, main)));
  if (!/^\w[\w.-]*$/.test(app.name)) {
    throw new CliError(`${quote(app.name)} will not do as the name of an executable`, {
      hint: "Name the app with letters, digits, dots, dashes and underscores.",
    });
  }
  return app;
}

/** Asks the bundled app about itself, which also proves that the bundle loads and has its files. */
export async function describeBundle(main: string, module: string): Promise<Description> {
  for (const [key, value] of GLOBALS) Reflect.set(globalThis, key, value);
  try {
    return await describe(main, module);
  } finally {
    for (const key of GLOBALS.keys()) Reflect.deleteProperty(globalThis, key);
  }
}
