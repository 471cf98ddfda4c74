import { Task } from "./backend";
import type { Problem } from "./bindings";

/** Something read from the backend. The last good value stays while it is read again. */
export class Remote<T> {
  value = $state.raw<T>();
  readonly #task = new Task();
  readonly #read: (task: string) => Promise<T>;

  constructor(read: (task: string) => Promise<T>) {
    this.#read = read;
  }

  get loading(): boolean {
    return this.#task.busy;
  }

  get problem(): Problem | null {
    return this.#task.problem;
  }

  load = async (): Promise<void> => {
    const value = await this.#task.run(this.#read);
    if (value !== undefined) {
      this.value = value;
    }
  };
}
