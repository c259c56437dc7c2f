// Reads a git repository. Nothing here knows of the command line.

export interface Commit {
  hash: string;
  author: { name: string; email: string };
  date: Date;
  subject: string;
}

export interface Author {
  name: string;
  email: string;
  commits: number;
  latest: Date;
}

export interface File {
  path: string;
  size: number;
}

/** Runs git in one directory, and gives its NUL-separated records. */
export type Git = (...args: string[]) => Promise<string[]>;

export function gitIn(directory: string): Git {
  return async (...args) => {
    const git = new Deno.Command("git", { args: ["-C", directory, ...args] });
    const { success, stdout, stderr } = await git.output();
    const text = new TextDecoder().decode(success ? stdout : stderr);
    if (!success) throw new Error(text.split("\n")[0].replace(/^fatal: /, ""));
    return text.split("\0").filter(Boolean);
  };
}

/** A repository with no commit yet has no HEAD, and is empty rather than broken. */
async function hasCommits(git: Git): Promise<boolean> {
  return (await git("rev-list", "--max-count=1", "--ignore-missing", "HEAD", "--")).length > 0;
}

export async function commits(git: Git, since?: Date): Promise<Commit[]> {
  if (!await hasCommits(git)) return [];
  const records = await git("log", "-z", "--no-show-signature", "--format=%H%n%aN%n%aE%n%aI%n%s");
  return records.map((record) => {
    const [hash, name, email, date, subject] = record.split("\n");
    return { hash, author: { name, email }, date: new Date(date), subject };
  }).filter(({ date }) => !since || date >= since);
}

export function authors(all: readonly Commit[]): Author[] {
  return [...Map.groupBy(all, ({ author }) => author.email.toLowerCase()).values()].map((own) => ({
    ...own[0].author,
    commits: own.length,
    latest: own.reduce((latest, { date }) => date > latest ? date : latest, own[0].date),
  })).sort((a, b) => b.commits - a.commits);
}

/** The files of the last commit, largest first. A submodule has no size, and is left out. */
export async function files(git: Git): Promise<File[]> {
  if (!await hasCommits(git)) return [];
  return (await git("ls-tree", "-r", "-l", "-z", "--full-tree", "HEAD")).flatMap((record) => {
    const [, size, path] = /^\S+ blob \S+ +(\d+)\t(.*)$/s.exec(record) ?? [];
    return path ? [{ path, size: Number(size) }] : [];
  }).sort((a, b) => b.size - a.size);
}

export function byType(all: readonly File[]): { type: string; files: number; size: number }[] {
  const groups = Map.groupBy(all, ({ path }) => /[^/](\.[^./]+)$/.exec(path)?.[1] ?? "(none)");
  return [...groups].map(([type, own]) => ({
    type,
    files: own.length,
    size: own.reduce((total, { size }) => total + size, 0),
  })).sort((a, b) => b.size - a.size);
}
