import { toProblem } from "../../../lib/backend";
import type {
  CertificateChoice,
  Inspection,
  PickedFile,
  Problem,
  Use,
} from "../../../lib/bindings";

/** Certificate files being gathered. They are inspected again after every change. */
export class CertificateReading {
  files = $state.raw<PickedFile[]>([]);
  passwords = $state.raw<string[]>([]);
  inspection = $state.raw<Inspection | null>(null);
  problem = $state.raw<Problem | null>(null);
  busy = $state(false);
  /** Fingerprints of the certificates whose use the files do not tell. */
  ofUnknownUse = $state.raw<string[]>([]);

  #chosen: [string, Use][] = [];
  #latest = 0;
  readonly #inspect: (choice: CertificateChoice) => Promise<Inspection>;

  constructor(inspect: (choice: CertificateChoice) => Promise<Inspection>) {
    this.#inspect = inspect;
  }

  get choice(): CertificateChoice {
    const files = this.files.map((file) => file.handle);
    return { files, passwords: this.passwords, chosen: this.#chosen };
  }

  get needsPassword(): boolean {
    return this.problem?.field === "password";
  }

  setFiles(files: PickedFile[]) {
    this.files = files;
    this.inspection = null;
    this.#chosen = [];

    if (files.length === 0) {
      this.passwords = [];
    }

    return this.#read();
  }

  tryPassword(password: string) {
    this.passwords = [...this.passwords, password];
    return this.#read();
  }

  choose(fingerprint: string, use: Use) {
    const others = this.#chosen.filter(
      ([otherFingerprint, otherUse]) => otherFingerprint !== fingerprint && otherUse !== use,
    );

    this.#chosen = [...others, [fingerprint, use]];
    return this.#read();
  }

  async #read() {
    this.#latest += 1;

    const turn = this.#latest;

    let inspection: Inspection | null = null;
    let problem: Problem | null = null;

    this.busy = true;

    try {
      if (this.files.length > 0) {
        inspection = await this.#inspect(this.choice);
      }
    } catch (error) {
      problem = toProblem(error);
    }

    if (turn !== this.#latest) {
      return;
    }

    this.inspection = inspection;
    this.problem = problem;
    this.busy = false;

    if (this.#chosen.length > 0) {
      return;
    }

    const ofUnknownUse = inspection?.certificates.filter((found) => !found.purpose) ?? [];
    this.ofUnknownUse = ofUnknownUse.map((found) => found.info.fingerprint);
  }
}
