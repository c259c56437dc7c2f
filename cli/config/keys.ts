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

/** Normalizes a key: `max-rows`, `max_rows`, `maxRows` and `maxrows` all give `maxrows`. */
function comparable(name: string): string {
  return name.replace(/(?<=[^._-])[_-](?=[^._-])/g, "").toLowerCase();
}

/** Normalizes a key but keeps its words apart: `maxRows` gives `max-rows`, and `maxrows` does not. */
function inWords(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|_/g, "-").toLowerCase();
}

function tableOf(name: string): string {
  return name.split(".").slice(0, -1).join(".");
}

/** Whether the app chose the key's name, rather than have it made from a command's path. */
function isNamed({ uses }: ConfigKey): boolean {
  return uses.some(({ param }) => param.config !== true);
}

/** Of keys that are spelled alike, those whose spelling is nearest to `name`, part by part. */
function nearestSpelled(keys: ConfigKey[], name: string): ConfigKey[] {
  let nearest = keys;
  for (const [index, part] of name.split(".").entries()) {
    const partOf = (key: ConfigKey) => key.name.split(".")[index];
    const exact = nearest.filter((key) => partOf(key) === part);
    const sameWords = nearest.filter((key) => inWords(partOf(key)) === inWords(part));
    if (sameWords.length > 0) nearest = exact.length > 0 ? exact : sameWords;
  }
  return nearest;
}

/** The keys of all of an app's commands, found by any spelling. */
export class ConfigKeys {
  readonly all: ConfigKey[] = [];
  /** The keys by their `comparable` name. `check-out.force` and `checkout.force` share an entry. */
  readonly #alike = new Map<string, ConfigKey[]>();
  /** The keys by each spelling that an option declares. */
  readonly #declared = new Map<string, ConfigKey>();
  /** The path of each command, joined by dots. */
  readonly #commands = new Set<string>();

  constructor(root: CommandNode) {
    for (const node of root.all) {
      this.#commands.add(node.path.join("."));
      for (const param of [...node.ownOptions, ...node.params]) {
        const name = param.configKey;
        if (name === undefined) continue;
        const key = this.#declared.get(name) ?? this.#keyFor(name, param);
        key.uses.push({ param, node });
        key.isSecret ||= !!param.secret;
        this.#declared.set(name, key);
      }
    }
  }

  /** An app that names both `max-rows` and `maxRows` means one key. Two commands never share one. */
  #keyFor(name: string, param: Param): ConfigKey {
    const alike = this.#alike.get(comparable(name)) ?? [];
    const shared = alike.find((key) =>
      inWords(key.name) === inWords(name) && (param.config !== true || isNamed(key))
    );
    if (shared) return shared;
    const key = { name, uses: [], isSecret: false };
    this.all.push(key);
    this.#alike.set(comparable(name), [...alike, key]);
    return key;
  }

  /** The keys that `name` may mean. There are several only if no spelling is the nearest. */
  matching(name: string): ConfigKey[] {
    const declared = this.#declared.get(name);
    if (declared) return [declared];
    const alike = this.#alike.get(comparable(name));
    if (!alike) return [];
    // A table with the exact name of one command says nothing about another command.
    const table = tableOf(name);
    const isForOther = (key: ConfigKey) =>
      this.#commands.has(table) && !isNamed(key) && tableOf(key.name) !== table;
    return nearestSpelled(alike.filter((key) => !isForOther(key)), name);
  }

  find(name: string): ConfigKey | undefined {
    const keys = this.matching(name);
    return keys.length === 1 ? keys[0] : undefined;
  }

  /** Whether known keys are nested under `name`, as `close.limit` is under `close`. */
  isTable(name: string): boolean {
    const prefix = `${comparable(name)}.`;
    return [...this.#alike.keys()].some((known) => known.startsWith(prefix));
  }

  /**
   * The known key that `name` is wrongly nested under: for `team.id`, the key `team`, provided that
   * `team` takes a value and has no known keys under it.
   */
  above(name: string): ConfigKey | undefined {
    const below = comparable(name);
    const known = [...this.#alike.keys()]
      .find((known) => below.startsWith(`${known}.`) && !this.isTable(known));
    if (known === undefined) return undefined;
    return this.find(name.split(".", known.split(".").length).join("."));
  }

  /** A "Did you mean" hint: a similar key, or a key with the same last part in another table. */
  suggest(name: string): string | undefined {
    const names = this.all.map((key) => key.name);
    const lastPart = (key: string) => comparable(key.slice(key.lastIndexOf(".") + 1));
    const last = lastPart(name);
    const moved = names.find((known) => lastPart(known) === last);
    return didYouMean(name, names) ?? (moved && didYouMean(moved, names));
  }
}
