import { completionScript } from "../completion/scripts.ts";
import { during } from "../define/failure.ts";
import { manPage } from "../help/man.ts";
import { allTopics } from "../help/pages.ts";
import { aboutOf } from "../help/subject.ts";
import { type BuildRecord, outlineOf } from "../program/build_record.ts";
import type { Session } from "../session/session.ts";

/** What `standout build` has to know of an app. */
export interface Description {
  readonly name: string;
  readonly version: string | undefined;
  readonly about: string | undefined;
  readonly completions: { readonly bash: string; readonly zsh: string; readonly fish: string };
  readonly manPage: string;
  readonly readsConfig: boolean;
  readonly record: BuildRecord;
}

/** Works whether or not the app has the commands that print completions and the man page. */
export async function describe(session: Session): Promise<Description> {
  const { program } = session;
  // Each of these three throws if a directory of the app's is missing.
  during("setup", () => session.target.templates());
  const sheets = during("setup", () => program.themes.store(session.host));
  const topics = allTopics(session);
  return {
    name: program.root.fullName,
    version: program.version,
    about: aboutOf(program.root),
    completions: {
      bash: completionScript("bash", program, topics),
      zsh: completionScript("zsh", program, topics),
      fish: completionScript("fish", program, topics),
    },
    manPage: await manPage(session),
    readsConfig: program.config !== undefined,
    record: { outline: outlineOf(program.root), sheets },
  };
}
