//! Coded entries, which must keep their meaning without a narrative.

use p1_cda::{Caveat, Finding};

use crate::sample::{code, section};

fn observation(name: &str, attributes: &str, content: &str) -> String {
    format!("<observation {attributes}><code displayName='{name}'/>{content}</observation>")
}

/// The findings of a section that has an entry for each statement, and no narrative.
fn findings(statements: &[&str]) -> Vec<Finding> {
    let mut entries = String::new();
    for statement in statements {
        entries += &format!("<entry>{statement}</entry>");
    }
    section(&entries).coded
}

/// The one finding of an observation with these attributes and this content.
fn finding(attributes: &str, content: &str) -> Finding {
    let mut found = findings(&[&observation("Próba", attributes, content)]);
    assert_eq!(names(&found), ["Próba"]);
    found.remove(0)
}

/// The findings of an observation, and of an allergy that is given as its reason.
fn with_reason(attributes: &str, content: &str) -> Vec<Finding> {
    let allergy = observation("Uczulenie", "", "");
    let content = format!("{content}<entryRelationship>{allergy}</entryRelationship>");

    let found = findings(&[&observation("Próba", attributes, &content)]);
    assert_eq!(names(&found), ["Próba", "Uczulenie"]);
    found
}

fn names(findings: &[Finding]) -> Vec<&str> {
    findings
        .iter()
        .map(|finding| finding.code.name.as_deref().unwrap())
        .collect()
}

#[test]
fn entries_are_listed_only_where_there_is_no_narrative() {
    let entry = "<entry><act><code code='I10' displayName='Nadciśnienie'/></act></entry>";

    let blank = section(&format!("<text> <paragraph/> </text>{entry}"));
    assert_eq!(blank.coded[0].code, code("I10", "Nadciśnienie"));

    let told = section(&format!("<text>Nadciśnienie od lat.</text>{entry}"));
    assert!(told.coded.is_empty());
}

#[test]
fn a_value_is_told_by_its_shape() {
    for (value, text) in [
        ("<value value='450' unit='mg/dl'/>", "450 mg/dl"),
        ("<value value='7.4' unit='1'/>", "7.4"),
        (
            "<value code='10828004' displayName='Dodatni'/>",
            "Dodatni (10828004)",
        ),
        ("<value code='10828004'/>", "(10828004)"),
        ("<value><low value='3'/><high value='7'/></value>", "3 – 7"),
        (
            "<value><low value='5' unit='ng/l' inclusive='false'/></value>",
            "> 5 ng/l",
        ),
        ("<value><low value='5'/></value>", "≥ 5"),
        ("<value><high value='5' inclusive='false'/></value>", "< 5"),
        ("<value><high value='5' inclusive='true'/></value>", "≤ 5"),
        ("<value><center value='5'/></value>", "5"),
        (
            "<value><numerator value='1'/><denominator value='640'/></value>",
            "1:640",
        ),
        ("<value> bez   zmian </value>", "bez zmian"),
        ("<value value='120'/><value value='80'/>", "120; 80"),
    ] {
        assert_eq!(finding("", value).value.as_deref(), Some(text));
    }
}

#[test]
fn a_truth_value_a_file_and_half_a_ratio_are_no_value() {
    for value in [
        "<value value='true'/>",
        "<value value='false'/>",
        "<value representation='B64'>YWJj</value>",
        "<value><numerator value='1'/></value>",
        "<value nullFlavor='NI'/>",
    ] {
        assert_eq!(finding("", value).value, None, "{value}");
    }
}

#[test]
fn what_happened_has_no_caveat() {
    let attributes = "moodCode='EVN' negationInd='false'";
    let content = "<statusCode code='completed'/><value value='true'/>";

    assert_eq!(finding(attributes, content).caveat, None);
    assert_eq!(finding("", "").caveat, None);
}

