//! P1's document types, from CeZ's Polish HL7 CDA guide 1.3.2. The list is open: others keep the
//! name that their sender gave them.

/// Each class's code and name.
pub(super) const DOCUMENT_CLASSES: [(&str, &str); 18] = [
    ("00.20", "Karta informacyjna leczenia szpitalnego"),
    ("00.60", "Protokół operacyjny"),
    ("00.65", "Informacja o odmowie przyjęcia"),
    ("02.10", "Skierowanie na badanie lub leczenie"),
    ("02.11", "Skierowanie na konsultację"),
    ("02.12", "Prośba o objęcie opieką"),
    ("02.81", "Zlecenie na zaopatrzenie w wyroby medyczne"),
    ("04.01", "Recepta"),
    ("04.12", "Realizacja recepty elektronicznej"),
    ("04.13", "Realizacja recepty papierowej"),
    ("05.00", "Konsultacja lekarska"),
    ("05.50", "Zalecenia pielęgniarskie"),
    ("05.70", "Pozostałe dokumenty pielęgniarskie"),
    ("06.00", "Opis badania diagnostycznego"),
    ("06.10", "Wynik badania laboratoryjnego"),
    ("07.61", "Wpis do karty szczepień"),
    ("08.80", "Dokument anulujący"),
    ("08.90", "Informacja dla lekarza kierującego/POZ"),
];

/// The name of a class that the guide lists.
pub(super) fn class_name(code: &str) -> Option<&'static str> {
    DOCUMENT_CLASSES
        .iter()
        .find(|(known, _)| *known == code)
        .map(|(_, name)| *name)
}
