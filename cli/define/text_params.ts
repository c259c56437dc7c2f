import { arg } from "./arg.ts";
import { type Param, toParams } from "./param.ts";
import { TEXT } from "./value_types.ts";

/** Where an `arg.text` may come from besides its option. Any other param has no such source. */
export function textSources({ type, from }: Param): NonNullable<Param["from"]> {
  return type === TEXT ? from ?? ["file"] : [];
}

export function hasLongText(params: readonly Param[]): boolean {
  return params.some((param) => textSources(param).length > 0);
}

/** The key of the option `--<name>-file`. It holds a colon, so that no flag of ours has it. */
export function fileOptionKey({ key }: Param): string {
  return `${key}:file`;
}

/** Adds `--<name>-file` after each `arg.text` that may come from a file. */
export function withFileOptions(params: Param[]): Param[] {
  if (!hasLongText(params)) return params;
  return params.flatMap((param) => {
    if (!textSources(param).includes("file")) return [param];
    const { long, hidden, deprecated, section, key } = param;
    const option = arg.string({
      long: `${long}-file`,
      valueName: "path",
      help: `Read the ${long} from a file; - is stdin`,
      complete: "file",
      conflicts: [key],
      hidden,
      deprecated,
      section,
    });
    return [param, { ...toParams({ [fileOptionKey(param)]: option })[0], isBuiltin: true }];
  });
}
