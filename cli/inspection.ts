import type { StandoutError } from "../internal/error.ts";
import type { Host } from "../internal/host/host.ts";
import { dirname } from "../internal/host/path.ts";
import { systemHost as host } from "../internal/host/system.ts";
import type { CheckFinding } from "../render/check_template.ts";
import { completionScript } from "./completion/scripts.ts";
import type { SHELLS } from "./define/flags.ts";
import { ConfigSearch } from "./config/places.ts";
import { during } from "./define/failure.ts";
import { manPage } from "./help/man.ts";
import { allTopics } from "./help/pages.ts";
import { aboutOf } from "./help/subject.ts";
import { readRequest } from "./parse/request.ts";
import { checkFiles } from "./program/check_files.ts";
import { type AppOutline, outlineOf } from "./program/outline.ts";
import { executableName, type Program } from "./program/program.ts";
import { Lifetime } from "./session/lifetime.ts";
import { Session } from "./session/session.ts";

/** What `standout build` has to know of an app. */
export interface AppFacts {
  /** The name of the executable. */
  readonly executable: string;
  readonly version: string | undefined;
  readonly about: string | undefined;
  readonly completions: Readonly<Record<typeof SHELLS[number], string>>;
  readonly manPage: string;
  /** `undefined` if it reads no config files. */
  readonly config: ConfigNeeds | undefined;
}

/** What an app must be allowed to read, to find its user's config file. */
export interface ConfigNeeds {
  readonly variables: readonly string[];
  /** The folder of that file when the variables do not move it. "~" is the home folder. */
  readonly userFolder: string | undefined;
}

/** Searches for the config files with no permission at all, and notes what was asked for. */
function configNeeds({ root, config }: Program): ConfigNeeds | undefined {
  if (!config) return undefined;
  const env = (name: string) => name === "HOME" ? "~" : undefined;
  const deniedHost: Host = { ...host, os: "linux", allowed: () => false, env };
  const search = new ConfigSearch(deniedHost, root.fullName, config, undefined);
  const user = search.places.find(({ source }) => source === "user");
  return { variables: [...search.deniedVariables], userFolder: user && dirname(user.pattern) };
}

/** Answers the tool's questions about an app. Every answer can be written as JSON. */
export class Inspection {
  readonly #program: Program;
  readonly #setupProblems: readonly StandoutError[];

  constructor(program: Program, setupProblems: readonly StandoutError[]) {
    this.#program = program;
    this.#setupProblems = setupProblems;
  }

  /** For `standout check`. A problem that is in no template or stylesheet is placed in `module`. */
  findings(module: string): CheckFinding[] {
    return checkFiles(this.#program, module, this.#setupProblems);
  }

  /** For the check of templates against types. */
  outline(): AppOutline {
    return outlineOf(this.#program);
  }

  /** For `standout build`. The app needs no commands of its own for completions or a man page. */
  async facts(): Promise<AppFacts> {
    const program = this.#program;
    const request = await readRequest(program, host, ["--help"]);
    const session = new Session({ program, host, request, lifetime: new Lifetime(host.process) });
    // Each of these three throws if a directory of the app's is missing.
    during("setup", () => session.target.templates());
    during("setup", () => program.themes.open(host));
    const topics = allTopics(session);
    return {
      executable: executableName(program),
      version: program.version,
      about: aboutOf(program.root),
      completions: {
        bash: completionScript("bash", program, topics),
        zsh: completionScript("zsh", program, topics),
        fish: completionScript("fish", program, topics),
        powershell: completionScript("powershell", program, topics),
      },
      manPage: await manPage(session),
      config: configNeeds(program),
    };
  }
}
