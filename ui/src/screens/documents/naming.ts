// An index entry in the words that staff use.

import type { Code, DocumentEntry, Person, QualifiedId } from "../../lib/bindings";
import { t } from "./messages";
import { confidentialityNames } from "./terms";

export function personName({ prefix, given_names, family_name, id }: Person): string {
  if (!given_names && !family_name) return id?.extension ?? "";
  return [prefix, given_names, family_name].filter(Boolean).join(" ");
}

export function authorsOf({ authors }: DocumentEntry): string[] {
  return distinct(authors.map(({ person }) => person && personName(person)));
}

export function institutionsOf({ authors }: DocumentEntry): string[] {
  const institutions = authors.flatMap((author) => author.institutions);
  return distinct(institutions.map(({ name, id }) => name ?? id?.extension));
}

export function typeOf(entry: DocumentEntry): string | undefined {
  return entry.class?.name ?? entry.document_type?.name ?? entry.class?.code;
}

export function titleOf(entry: DocumentEntry): string {
  return entry.title ?? typeOf(entry) ?? t.untitled;
}

export function confidentialityName({ code, name }: Pick<Code, "code" | "name">): string {
  return code === "N" || code === "R" || code === "V" ? confidentialityNames[code] : (name ?? code);
}

export function formatOf({ mime_type, format }: DocumentEntry): string | undefined {
  if (mime_type === "application/pdf") return t.formats.pdf;
  if (mime_type === "application/dicom") return t.formats.dicom;
  if (mime_type?.startsWith("image/")) return t.formats.image;
  if (format && /cda/i.test(format.code)) return t.formats.cda;
  return format?.name ?? mime_type ?? format?.code;
}

export function spellId(id: QualifiedId | null | undefined): string | undefined {
  return id ? [id.root, id.extension].filter(Boolean).join(":") : undefined;
}

export function spellCode(code: Code | null): string | undefined {
  if (!code) return undefined;
  const source = [code.code, code.scheme].filter(Boolean).join(", ");
  return code.name ? `${code.name} (${source})` : source;
}

export function distinct(texts: (string | null | undefined)[]): string[] {
  return [...new Set(texts)].filter((text): text is string => Boolean(text));
}
