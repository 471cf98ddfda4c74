import type { DocumentEntry, Facet } from "../../lib/bindings";
import { formatBytes, formatDate, formatDateTime } from "../../lib/format";
import { t } from "./messages";
import { distinct, personName, formatCode, formatId } from "./naming";
import { labelOf, type Row } from "./rows";

type Text = string | null | undefined;

const words = (term: string, ...values: Text[]) => ({ term, value: distinct(values).join("; ") });
const codes = (term: string, ...values: Text[]) => ({ ...words(term, ...values), code: true });

/** What a clinician reads first, with no identifiers. */
export function summary({ entry, valuesOf }: Row) {
  const facet = (name: Facet) => words(t.facets[name], ...valuesOf(name).map(labelOf));
  const service = [entry.service_start, entry.service_stop].map((day) => day && formatDate(day));
  const { fields } = t;

  return [
    words(fields.created, entry.created && formatDateTime(entry.created)),
    facet("type"),
    facet("author"),
    facet("institution"),
    words(fields.service, distinct(service).join(" – ")),
    words(fields.authenticator, entry.legal_authenticator && personName(entry.legal_authenticator)),
    words(fields.events, ...entry.events.map(({ name, code }) => name ?? code)),
    words(fields.comments, entry.comments),
    facet("confidentiality"),
    facet("format"),
    words(fields.size, entry.size === null ? null : formatBytes(entry.size)),
  ];
}

/** The rest of the index, as the registry gave it. */
export function allMetadata(entry: DocumentEntry) {
  const { authors } = entry;
  const institutions = authors.flatMap((author) => author.institutions);
  const { fields, facets } = t;

  return [
    codes(fields.uniqueId, entry.unique_id),
    codes(fields.id, entry.id),
    codes(fields.logicalId, entry.logical_id),
    words(fields.version, entry.version?.toString()),
    codes(fields.patient, formatId(entry.patient)),
    codes(fields.sourcePatient, formatId(entry.source_patient)),
    codes(fields.sourcePatientInfo, ...entry.source_patient_info),
    codes(fields.medicalEvent, formatId(entry.medical_event)),
    codes(fields.authorId, ...authors.map(({ person }) => formatId(person?.id))),
    words(fields.authorRole, ...authors.flatMap(({ roles }) => roles)),
    words(fields.specialty, ...authors.flatMap(({ specialties }) => specialties)),
    codes(fields.institutionId, ...institutions.map(({ id }) => formatId(id))),
    codes(fields.authenticatorId, formatId(entry.legal_authenticator?.id)),
    words(facets.type, formatCode(entry.class)),
    words(fields.loinc, formatCode(entry.document_type)),
    words(facets.format, formatCode(entry.format)),
    words(facets.confidentiality, ...entry.confidentiality.map(formatCode)),
    words(fields.facility, formatCode(entry.facility_type)),
    words(fields.practice, formatCode(entry.practice_setting)),
    words(fields.events, ...entry.events.map(formatCode)),
    words(fields.language, entry.language),
    codes(fields.mimeType, entry.mime_type),
    codes(fields.hash, entry.hash),
    codes(fields.repository, entry.repository),
    codes(fields.community, entry.home_community),
    codes(fields.uri, entry.uri),
    ...entry.other_slots.map(({ name, values }) => codes(name, ...values)),
  ];
}
