import type { EnvironmentKind, Role } from "./bindings";
import { catalogue } from "./catalogue";

export const roleNames = catalogue<Record<Role, string>>(
  {
    LEK: "Lekarz",
    FEL: "Felczer",
    LEKD: "Lekarz dentysta",
    PIEL: "Pielęgniarka / pielęgniarz",
    POL: "Położna / położny",
    FARM: "Farmaceuta",
    RAT: "Ratownik medyczny",
    PROF: "Profesjonalista medyczny",
    PADM: "Pracownik administracyjny",
    ASYS: "Asystent medyczny",
    FIZJO: "Fizjoterapeuta",
    DIAG: "Diagnosta laboratoryjny",
    HIGSZKOL: "Higienistka szkolna",
  },
  {
    LEK: "Doctor",
    FEL: "Feldsher",
    LEKD: "Dentist",
    PIEL: "Nurse",
    POL: "Midwife",
    FARM: "Pharmacist",
    RAT: "Paramedic",
    PROF: "Medical professional",
    PADM: "Administrative worker",
    ASYS: "Medical assistant",
    FIZJO: "Physiotherapist",
    DIAG: "Laboratory diagnostician",
    HIGSZKOL: "School hygienist",
  },
);

export const environmentNames = catalogue<Record<EnvironmentKind, string>>(
  {
    production: "Produkcja",
    integration: "Integracja",
    custom: "Własne środowisko",
    training: "SZKOLENIE",
  },
  // The mark stays Polish so that it matches the one on printouts.
  {
    production: "Production",
    integration: "Integration",
    custom: "Custom environment",
    training: "SZKOLENIE · TRAINING",
  },
);

export function fullName(person: { given_name: string; family_name: string }): string {
  return `${person.given_name} ${person.family_name}`;
}
