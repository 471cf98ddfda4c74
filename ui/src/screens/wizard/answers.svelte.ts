import {
  commands,
  type ClinicForm,
  type MachineSettings,
  type PickedFile,
  type WizardAnswers,
} from "../../lib/bindings";
import { CertificateReading } from "../administration/certificates/reading.svelte";
import { EnvironmentDraft } from "../administration/connection/draft.svelte";
import { NewPassword } from "../administration/new-password.svelte";
import { blankMember } from "../administration/staff/member";

/** Everything typed so far, which outlives each step so that going back loses nothing. */
export class Answers {
  environment = $state.raw(new EnvironmentDraft());
  trust = $state.raw<PickedFile[]>([]);
  readonly certificates = new CertificateReading(commands.wizardInspect);
  clinic = $state<ClinicForm>();
  administrator = $state(blankMember());
  password = $state.raw(new NewPassword());

  #presets = "";
  #suggested = "";

  /** Keeps what was typed unless the machine-wide file has changed. */
  startFrom(presets: MachineSettings): void {
    const read = JSON.stringify(presets);
    if (read !== this.#presets) {
      this.environment = new EnvironmentDraft(presets.environment, presets.locked);
    }

    this.#presets = read;
  }

  /** Keeps the user's corrections unless the certificates now name another clinic. */
  suggestClinic(clinic: ClinicForm): void {
    const suggested = JSON.stringify(clinic);
    if (suggested !== this.#suggested) {
      this.clinic = structuredClone(clinic);
    }

    this.#suggested = suggested;
  }

  complete(clinic: ClinicForm): WizardAnswers {
    return {
      environment: this.environment.environment,
      // An issuer that was picked for a test server must not be trusted for the real P1.
      trust: this.environment.kind === "custom" ? this.trust.map((file) => file.handle) : [],
      certificates: this.certificates.choice,
      clinic,
      administrator: { ...this.administrator, password: this.password.value },
    };
  }
}
