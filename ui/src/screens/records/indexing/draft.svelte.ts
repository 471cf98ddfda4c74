import { commands } from "../../../lib/backend";
import type {
  DocumentEntry,
  Field,
  IndexForm,
  PatientId,
  PickedFile,
  RecordsOffice,
  RelatedDocument,
} from "../../../lib/bindings";
import { formatDateTime } from "../../../lib/format";
import { usualLoinc } from "../dictionaries";
import {
  DATES,
  GROUP_NAMES,
  groupOf,
  GROUPS,
  isRequired,
  type FieldName,
  type Group,
} from "./fields";
import { patientText } from "./patient-text";

/** The entry that a new document replaces or adds to. */
export interface Earlier {
  kind: RelatedDocument["kind"];
  entry: DocumentEntry;
  /** Its medical event, as it would be typed. */
  event: string;
}

/** What a draft starts from, besides the form that the core filled in. */
interface Origin {
  office: RecordsOffice;
  /** Null for a paper document. */
  file: PickedFile | null;
  patient: PatientId | null;
  earlier: Earlier | undefined;
}

/** An index being prepared, and which of its parts are open for editing. */
export class Draft {
  form: IndexForm;
  open = $state<Partial<Record<Group, boolean>>>({});
  /** The required fields that were empty at the last check. */
  missing = $state.raw<Field[]>([]);
  readonly file: PickedFile | null;
  readonly earlier: Earlier | undefined;
  readonly #drafted: IndexForm;
  #filling: Promise<void> | undefined;

  constructor(drafted: IndexForm, { office, file, patient, earlier }: Origin) {
    this.#drafted = drafted;
    this.form = $state({ ...drafted });
    this.file = file;
    this.earlier = earlier;

    if (earlier) {
      this.#follow(earlier);
    }

    if (patient) {
      this.adopt(patient);
    }

    const isMissing = (name: FieldName) => isRequired(name, office) && this.#isEmpty(name);
    for (const group of GROUP_NAMES) {
      this.open[group] = GROUPS[group].some(isMissing);
    }
  }

  /** The fields that the last check found empty, and that still are. */
  get stillMissing(): Field[] {
    return this.missing.filter((field) => this.#isEmpty(field));
  }

  /** The form as the file filled it in, if it named a patient and that number has been changed. */
  get overridden(): IndexForm | null {
    const named = this.#drafted.patient;
    return named && named !== this.form.patient.trim() ? this.#drafted : null;
  }

  /** A field's text. A date from the file keeps its seconds and its zone unless it is edited. */
  shown(name: FieldName): string {
    const value = this.form[name];
    return DATES.includes(name) && value === this.#drafted[name] ? formatDateTime(value) : value;
  }

  set(name: FieldName, value: string): void {
    this.form[name] = value;

    if (name === "class") {
      this.form.document_type = usualLoinc(value) ?? this.form.document_type;
    }

    if (name === "patient") {
      this.#filling = this.#fillFromPesel(value);
    }
  }

  /** Gives the patient to a form that names none. */
  adopt(patient: PatientId): void {
    if (!this.form.patient) {
      this.set("patient", patientText(patient));
    }
  }

  /** The form, once what follows from the last PESEL typed has been filled in. */
  async completed(): Promise<IndexForm> {
    await this.#filling;
    return this.form;
  }

  toggle(group: Group): void {
    this.open[group] = !this.open[group];
  }

  unfold(field: Field): void {
    const group = groupOf(field);
    if (group) {
      this.open[group] = true;
    }
  }

  #isEmpty(field: Field | FieldName): boolean {
    const { form } = this;

    // A LOINC type comes with the choice of a class.
    if (field === "document_type" && !form.class) {
      return false;
    }

    const texts: Partial<Record<Field | FieldName, string>> = {
      ...form,
      related: form.related?.unique_id,
    };

    return texts[field]?.trim() === "";
  }

  async #fillFromPesel(typed: string): Promise<void> {
    // Should this fail, the two fields stay for the user to fill in.
    const reading = await commands.readPesel(typed).catch(() => null);
    if (typed !== this.form.patient || !reading?.birth_date || reading.error) {
      return;
    }

    this.form.patient_born = formatDateTime(reading.birth_date);
    this.form.patient_sex = reading.sex === "female" ? "F" : "M";
  }

  #follow({ kind, entry, event }: Earlier): void {
    const { form } = this;
    form.related = { kind, unique_id: entry.unique_id };
    form.event = event;
    form.repository = entry.repository ?? form.repository;

    // A file that names its patient has a header, which knows better.
    if (form.patient) {
      return;
    }

    form.title = kind === "replaces" ? (entry.title ?? "") : "";
    form.class = entry.class?.code ?? "";
    form.document_type = entry.document_type?.code ?? "";
    form.confidentiality = entry.confidentiality[0]?.code ?? form.confidentiality;

    const name = entry.source_patient_info.find((line) => line.startsWith("PID-5|"));
    const [, familyName = "", givenNames = ""] = name?.split(/[|^]/) ?? [];

    form.patient_family_name = familyName;
    form.patient_given_names = givenNames;
  }
}
