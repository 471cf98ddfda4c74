import type { IndexForm } from "../../../lib/bindings";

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

export const OPTIONAL: readonly FieldName[] = [
  "service_start",
  "service_stop",
  "patient_given_names",
  "patient_born",
  "patient_sex",
  "patient_city",
  "local_patient_id",
  "author_given_names",
  "author_family_name",
  "author_prefix",
  "author_role",
  "institution_name",
];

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

export function groupOf(field: string): Group | undefined {
  return GROUP_NAMES.find((group) => GROUPS[group].some((name) => name === field));
}
