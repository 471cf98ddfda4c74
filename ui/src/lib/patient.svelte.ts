import type { ForeignDocument, PatientId } from "./bindings";

export const FOREIGN_DOCUMENTS = [
  "nationalId",
  "identityCard",
  "drivingLicence",
  "seamansBook",
  "passport",
] as const satisfies ForeignDocument[];

/** The patient at the desk, shared by every patient screen. */
class Patient {
  #current = $state.raw<PatientId | null>(null);
  #generation = $state(0);
  // Counted apart from the state, so that an effect can clear the patient without depending on it.
  #changes = 0;

  get current(): PatientId | null {
    return this.#current;
  }

  /** Grows with every change. A reply asked for under an older generation must be dropped. */
  get generation(): number {
    return this.#generation;
  }

  set(id: PatientId | null): void {
    this.#current = id;
    this.#changes += 1;
    this.#generation = this.#changes;
  }

  clear(): void {
    this.set(null);
  }

  /** Call before a request. The result tells, after it, whether the patient is still the same. */
  guard(): () => boolean {
    const asked = this.#changes;
    return () => asked === this.#changes;
  }
}

export const patient = new Patient();
