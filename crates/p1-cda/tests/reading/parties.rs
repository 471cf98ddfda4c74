//! Everyone else whom the header names.

use p1_cda::PartyRole;
use serde_json::json;

use crate::sample::{document, id};

#[test]
fn an_author_is_read_with_every_id_and_with_organisations_from_the_smallest() {
    let document = document(
        "<author>
           <functionCode code='LEK' displayName='Lekarz'/>
           <time value='202603181145'/>
           <assignedAuthor>
             <id root='2.999.1' extension='77'/>
             <id root='2.16.840.1.113883.3.4424.1.6.2' extension='5425740'/>
             <code code='0713' displayName='Medycyna rodzinna'/>
             <addr><city>Testowo</city></addr>
             <telecom value='tel:000'/>
             <assignedPerson>
               <name><prefix>lek.</prefix><given>Ewa</given><family>Testowa</family></name>
             </assignedPerson>
             <representedOrganization>
               <name>Poradnia Próbna</name>
               <telecom value='tel:001'/>
               <standardIndustryClassCode code='0010'/>
               <asOrganizationPartOf><wholeOrganization>
                 <id root='2.999.3.1' extension='000000012345'/>
                 <name>Przychodnia Testowa</name>
                 <addr><city>Przykładów</city></addr>
               </wholeOrganization></asOrganizationPartOf>
             </representedOrganization>
           </assignedAuthor>
         </author>",
    );

    let expected = json!([{
        "role": "author",
        "function": { "code": "LEK", "name": "Lekarz" },
        "specialty": { "code": "0713", "name": "Medycyna rodzinna" },
        "ids": [id("2.999.1", "77"), id("2.16.840.1.113883.3.4424.1.6.2", "5425740")],
        "prefix": "lek.",
        "given_names": "Ewa",
        "family_name": "Testowa",
        "time": "2026-03-18T11:45",
        "addresses": ["Testowo"],
        "contacts": ["000"],
        "organizations": [
            {
                "ids": [],
                "name": "Poradnia Próbna",
                "specialty": { "code": "0010", "name": null },
                "addresses": [],
                "contacts": ["001"],
            },
            {
                "ids": [id("2.999.3.1", "000000012345")],
                "name": "Przychodnia Testowa",
                "specialty": null,
                "addresses": ["Przykładów"],
                "contacts": [],
            },
        ],
    }]);
    assert_eq!(json!(document.parties), expected);
}

/// A person called `Testowa`, inside the elements of a path.
fn person_at(path: &str) -> String {
    let mut xml = "<name><family>Testowa</family></name>".to_owned();
    for element in path.rsplit('/') {
        xml = format!("<{element}>{xml}</{element}>");
    }
    xml
}

#[test]
fn each_place_in_the_header_gives_its_role_and_authors_come_first() {
    let assigned = |path: &str| person_at(&format!("{path}/assignedEntity/assignedPerson"));
    let header = [
        person_at("recordTarget/patientRole/patient/guardian/guardianPerson"),
        assigned("dataEnterer"),
        person_at("informant/relatedEntity/relatedPerson"),
        person_at("informationRecipient/intendedRecipient/informationRecipient"),
        assigned("authenticator"),
        assigned("legalAuthenticator"),
        person_at("participant/associatedEntity/associatedPerson"),
        assigned("documentationOf/serviceEvent/performer"),
        assigned("componentOf/encompassingEncounter/encounterParticipant"),
        assigned("componentOf/encompassingEncounter/responsibleParty"),
        person_at("author/assignedAuthor/assignedPerson"),
    ];
    let parties = document(&header.concat()).parties;

    let roles: Vec<_> = parties.iter().map(|party| party.role).collect();
    let expected = [
        PartyRole::Author,
        PartyRole::LegalAuthenticator,
        PartyRole::Authenticator,
        PartyRole::Performer,
        PartyRole::Responsible,
        PartyRole::Other,
        PartyRole::Recipient,
        PartyRole::Informant,
        PartyRole::DataEnterer,
        PartyRole::Guardian,
        PartyRole::Other,
    ];
    assert_eq!(roles, expected);
    for party in parties {
        assert_eq!(
            party.family_name.as_deref(),
            Some("Testowa"),
            "{:?}",
            party.role
        );
    }
}

#[test]
fn a_custodian_is_an_organisation_with_no_person() {
    let document = document(
        "<custodian><assignedCustodian><representedCustodianOrganization>
           <name>Przychodnia Testowa</name>
         </representedCustodianOrganization></assignedCustodian></custodian>",
    );

    let custodian = &document.parties[0];
    assert_eq!(custodian.role, PartyRole::Custodian);
    assert_eq!(custodian.family_name, None);
    assert_eq!(
        custodian.organizations[0].name.as_deref(),
        Some("Przychodnia Testowa")
    );
}

#[test]
fn only_an_indirect_participant_who_underwrites_is_the_payer() {
    let role = |kind: &str, class: &str| {
        let participant = format!(
            "<participant typeCode='{kind}'><associatedEntity classCode='{class}'/></participant>"
        );
        document(&participant).parties[0].role
    };

    assert_eq!(role("IND", "UNDWRT"), PartyRole::Payer);
    assert_eq!(role("IND", "NOK"), PartyRole::Other);
    assert_eq!(role("REF", "UNDWRT"), PartyRole::Other);
}

#[test]
fn a_device_goes_by_its_name() {
    let document = document(
        "<author><assignedAuthor><assignedAuthoringDevice>
           <manufacturerModelName>Analizator</manufacturerModelName>
           <softwareName>Próba 2</softwareName>
         </assignedAuthoringDevice></assignedAuthor></author>",
    );

    assert_eq!(
        document.parties[0].family_name.as_deref(),
        Some("Analizator Próba 2")
    );
}
