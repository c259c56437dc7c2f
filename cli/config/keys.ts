import { didYouMean } from "../../internal/suggest.ts";
import type { Param } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";

/** One key, with each option that it sets. */
export interface ConfigKey {
  /** As its first option spells it. */
  readonly name: string;
  readonly uses: { readonly param: Param; readonly node: CommandNode }[];
  /** Whether any of them is secret. */
  isSecret: boolean;
}

/** The same for `max-rows`, `max_rows` and `maxRows`. */
function comparable(name: string): string {
  return name.replace(/(?<=[^._-])[_-](?=[^._-])/g, "").toLowerCase();
}

/** The keys of all of an app's commands, found by any spelling. */
export class ConfigKeys {
  readonly #keys = new Map<string, ConfigKey>();

  constructor(root: CommandNode) {
    for (const node of root.all) {
      for (const param of node === root ? root.globals : node.params) {
        const name = param.configKey;
        if (name === undefined) continue;
        const key = this.find(name) ?? { name, uses: [], isSecret: false };
        key.uses.push({ param, node });
        key.isSecret ||= !!param.secret;
        this.#keys.set(comparable(name), key);
      }
    }
  }

  get all(): ConfigKey[] {
    return [...this.#keys.values()];
  }

  find(name: string): ConfigKey | undefined {
    return this.#keys.get(comparable(name));
  }

  /** Whether it is a table of known keys, as `close` is of `close.limit`. */
  isTable(name: string): boolean {
    const prefix = `${comparable(name)}.`;
    return [...this.#keys.keys()].some((known) => known.startsWith(prefix));
  }

  /** The key that `name` lies below, as `team.id` does below `team`, if that is no table. */
  above(name: string): ConfigKey | undefined {
    const below = comparable(name);
    return [...this.#keys].find(([known]) => below.startsWith(`${known}.`) && !this.isTable(known))
      ?.[1];
  }

  /** A hint with the key that is spelled nearly so, or that has this name in another table. */
  suggest(name: string): string | undefined {
    const names = this.all.map((key) => key.name);
    const lastPart = (key: string) => comparable(key).split(".").at(-1);
    const moved = names.find((known) => lastPart(known) === lastPart(name));
    return didYouMean(name, names) ?? (moved && didYouMean(moved, names));
  }
}
