// To try it: deno run -A examples/issues/main.ts --store examples/issues/sample.json list --all
import { app } from "./app.ts";

await app.run();
