// Finds style tags that lack a partner on some path through a template's branches, such as the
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

/** The open style tags, innermost first. It is a linked list so that paths can share it. */
interface Stack {
  readonly tag: StyleTag;
  readonly below: Stack | undefined;
}

/** One choice of branches through the template, up to the current node. */
interface BranchPath {
  readonly stack: Stack | undefined;
  /** The index of the branch that was taken for each condition. */
  readonly chosen: ReadonlyMap<string, number>;
}

/** Blocks whose content is rendered separately, so its style tags pair only with each other. */
const ISOLATED_BLOCKS = ["capture", "table", "panel"];
const BLOCKS = ["if", "unless", "case", "for", ...ISOLATED_BLOCKS];
const BRANCH_TAGS = ["elsif", "when", "else", "column", "below"];
/** Each block can multiply the paths, so only this many are followed. */
const MAX_PATHS = 32;

function toTree(lexed: Lexed): TagOrBlock[] {
  const root: BranchingBlock = { kind: "block", name: "", condition: "", branches: [[]] };
  const open = [root];
  const blocksWithElse = new Set<BranchingBlock>();
  for (const item of lexed) {
    const block = open.at(-1)!;
    const nodes = block.branches.at(-1)!;
    if (item.kind === "section") {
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

class PathWalker {
  readonly unpaired = new Set<StyleTag>();

  /** Walks nodes whose tags cannot pair with any outside them. */
  walkIsolated(nodes: readonly TagOrBlock[]): void {
    const start: BranchPath = { stack: undefined, chosen: new Map() };
    for (const { stack } of this.#walk(nodes, [start])) this.#markUnclosed(stack);
  }

  #walk(nodes: readonly TagOrBlock[], paths: BranchPath[]): BranchPath[] {
    for (const node of nodes) {
      if (node.kind === "style") {
        paths = paths.map((path) => this.#afterTag(node, path));
      } else if (ISOLATED_BLOCKS.includes(node.name)) {
        for (const branch of node.branches) this.walkIsolated(branch);
      } else {
        paths = paths.flatMap((path) => this.#afterBlock(node, path)).slice(0, MAX_PATHS);
      }
    }
    return paths;
  }

  #afterTag(tag: StyleTag, path: BranchPath): BranchPath {
    if (!tag.isClose) return { ...path, stack: { tag, below: path.stack } };
    let partner = path.stack;
    while (partner && partner.tag.key !== tag.key) partner = partner.below;
    if (!partner) {
      this.unpaired.add(tag);
      return path;
    }
    this.#markUnclosed(path.stack, partner);
    return { ...path, stack: partner.below };
  }

  #afterBlock({ condition, branches }: BranchingBlock, path: BranchPath): BranchPath[] {
    const taken = path.chosen.get(condition);
    if (taken !== undefined) return this.#walk(branches[taken] ?? [], [path]);
    const paths = branches.flatMap((nodes, i) =>
      this.#walk(nodes, [{ ...path, chosen: new Map(path.chosen).set(condition, i) }])
    );
    // If every branch is balanced, it does not matter later which one was taken.
    return paths.every(({ stack }) => stack === path.stack) ? [path] : paths;
  }

  #markUnclosed(top: Stack | undefined, until?: Stack): void {
    for (let open = top; open && open !== until; open = open.below) this.unpaired.add(open.tag);
  }
}

export function unpairedTags(lexed: Lexed): Set<StyleTag> {
  const walker = new PathWalker();
  walker.walkIsolated(toTree(lexed));
  return walker.unpaired;
}
