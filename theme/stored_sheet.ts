// A parsed stylesheet as JSON, so that a built app needs no parser for it.
import type { Definition, Sheet } from "./definition.ts";

export interface StoredSheet {
  readonly file: string;
  /** The source. The definitions count only while the file still has this text. */
  readonly text: string;
  readonly definitions: readonly (readonly [name: string, definition: Definition])[];
}

/** It drops the places of references, which only errors need. */
export function toStoredSheet({ definitions }: Sheet, file: string, text: string): StoredSheet {
  const withoutPlaces = (definition: Definition): Definition => ({
    ...definition,
    parents: definition.parents.map(({ name }) => ({ name })),
  });
  return {
    file,
    text,
    definitions: Array.from(definitions, ([name, one]) => [name, withoutPlaces(one)]),
  };
}

export function fromStoredSheet({ definitions }: StoredSheet): Sheet {
  return { definitions: new Map(definitions), warnings: [] };
}
