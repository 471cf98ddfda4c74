//! A document's header, one fact a line.

use std::collections::HashSet;

use p1_cda::{Code, Document, Id, Party, PartyRole, Patient};

use super::join;
use crate::{
    base::{
        Language,
        messages::{self, Message},
        text::shown_time,
    },
    jobs::registers::professional_id,
};

/// The arcs under which each provider numbers its own patients.
const PROVIDERS_NODES: &str = ".4424.2.7.";
/// The length of `2026-12-21`.
const DATE_LENGTH: usize = 10;
/// The length of `14:05`.
const CLOCK_LENGTH: usize = 5;

/// The lines written so far.
struct Header {
    text: String,
    language: Language,
}

pub(super) fn lines(document: &Document, language: Language) -> String {
    let mut header = Header {
        text: String::new(),
        language,
    };

    let kinds = document.class.iter().chain(&document.qualifiers);
    header.add(messages::cda_type(), join(kinds.map(name), ", "));
    header.add(messages::cda_date(), document.created.as_deref().map(time));

    for patient in document.patients() {
        header.add_patient(patient);
    }
    header.add_identity(document);
    for party in &document.parties {
        header.add(role(party.role), describe(party));
    }
    header.add_care(document);

    for related in &document.related {
        let label = match related.kind.as_str() {
            "RPLC" => messages::cda_replaces(),
            _ => messages::cda_relates_to(),
        };
        header.add(label, unique_id(&related.id));
    }
    header.text
}

impl Header {
    /// Adds a line, unless the document does not state the fact.
    fn add(&mut self, label: Message, value: Option<String>) {
        if let Some(value) = value {
            self.text += &format!("{}: {value}\n", self.language.text(label));
        }
    }

    fn add_patient(&mut self, patient: &Patient) {
        let names = [patient.given_names.clone(), patient.family_name.clone()];
        let numbers = patient
            .ids
            .iter()
            .filter(|id| !id.root.contains(PROVIDERS_NODES))
            .map(|id| id.extension.clone());
        let person = [join(names, " "), join(numbers, ", ")];
        self.add(messages::cda_patient(), join(person, ", "));
        self.add(messages::cda_birth_name(), patient.birth_name.clone());

        let born = patient.born.as_deref().map(day);
        self.add(messages::cda_born(), born);
        self.add(messages::cda_birthplace(), patient.birthplace.clone());

        let sex = match patient.sex.as_deref() {
            Some("F") => Some(self.language.text(messages::cda_female())),
            _ => patient.sex.clone(),
        };
        self.add(messages::cda_sex(), sex);

        let places = patient.addresses.iter().chain(&patient.contacts);
        let places = join(places.cloned().map(Some), "; ");
        self.add(messages::cda_address(), places);
    }

    /// The document's id and version, and its confidentiality unless that is the normal one.
    fn add_identity(&mut self, document: &Document) {
        let id = document.id.as_ref().and_then(unique_id);
        let version = document
            .version
            .as_ref()
            .map(|number| self.language.text(messages::cda_version(number)));
        self.add(messages::cda_id(), join([id, version], ", "));

        let level = document.confidentiality.clone();
        let unusual_level = level.filter(|level| level != "N");
        self.add(messages::cda_confidentiality(), unusual_level);
    }

    /// The visit or stay, and the services that the document is about.
    fn add_care(&mut self, document: &Document) {
        if let Some(stay) = &document.encounter {
            let facts = [
                stay.kind.as_ref().and_then(name),
                period(stay.start.as_deref(), stay.end.as_deref()),
                stay.place.clone(),
                stay.discharge.as_ref().and_then(name),
            ];
            self.add(messages::cda_encounter(), join(facts, ", "));
        }

        for service in &document.services {
            let facts = [
                service.kind.as_ref().and_then(name),
                period(service.start.as_deref(), service.end.as_deref()),
            ];
            self.add(messages::cda_service(), join(facts, ", "));
        }
    }
}

fn role(role: PartyRole) -> Message {
    match role {
        PartyRole::Author => messages::cda_author(),
        PartyRole::LegalAuthenticator | PartyRole::Authenticator => messages::cda_authenticator(),
        PartyRole::Performer => messages::cda_performer(),
        PartyRole::Recipient => messages::cda_recipient(),
        PartyRole::Informant => messages::cda_informant(),
        PartyRole::Guardian => messages::cda_guardian(),
        PartyRole::Payer => messages::cda_payer(),
        PartyRole::Custodian => messages::cda_custodian(),
        _ => messages::cda_participant(),
    }
}

/// Who a party is, then where they work and how to reach them.
fn describe(party: &Party) -> Option<String> {
    let names = [
        party.prefix.clone(),
        party.given_names.clone(),
        party.family_name.clone(),
    ];
    let mut facts = vec![
        join(names, " "),
        party.function.as_ref().and_then(name),
        party.specialty.as_ref().and_then(name),
        professional_id(party).and_then(|id| id.extension.clone()),
    ];

    let mut places: Vec<&String> = Vec::new();
    for unit in &party.organizations {
        places.extend(&unit.name);
        places.extend(&unit.addresses);
        places.extend(&unit.contacts);
    }
    places.extend(&party.addresses);
    places.extend(&party.contacts);

    // A unit often repeats the name and address of its whole.
    let mut seen = HashSet::new();
    for place in places {
        if seen.insert(place) {
            facts.push(Some(place.clone()));
        }
    }
    join(facts, ", ")
}

fn name(code: &Code) -> Option<String> {
    code.name.clone().or_else(|| code.code.clone())
}

/// An id as the registry spells it: `root^extension`.
fn unique_id(id: &Id) -> Option<String> {
    join([Some(id.root.clone()), id.extension.clone()], "^")
}

fn period(start: Option<&str>, end: Option<&str>) -> Option<String> {
    join([start.map(time), end.map(time)], " – ")
}

/// The day alone, in whatever zone it was written.
fn day(iso: &str) -> String {
    time(iso.get(..DATE_LENGTH).unwrap_or(iso))
}

/// `2026-12-21T14:05:00` as `21.12.2026 14:05`. A time with a zone becomes Polish time.
fn time(iso: &str) -> String {
    if let Ok(instant) = iso.parse() {
        return shown_time(instant);
    }

    let (date, clock) = iso.split_once('T').unwrap_or((iso, ""));
    let day_first: Vec<&str> = date.rsplit('-').collect();
    let clock = clock.get(..CLOCK_LENGTH).unwrap_or(clock);

    let shown = format!("{} {clock}", day_first.join("."));
    shown.trim_end().to_owned()
}
