import { isStyleTag, Stretch, type StyleTag } from "./lex.ts";
import type { Parsed } from "./parse.ts";

/** A Liquid block. Blocks with the same `condition` take the same branch in one rendering. */
interface Block {
  readonly name: string;
  condition: string;
  readonly branches: Step[][];
}

type Step = StyleTag | Block;

interface Stack {
  readonly tag: StyleTag;
  readonly below: Stack | undefined;
}

/** One way through the template so far. */
interface Route {
  readonly stack: Stack | undefined;
  readonly chosen: ReadonlyMap<string, number>;
}

/** Their content is rendered apart, so its tags pair only with each other. */
const ISOLATED = ["capture", "table", "panel"];
const BLOCKS = ["if", "unless", "case", "for", ...ISOLATED];
const MOST_ROUTES = 32;

function toTree(lexed: Parsed["lexed"]): Step[] {
  const open: Block[] = [{ name: "", condition: "", branches: [[]] }];
  const complete = new Set<Block>();
  for (const item of lexed) {
    const block = open.at(-1)!;
    const steps = block.branches.at(-1)!;
    if (item instanceof Stretch) {
      for (const part of item.parts) if (isStyleTag(part) && part.mayPair) steps.push(part);
    } else if (BLOCKS.includes(item.name)) {
      const condition = item.content.replace(/\s+/g, " ");
      open.push({ name: item.name, condition, branches: [[]] });
      steps.push(open.at(-1)!);
    } else if (["elsif", "when", "else", "column"].includes(item.name)) {
      if (item.name === "else") complete.add(block);
      else block.condition += ` ${item.content}`;
      block.branches.push([]);
    } else if (item.name === `end${block.name}`) {
      // What stands before the first `when` never runs. With no `else`, nothing may.
      if (block.name === "case") block.branches.shift();
      if (!complete.has(block)) block.branches.push([]);
      open.pop();
    }
  }
  return open[0].branches[0];
}

/** The tags that have no partner on some way through the template's branches. */
export function unpairedTags(lexed: Parsed["lexed"]): Set<StyleTag> {
  const unpaired = new Set<StyleTag>();
  const abandon = (from: Stack | undefined, until?: Stack) => {
    for (; from && from !== until; from = from.below) unpaired.add(from.tag);
  };
  const pass = (tag: StyleTag, route: Route): Route => {
    if (!tag.isClose) return { ...route, stack: { tag, below: route.stack } };
    let partner = route.stack;
    while (partner && partner.tag.key !== tag.key) partner = partner.below;
    if (partner) abandon(route.stack, partner);
    else unpaired.add(tag);
    return partner ? { ...route, stack: partner.below } : route;
  };
  const branch = ({ condition, branches }: Block, route: Route): Route[] => {
    const taken = route.chosen.get(condition);
    if (taken !== undefined) return follow(branches[taken] ?? [], [route]);
    const ends = branches.flatMap((steps, i) =>
      follow(steps, [{ ...route, chosen: new Map(route.chosen).set(condition, i) }])
    );
    // A block that is balanced in itself leaves no choice to remember.
    return ends.every((end) => end.stack === route.stack) ? [route] : ends;
  };
  const follow = (steps: readonly Step[], routes: Route[]): Route[] => {
    for (const step of steps) {
      if ("isClose" in step) routes = routes.map((route) => pass(step, route));
      else if (ISOLATED.includes(step.name)) step.branches.forEach(alone);
      else routes = routes.flatMap((route) => branch(step, route)).slice(0, MOST_ROUTES);
    }
    return routes;
  };
  const alone = (steps: readonly Step[]) => {
    for (const { stack } of follow(steps, [{ stack: undefined, chosen: new Map() }])) {
      abandon(stack);
    }
  };
  alone(toTree(lexed));
  return unpaired;
}
