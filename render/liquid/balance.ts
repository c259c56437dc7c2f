// Finds style tags that lack a partner on some route through a template's branches, such as the
// `[b]` in `[b]x{% if a %}[/b]{% endif %}`.
import { isStyleTag, type Lexed, type StyleTag } from "./lex.ts";

/** A Liquid block. Blocks with the same `condition` take the same branch in one rendering. */
interface BranchingBlock {
  readonly kind: "block";
  readonly name: string;
  condition: string;
  readonly branches: TagOrBlock[][];
}

type TagOrBlock = StyleTag | BranchingBlock;

/** The open style tags, innermost first. It is a linked list so that routes can share it. */
interface Stack {
  readonly tag: StyleTag;
  readonly below: Stack | undefined;
}

/** One way through the template so far. */
interface Route {
  readonly stack: Stack | undefined;
  /** The index of the branch that was taken for each condition. */
  readonly chosen: ReadonlyMap<string, number>;
}

/** Their content is rendered apart, so its tags pair only with each other. */
const ISOLATED_BLOCKS = ["capture", "table", "panel"];
const BLOCKS = ["if", "unless", "case", "for", ...ISOLATED_BLOCKS];
const BRANCH_TAGS = ["elsif", "when", "else", "column"];
/** Each block can multiply the routes, so only this many are followed. */
const MAX_ROUTES = 32;

function toTree(lexed: Lexed): TagOrBlock[] {
  const root: BranchingBlock = { kind: "block", name: "", condition: "", branches: [[]] };
  const open = [root];
  const blocksWithElse = new Set<BranchingBlock>();
  for (const item of lexed) {
    const block = open.at(-1)!;
    const nodes = block.branches.at(-1)!;
    if (item.kind === "stretch") {
      for (const part of item.parts) if (isStyleTag(part) && part.mayPair) nodes.push(part);
    } else if (BLOCKS.includes(item.name)) {
      const condition = item.content.replace(/\s+/g, " ");
      const inner: BranchingBlock = { kind: "block", name: item.name, condition, branches: [[]] };
      nodes.push(inner);
      open.push(inner);
    } else if (BRANCH_TAGS.includes(item.name)) {
      if (item.name === "else") blocksWithElse.add(block);
      else block.condition += ` ${item.content}`;
      block.branches.push([]);
    } else if (block !== root && item.name === `end${block.name}`) {
      // What stands before the first `when` is never rendered.
      if (block.name === "case") block.branches.shift();
      // With no `else`, a rendering may take none of the branches.
      if (!blocksWithElse.has(block)) block.branches.push([]);
      open.pop();
    }
  }
  return root.branches[0];
}

class RouteWalker {
  readonly unpaired = new Set<StyleTag>();

  /** Walks nodes whose tags cannot pair with any outside them. */
  walkIsolated(nodes: readonly TagOrBlock[]): void {
    const start: Route = { stack: undefined, chosen: new Map() };
    for (const { stack } of this.#walk(nodes, [start])) this.#markUnclosed(stack);
  }

  #walk(nodes: readonly TagOrBlock[], routes: Route[]): Route[] {
    for (const node of nodes) {
      if (node.kind === "style") {
        routes = routes.map((route) => this.#afterTag(node, route));
      } else if (ISOLATED_BLOCKS.includes(node.name)) {
        for (const branch of node.branches) this.walkIsolated(branch);
      } else {
        routes = routes.flatMap((route) => this.#afterBlock(node, route)).slice(0, MAX_ROUTES);
      }
    }
    return routes;
  }

  #afterTag(tag: StyleTag, route: Route): Route {
    if (!tag.isClose) return { ...route, stack: { tag, below: route.stack } };
    let partner = route.stack;
    while (partner && partner.tag.key !== tag.key) partner = partner.below;
    if (!partner) {
      this.unpaired.add(tag);
      return route;
    }
    this.#markUnclosed(route.stack, partner);
    return { ...route, stack: partner.below };
  }

  #afterBlock({ condition, branches }: BranchingBlock, route: Route): Route[] {
    const taken = route.chosen.get(condition);
    if (taken !== undefined) return this.#walk(branches[taken] ?? [], [route]);
    const routes = branches.flatMap((nodes, i) =>
      this.#walk(nodes, [{ ...route, chosen: new Map(route.chosen).set(condition, i) }])
    );
    // If every branch is balanced, it does not matter later which one was taken.
    return routes.every(({ stack }) => stack === route.stack) ? [route] : routes;
  }

  #markUnclosed(top: Stack | undefined, until?: Stack): void {
    for (let open = top; open && open !== until; open = open.below) this.unpaired.add(open.tag);
  }
}

export function unpairedTags(lexed: Lexed): Set<StyleTag> {
  const walker = new RouteWalker();
  walker.walkIsolated(toTree(lexed));
  return walker.unpaired;
}
