//! A document's header, one fact a line.

use std::collections::HashSet;

use p1_cda::{Code, Document, Party, PartyRole, Patient};

use super::join;
use crate::{edm::registers::professional_id, say, shown_time};

pub(super) fn lines(document: &Document) -> String {
    let mut lines = vec![
        (
            say("Rodzaj", "Type"),
            join(
                document.class.iter().chain(&document.qualifiers).map(name),
                ", ",
            ),
        ),
        (say("Data", "Date"), document.created.as_deref().map(time)),
    ];
    lines.extend(document.patients().flat_map(patient_lines));
    let version = document
        .version
        .as_ref()
        .map(|number| format!("{} {number}", say("wersja", "version")));
    let id = document
        .id
        .as_ref()
        .and_then(|id| join([Some(id.root.clone()), id.extension.clone()], "^"));
    lines.push((say("Identyfikator", "Id"), join([id, version], ", ")));
    lines.push((
        say("Poufność", "Confidentiality"),
        document
            .confidentiality
            .clone()
            .filter(|level| level != "N"),
    ));
    lines.extend(
        document
            .parties
            .iter()
            .map(|party| (role(party.role), describe(party))),
    );
    let period = |start: &Option<String>, end: &Option<String>| {
        join([start, end].map(|bound| bound.as_deref().map(time)), " – ")
    };
    lines.extend(document.encounter.iter().map(|stay| {
        let facts = [
            stay.kind.as_ref().and_then(name),
            period(&stay.start, &stay.end),
            stay.place.clone(),
            stay.discharge.as_ref().and_then(name),
        ];
        (say("Wizyta lub pobyt", "Encounter"), join(facts, ", "))
    }));
    lines.extend(document.services.iter().map(|service| {
        (
            say("Świadczenie", "Service"),
            join(
                [
                    service.kind.as_ref().and_then(name),
                    period(&service.start, &service.end),
                ],
                ", ",
            ),
        )
    }));
    lines.extend(document.related.iter().map(|related| {
        let label = if related.kind == "RPLC" {
            say("Zastępuje dokument", "Replaces")
        } else {
            say("Dotyczy dokumentu", "Relates to")
        };
        (
            label,
            join(
                [Some(related.id.root.clone()), related.id.extension.clone()],
                "^",
            ),
        )
    }));
    lines
        .into_iter()
        .filter_map(|(label, value)| Some(format!("{label}: {}\n", value?)))
        .collect()
}

pub(super) fn role(role: PartyRole) -> &'static str {
    match role {
        PartyRole::Author => say("Autor", "Author"),
        PartyRole::LegalAuthenticator | PartyRole::Authenticator => {
            say("Zatwierdził(a)", "Authenticated by")
        }
        PartyRole::Performer => say("Wykonał(a)", "Performer"),
        PartyRole::Recipient => say("Odbiorca", "Recipient"),
        PartyRole::Informant => say("Źródło informacji", "Informant"),
        PartyRole::Guardian => say("Opiekun", "Guardian"),
        PartyRole::Payer => say("Płatnik", "Payer"),
        PartyRole::Custodian => say("Przechowuje", "Custodian"),
        _ => say("Uczestnik", "Participant"),
    }
}

fn patient_lines(patient: &Patient) -> [(&'static str, Option<String>); 6] {
    let numbers = patient
        .ids
        .iter()
        .filter(|id| !id.root.contains(".4424.2.7."))
        .filter_map(|id| id.extension.clone());
    let person = [
        join(
            [patient.given_names.clone(), patient.family_name.clone()],
            " ",
        ),
        join(numbers.map(Some), ", "),
    ];
    [
        (say("Pacjent", "Patient"), join(person, ", ")),
        (
            say("Nazwisko rodowe", "Birth name"),
            patient.birth_name.clone(),
        ),
        (
            say("Data urodzenia", "Born"),
            patient
                .born
                .as_deref()
                .map(|born| time(born.get(..10).unwrap_or(born))),
        ),
        (
            say("Miejsce urodzenia", "Birthplace"),
            patient.birthplace.clone(),
        ),
        (
            say("Płeć", "Sex"),
            patient
                .sex
                .as_deref()
                .map(|sex| if sex == "F" { say("K", "F") } else { sex }.into()),
        ),
        (
            say("Adres", "Address"),
            join(
                patient
                    .addresses
                    .iter()
                    .chain(&patient.contacts)
                    .cloned()
                    .map(Some),
                "; ",
            ),
        ),
    ]
}

fn describe(party: &Party) -> Option<String> {
    let person = join(
        [
            party.prefix.clone(),
            party.given_names.clone(),
            party.family_name.clone(),
        ],
        " ",
    );
    let facts = [
        person,
        party.function.as_ref().and_then(name),
        party.specialty.as_ref().and_then(name),
        professional_id(party).and_then(|id| id.extension.clone()),
    ];
    let places = party.organizations.iter().flat_map(|unit| {
        unit.name
            .iter()
            .chain(&unit.addresses)
            .chain(&unit.contacts)
    });
    // A unit often repeats the name and address of its whole.
    let mut seen = HashSet::new();
    let places = places
        .chain(&party.addresses)
        .chain(&party.contacts)
        .filter(|text| seen.insert(*text));
    join(facts.into_iter().chain(places.cloned().map(Some)), ", ")
}

fn name(code: &Code) -> Option<String> {
    code.name.clone().or_else(|| code.code.clone())
}

/// `2026-12-21T14:05:00` as `21.12.2026 14:05`. A time with a zone becomes Polish time.
fn time(iso: &str) -> String {
    if let Ok(instant) = iso.parse() {
        return shown_time(instant);
    }
    let (day, clock) = iso.split_once('T').unwrap_or((iso, ""));
    format!(
        "{} {}",
        day.rsplit('-').collect::<Vec<_>>().join("."),
        clock.get(..5).unwrap_or(clock)
    )
    .trim_end()
    .into()
}
