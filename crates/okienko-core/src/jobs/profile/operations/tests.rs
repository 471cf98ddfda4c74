use std::collections::BTreeMap;

use p1_client::{Identifier, patient_profile::Read};
use serde_json::json;

use crate::{
    base::{Code, Error, Field, Language, Problem, Result, patient::PatientId},
    jobs::profile::{ProfileChoices, description::Description},
};

const IN_PATH: &str = include_str!("../../../../../../tests/cli/descriptions/patient-in-path.yaml");
const IN_HEADER: &str =
    include_str!("../../../../../../tests/cli/descriptions/patient-in-header.json");
const IN_BODY: &str = include_str!("../../../../../../tests/cli/descriptions/patient-in-body.yaml");

/// Its leading zero would not survive as a number.
const PESEL: &str = "05231599936";
const PESEL_ROOT: &str = "2.16.840.1.113883.3.4424.1.1.616";

/// The start of a description that has no operations.
const EMPTY: &str = "openapi: 3.0.3\ninfo: { title: Próba, version: '1' }\npaths: {}\n";

/// The request of an operation for a patient, with values given as `name=value`.
fn request_for(patient: &Identifier, text: &str, id: &str, values: &[&str]) -> Result<Read> {
    let description = Description::parse(text.as_bytes()).unwrap();
    let (operations, _) = description.operations(&ProfileChoices::default(), Language::English);
    let operation = operations.iter().find(|found| found.id == id).unwrap();

    let mut given: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for pair in values {
        let (name, value) = pair.split_once('=').unwrap();
        given.entry(name.into()).or_default().push(value.into());
    }
    operation.read(Some(patient), &given)
}

fn request(text: &str, id: &str, values: &[&str]) -> Result<Read> {
    request_for(&PatientId::from_text(PESEL).unwrap(), text, id, values)
}

fn spelt(pairs: &[(String, String)]) -> Vec<String> {
    let spell = |(name, value): &(String, String)| format!("{name}={value}");
    pairs.iter().map(spell).collect()
}

fn bad_input(error: &Error) -> Problem {
    assert!(error.cause().is_bad_input(), "{error}");
    error.problem(Language::English)
}

fn refusal_of_file(text: &str) -> Problem {
    bad_input(
        &Description::parse(text.as_bytes())
            .err()
            .expect("a refusal"),
    )
}

#[test]
fn dates_lists_and_choices_are_sent_as_their_schemas_say() {
    let values = [
        "od=21.12.2026",
        "po=01.07.2026 08:30",
        "kraj=NO",
        "tryb=PILNY",
        "tryb=PLANOWY",
    ];

    let read = request(IN_PATH, "wizyty", &values).unwrap();

    assert_eq!(read.path, "/v1/osoby/{peselPacjenta}/wizyty");
    assert_eq!(spelt(&read.path_values), [format!("peselPacjenta={PESEL}")]);
    assert_eq!(
        spelt(&read.query),
        [
            "od=2026-12-21",
            "po=2026-07-01T08:30:00+02:00",
            "kraj=NO",
            "tryb=PILNY",
            "tryb=PLANOWY"
        ]
    );
}

#[test]
fn a_wrong_date_or_choice_is_refused_in_its_field() {
    for (name, value) in [("od", "31.02.2026"), ("tryb", "INNY")] {
        let error = request(IN_PATH, "wizyty", &[&format!("{name}={value}")]).unwrap_err();
        let problem = bad_input(&error);

        assert_eq!(problem.field, Some(Field::Parameter));
        assert_eq!(problem.item.as_deref(), Some(name));
    }
}

#[test]
fn a_parameter_cannot_name_a_second_patient() {
    let error = request(IN_PATH, "wizyty", &["peselPacjenta=80010199914"]).unwrap_err();
    assert_eq!(bad_input(&error).code, Code::TwoPatients);

    let same = format!("peselPacjenta={PESEL}");
    let read = request(IN_PATH, "wizyty", &[&same]).unwrap();
    assert_eq!(spelt(&read.path_values), [same]);
    assert!(read.query.is_empty());
}

#[test]
fn a_foreign_number_is_never_sent_where_it_would_be_read_as_a_pesel() {
    let foreigner = format!("2.16.840.1.113883.3.4424.1.7.1.233:{PESEL}");
    let foreigner = PatientId::from_text(&foreigner).unwrap();

    let error = request_for(&foreigner, IN_PATH, "wizyty", &[]).unwrap_err();

    assert_eq!(bad_input(&error).code, Code::OnlyPesel);
}

