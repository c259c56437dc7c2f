import { inertLine } from "../../base/inert.ts";
import type { Topic } from "../../topics/topic.ts";
import type { CommandNode } from "../define/command_tree.ts";
import { type Param, spellings } from "../define/param.ts";
import type { Program } from "../define/program.ts";
import { shown } from "./subject.ts";

export type Offer = readonly [word: string, about: string];

/** In `state` (any, if it is `*`), one of `words` sets a variable: the state, or the open option. */
export interface Move {
  readonly state: string;
  readonly words: readonly string[];
  readonly variable: "state" | "option";
  readonly value: number;
}

/**
 * What every shell's script does. It reads the words before the cursor, and ends with one key:
 * `value <option>`, `options <state>` or `words <state> <position>`. A key with no entry, where `*`
 * matches any position, is left to file names.
 */
export interface Machine {
  readonly moves: Move[];
  readonly offers: Map<string, readonly Offer[]>;
  /** Offered along with the options of every state. */
  readonly globals: readonly Offer[];
}

function offer(word: string, about = ""): Offer {
  return [inertLine(word), inertLine(about.split("\n")[0])];
}

function optionOffers(params: readonly Param[]): Offer[] {
  return shown(params).flatMap((param) => spellings(param).map((word) => offer(word, param.help)));
}

export function machineOf({ root }: Program, topics: readonly Topic[]): Machine {
  const { globals } = root;
  const machine: Machine = { moves: [], offers: new Map(), globals: optionOffers(globals) };
  let states = 0;
  let options = 0;
  const choices = ({ type }: Param) => type?.choices?.map((choice) => offer(choice));
  const addOptions = (state: string, params: readonly Param[]) => {
    for (const param of params.filter(({ type, positional }) => type && !positional)) {
      machine.moves.push({ state, words: spellings(param), variable: "option", value: ++options });
      if (choices(param)) machine.offers.set(`value ${options}`, choices(param)!);
    }
  };
  /** With `help`, the state is that of `help <node>`, which takes the same names but no options. */
  const visit = (node: CommandNode, help?: CommandNode): number => {
    const state = states++;
    const { params, positionals } = help ?? node.defaultLeaf;
    addOptions(String(state), params);
    machine.offers.set(`options ${state}`, optionOffers(params));
    const names = node.visible.map(({ definition }) => offer(definition.name, definition.about));
    if (help && !node.parent && topics.length > 0) {
      names.push(offer("topics", "List the topics"), ...topics.map((t) => offer(t.name, t.title)));
    }
    if (help || node.children) machine.offers.set(`words ${state} 0`, names);
    if (help || positionals.length === 0) machine.offers.set(`words ${state} *`, []);
    else {
      positionals.forEach((param, i) => {
        const key = `words ${state} ${param.repeated ? "*" : i}`;
        if (choices(param)) {
          machine.offers.set(key, [...machine.offers.get(key) ?? [], ...choices(param)!]);
        }
      });
    }
    for (const child of node.children ?? []) {
      if (help && child.builtin === "help") continue;
      const value = child.builtin === "help" ? visit(node, child) : visit(child, help);
      machine.moves.push({ state: String(state), words: child.names, variable: "state", value });
    }
    return state;
  };
  visit(root);
  addOptions("*", globals);
  return machine;
}
