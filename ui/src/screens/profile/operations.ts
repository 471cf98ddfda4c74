import type { ProfileField, ProfileOperation } from "../../lib/bindings";

/** By a field's name. */
export type Values = Record<string, string[]>;

const IDENTIFIER = /\b(id|uuid|oid|identyfikator|identifier|numer|number|nr|klucz|key)\b/;

/** What the user can fill in. A name that the request carries in two places is asked for once. */
export function formFields({ fields }: ProfileOperation): ProfileField[] {
  return fields
    .filter((field, at) => fields.findIndex(({ name }) => name === field.name) === at)
    .filter((field) => field.patient === null && field.first_page === null);
}

export function defaults(operation: ProfileOperation): Values {
  return Object.fromEntries(
    formFields(operation).map((field) => [field.name, field.default ? [field.default] : []]),
  );
}

export function missingFields(operation: ProfileOperation, values: Values): ProfileField[] {
  return formFields(operation).filter((field) => field.required && !values[field.name]?.length);
}

/** It opens one record by its identifier, so it is reached from that record's row. */
export function opensOneRecord(operation: ProfileOperation): boolean {
  const words = (name: string) =>
    name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replaceAll("_", " ")
      .toLowerCase();

  return missingFields(operation, defaults(operation)).some(
    (field) => field.choices.length === 0 && IDENTIFIER.test(words(field.name)),
  );
}

export function takesPatient({ fields }: ProfileOperation): boolean {
  return fields.some((field) => field.patient !== null);
}

/** `batch` counts from 0. The first is left to the server, which knows best where its pages start. */
export function pageValues({ fields }: ProfileOperation, batch: number): Values {
  return Object.fromEntries(
    fields.flatMap(({ name, first_page, required }) =>
      first_page !== null && (batch > 0 || required) ? [[name, [String(first_page + batch)]]] : [],
    ),
  );
}