#[test]
fn a_negation_or_a_false_value_is_a_caveat() {
    assert_eq!(
        finding("negationInd='true'", "").caveat,
        Some(Caveat::Negated)
    );
    assert_eq!(
        finding("", "<value value='false'/>").caveat,
        Some(Caveat::Negated)
    );
}

#[test]
fn a_goal_is_intended_and_keeps_its_value() {
    let goal = finding("moodCode='GOL'", "<value value='6.5' unit='%'/>");

    assert_eq!(goal.caveat, Some(Caveat::Intended));
    assert_eq!(goal.value.as_deref(), Some("6.5 %"));
}

#[test]
fn withdrawal_outweighs_negation_which_outweighs_intent() {
    let negated_plan = "moodCode='INT' negationInd='true'";
    assert_eq!(finding(negated_plan, "").caveat, Some(Caveat::Negated));

    for status in ["aborted", "cancelled", "obsolete", "nullified"] {
        let withdrawn = finding(negated_plan, &format!("<statusCode code='{status}'/>"));
        assert_eq!(withdrawn.caveat, Some(Caveat::Withdrawn), "{status}");
    }
}

#[test]
fn the_reason_for_what_was_not_done_is_real() {
    for found in [
        with_reason("negationInd='true'", ""),
        with_reason("moodCode='INT'", ""),
        with_reason("", "<statusCode code='aborted'/>"),
    ] {
        assert!(found[0].caveat.is_some());
        assert_eq!(found[1].caveat, None);
    }
}

#[test]
fn what_was_entered_in_error_withdraws_everything_inside_it() {
    let found = with_reason("", "<statusCode code='nullified'/>");

    assert_eq!(found[1].caveat, Some(Caveat::Withdrawn));
}

#[test]
fn a_drug_that_was_not_given_is_negated() {
    let found = findings(&["
        <substanceAdministration negationInd='true'><consumable><manufacturedProduct>
          <manufacturedMaterial><code displayName='Lek próbny'/></manufacturedMaterial>
        </manufacturedProduct></consumable></substanceAdministration>"]);

    assert_eq!(names(&found), ["Lek próbny"]);
    assert_eq!(found[0].caveat, Some(Caveat::Negated));
}

#[test]
fn a_subject_holds_for_everything_inside_its_statement() {
    let mother = "<subject><relatedSubject><code displayName='matka'/></relatedSubject></subject>";

    for found in with_reason("", mother) {
        assert_eq!(found.subject.as_deref(), Some("matka"));
    }
}

#[test]
fn an_unnamed_subject_is_still_not_the_patient() {
    assert_eq!(finding("", "<subject/>").subject.as_deref(), Some(""));
    assert_eq!(finding("", "").subject, None);
}

#[test]
fn codes_of_people_and_of_norms_are_no_findings() {
    for aside in [
        "subject",
        "author",
        "informant",
        "performer",
        "referenceRange",
    ] {
        let content = format!("<{aside}><role><code displayName='Inne'/></role></{aside}>");

        let found = findings(&[&observation("Próba", "", &content)]);
        assert_eq!(names(&found), ["Próba"], "{aside}");
    }
}

#[test]
fn a_coded_value_stands_alone_where_its_code_has_no_name() {
    let found = findings(&["
        <observation>
          <code code='ASSERTION'/><value code='I10' displayName='Nadciśnienie'/>
        </observation>"]);

    assert_eq!(names(&found), ["Nadciśnienie"]);
    assert_eq!(found[0].value, None);
}

#[test]
fn only_findings_that_look_the_same_are_merged() {
    let positive = "<value code='10828004' displayName='Dodatni'/>";

    let found = findings(&[
        &observation("HBs", "", positive),
        &observation("HIV", "", positive),
        &observation("HBs", "", positive),
        &observation("HBs", "", "<value value='0.1'/>"),
        &observation("HBs", "negationInd='true'", positive),
        &observation("HBs", "", &format!("{positive}<subject/>")),
    ]);
    assert_eq!(names(&found), ["HBs", "HIV", "HBs", "HBs", "HBs"]);
}
