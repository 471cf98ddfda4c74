//! Whom a document is about: names, addresses, and more patients than one.

use p1_cda::Patient;
use serde_json::json;

use crate::sample::document;

fn record_target(role: &str) -> String {
    format!("<recordTarget><patientRole>{role}</patientRole></recordTarget>")
}

fn named(names: &str) -> Patient {
    document(&record_target(&format!("<patient>{names}</patient>"))).patient
}

fn address(parts: &str) -> String {
    let mut patient = document(&record_target(&format!("<addr>{parts}</addr>"))).patient;
    patient.addresses.remove(0)
}

#[test]
fn a_patient_is_read_whole() {
    let document = document(&record_target(
        "<id root='2.999.17.1' extension='K-77'/>
         <id root='2.16.840.1.113883.3.4424.1.1.616' extension='80010199914'/>
         <addr><city>Testowo</city></addr>
         <addr><city>Próbna Wola</city></addr>
         <telecom value='tel:+48000000000'/>
         <telecom value='mailto:jozef@example.org'/>
         <patient>
           <name><given>Józef</given><given>Jan</given><family>Ćwiczebny</family></name>
           <administrativeGenderCode code='M'/>
           <birthTime value='19800101'/>
           <multipleBirthOrderNumber value='2'/>
           <birthplace><place><addr><city>Przykładów</city></addr></place></birthplace>
         </patient>",
    ));

    let expected = json!({
        "ids": [
            { "root": "2.999.17.1", "extension": "K-77" },
            { "root": "2.16.840.1.113883.3.4424.1.1.616", "extension": "80010199914" },
        ],
        "given_names": "Józef Jan",
        "family_name": "Ćwiczebny",
        "birth_name": null,
        "born": "1980-01-01",
        "sex": "M",
        "birth_order": "2",
        "birthplace": "Przykładów",
        "city": "Testowo",
        "addresses": ["Testowo", "Próbna Wola"],
        "contacts": ["+48000000000", "jozef@example.org"],
    });
    assert_eq!(json!(document.patient), expected);
    assert!(document.further_patients.is_empty());
}

#[test]
fn a_document_about_two_patients_names_both_in_order() {
    let mother = record_target("<patient><name><given>Matka</given></name></patient>");
    let daughter = record_target(
        "<patient><name><given>Córka</given></name><birthTime value='20260317'/></patient>",
    );
    let document = document(&(mother + &daughter));

    let names: Vec<_> = document
        .patients()
        .map(|patient| patient.given_names.as_deref())
        .collect();
    assert_eq!(names, [Some("Matka"), Some("Córka")]);
    assert_eq!(document.patient.born, None);
    assert_eq!(
        document.further_patients[0].born.as_deref(),
        Some("2026-03-17")
    );
}

#[test]
fn of_several_names_the_legal_one_is_taken_or_else_the_first() {
    let alias = "<name use='P'><family>Pseudonim</family></name>";

    let legal = named(&format!(
        "{alias}<name use='ABC L'><family>Testowy</family></name>"
    ));
    assert_eq!(legal.family_name.as_deref(), Some("Testowy"));

    let first = named(&format!("{alias}<name><family>Testowy</family></name>"));
    assert_eq!(first.family_name.as_deref(), Some("Pseudonim"));
}

#[test]
fn a_birth_name_stands_apart_from_the_family_name() {
    for names in [
        "<name><family qualifier='BR'>Rodowy</family><family>Obecny</family></name>",
        "<name><family>Obecny</family></name><name><family qualifier='BR'>Rodowy</family></name>",
    ] {
        let patient = named(names);

        assert_eq!(patient.family_name.as_deref(), Some("Obecny"));
        assert_eq!(patient.birth_name.as_deref(), Some("Rodowy"));
    }
}

#[test]
fn a_birth_name_that_is_still_the_family_name_is_not_repeated() {
    for names in [
        "<name><family qualifier='BR'>Rodowy</family></name>",
        "<name><family qualifier='BR'>Rodowy</family><family>Rodowy</family></name>",
    ] {
        let patient = named(names);

        assert_eq!(patient.family_name.as_deref(), Some("Rodowy"));
        assert_eq!(patient.birth_name, None);
    }
}

#[test]
fn loose_text_in_a_name_stands_for_the_part_that_is_not_marked() {
    for name in [
        "<name>Anna <family>Testowa</family></name>",
        "<name>Testowa, <given>Anna</given></name>",
    ] {
        let patient = named(name);

        assert_eq!(patient.given_names.as_deref(), Some("Anna"));
        assert_eq!(patient.family_name.as_deref(), Some("Testowa"));
    }
}

#[test]
fn an_undivided_name_is_the_family_name() {
    let patient = named("<name>Anna Testowa</name>");

    assert_eq!(patient.given_names, None);
    assert_eq!(patient.family_name.as_deref(), Some("Anna Testowa"));
}

#[test]
fn an_address_is_ordered_as_on_a_polish_envelope() {
    let parts = "<country>Polska</country><city>Testowo</city><postalCode>00-001</postalCode>
                 <unitID>12</unitID><houseNumber>41</houseNumber><streetName>Próbna</streetName>";

    assert_eq!(address(parts), "Próbna 41/12, 00-001 Testowo, Polska");
}

#[test]
fn an_address_keeps_its_loose_text_but_not_mere_punctuation() {
    let parts = "ul. Próbna 5, <postalCode>00-001</postalCode> - <city>Testowo</city>
                 <postBox>skr. 7</postBox>";

    assert_eq!(address(parts), "ul. Próbna 5, skr. 7, 00-001 Testowo");
}

#[test]
fn an_address_of_unknown_parts_is_not_lost() {
    assert_eq!(
        address("<precinct>Osiedle Próbne</precinct>"),
        "Osiedle Próbne"
    );
}