#[test]
fn a_pesel_keeps_its_leading_zero_where_the_file_calls_it_an_integer() {
    let parameter = "peselPacjenta, in: path, required: true, schema: { type: string }";
    let as_integer = IN_PATH.replace(parameter, &parameter.replace("string", "integer"));
    assert_ne!(as_integer, IN_PATH);

    let read = request(&as_integer, "wizyty", &[]).unwrap();

    assert_eq!(spelt(&read.path_values), [format!("peselPacjenta={PESEL}")]);
}

#[test]
fn the_clients_own_headers_stay_its_own_though_the_file_lists_them() {
    for value in ["uuidZdarzeniaInicjujacego=x", "Authorization=x"] {
        let error = request(IN_HEADER, "notices", &[value]).unwrap_err();

        assert_eq!(bad_input(&error).code, Code::NoSuchParameter);
    }
}

#[test]
fn a_body_is_put_together_through_all_of_and_one_of() {
    let values = ["pilne=true", "kody=007", "rok=2026", "filtr.oraz.nazwa=a"];

    let read = request(IN_BODY, "badania", &values).unwrap();

    let body = json!({
        "identyfikatorPacjenta": { "root": PESEL_ROOT, "extension": PESEL },
        "limit": 25,
        "pilne": true,
        "kody": ["007"],
        "filtr": { "oraz": { "nazwa": "a" } },
        "rok": 2026,
    });
    assert_eq!(read.body, Some(body));
}

#[test]
fn an_object_in_a_query_goes_property_by_property_and_only_the_patients_pesel_is_filled() {
    let description = "openapi: 3.0.3
paths:
  /leki:
    get:
      operationId: leki
      parameters:
        - { name: pesel, in: query, schema: { type: string } }
        - { name: peselWystawcy, in: query, schema: { type: string } }
        - name: pageable
          in: query
          required: true
          schema:
            properties: { page: { type: integer }, sort: { type: array, items: { type: string } } }
      responses: { 200: { description: Leki } }";

    let read = request(description, "leki", &["page=2", "sort=a", "sort=b"]).unwrap();

    let query = spelt(&read.query).join("&");
    assert_eq!(read.path, "/leki");
    assert_eq!(query, format!("pesel={PESEL}&page=2&sort=a&sort=b"));
}

#[test]
fn a_path_that_is_kept_in_another_file_is_listed_with_the_reason() {
    let text = br#"{"openapi":"3.0.3","paths":{"/leki":{"$ref":"leki.yaml"}}}"#;
    let description = Description::parse(text).unwrap();

    let (_, left_out) = description.operations(&ProfileChoices::default(), Language::English);

    assert_eq!(left_out.len(), 1);
    assert_eq!(left_out[0].id, "/leki");
    assert_eq!(left_out[0].reason.code, Code::OperationUnsupported);
    assert_eq!(
        left_out[0].reason.detail.as_deref(),
        Some("$ref: leki.yaml")
    );
}

#[test]
fn a_schema_that_is_only_itself_is_refused() {
    let to = |name: &str| format!(r##"{{ $ref: "#/components/schemas/{name}" }}"##);

    for schemas in [
        format!("A: {}, B: {}", to("B"), to("A")),
        format!("A: {{ allOf: [{}] }}", to("A")),
    ] {
        let text = format!("{EMPTY}components: {{ schemas: {{ {schemas} }} }}");

        assert_eq!(refusal_of_file(&text).code, Code::ReferenceCycle);
    }
}

#[test]
fn aliases_that_multiply_past_the_limit_are_refused() {
    let mut text = EMPTY.to_owned();
    let mut item = "tekst".to_owned();
    for level in 0..12 {
        let items = [item.as_str(); 10].join(", ");
        text += &format!("x-{level}: &a{level} [{items}]\n");
        item = format!("*a{level}");
    }

    assert_eq!(refusal_of_file(&text).code, Code::NotOpenApi);
}

#[test]
fn endless_nesting_is_refused() {
    let nesting = "[".repeat(100_000);
    let text = format!(r#"{{"openapi":"3.0.3","paths":{{}},"x":{nesting}"#);

    assert_eq!(refusal_of_file(&text).code, Code::NotOpenApi);
}

#[test]
fn swagger_2_is_refused_by_name() {
    let problem = refusal_of_file(r#"{"swagger":"2.0","paths":{}}"#);

    assert_eq!(problem.code, Code::NotOpenApi);
    assert_eq!(problem.detail.as_deref(), Some("Swagger 2.0"));
}
