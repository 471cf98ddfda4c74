import { catalogue } from "../../lib/catalogue";

export const t = catalogue(
  {
    title: "e-Profil",
    absent: "Ta wersja Okienka nie otwiera e-Profilu pacjenta",
    instead: "Dokumenty pacjenta z innych placówek znajdziesz w zakładce Dokumentacja.",
  },
  {
    title: "e-Profil",
    absent: "This version of Okienko does not open the patient's e-Profil",
    instead: "The patient's documents from other providers are under Documents.",
  },
);
