// For a fixture that draws several bars. They take 0.4 s without processor time for a suspension,
// and then leave the old bars on the screen. On a loaded machine that happens by chance.
import process from "node:process";

const runtime = globalThis.Deno ?? process;
runtime.cpuUsage = () => ({ user: performance.now() * 1000, system: 0 });
