// Turns the command tree into a table that a shell script can look things up in. A script reads the
// words before the cursor as cli/parse/scan.ts does, with this table in place of the tree.

import { inertLine } from "../../internal/inert.ts";
import type { Topic } from "../../topics/topic.ts";
import {
  declarationsOf,
  negations,
  type Param,
  spellings,
  takesManyArguments,
} from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";

export type FixedCandidate = readonly [word: string, about: string];

/**
 * A place is a state of the script's parser: in a group, in a command, or after `help` and some
 * names.
 */
type PlaceRow = {
  /** The place of the command that runs if no further command is named. */
  readonly leaf: number;
  /** The place to go to after an option of that command. It stays here if a name may still follow. */
  readonly settled: number;
  /**
   * In a group, the place to go to for a word that names none of its commands. In a command, "".
   */
  readonly fallback: number | "";
  /** The owner of the `option` rows for the app-wide options and the framework's flags. */
  readonly globals: string;
  /** The position of the argument that takes the rest, or "". */
  readonly rest: number | "";
};

type OptionRow = {
  /** `"attached"` is for a value that can only follow `=`. */
  readonly takes: "nothing" | "value" | "optional" | "attached";
  readonly variadic: "yes" | "";
  /** The list of its values. */
  readonly list: number | "";
};

/** A list of candidates: commands, options, or the values of one argument. */
type ListRow = {
  readonly offers: readonly FixedCandidate[];
  /** Where the candidates come from, if they are not fixed. */
  readonly from: "file" | "directory" | "app" | "";
  /** The argument's `completerName`, if `from` is "app". */
  readonly name: string;
  readonly separator: string;
};

/** The variables that a look-up sets in the script. */
export type Row =
  | PlaceRow
  | OptionRow
  | ListRow
  | { readonly next: number }
  | { readonly position: number; readonly ended: "yes" }
  | { readonly lists: readonly number[] }
  | { readonly accepted: readonly string[] };

/**
 * | Key                           | Row                                                      |
 * | ----------------------------- | -------------------------------------------------------- |
 * | `place <place>`               | `PlaceRow`. The line starts at place 0                   |
 * | `command <place> <word>`      | `next`, the place that the word leads to                 |
 * | `option <owner> <spelling>`   | `OptionRow`. The owner is a place, or its `globals`      |
 * | `unknown <place>`             | Starts the `rest`, if an unknown option may start it     |
 * | `accepted <list>`             | The only words that an optional value can be             |
 * | `options <place>`             | The `lists` for a word that starts with a dash           |
 * | `commands <place>`            | The `lists` of a group's commands                        |
 * | `arguments <place> <position>` | The `lists` of positionals. `more` is any later position |
 * | `list <list>`                 | `ListRow`                                                |
 */
export type Table = ReadonlyMap<string, Row>;

/** The place after an unknown command. It has no rows, so nothing is completed there. */
const NOWHERE = -1;

/** The lower-case words that `arg.boolean` accepts. Only `true` and `false` are candidates. */
const BOOLEAN_WORDS = ["true", "false", "yes", "no", "on", "off", "1", "0"];

/**
 * A list of one candidate, or of none if `word` is empty or has a control character: an escaped
 * form would be a different value.
 */
export function toCandidate(word: string, about = ""): FixedCandidate[] {
  if (word === "" || inertLine(word) !== word) return [];
  return [[word, inertLine(about.split(/\r?\n/)[0])]];
}

/** How a script names an argument to the app: `--branch`, or `<key>` for a positional. */
export function completerName(param: Param): string {
  return param.positional ? `<${param.key}>` : spellings(param).at(-1)!;
}

function sourceOf({ complete, type, isBuiltin }: Param): ListRow["from"] {
  if (complete) return typeof complete === "function" ? "app" : complete;
  return type!.choices || isBuiltin ? "" : "file";
}

