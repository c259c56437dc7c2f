// A program that had its own `switch`, and has moved one command to Standout so far.
import { App, command, flag } from "@standout/core";

const SERVICES = [
  { name: "api", port: 8080, running: true },
  { name: "worker", port: 8081, running: false },
];

const status = command({
  name: "status",
  about: "Show the services",
  args: { running: flag({ help: "Only those that run" }) },
  handler: ({ running }) => SERVICES.filter((service) => !running || service.running),
});

export const app = App.builder({ name: "services" }).commands(status).build();

function legacy([name, service]: readonly string[]): void {
  switch (name) {
    case "port":
      console.log(SERVICES.find(({ name }) => name === service)?.port ?? "unknown");
      break;
    default:
      console.error("usage: services status | services port <name>");
      Deno.exitCode = 2;
  }
}

if (import.meta.main) {
  const attempt = await app.tryRun(Deno.args);
  if (!attempt.handled) legacy(attempt.args);
}
