// An index entry in the words that staff use.

import type { DocumentEntry, Person, QualifiedId } from "../../lib/bindings";
import { t } from "./messages";
import { confidentialityNames } from "./terms";

/** A code of one of the dictionaries that an index uses. */
type DictionaryCode = NonNullable<DocumentEntry["class"]>;

export function personName({ prefix, given_names, family_name, id }: Person): string {
  if (!given_names && !family_name) {
    return id?.extension ?? "";
  }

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

export function confidentialityName({ code, name }: Pick<DictionaryCode, "code" | "name">): string {
  return code === "N" || code === "R" || code === "V" ? confidentialityNames[code] : (name ?? code);
}

export function formatId(id: QualifiedId | null | undefined): string | undefined {
  return id ? [id.root, id.extension].filter(Boolean).join(":") : undefined;
}

export function formatCode(code: DictionaryCode | null): string | undefined {
  if (!code) {
    return undefined;
  }

  const source = [code.code, code.scheme].filter(Boolean).join(", ");
  return code.name ? `${code.name} (${source})` : source;
}

export function distinct(texts: (string | null | undefined)[]): string[] {
  return [...new Set(texts)].filter((text): text is string => Boolean(text));
}