class TableBuilder {
  readonly table = new Map<string, Row>();
  readonly #topics: readonly FixedCandidate[];
  /** By their content, so that equal lists are written once. */
  readonly #lists = new Map<string, number>();
  readonly #globals = new Map<readonly Param[], string>();
  #places = 0;

  constructor(topics: readonly Topic[]) {
    const names = topics.flatMap(({ name, title }) => toCandidate(name, title));
    this.#topics = names.length > 0 ? [...toCandidate("topics", "List the topics"), ...names] : [];
  }

  #list(parts: Partial<ListRow>, accepted?: readonly string[]): number {
    const row: ListRow = { offers: [], from: "", name: "", separator: "", ...parts };
    const content = JSON.stringify([row, accepted]);
    if (!this.#lists.has(content)) {
      const list = this.#lists.size;
      this.#lists.set(content, list);
      this.table.set(`list ${list}`, row);
      if (accepted) this.table.set(`accepted ${list}`, { accepted });
    }
    return this.#lists.get(content)!;
  }

  #valueList(param: Param): number {
    if (param.isBuiltin && param.key === "helpTopic") return this.#list({ offers: this.#topics });
    const { name: typeName, choices } = param.type!;
    const from = sourceOf(param);
    const accepted = typeName === "boolean" ? BOOLEAN_WORDS : choices;
    return this.#list({
      offers: from ? [] : choices?.flatMap((choice) => toCandidate(choice)) ?? [],
      from,
      name: from === "app" ? completerName(param) : "",
      separator: param.separator ?? "",
    }, param.implied === undefined ? undefined : accepted);
  }

  #optionList(params: readonly Param[]): number {
    const listed = params.filter(({ hidden, deprecated }) => !hidden && !deprecated);
    const offers = listed.flatMap((param) =>
      spellings(param).flatMap((word) => toCandidate(word, param.help))
    );
    return this.#list({ offers });
  }

  #optionRow(param: Param, spelling: string): OptionRow {
    if (param.type) {
      const usual = param.implied === undefined ? "value" : "optional";
      const takes = param.requireEquals ? "attached" : usual;
      return { takes, variadic: param.variadic ? "yes" : "", list: this.#valueList(param) };
    }
    const takesBoolean = param.negatable && spelling.startsWith("--") &&
      !negations(param).includes(spelling);
    if (!takesBoolean) return { takes: "nothing", variadic: "", list: "" };
    return {
      takes: "attached",
      variadic: "",
      list: this.#list({ offers: [["true", ""], ["false", ""]] }),
    };
  }

  #addOptions(owner: string | number, params: readonly Param[]): void {
    for (const param of params) {
      // A script skips an unknown option just as it skips a flag, so a hidden flag needs no row.
      if (param.positional || (param.hidden && !param.type)) continue;
      for (const word of spellings(param)) {
        this.table.set(`option ${owner} ${word}`, this.#optionRow(param, word));
      }
    }
  }

  #ownerOf(globals: readonly Param[]): string {
    if (!this.#globals.has(globals)) {
      this.#globals.set(globals, `g${this.#globals.size}`);
      this.#addOptions(this.#globals.get(globals)!, globals);
    }
    return this.#globals.get(globals)!;
  }

  /** The options of a node, and of the command that it would run. */
  #addOptionsOf(place: number, node: CommandNode): void {
    const { params, globals, builtin } = node.defaultLeaf;
    const taken = builtin ? globals.flatMap(spellings) : [];
    const own = params.filter((param) => !spellings(param).some((word) => taken.includes(word)));
    const isInherited = (param: Param) =>
      declarationsOf(param).some((one) => node.globals.includes(one));
    this.#addOptions(place, [...globals, ...own].filter((param) => !isInherited(param)));
    this.table.set(`options ${place}`, {
      lists: [this.#optionList(own), this.#optionList(globals)],
    });
  }

  #addArguments(place: number, positionals: readonly Param[]): void {
    const many = positionals.findIndex(takesManyArguments);
    const set = (position: number | "more", params: readonly Param[]) => {
      const lists = params.filter((param) => !param.deprecated).map((one) => this.#valueList(one));
      this.table.set(`arguments ${place} ${position}`, { lists: [...new Set(lists)] });
    };
    positionals.forEach((param, position) => {
      if (many < 0 || position < many || (position === many && param.required)) {
        set(position, [param]);
      }
    });
    // Until the line is finished, a word may belong to the repeated one or to any after it.
    if (many >= 0) set("more", positionals.slice(many));
  }

  #addCommands(place: number, node: CommandNode, others: readonly FixedCandidate[] = []): void {
    const names = node.visible.flatMap(({ definition: { name, about, deprecated } }) =>
      deprecated ? [] : toCandidate(name, about)
    );
    const lists = [this.#list({ offers: [...names, ...others] })];
    this.table.set(`commands ${place}`, { lists });
  }

  #link(place: number, child: CommandNode, next: number): void {
    const row = { next };
    for (const name of child.names) this.table.set(`command ${place} ${name}`, row);
  }

  /** The place of `help <subject>`, which takes the subject's commands but none of its options. */
  #addHelp(help: CommandNode, subject: CommandNode): number {
    const place = this.#places++;
    const globals = this.#ownerOf(help.globals);
    this.table.set(`place ${place}`, {
      leaf: place,
      settled: place,
      fallback: NOWHERE,
      globals,
      rest: "",
    });
    this.#addOptionsOf(place, help);
    this.#addCommands(place, subject, subject.parent ? [] : this.#topics);
    for (const child of subject.subcommands) {
      if (child.builtin !== "help") this.#link(place, child, this.#addHelp(help, child));
    }
    return place;
  }

  add(node: CommandNode): number {
    const place = this.#places++;
    let leaf = place;
    let fallback: PlaceRow["fallback"] = node.children ? NOWHERE : "";
    for (const child of [...node.main ? [node.main] : [], ...node.subcommands]) {
      const next = child.builtin === "help" ? this.#addHelp(child, node) : this.add(child);
      if (!child.isMain) this.#link(place, child, next);
      if (child !== node.defaultChild) continue;
      fallback = next;
      leaf = (this.table.get(`place ${next}`) as PlaceRow).leaf;
    }
    const restAt = node.positionals.findIndex((param) => param.rest);
    const globals = this.#ownerOf(node.globals);
    const settled = node.ownCommand ? place : leaf;
    this.table.set(`place ${place}`, {
      leaf,
      settled,
      fallback,
      globals,
      rest: restAt < 0 ? "" : restAt,
    });
    if (node.positionals[restAt]?.unknownOptions) {
      this.table.set(`unknown ${place}`, { position: restAt + 1, ended: "yes" });
    }
    this.#addOptionsOf(place, node);
    if (node.children) this.#addCommands(place, node);
    else this.#addArguments(place, node.positionals);
    return place;
  }
}

export function tableOf(root: CommandNode, topics: readonly Topic[]): Table {
  const builder = new TableBuilder(topics);
  builder.add(root.start);
  return builder.table;
}

/** The table's rows, each with all the keys that lead to it. */
export function rowsOf(table: Table): [keys: string[], row: Row][] {
  const groups = new Map<string, [string[], Row]>();
  for (const [key, row] of table) {
    const content = JSON.stringify(row);
    if (!groups.has(content)) groups.set(content, [[], row]);
    groups.get(content)![0].push(key);
  }
  return [...groups.values()];
}

/** What a shell's script is made from. */
export interface ScriptParts {
  /** The app's name. */
  readonly name: string;
  /** The same, safe to use in the name of a function. */
  readonly id: string;
  /** The app's name if a shell can take it without quotes, and otherwise `id`. */
  readonly command: string;
  /** The command that prints the script, without the shell's name. */
  readonly printedBy: string;
  readonly table: Table;
}
