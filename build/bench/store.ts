/** Saved rows, so that a run that was stopped resumes. */
import { appendFileSync, existsSync, readFileSync } from "node:fs";

export class Store {
  readonly #path: string;
  readonly #rows = new Map<string, unknown>();

  constructor(path: string) {
    this.#path = path;
    for (const line of existsSync(path) ? readFileSync(path, "utf8").split("\n") : []) {
      try {
        const { key, value } = JSON.parse(line);
        this.#rows.set(JSON.stringify(key), value);
      } catch {
        // The row was cut short, and will be measured again.
      }
    }
  }

  get<T>(key: object): T | undefined {
    return this.#rows.get(JSON.stringify(key)) as T | undefined;
  }

  set(key: object, value: unknown): void {
    this.#rows.set(JSON.stringify(key), value);
    // The line break comes first, to part this row from one that was cut short.
    appendFileSync(this.#path, `\n${JSON.stringify({ key, value })}`);
  }
}
