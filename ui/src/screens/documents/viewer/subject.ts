import type { Content, DocumentEntry } from "../../../lib/bindings";
import { fullNameOf, patientNumbers, patientsOf } from "./cda/wording";

/** Whom a document is about, by its own word where it gives one, and else by its index entry. */
export function subjectOf(content: Content, entry: DocumentEntry | null): string | null {
  return namedInContent(content) || (entry && namedInIndex(entry)) || null;
}

function namedInContent(content: Content): string {
  if (content.kind === "dicom") {
    return line([content.manifest.patient_name, content.manifest.patient_id]);
  }

  if (content.kind !== "cda") {
    return "";
  }

  return patientsOf(content.document)
    .map((patient) => line([fullNameOf(patient), ...patientNumbers(patient.ids)]))
    .join("; ");
}

function namedInIndex({ source_patient_info, patient }: DocumentEntry): string {
  const name = source_patient_info.find((field) => field.startsWith("PID-5|"));
  const [family, ...given] = name?.slice("PID-5|".length).split("^", 3) ?? [];
  const ids = patient ? [{ root: patient.root ?? "", extension: patient.extension }] : [];

  return line([[...given, family].filter(Boolean).join(" "), ...patientNumbers(ids)]);
}

function line(parts: (string | null)[]): string {
  return parts.filter(Boolean).join(", ");
}
