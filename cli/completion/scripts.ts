import type { Topic } from "../../topics/topic.ts";
import type { SHELLS } from "../define/flags.ts";
import { label } from "../define/param.ts";
import { executableName, type Program } from "../program/program.ts";
import { bashScript } from "./bash.ts";
import { fishScript } from "./fish.ts";
import { tableOf } from "./model.ts";
import { powershellScript } from "./powershell.ts";
import { zshScript } from "./zsh.ts";

const WRITERS = {
  bash: bashScript,
  zsh: zshScript,
  fish: fishScript,
  powershell: powershellScript,
};

/** A script that runs the app only for a value that has a `complete` function. */
export function completionScript(
  shell: typeof SHELLS[number],
  program: Program,
  topics: readonly Topic[],
): string {
  const { root } = program;
  const name = executableName(program);
  const id = name.replace(/[^\w-]/g, "_");
  const flag = root.main?.builtinFlag("completions");
  const command = /^[\w.+-]+$/.test(name) ? name : id;
  const printedBy = `${command} ${flag ? label(flag) : "completions"}`;
  return WRITERS[shell]({ name, id, command, printedBy, table: tableOf(root, topics) });
}
