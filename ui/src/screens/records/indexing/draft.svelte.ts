import type {
  DocumentEntry,
  IndexForm,
  PatientId,
  PickedFile,
  RelatedDocument,
} from "../../../lib/bindings";
import { formatDateTime } from "../../../lib/format";
import { readPesel } from "../../../lib/pesel";
import { usualLoinc } from "../dictionaries";
import {
  DATES,
  GROUP_NAMES,
  groupOf,
  GROUPS,
  OPTIONAL,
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

/** An index being prepared, and which of its parts are open for editing. */
export class Draft {
  form: IndexForm;
  open = $state<Partial<Record<Group, boolean>>>({});
  /** The required fields that were empty at the last check. */
  missing = $state.raw<string[]>([]);
  readonly #drafted: IndexForm;

  /** With no file it is for a paper document. */
  constructor(
    drafted: IndexForm,
    readonly file: PickedFile | null,
    patient: PatientId | null,
    readonly earlier?: Earlier,
  ) {
    this.#drafted = drafted;
    this.form = $state({ ...drafted });
    if (earlier) this.#follow(earlier);
    if (patient) this.adopt(patient);
    const isGap = (name: FieldName) => !OPTIONAL.includes(name) && this.#isLacking(name);
    for (const group of GROUP_NAMES) this.open[group] = GROUPS[group].some(isGap);
  }

  /** A date from the file keeps its seconds and its zone unless it is edited. */
  shown(name: FieldName): string {
    const value = this.form[name];
    return DATES.includes(name) && value === this.#drafted[name] ? formatDateTime(value) : value;
  }

  set(name: FieldName, value: string): void {
    this.form[name] = value;
    if (name === "class") this.form.document_type = usualLoinc(value) ?? this.form.document_type;
    if (name === "patient") this.#readPesel();
  }

  /** For a file that names no patient. */
  adopt(patient: PatientId): void {
    if (!this.form.patient) this.set("patient", patientText(patient));
  }

  /** The fields that the last check found empty, and that still are. */
  get gaps(): string[] {
    return this.missing.filter((field) => this.#isLacking(field));
  }

  toggle(group: Group): void {
    this.open[group] = !this.open[group];
  }

  unfold(field: string): void {
    const group = groupOf(field);
    if (group) this.open[group] = true;
  }

  #isLacking(field: string): boolean {
    const { form } = this;
    // A LOINC type comes with the choice of a class.
    if (field === "document_type" && !form.class) return false;
    return (
      (field === "related" ? form.related?.unique_id : form[field as FieldName])?.trim() === ""
    );
  }

  #readPesel(): void {
    const { error, birthDate, sex } = readPesel(this.form.patient);
    if (error || !birthDate) return;
    this.form.patient_born = formatDateTime(birthDate);
    this.form.patient_sex = sex === "female" ? "F" : "M";
  }

  #follow({ kind, entry, event }: Earlier): void {
    const { form } = this;
    const named = (field: number) =>
      entry.source_patient_info.find((line) => line.startsWith(`PID-${field}|`))?.split(/[|^]/);
    const [, familyName = "", givenNames = ""] = named(5) ?? [];
    form.related = { kind, unique_id: entry.unique_id };
    form.event = event;
    form.repository = entry.repository ?? form.repository;
    // A file that names its patient has a header, which knows better.
    if (form.patient) return;
    form.title = kind === "replaces" ? (entry.title ?? "") : "";
    form.class = entry.class?.code ?? "";
    form.document_type = entry.document_type?.code ?? "";
    form.confidentiality = entry.confidentiality[0]?.code ?? form.confidentiality;
    [form.patient_family_name, form.patient_given_names] = [familyName, givenNames];
  }
}
