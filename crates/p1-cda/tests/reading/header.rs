//! What a document says of itself.

use p1_cda::{Document, Patient};
use serde_json::json;

use crate::sample::{code, document, id};

const HEADER: &str = "
    <id root='2.999.2.1' extension='17'/>
    <code code='11488-4' codeSystem='2.16.840.1.113883.6.1' displayName='Consult note'>
      <translation code='X' codeSystem='2.999.9' displayName='Kod lokalny'/>
      <translation code='05.00' codeSystem='2.16.840.1.113883.3.4424.11.1.32'
                   displayName='Konsultacja lekarska'>
        <qualifier><name code='KAT'/><value code='P' displayName='Pilna'/></qualifier>
      </translation>
    </code>
    <title>
      Konsultacja   próbna
    </title>
    <effectiveTime value='20260318114500'/>
    <confidentialityCode code='N'/>
    <languageCode code='pl-PL'/>
    <versionNumber value=' 2 '/>";

#[test]
fn the_header_is_read_and_the_class_is_the_translation_into_p1s_dictionary() {
    let document = document(HEADER);

    assert_eq!(document.id, Some(id("2.999.2.1", "17")));
    assert_eq!(document.version.as_deref(), Some("2"));
    assert_eq!(document.title.as_deref(), Some("Konsultacja próbna"));
    assert_eq!(
        document.document_type,
        Some(code("11488-4", "Consult note"))
    );
    assert_eq!(document.class, Some(code("05.00", "Konsultacja lekarska")));
    assert_eq!(document.qualifiers, [code("P", "Pilna")]);
    assert_eq!(document.created.as_deref(), Some("2026-03-18T11:45:00"));
    assert_eq!(document.confidentiality.as_deref(), Some("N"));
    assert_eq!(document.language.as_deref(), Some("pl-PL"));
}

#[test]
fn what_is_missing_or_blank_is_serialised_as_null_or_empty() {
    let document = document("<id nullFlavor='NI'/><code nullFlavor='NI'/><title> </title>");

    let expected = json!({
        "id": null, "version": null, "title": null, "document_type": null, "class": null,
        "qualifiers": [], "created": null, "confidentiality": null, "language": null,
        "patient": Patient::default(), "further_patients": [], "parties": [], "encounter": null,
        "services": [], "related": [], "sections": [], "attachments": [], "signed": false,
    });
    assert_eq!(json!(document), expected);
}

#[test]
fn elements_are_found_under_any_prefix_and_in_either_guides_namespace() {
    for revision in ["r2", "r3"] {
        let xml = format!(
            "<h:ClinicalDocument xmlns:h='urn:hl7-org:v3'
                                 xmlns:pl='http://www.csioz.gov.pl/xsd/extPL/{revision}'>
               <h:recordTarget><h:patientRole><h:patient>
                 <pl:multipleBirthOrderNumber value='2'/>
               </h:patient></h:patientRole></h:recordTarget>
             </h:ClinicalDocument>"
        );

        let document = Document::parse(xml.as_bytes()).unwrap();
        assert_eq!(document.patient.birth_order.as_deref(), Some("2"));
    }
}

#[test]
fn a_code_with_no_display_name_goes_by_its_original_text() {
    let document = document("<code code='1'><originalText>Opis własny</originalText></code>");

    assert_eq!(document.document_type, Some(code("1", "Opis własny")));
}

fn created(time: &str) -> String {
    document(&format!("<effectiveTime value='{time}'/>"))
        .created
        .unwrap()
}

#[test]
fn a_time_keeps_its_precision_and_its_zone() {
    assert_eq!(created("202603"), "2026-03");
    assert_eq!(created("20260318"), "2026-03-18");
    assert_eq!(created("2026031811"), "2026-03-18T11:00");
    assert_eq!(created("202603181145"), "2026-03-18T11:45");
    assert_eq!(created("20260701223000+0000"), "2026-07-01T22:30:00+00:00");
    assert_eq!(
        created("20260701223000.123-0430"),
        "2026-07-01T22:30:00-04:30"
    );
}

#[test]
fn a_zone_is_dropped_from_a_bare_day_and_where_it_is_malformed() {
    assert_eq!(created("20260318+0100"), "2026-03-18");
    assert_eq!(created("202603181145+01"), "2026-03-18T11:45");
    assert_eq!(created("202603181145+0ż0"), "2026-03-18T11:45");
}

#[test]
fn a_year_and_what_is_not_an_hl7_time_stay_as_written() {
    for time in ["2026", "2026031", "2026-03-18", "wczoraj"] {
        assert_eq!(created(time), time);
    }
}

#[test]
fn an_encounter_has_its_period_its_discharge_and_its_place() {
    let document = document(
        "<componentOf><encompassingEncounter>
           <id root='2.999.15.1' extension='9'/>
           <code code='4000' displayName='Pobyt'/>
           <effectiveTime><low value='20260310'/><high value='20260318'/></effectiveTime>
           <dischargeDispositionCode code='1' displayName='Koniec leczenia'/>
           <location><healthCareFacility>
             <code displayName='Oddział'/>
             <location><name>Szpital Testowy</name><addr><city>Testowo</city></addr></location>
           </healthCareFacility></location>
         </encompassingEncounter></componentOf>",
    );

    let encounter = document.encounter.unwrap();
    assert_eq!(encounter.id, Some(id("2.999.15.1", "9")));
    assert_eq!(encounter.kind, Some(code("4000", "Pobyt")));
    assert_eq!(encounter.start.as_deref(), Some("2026-03-10"));
    assert_eq!(encounter.end.as_deref(), Some("2026-03-18"));
    assert_eq!(encounter.discharge, Some(code("1", "Koniec leczenia")));
    assert_eq!(
        encounter.place.as_deref(),
        Some("Oddział, Szpital Testowy, Testowo")
    );
}

#[test]
fn a_services_single_time_is_its_start() {
    for time in [
        "<effectiveTime value='20260318'/>",
        "<effectiveTime><center value='20260318'/></effectiveTime>",
    ] {
        let document = document(&format!(
            "<documentationOf><serviceEvent>
               <code code='89.00' displayName='Porada'/>{time}
             </serviceEvent></documentationOf>"
        ));

        let service = &document.services[0];
        assert_eq!(service.kind, Some(code("89.00", "Porada")));
        assert_eq!(service.start.as_deref(), Some("2026-03-18"));
        assert_eq!(service.end, None);
    }
}

#[test]
fn earlier_documents_come_before_orders_and_a_link_with_no_id_is_dropped() {
    let document = document(
        "<inFulfillmentOf><order><id root='2.999.3' extension='Z1'/></order></inFulfillmentOf>
         <relatedDocument typeCode='APND'><parentDocument/></relatedDocument>
         <relatedDocument typeCode='RPLC'>
           <parentDocument><id root='2.999.2.1' extension='16'/></parentDocument>
         </relatedDocument>",
    );

    let expected = json!([
        { "kind": "RPLC", "id": { "root": "2.999.2.1", "extension": "16" } },
        { "kind": "FLFS", "id": { "root": "2.999.3", "extension": "Z1" } },
    ]);
    assert_eq!(json!(document.related), expected);
}
