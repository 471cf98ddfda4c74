use base64::prelude::*;

use super::{assert_shows, show, with_body, with_narrative, with_section};

fn with_file(media_type: &str, content: &str) -> String {
    let base64 = BASE64_STANDARD.encode(content);
    let text = format!(r#"<text mediaType="{media_type}" representation="B64">{base64}</text>"#);

    with_body(&format!("<nonXMLBody>{text}</nonXMLBody>"))
}

fn observation(name: &str, attributes: &str, rest: &str) -> String {
    format!(r#"<observation {attributes}><code displayName="{name}"/>{rest}</observation>"#)
}

/// The lines that a section of these coded entries is shown as.
fn listed(statements: &[String]) -> Vec<String> {
    let entries = format!("<entry>{}</entry>", statements.join("</entry><entry>"));

    show(with_section(&entries))
        .lines()
        .filter_map(|line| line.strip_prefix("- "))
        .map(str::to_owned)
        .collect()
}

#[test]
fn a_body_that_is_not_xml_is_shown_if_it_is_text_and_described_if_it_is_not() {
    let text = with_file("text/plain", "Płuca bez zmian.");
    let pdf = with_file("application/pdf", "%PDF-1.4\n");

    assert_shows(&text, "\nPłuca bez zmian.");
    assert_shows(&pdf, "application/pdf, 9 B");
}

#[test]
fn a_section_with_no_narrative_shows_its_coded_entries_with_their_values() {
    let diagnosis = r#"<entry><observation>
        <code code="I10" displayName="Nadciśnienie"/></observation></entry>"#;
    let glucose = |value: u32| {
        format!(
            r#"<entry><observation><code code="L43" displayName="Glukoza"/>
            <statusCode code="completed"/><value value="{value}" unit="mg/dl"/></observation></entry>"#
        )
    };

    assert_shows(
        &with_section(&format!("{diagnosis}{}{}", glucose(450), glucose(120))),
        "- Nadciśnienie (I10)\n- Glukoza (L43): 450 mg/dl\n- Glukoza (L43): 120 mg/dl",
    );
}

#[test]
fn two_tests_with_the_same_result_are_both_listed() {
    let positive = r#"<value code="10828004" displayName="Dodatni"/>"#;
    let tests = ["HBs", "HIV"].map(|name| observation(name, "", positive));

    assert_eq!(
        listed(&tests),
        ["HBs: Dodatni (10828004)", "HIV: Dodatni (10828004)"]
    );
}

#[test]
fn a_coded_entry_keeps_its_meaning() {
    for (attributes, rest, line) in [
        (
            "",
            r#"<value><low value="5" unit="ng/l" inclusive="false"/></value>"#,
            "Próba: > 5 ng/l",
        ),
        (
            "",
            r#"<value><low value="3"/><high value="7"/></value>"#,
            "Próba: 3 – 7",
        ),
        (
            "",
            r#"<value><numerator value="1"/><denominator value="640"/></value>"#,
            "Próba: 1:640",
        ),
        (
            "",
            r#"<value value="false"/>"#,
            "[nie stwierdzono lub nie wykonano] Próba",
        ),
        (
            r#"negationInd="true""#,
            "",
            "[nie stwierdzono lub nie wykonano] Próba",
        ),
        (
            "",
            r#"<statusCode code="nullified"/><value value="9.1"/>"#,
            "[wycofano] Próba: 9.1",
        ),
        (
            r#"moodCode="GOL""#,
            r#"<value value="6.5" unit="%"/>"#,
            "[plan, zlecenie lub cel] Próba: 6.5 %",
        ),
        (
            "",
            r#"<subject><relatedSubject><code displayName="matka"/></relatedSubject></subject>"#,
            "[nie dotyczy pacjenta: matka] Próba",
        ),
    ] {
        assert_eq!(listed(&[observation("Próba", attributes, rest)]), [line]);
    }
}

#[test]
fn the_reason_why_something_was_not_done_is_not_itself_negated() {
    let allergy = observation("Uczulenie", "", "");
    let reason = format!("<entryRelationship>{allergy}</entryRelationship>");

    assert_eq!(
        listed(&[observation("Próba", r#"negationInd="true""#, &reason)]),
        ["[nie stwierdzono lub nie wykonano] Próba", "Uczulenie"]
    );
}

#[test]
fn a_number_does_not_merge_with_an_index_before_it_and_a_list_keeps_its_letters() {
    let items = "<item>raz</item><item>dwa</item>";
    let lists = ["LittleAlpha", "BigRoman"]
        .map(|style| format!(r#"<list listType="ordered" styleCode="{style}">{items}</list>"#));
    let text = format!("pCO<sub>2</sub>45, H<sub>2</sub>O{}", lists.concat());

    assert_shows(
        &with_narrative(&text),
        "pCO_2 45, H_2O\na. raz\nb. dwa\nI. raz\nII. dwa\n",
    );
}

#[test]
fn a_section_about_someone_else_says_so_before_its_text_and_who_told_it() {
    let section = r#"<text>Cukrzyca.</text>
        <subject><relatedSubject><code code="MTH" displayName="matka"/>
          <subject><name>Anna Testowa</name></subject></relatedSubject></subject>
        <informant><relatedEntity><relatedPerson><name><prefix>dr</prefix> Jan Próbny</name>
          </relatedPerson></relatedEntity></informant>"#;

    assert_shows(
        &with_section(section),
        "nie dotyczy pacjenta: matka, Anna Testowa\nŹródło informacji: dr Jan Próbny\nCukrzyca.",
    );
}

#[test]
fn struck_out_text_footnotes_exponents_and_lists_keep_their_meaning() {
    let document = with_narrative(
        r#"<paragraph>Dawka <content revised="delete">50 mg</content>
          <content revised="insert">5 mg</content><footnote>Po konsultacji.</footnote></paragraph>
        <list listType="ordered"><item>WBC 7 × 10<sup>3</sup></item><item>Kontrola</item></list>"#,
    );

    assert_shows(
        &document,
        "Dawka [skreślono: 50 mg] 5 mg[1]\n1. WBC 7 × 10^3\n2. Kontrola\n",
    );
    assert_shows(&document, "\n[1] Po konsultacji.");
}

#[test]
fn a_cell_stays_under_its_heading_when_others_span_rows_and_columns() {
    let shown = show(with_narrative(
        r#"<table><tbody>
          <tr><th>Badanie</th><th>Dzień</th><th>Wynik</th></tr>
          <tr><td rowspan="2">Potas</td><td>1</td><td>3,1</td></tr>
          <tr><td>2</td><td>4,2</td></tr>
          <tr><td colspan="2">Średnio</td><td>3,7</td></tr>
        </tbody></table>"#,
    ));

    let third_cells: Vec<&str> = shown
        .lines()
        .filter(|line| line.starts_with('|'))
        .map(|row| row.split('|').nth(3).unwrap().trim())
        .collect();
    assert_eq!(third_cells, ["Wynik", "3,1", "4,2", "3,7"]);
}
