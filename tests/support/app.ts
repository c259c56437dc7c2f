import { App, command } from "@standout/core";
import { runApp } from "@standout/core/testing";

/** An app with the one command `go`. */
export function appWith(definition, appDefinition = {}) {
  return App.builder({ name: "app", version: "1.2.3", ...appDefinition })
    .commands(command({ name: "go", handler: (args) => args, ...definition }));
}

/** Runs `go` with some more words. */
export function go(definition, words = [], { flags, ...options } = {}) {
  return runApp(appWith(definition, { flags }).build(), ["go", ...words], options);
}
