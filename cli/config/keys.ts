import { didYouMean } from "../../internal/suggest.ts";
import type { Param } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";

/** One key, with each option that it sets. */
export interface ConfigKey {
  /** As its first option spells it. */
  readonly name: string;
  readonly uses: { readonly param: Param; readonly node: CommandNode }[];
  /** Whether any of those options is secret. */
  isSecret: boolean;
}

/** Normalizes a key: `max-rows`, `max_rows` and `maxRows` all give `maxrows`. */
function comparable(name: string): string {
  return name.replace(/(?<=[^._-])[_-](?=[^._-])/g, "").toLowerCase();
}

/** The keys of all of an app's commands, found by any spelling. */
export class ConfigKeys {
  readonly #keys = new Map<string, ConfigKey>();

  constructor(root: CommandNode) {
    for (const node of root.all) {
      for (const param of [...node.ownOptions, ...node.params]) {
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

  /** Whether known keys are nested under `name`, as `close.limit` is under `close`. */
  isTable(name: string): boolean {
    const prefix = `${comparable(name)}.`;
    return [...this.#keys.keys()].some((known) => known.startsWith(prefix));
  }

  /**
   * The known key that `name` is wrongly nested under: for `team.id`, the key `team`, provided that
   * `team` takes a value and has no known keys under it.
   */
  above(name: string): ConfigKey | undefined {
    const below = comparable(name);
    return [...this.#keys].find(([known]) => below.startsWith(`${known}.`) && !this.isTable(known))
      ?.[1];
  }

  /** A "Did you mean" hint: a similar key, or a key with the same last part in another table. */
  suggest(name: string): string | undefined {
    const names = this.all.map((key) => key.name);
    const lastPart = (key: string) => comparable(key).split(".").at(-1);
    const moved = names.find((known) => lastPart(known) === lastPart(name));
    return didYouMean(name, names) ?? (moved && didYouMean(moved, names));
  }
}
