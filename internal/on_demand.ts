import { StandoutError } from "./error.ts";

/**
 * A large module that an app loads only in the runs that need it. The synchronous functions, such
 * as `render`, cannot wait for it, so their export paths provide it up front, from an `eager_*.ts`
 * file. `standout build` leaves those files out of an app that imports no such function.
 */
export class OnDemand<Module> {
  readonly #name: string;
  readonly #import: () => Promise<Module>;
  #module: Module | undefined;

  constructor(name: string, importModule: () => Promise<Module>) {
    this.#name = name;
    this.#import = importModule;
  }

  get isLoaded(): boolean {
    return this.#module !== undefined;
  }

  provide(module: Module): void {
    this.#module = module;
  }

  async load(): Promise<void> {
    this.#module ??= await this.#import();
  }

  /** The module, once it has been loaded or provided. */
  get(): Module {
    if (this.#module) return this.#module;
    throw new StandoutError("setup", `${this.#name} is not loaded`);
  }
}
