import type { Field, IndexForm, RecordsOffice } from "../../../lib/bindings";

/** A field of the form that holds text. */
export type FieldName = {
  [Name in keyof IndexForm]: IndexForm[Name] extends string ? Name : never;
}[keyof IndexForm];

/** What the file or the clinic's settings usually fill in. */
export const GROUPS = {
  document: ["title", "class", "created", "confidentiality", "service_start", "service_stop"],
  patient: [
    "patient",
    "patient_family_name",
    "patient_given_names",
    "patient_born",
    "patient_sex",
    "patient_city",
  ],
  author: [
    "author_given_names",
    "author_family_name",
    "author_prefix",
    "author_role",
    "author_id",
    "institution_name",
    "institution_id",
    "facility_type",
    "practice_setting",
  ],
  technical: ["unique_id", "local_patient_id", "document_type", "format", "mime_type", "language"],
} as const satisfies Record<string, FieldName[]>;

export type Group = keyof typeof GROUPS;
export const GROUP_NAMES = Object.keys(GROUPS) as Group[];

/** What no file says. */
const PLACEMENT: readonly Field[] = ["event", "repository", "related"];

export const DATES: readonly FieldName[] = [
  "created",
  "service_start",
  "service_stop",
  "patient_born",
];

/** Too long for half a row. */
export const WIDE: readonly FieldName[] = [
  "title",
  "class",
  "author_id",
  "institution_name",
  "institution_id",
  "unique_id",
  "local_patient_id",
];

export function groupOf(field: Field): Group | undefined {
  return GROUP_NAMES.find((group) => GROUPS[group].some((name) => name === field));
}

/** Whether the form has a control for the field, beside which an error can stand. */
export function hasControl(field: Field): boolean {
  return groupOf(field) !== undefined || PLACEMENT.includes(field);
}

export function isRequired(name: FieldName, { required_fields }: RecordsOffice): boolean {
  return required_fields.some((field) => field === name);
}
