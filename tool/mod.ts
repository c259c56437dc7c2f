/**
 * The `standout` command: `new`, `embed`, `check`, `preview` and `build`. Run this module, or
 * install it with `deno install -g`. It exports nothing.
 *
 * @module
 */
import { tool } from "./app.ts";

if (import.meta.main) await tool.run();
