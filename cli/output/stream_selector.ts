import type { Selection } from "./selection.ts";

/**
 * Applies `--where`, `--sort`, `--offset` and `--limit` to the items of a stream, one at a time.
 * Without a selection, it admits every item.
 */
export class StreamSelector<Held> {
  readonly #selection: Selection | undefined;
  readonly #hold: (item: unknown) => Held;
  /** How many matching items the stream has to give. A sort needs them all. */
  readonly #needed: number;
  /** What waits for the sort, by the values that it is sorted by. */
  readonly #held = new Map<object, Held>();
  #matched = 0;

  /** `hold` takes from an item what is needed after the sort, since the generator may change it. */
  constructor(selection: Selection | undefined, hold: (item: unknown) => Held) {
    this.#selection = selection;
    this.#hold = hold;
    this.#needed = selection && !selection.isSorted ? selection.offset + selection.limit : Infinity;
  }

  /** Whether the limit is reached, so that the rest of the stream need not be read. */
  get hasEnough(): boolean {
    return this.#matched >= this.#needed;
  }

  get heldCount(): number {
    return this.#held.size;
  }

  /** Takes the next item. True means that it goes out now; otherwise it is dropped or held. */
  admit(item: unknown): boolean {
    const selection = this.#selection;
    if (!selection) return true;
    if (!selection.query.matches(item)) return false;
    if (!selection.isSorted) return this.#matched++ >= selection.offset;
    this.#held.set(selection.sortKeys(item), this.#hold(item));
    return false;
  }

  /** Gives what was held, in order and cut to the offset and limit, and forgets it. */
  takeSorted(): Held[] {
    const sorted = this.#selection?.order(this.#held) ?? [];
    this.#held.clear();
    return sorted;
  }
}
