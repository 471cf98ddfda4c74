use crate::{
    ErrorKind, Identifier, Role,
    error::Result,
    probes::profile,
    xds::{
        Author, Code, DocumentEntry, Institution, PatientDetails, Person, QualifiedId, Submission,
        Submitter,
    },
};

const P1: &str = "2.16.840.1.113883.3.4424";
const NODE: &str = "2.16.840.1.113883.3.4424.2.7.999";
const HASH: &str = "ef68f7d6ebb45ace8bd103c73630476c1b867a42";

fn patient() -> Identifier {
    format!("{P1}.1.1.616:80010199914").parse().unwrap()
}

fn doctor(prefix: Option<&str>) -> Author {
    let person = Person {
        id: Some(QualifiedId::new(&format!("{P1}.1.6.2"), "5425740")),
        prefix: prefix.map(str::to_owned),
        given_names: Some("Ewa".into()),
        family_name: Some("Testowa".into()),
    };
    let clinic = QualifiedId::new(&format!("{P1}.2.3.1"), "000000012345");

    Author {
        person: Some(person),
        institutions: vec![Institution::new("Przychodnia Testowa", Some(clinic))],
        roles: vec![Role::Doctor.author_role().into()],
        specialties: Vec::new(),
    }
}

fn consultation() -> DocumentEntry {
    let mut entry = DocumentEntry {
        unique_id: format!("{NODE}.2.1^1"),
        title: Some("Konsultacja próbna".into()),
        created: Some("2026-03-18T10:45:00Z".into()),
        service_start: Some("2026-03-17".into()),
        service_stop: Some("2026-03-18T23:59:59".into()),
        patient: Some(QualifiedId::from(&patient())),
        source_patient: Some(QualifiedId::new(&format!("{NODE}.17.1"), "K-77")),
        medical_event: Some(QualifiedId::new(&format!("{NODE}.15.1"), "41")),
        authors: vec![doctor(Some("lek."))],
        legal_authenticator: doctor(None).person,
        class: Some(Code::p1_class("05.00", Some("Konsultacja lekarska"))),
        document_type: Some(Code::new("11488-4", "LOINC", "Consult note")),
        format: Some(Code::format("urn:extPL:pl-cda")),
        confidentiality: vec![Code::confidentiality("n").unwrap()],
        facility_type: Some(Code::facility_type("1008")),
        practice_setting: Some(Code::practice_setting("05")),
        language: Some("pl-PL".into()),
        mime_type: Some("text/xml".into()),
        size: Some(1628),
        hash: Some(HASH.into()),
        repository: Some(format!("{P1}.7.24.1")),
        uri: Some(format!("{HASH}.xml")),
        ..DocumentEntry::default()
    };

    entry.describe_patient(&PatientDetails {
        family_name: "Ćwiczebny".into(),
        given_names: "Józef".into(),
        born: "1980-01-01".into(),
        sex: "M".into(),
        city: "Testowo".into(),
    });
    entry
}

fn request_for(entry: DocumentEntry) -> Result<String> {
    let submitter = Submitter::new(NODE.parse().unwrap(), doctor(None));
    Submission::new(entry).to_xml(&patient(), &submitter, &profile())
}

/// The request with its ids numbered in order, and with a word for what else differs each time.
fn without_what_varies(request: &str) -> String {
    let mut stable = request.to_owned();

    for (number, rest) in request.split(" id=\"").skip(1).enumerate() {
        let (id, _) = rest.split_once('"').unwrap();
        stable = stable.replace(id, &format!("id-{number}"));
    }

    let before_time = "\"submissionTime\"><rim:ValueList><rim:Value>";
    let before_set_id = &format!("{NODE}.20^");
    for (before, length, word) in [(before_time, 14, "NOW"), (before_set_id, 16, "RANDOM")] {
        let start = stable.find(before).unwrap() + before.len();
        stable.replace_range(start..start + length, word);
    }
    stable
}

/// P1 is known to accept one form, so even the order of slots and attributes is kept.
#[test]
fn a_registration_is_written_byte_for_byte_as_it_was_released() {
    let expected: String = include_str!("consultation.xml")
        .lines()
        .map(str::trim)
        .collect();

    let request = request_for(consultation()).unwrap();
    assert_eq!(without_what_varies(&request), expected);
}

#[test]
fn a_text_that_the_registry_cannot_hold_is_refused_by_name() {
    let refused_field = |uri_length, title_length| {
        let mut entry = consultation();
        entry.uri = Some("ż".repeat(uri_length));
        entry.title = Some("ż".repeat(title_length));

        match request_for(entry).err()?.kind() {
            ErrorKind::ValueTooLong { field } => Some(field.clone()),
            other => panic!("{other}"),
        }
    };

    assert_eq!(refused_field(256, 1024), None);
    assert_eq!(refused_field(257, 1024).as_deref(), Some("URI"));
    assert_eq!(refused_field(256, 1025).as_deref(), Some("Name"));
}
