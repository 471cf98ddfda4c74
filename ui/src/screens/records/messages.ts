import { catalogue } from "../../lib/catalogue";

export const t = catalogue(
  {
    cancel: "Anuluj",
    close: "Zamknij",
    availability: "Dostępność",
    availabilityHints: {
      online: "Inne placówki pobiorą dokument z repozytorium.",
      offline: "Inne placówki zobaczą indeks, ale o dokument muszą poprosić.",
    },
    class: "Rodzaj dokumentu",
    loinc: "Kod LOINC",
    loincHint: "Podpowiadany według rodzaju dokumentu.",
    confidentiality: "Poufność",
    repository: "Repozytorium",
    ownRepository: (number: string) => `Repozytorium placówki nr ${number}`,
    otherRepository: "Inne repozytorium",
    repositoryId: "Identyfikator repozytorium",
    repositoryHint: "OID nadany przez P1. Zna go administrator lub dostawca repozytorium.",
    noNode: "Placówka nie ma jeszcze wpisanego węzła OID",
    noNodeHint:
      "Bez niego nie można indeksować ani zmieniać dokumentów. Węzeł nadaje CeZ, a wpisuje go administrator: Administracja, Placówka.",
    lateSuccess: "P1 przyjął ostatnią zmianę w dokumentacji.",
    lateFailure: (why: string) => `P1 nie potwierdził ostatniej zmiany w dokumentacji. ${why}`,
  },
  {
    cancel: "Cancel",
    close: "Close",
    availability: "Availability",
    availabilityHints: {
      online: "Other providers fetch the document from the repository.",
      offline: "Other providers see the index, but have to ask for the document.",
    },
    class: "Type of document",
    loinc: "LOINC code",
    loincHint: "Suggested by the type of document.",
    confidentiality: "Confidentiality",
    repository: "Repository",
    ownRepository: (number) => `The clinic's repository no. ${number}`,
    otherRepository: "Another repository",
    repositoryId: "Repository id",
    repositoryHint: "The OID that P1 gave it. Ask your administrator or the supplier.",
    noNode: "The clinic's OID node is not set yet",
    noNodeHint:
      "Documents cannot be indexed or changed without it. CeZ assigns it, and an administrator enters it under Administration, Clinic.",
    lateSuccess: "P1 accepted the last change to the records.",
    lateFailure: (why) => `P1 did not confirm the last change to the records. ${why}`,
  },
);
