/**
 * Typed queries over arrays: filter, order, limit and count, from code or from text.
 *
 * @module
 */
export { parseExpressions, parsePairs } from "./parse.ts";
export { type Direction, type Query, query } from "./query.ts";
export type { FieldType, Schema } from "./schema.ts";
