//! Sections and their narrative.

use p1_cda::{Element, Node, Style, Tag};
use serde_json::{Value, json};

use crate::sample::{section, texts, with_sections};

fn narrative(xml: &str) -> Vec<Node> {
    section(&format!("<text>{xml}</text>")).text
}

/// Every element at any depth, in order.
fn elements(nodes: &[Node]) -> Vec<&Element> {
    let mut found = Vec::new();
    for node in nodes {
        if let Node::Element(element) = node {
            found.push(element);
            found.extend(elements(&element.children));
        }
    }
    found
}

/// The tags of those elements as JSON, since some cannot be built outside the crate.
fn tags(nodes: &[Node]) -> Value {
    elements(nodes)
        .iter()
        .map(|element| json!(element.tag))
        .collect()
}

#[test]
fn sections_keep_their_order_and_their_nesting() {
    let document = with_sections(&[
        "<title>Wywiad</title><component><section><title>Leki</title></section></component>",
        "<title>Zalecenia</title>",
    ]);

    let [history, advice] = &document.sections[..] else {
        panic!("{:?}", document.sections);
    };
    assert_eq!(history.title.as_deref(), Some("Wywiad"));
    assert_eq!(history.sections[0].title.as_deref(), Some("Leki"));
    assert_eq!(advice.title.as_deref(), Some("Zalecenia"));
    assert_eq!(advice.subject, None);
}

#[test]
fn a_section_says_whom_it_is_about_who_wrote_it_and_who_told_it() {
    let section = section(
        "<text>Cukrzyca.</text>
         <subject><relatedSubject>
           <code code='MTH' displayName='matka'/><subject><name>Anna Testowa</name></subject>
         </relatedSubject></subject>
         <author><assignedAuthor><assignedPerson>
           <name><prefix>lek.</prefix><given>Ewa</given><family>Testowa</family></name>
         </assignedPerson></assignedAuthor></author>
         <informant><relatedEntity><relatedPerson>
           <name><prefix>dr</prefix> Jan Próbny</name>
         </relatedPerson></relatedEntity></informant>
         <informant><relatedEntity><code code='FTH'/></relatedEntity></informant>",
    );

    assert_eq!(section.subject.as_deref(), Some("matka, Anna Testowa"));
    assert_eq!(section.authors, ["lek. Ewa Testowa"]);
    assert_eq!(section.informants, ["dr Jan Próbny", "FTH"]);
}

#[test]
fn a_section_about_someone_unnamed_is_still_not_about_the_patient() {
    assert_eq!(
        section("<subject><relatedSubject/></subject>")
            .subject
            .as_deref(),
        Some("")
    );
}

#[test]
fn text_is_a_string_with_its_white_space_and_an_element_is_an_object() {
    let nodes = narrative("a  &lt;b&gt;\n<!-- uwaga --><content styleCode='Bold'>c</content>");

    let expected = json!([
        "a  <b>\n",
        { "tag": { "kind": "content" }, "styles": ["bold"], "children": ["c"] },
    ]);
    assert_eq!(json!(nodes), expected);
}

#[test]
fn each_simple_element_has_its_tag_and_keeps_its_text() {
    for (name, attributes, tag) in [
        ("paragraph", "", Tag::Paragraph),
        ("content", "", Tag::Content),
        ("content", "revised='delete'", Tag::Deleted),
        ("content", "revised='insert'", Tag::Inserted),
        ("paragraph", "revised='delete'", Tag::Deleted),
        ("sub", "", Tag::Subscript),
        ("sup", "", Tag::Superscript),
        ("br", "", Tag::LineBreak),
        ("caption", "", Tag::Caption),
        ("script", "", Tag::Content),
    ] {
        let nodes = narrative(&format!("<{name} {attributes}>5 mg</{name}>"));

        assert_eq!(elements(&nodes)[0].tag, tag, "{name} {attributes}");
        assert_eq!(texts(&nodes), ["5 mg"]);
    }
}

#[test]
fn a_list_is_ordered_only_if_it_says_so_and_loses_only_its_indentation() {
    let nodes = narrative(
        "<list listType='ordered'>  <item> </item>  </list><list>luzem<item>dwa</item></list>",
    );

    let expected = json!([
        { "kind": "list", "ordered": true },
        { "kind": "item" },
        { "kind": "list", "ordered": false },
        { "kind": "item" },
    ]);
    assert_eq!(tags(&nodes), expected);
    assert_eq!(texts(&nodes), [" ", "luzem", "dwa"]);
}

