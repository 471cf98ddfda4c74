// A form in the words that staff use.

import type { Field, IndexForm, RecordsOffice } from "../../../lib/bindings";
import { formatDate, formatDateTime } from "../../../lib/format";
import { className, confidentialityOptions } from "../dictionaries";
import { t as shared } from "../messages";
import type { FieldName, Group } from "./fields";
import { t } from "./messages";
import { numberOf } from "./patient-text";

interface GroupSummary {
  main: string;
  lesser: string;
}

const join = (between: string, ...parts: (string | undefined)[]) =>
  parts.filter(Boolean).join(between);

export function labelOf(field: Field | FieldName): string {
  const labels: Partial<Record<Field | FieldName, string>> = {
    ...t.fields,
    class: shared.class,
    document_type: shared.loinc,
    confidentiality: shared.confidentiality,
    repository: shared.repository,
  };

  return labels[field] ?? field;
}

export function patientLine(form: IndexForm): string {
  const number = form.patient.includes(":") ? numberOf(form.patient) : `PESEL ${form.patient}`;
  const name = join(" ", form.patient_given_names, form.patient_family_name);
  return join(", ", name, form.patient && number);
}

/** A group in a main line and a lesser one. */
export function summaryOf(group: Group, form: IndexForm, office: RecordsOffice): GroupSummary {
  const level = confidentialityOptions().find(({ value }) => value === form.confidentiality);
  const born = form.patient_born && t.born(formatDate(form.patient_born));

  const summaries: Record<Group, GroupSummary> = {
    document: {
      main: form.title,
      lesser: join(
        " · ",
        className(office, form.class),
        formatDateTime(form.created),
        level && t.confidentialityIs(level.label),
      ),
    },
    patient: { main: patientLine(form), lesser: join(" · ", born, form.patient_city) },
    author: {
      main: join(" ", form.author_prefix, form.author_given_names, form.author_family_name),
      lesser: form.institution_name,
    },
    technical: { main: "", lesser: t.technicalSummary },
  };

  return summaries[group];
}

/** One tag to a line. Text and attributes hold no bare `<`, so they stay whole. */
export function indented(xml: string): string {
  let depth = 0;
  const indent = (line: string) => {
    if (line.startsWith("</")) {
      depth = Math.max(0, depth - 1);
    }

    const text = "  ".repeat(depth) + line;

    if (!/<\/|[/?]>$/.test(line)) {
      depth += 1;
    }

    return text;
  };

  return xml.replaceAll("><", ">\n<").split("\n").map(indent).join("\n");
}
