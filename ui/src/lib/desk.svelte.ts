import { commands, type DeskState, type SignedIn } from "./bindings";
import { toProblem } from "./problem";

export type OpenDesk = Extract<DeskState, { stage: "open" }>;

/** The backend's word on what the window should show. */
class Desk {
  #state = $state.raw<DeskState | null>(null);
  #changes = 0;

  /** Null until the backend first answers. */
  get state(): DeskState | null {
    return this.#state;
  }

  get open(): OpenDesk | null {
    return this.#state?.stage === "open" ? this.#state : null;
  }

  get user(): SignedIn | null {
    return this.open?.user ?? null;
  }

  get training(): boolean {
    return this.open?.environment === "training";
  }

  /** Takes the state that a command returned. It outranks any reading still on its way. */
  set(state: DeskState): void {
    this.#changes += 1;
    this.#state = state;
  }

  async refresh(): Promise<void> {
    this.#changes += 1;

    const asked = this.#changes;

    const state = await commands
      .deskState()
      .catch((error: unknown): DeskState => ({ stage: "broken", problem: toProblem(error) }));

    if (asked === this.#changes) {
      this.#state = state;
    }
  }

  /** Keeps up with a change, but leaves the wizard on screen: its last pages follow the set-up. */
  follow(): void {
    if (this.#state?.stage !== "not_set_up") {
      void this.refresh();
    }
  }

  /** Clears the screen first, so that a busy backend cannot leave a patient's data in view. */
  async lock(): Promise<void> {
    if (this.open) {
      this.set({ ...this.open, user: null, warnings: [] });
    }

    this.set(await commands.lock());
  }
}

export const desk = new Desk();
