import { messageOf } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { DESCRIBE } from "../cli/describe_hook.ts";
import type { Description } from "../cli/help/describe.ts";
import { CliError } from "../cli/mod.ts";
import { toUrl } from "../host/path.ts";
import { readSource } from "./files.ts";

type Exports = Record<string, { [DESCRIBE]?: () => Promise<Description> } | undefined>;

async function importBundle(main: string, module: string): Promise<Exports> {
  try {
    return await import(toUrl(main).href);
  } catch (cause) {
    throw new CliError(`${quote(module)} does not load once it is bundled: ${messageOf(cause)}`, {
      hint: "A bundle holds only what is imported. Embed the files that the app needs.",
      cause,
    });
  }
}

/** Asks the bundled app about itself, which also proves that the bundle loads. */
export async function describeBundle(main: string, module: string): Promise<Description> {
  if (!readSource(main).includes("import.meta.main")) {
    throw new CliError(`${quote(module)} would not run its app`, {
      hint: 'End it with "if (import.meta.main) await app.run();", and keep the rest of the app ' +
        "from importing it.",
    });
  }
  const values = new Set(Object.values(await importBundle(main, module)));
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
  const app = await hooks[0]();
  if (!/^\w[\w.-]*$/.test(app.name)) {
    throw new CliError(`${quote(app.name)} will not do as the name of an executable`, {
      hint: "Name the app with letters, digits, dots, dashes and underscores.",
    });
  }
  return app;
}
