// The compiler is large, so it must stay out of what `deno add` downloads. No export of the library
// reaches this file, and deno.json does not list the package. The version is the one inside Deno.
export { default as ts } from "npm:typescript@6.0.3";