#[test]
fn a_table_keeps_its_parts_and_its_spans() {
    let nodes = narrative(
        "<table>
           <colgroup><col/></colgroup><col/>
           <thead> <tr> <th colspan='2'>Badanie</th> </tr> </thead>
           <tfoot> </tfoot>
           <tbody> <tr><td rowspan='3'>Potas</td></tr> </tbody>
         </table>",
    );

    let expected = json!([
        { "kind": "table" },
        { "kind": "table_head" },
        { "kind": "row" },
        { "kind": "cell", "header": true, "columns": 2, "rows": 1 },
        { "kind": "table_foot" },
        { "kind": "table_body" },
        { "kind": "row" },
        { "kind": "cell", "header": false, "columns": 1, "rows": 3 },
    ]);
    assert_eq!(tags(&nodes), expected);
    assert_eq!(texts(&nodes), ["Badanie", "Potas"]);
}

#[test]
fn a_span_is_between_one_and_a_thousand() {
    for (stated, read) in [
        ("0", 1),
        ("-3", 1),
        ("dwa", 1),
        ("1000", 1000),
        ("1001", 1000),
    ] {
        let nodes = narrative(&format!("<td colspan='{stated}' rowspan='{stated}'/>"));

        let cell = json!({ "kind": "cell", "header": false, "columns": read, "rows": read });
        assert_eq!(tags(&nodes)[0], cell, "{stated}");
    }
}

#[test]
fn styles_are_read_in_any_case_and_with_a_local_prefix() {
    for (codes, styles) in [
        ("Bold italics", &[Style::Bold, Style::Italics][..]),
        ("UNDERLINE Emphasis", &[Style::Underline, Style::Emphasis]),
        ("xPLred xRed xPLbig", &[Style::Red, Style::Red]),
        ("Lrule Rrule", &[Style::Lrule, Style::Rrule]),
        ("Toprule Botrule", &[Style::Toprule, Style::Botrule]),
        ("Arabic Disc", &[Style::Arabic, Style::Disc]),
        (
            "LittleRoman BigRoman",
            &[Style::LittleRoman, Style::BigRoman],
        ),
        (
            "LittleAlpha BigAlpha",
            &[Style::LittleAlpha, Style::BigAlpha],
        ),
        ("Circle Square", &[Style::Circle, Style::Square]),
    ] {
        let nodes = narrative(&format!("<content styleCode='{codes}'/>"));

        assert_eq!(elements(&nodes)[0].styles, styles);
    }
}

#[test]
fn a_link_has_an_address_only_if_it_leads_outside() {
    let nodes = narrative("<linkHtml href='https://example.org/a'/><linkHtml href='#wynik'/>");

    let expected = json!([
        { "kind": "link", "address": "https://example.org/a" },
        { "kind": "link", "address": null },
    ]);
    assert_eq!(tags(&nodes), expected);
}

#[test]
fn footnotes_are_numbered_through_the_document_and_found_from_anywhere() {
    let document = with_sections(&[
        "<text><footnote>Pierwszy.</footnote><footnoteRef IDREF='b'/></text>",
        "<text><footnote ID='b'>Drugi.</footnote><footnoteRef IDREF='brak'/></text>",
    ]);

    let first = &document.sections[0].text;
    assert_eq!(texts(first), ["Pierwszy."]);
    assert_eq!(elements(first)[0].tag, Tag::Footnote { number: 1 });
    assert_eq!(
        elements(first)[1].tag,
        Tag::FootnoteReference { number: Some(2) }
    );

    let second = elements(&document.sections[1].text);
    assert_eq!(second[0].tag, Tag::Footnote { number: 2 });
    assert_eq!(second[1].tag, Tag::FootnoteReference { number: None });
}

#[test]
fn media_point_at_attachments_by_their_own_id_or_a_regions() {
    let section = section(
        "<text><renderMultiMedia referencedObject='region brak obraz'/></text>
         <entry><observationMedia ID='obraz'><value>a</value></observationMedia></entry>
         <entry><regionOfInterest ID='region'><entryRelationship>
           <observationMedia><value>b</value></observationMedia>
         </entryRelationship></regionOfInterest></entry>",
    );

    assert_eq!(
        tags(&section.text),
        json!([{ "kind": "media", "attachments": [1, 0] }])
    );
}
