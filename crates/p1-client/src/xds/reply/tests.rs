use super::{Keep, Search};
use crate::{
    ErrorKind,
    error::Result,
    probes::profile,
    xds::{Availability, EntryStatus, RelationKind, scheme},
};

const WITHHELD: &str = "<RegistryError errorCode='urn:extpl:IncompleteResultList'/>";
const BUSY: &str = "<RegistryError errorCode='XDSRegistryBusy' codeContext='zajęty'/>";

fn read(body: &str) -> Result<Search> {
    let reply = format!("<e:Envelope><e:Body>{body}</e:Body></e:Envelope>");
    Search::read(reply.as_bytes(), Keep::Nothing, &profile())
}

fn response(status: &str, content: &str) -> Result<Search> {
    read(&format!(
        "<q:AdhocQueryResponse status='a:{status}' requestId='r'>{content}</q:AdhocQueryResponse>"
    ))
}

fn slot(name: &str, value: &str) -> String {
    format!("<Slot name='{name}'><ValueList><Value>{value}</Value></ValueList></Slot>")
}

#[test]
fn withheld_entries_make_a_search_incomplete_even_under_a_failure() {
    for status in ["Success", "Failure"] {
        let search = response(status, WITHHELD).unwrap();

        assert!(search.incomplete);
        assert!(search.warnings.is_empty());
    }
}

#[test]
fn any_other_failure_carries_the_registrys_words() {
    let error = response("Failure", &format!("{WITHHELD}{BUSY}")).unwrap_err();

    let ErrorKind::Registry(reasons) = error.kind() else {
        panic!("{error}");
    };
    assert_eq!(reasons.len(), 1);
    assert_eq!(reasons[0].code, "XDSRegistryBusy");
    assert_eq!(reasons[0].message, "zajęty");
}

#[test]
fn a_partial_success_answers_a_query_and_fails_a_write() {
    let partial = response("PartialSuccess", BUSY).unwrap();
    assert_eq!(partial.warnings[0].code, "XDSRegistryBusy");
    assert!(partial.into_receipt().is_err());

    let whole = response("Success", BUSY).unwrap();
    assert_eq!(whole.into_receipt().unwrap().as_deref(), Some("r"));
}

#[test]
fn a_fault_is_an_error_with_its_reason() {
    let fault = "<e:Fault><e:Reason><e:Text>a &amp; b</e:Text></e:Reason></e:Fault>";
    let error = read(fault).unwrap_err();

    assert!(
        matches!(error.kind(), ErrorKind::Fault { reason, .. } if reason == "a & b"),
        "{error}"
    );
}

#[test]
fn what_is_not_a_whole_reply_of_a_registry_is_unreadable() {
    for reply in [
        "<Envelope><Body/></Envelope>",
        "<AdhocQueryResponse status='Success'><ExtrinsicObject id='e'/>",
        "<!DOCTYPE a><AdhocQueryResponse status='Success'/>",
    ] {
        let error = Search::read(reply.as_bytes(), Keep::Nothing, &profile()).unwrap_err();

        assert!(
            matches!(error.kind(), ErrorKind::Unreadable { .. }),
            "{reply}: {error}"
        );
    }
}

#[test]
fn a_slot_that_is_unknown_or_cannot_be_read_is_kept() {
    let slots = [
        slot("creationTime", "2026031811"),
        slot("documentAvailability", "urn:a:Offline"),
        slot("size", "dużo"),
        slot("urn:extpl:SlotName:StorageCategory", "2046"),
    ];
    let entry = format!(
        "<ExtrinsicObject status='urn:a:Deprecated'>{}</ExtrinsicObject>",
        slots.concat()
    );
    let entry = response("Success", &entry).unwrap().documents.remove(0);

    assert_eq!(entry.created.as_deref(), Some("2026-03-18T11:00"));
    assert_eq!(entry.availability, Availability::Offline);
    assert_eq!(entry.status, EntryStatus::Deprecated);
    assert_eq!(entry.size, None);

    let kept: Vec<_> = entry.other_slots.iter().map(|slot| &slot.name).collect();
    assert_eq!(kept, ["size", "urn:extpl:SlotName:StorageCategory"]);
}

#[test]
fn a_folders_members_are_relations_and_a_submission_sets_are_not() {
    let folder_scheme = scheme::FOLDER_UNIQUE_ID;
    let content = format!(
        "<Association associationType='a:HasMember' sourceObject='set' targetObject='new'/>
         <Association associationType='a:HasMember' sourceObject='folder' targetObject='new'/>
         <Association associationType='a:RPLC' sourceObject='new' targetObject='old'/>
         <RegistryPackage id='set'/>
         <RegistryPackage id='folder'>
           <ExternalIdentifier identificationScheme='{folder_scheme}' value='1'/>
         </RegistryPackage>"
    );
    let search = response("Success", &content).unwrap();

    let folders: Vec<_> = search.folders.iter().map(|folder| &folder.id).collect();
    assert_eq!(folders, ["folder"]);

    let relations: Vec<_> = search
        .relations
        .iter()
        .map(|relation| {
            (
                relation.source.as_str(),
                relation.kind,
                relation.target.as_str(),
            )
        })
        .collect();
    let expected = [
        ("folder", RelationKind::Contains, "new"),
        ("new", RelationKind::Replaces, "old"),
    ];
    assert_eq!(relations, expected);
}
