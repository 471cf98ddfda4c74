import type { Option } from "../../components/field";
import type { RecordsOffice } from "../../lib/bindings";
import { confidentialityNames } from "../documents/terms";
import { t } from "./messages";

/** The LOINC type that goes with each of P1's classes in CeZ's Polish HL7 CDA guide. */
const USUAL_LOINC: Partial<Record<string, string>> = {
  "00.20": "18842-5",
  "00.60": "11504-8",
  "00.65": "11488-4",
  "02.10": "57832-8",
  "02.11": "57133-1",
  "02.12": "34140-4",
  "02.81": "57829-4",
  "04.01": "57833-6",
  "04.12": "60593-1",
  "04.13": "60593-1",
  "05.00": "11488-4",
  "05.50": "64295-9",
  "05.70": "46208-5",
  "06.00": "70004-7",
  "06.10": "11502-2",
  "07.61": "34109-9",
  "08.80": "51851-4",
  "08.90": "51852-2",
};

export function usualLoinc(classCode: string): string | undefined {
  return USUAL_LOINC[classCode];
}

export function className({ classes }: RecordsOffice, code: string): string {
  return classes.find(([known]) => known === code)?.[1] ?? code;
}

/** P1's list is open, so a document's own class is offered even if it is not on ours. */
export function classOptions(office: RecordsOffice, own = ""): Option<string>[] {
  return [...new Set([...office.classes.map(([code]) => code), own])]
    .filter(Boolean)
    .map((value) => ({ value, label: className(office, value) }))
    .sort((one, other) => one.label.localeCompare(other.label, "pl"));
}

export function confidentialityOptions(): Option<string>[] {
  return Object.entries(confidentialityNames).map(([value, label]) => ({ value, label }));
}

export function repositoryName({ repositories }: RecordsOffice, id: string): string {
  return repositories.includes(id) ? t.ownRepository(id.slice(id.lastIndexOf(".") + 1)) : id;
}
