// A server whose clock moves only when one of its commands moves it.
import { App, arg, command } from "@standout/core";
import { mcp } from "@standout/core/mcp";

let now = 0;
const timers = new Set();
const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = globalThis;

performance.now = () => now;
globalThis.setTimeout = (callback, delay = 0) => {
  // Short timers only let the event loop turn.
  if (delay < 1000) return realSetTimeout(callback, delay);
  const timer = { callback, due: now + delay };
  timers.add(timer);
  return timer;
};
globalThis.clearTimeout = (timer) => timers.delete(timer) || realClearTimeout(timer);

function advance({ milliseconds }) {
  now += milliseconds;
  for (const timer of timers) {
    if (timer.due <= now && timers.delete(timer)) timer.callback();
  }
}

const events = [];

function* onePerSecond() {
  try {
    for (let second = 1; second <= 30; second++) {
      advance({ milliseconds: 1000 });
      yield second;
    }
  } finally {
    events.push("closed");
  }
}

async function ask(_, ctx) {
  try {
    return await ctx.confirm("Sure?");
  } catch (error) {
    events.push("rejected");
    throw error;
  }
}

const tool = (name, handler, more = {}) => command({ name, effect: "read", handler, ...more });

await App.builder({ name: "clock" }).commands(
  tool("advance", advance, { args: { milliseconds: arg.integer() } }),
  tool("events", () => events.splice(0)),
  tool("read", onePerSecond),
  tool("write", onePerSecond, { effect: "write" }),
  tool("ask", ask),
  mcp(),
).build().run();
