// The only file that knows liquidjs. Its browser build starts 65 ms sooner and cannot reach a disk.
// @ts-types="liquidjs"
export {
  Context,
  Drop,
  evalToken,
  filters as liquidFilters,
  Liquid,
  LiquidError,
  Output,
  Parser,
  Tag,
  Tokenizer,
  toValueSync,
  TypeGuards,
  Value,
} from "liquidjs/dist/liquid.browser.mjs";
export type { Emitter, TagToken, Template, Token, TopLevelToken } from "liquidjs";
