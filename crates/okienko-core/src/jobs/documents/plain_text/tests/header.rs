use super::{assert_shows, consultation, open, show};
use crate::base::Language;

fn with_family_names(names: &str) -> String {
    consultation().replace("<family>Ćwiczebny</family>", names)
}

#[test]
fn the_labels_are_in_the_language_asked_for() {
    let reading = open(consultation()).unwrap();
    let english = reading.plain_text(Language::English).unwrap();

    assert!(english.contains("\nPatient: Józef Ćwiczebny, 80010199914\n"));
    assert!(show(consultation()).contains("\nPacjent: Józef Ćwiczebny, 80010199914\n"));
}

#[test]
fn an_author_goes_by_the_licence_number_and_not_the_payrolls() {
    let payroll_first = r#"<assignedAuthor><id root="2.999.1" extension="77"/>"#;
    let document = consultation().replace("<assignedAuthor>", payroll_first);

    assert_shows(&document, "Autor: lek. Ewa Testowa, Lekarz, 5425740,");
}

#[test]
fn the_legal_name_is_shown_and_an_address_keeps_its_loose_text() {
    let pseudonym_first = r#"<name use="P"><family>Pseudonim</family></name><name use="L">"#;
    let document = consultation()
        .replacen("<name>", pseudonym_first, 1)
        .replace(
            "<addr>",
            "<addr>ul. Próbna 5, <postalCode>00-001</postalCode>",
        )
        .replace("</addr>", "<postBox>skr. 7</postBox></addr>");

    assert_shows(&document, "Pacjent: Józef Ćwiczebny,");
    assert_shows(&document, "Adres: ul. Próbna 5, skr. 7, 00-001 Testowo\n");
}

#[test]
fn a_birth_name_stands_apart_from_the_family_name_unless_it_is_the_same() {
    let at_birth = r#"<family qualifier="BR">Rodowy</family>"#;

    assert_shows(
        &with_family_names(&format!("{at_birth}<family>Obecny</family>")),
        "Pacjent: Józef Obecny, 80010199914\nNazwisko rodowe: Rodowy\n",
    );
    assert_shows(
        &with_family_names(at_birth),
        "Pacjent: Józef Rodowy, 80010199914\nData urodzenia",
    );
}

#[test]
fn a_time_with_a_zone_is_shown_as_polish_time() {
    let document = consultation().replace("20260318114500", "20260701223000+0000");

    assert_shows(&document, "Data: 02.07.2026 00:30\n");
}
