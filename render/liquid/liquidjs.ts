// The one import of liquidjs. Its browser build loads faster and cannot read files.
// @ts-types="npm:liquidjs@10.31.0"
export {
  CaseTag,
  Context,
  defaultOperators,
  Drop,
  evalToken,
  Liquid,
  LiquidError,
  Parser,
  Tag,
  Token,
  Tokenizer,
  toValueSync,
  TypeGuards,
  Value,
} from "liquidjs/dist/liquid.browser.mjs";
export type { Emitter, FilterImplOptions, TagToken, Template, TopLevelToken } from "liquidjs";
