// The tree that each config format is read into, and its leaves.
import type { ConfigPosition, ConfigSource } from "./source.ts";

export interface ConfigScalar {
  readonly kind: "scalar";
  /** The value as written: `1.10` stays `"1.10"`. A string has its quotes and escapes resolved. */
  readonly text: string;
  readonly type: "string" | "number" | "boolean" | "date";
  /** A number written as `0x10`, `1_000` or `+1`, in plain digits. */
  readonly decimal?: string;
}

/** The value of a config key. A `"table"` is an empty one, or one inside a list. */
export type ConfigValue =
  | ConfigScalar
  | { readonly kind: "null" }
  | { readonly kind: "list"; readonly items: readonly ConfigValue[] }
  | { readonly kind: "table" };

export type ConfigNode = ConfigScalar | { readonly kind: "null" } | ListNode | TableNode;

export interface ListNode {
  readonly kind: "list";
  readonly items: ConfigNode[];
}

export interface TableNode {
  readonly kind: "table";
  /** The value of each key, with the offset of that key. */
  readonly fields: Map<string, { readonly offset: number; readonly node: ConfigNode }>;
}

export interface ConfigLeaf extends Required<ConfigPosition> {
  readonly value: ConfigValue;
}

export function emptyTable(): TableNode {
  return { kind: "table", fields: new Map() };
}

/** The scalar for a text that its format has accepted as a number. */
export function numberScalar(text: string): ConfigScalar {
  const sign = text.startsWith("-") ? "-" : "";
  const digits = text.replace(/^[-+]|_/g, "");
  const decimal = sign + (/^0[xob]/.test(digits) ? BigInt(digits) : digits);
  const scalar = { kind: "scalar", text, type: "number" } as const;
  const isFinite = /\d/.test(digits);
  return isFinite && decimal !== text ? { ...scalar, decimal } : scalar;
}

/** Each key that holds anything but more keys. It checks the depth and size of the whole tree. */
export function leavesOf(root: TableNode, source: ConfigSource): ConfigLeaf[] {
  const leaves: ConfigLeaf[] = [];
  // Each leaf repeats the keys above it, and an alias repeats a value, so a small file can stand
  // for a great deal of text.
  let charactersLeft = source.text.length + source.limits.fileSize;

  function charge(characters: number, place: ConfigPosition): void {
    charactersLeft -= characters;
    if (charactersLeft < 0) throw source.sizeError(place);
  }

  function toValue(node: ConfigNode, depth: number, place: ConfigPosition): ConfigValue {
    if (node.kind === "scalar") charge(node.text.length, place);
    if (node.kind === "scalar" || node.kind === "null") return node;
    source.checkDepth(depth, place);
    if (node.kind === "table") return { kind: "table" };
    return { kind: "list", items: node.items.map((item) => toValue(item, depth + 1, place)) };
  }

  function addLeaves(table: TableNode, parent: readonly string[], parentLength: number): void {
    for (const [key, { offset, node }] of table.fields) {
      const place = { offset, path: [...parent, key] };
      const depth = place.path.length + 1;
      const keyLength = parentLength + key.length + 1;
      if (node.kind === "table" && node.fields.size > 0) {
        source.checkDepth(depth, place);
        addLeaves(node, place.path, keyLength);
      } else {
        charge(keyLength, place);
        leaves.push({ ...place, value: toValue(node, depth, place) });
      }
    }
  }

  addLeaves(root, [], 0);
  return leaves;
}
