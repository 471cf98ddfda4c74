//! What holds of each parser for any input. Property tests and fuzz targets both call these, which
//! panic where it does not hold.

use std::io::Write;

use p1_cda::{Document, Node, Section};

use crate::{
    certificates::formats::ber::Value,
    edm::{Content, plain_text},
    table::{Query, Table},
};

/// Whatever is read as BER is written as DER that reads the same.
pub fn ber(bytes: &[u8]) {
    if let Some(value) = Value::parse(bytes) {
        assert_eq!(Value::parse(&value.to_der()), Some(value));
    }
}

/// Every word of a document's narrative is in its plain text. What is no document is judged without harm.
pub fn cda(bytes: &[u8]) {
    fn check_nodes(nodes: &[Node], shown: &str) {
        for node in nodes {
            match node {
                Node::Text(text) => text
                    .split_whitespace()
                    .for_each(|word| assert!(shown.contains(word), "{word} is lost")),
                Node::Element(element) => check_nodes(&element.children, shown),
            }
        }
    }
    fn check_sections(sections: &[Section], shown: &str) {
        for section in sections {
            check_nodes(&section.text, shown);
            check_sections(&section.sections, shown);
        }
    }
    match Document::parse(bytes) {
        Ok(document) => check_sections(&document.sections, &plain_text::of(&document)),
        Err(_) => drop(Content::of(bytes)),
    }
}

/// A table's first rows, its count and its rows by number all agree.
pub fn table(bytes: &[u8]) {
    let mut file = tempfile::NamedTempFile::new().expect("a temporary file");
    file.write_all(bytes).expect("room for it");
    let Ok(table) = Table::open(file.path(), None) else {
        return;
    };
    let Ok(count) = table.count() else { return };
    assert_eq!(table.head().rows.len(), count.min(100));
    assert_eq!(
        table.rows(None, 0, 100).expect("counted rows"),
        table.head().rows
    );
    table
        .view(&Query {
            search: String::new(),
            sort_by: Some(0),
            descending: false,
        })
        .expect("counted rows");
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    fn narrative() -> impl Strategy<Value = String> {
        const TAGS: &str = "paragraph,content revised='delete',sup,br,caption,list,item,table,tbody,tr,td colspan='2',th rowspan='3',footnote,footnoteRef,linkHtml href='a',renderMultiMedia,unknown";
        "[a-ż]{4} ?".prop_recursive(5, 40, 4, |inner| {
            (
                prop::sample::select(Vec::from_iter(TAGS.split(','))),
                prop::collection::vec(inner, 0..4),
            )
                .prop_map(|(tag, children)| {
                    format!(
                        "<{tag}>{}</{}>",
                        children.concat(),
                        tag.split(' ').next().unwrap_or(tag)
                    )
                })
        })
    }

    #[test]
    fn the_fuzzers_seeds_and_past_findings_pass() {
        let replay = |target: &str, probe: fn(&[u8])| {
            for file in std::fs::read_dir(format!("../../fuzz/seeds/{target}")).unwrap() {
                probe(&std::fs::read(file.unwrap().path()).unwrap());
            }
        };
        replay("cda", super::cda);
        replay("ber", super::ber);
        replay("table", super::table);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn no_word_is_lost_however_the_narrative_nests(text in narrative()) {
            let body = format!("<component><structuredBody><component><section><text>{text}</text></section></component></structuredBody></component>");
            super::cda(format!("<ClinicalDocument>{body}</ClinicalDocument>").as_bytes());
        }

        #[test]
        fn any_text_is_sniffed_as_one_consistent_table(text in "(\u{feff}|sep=;\n)?[aż1;,\t \u{a0}\"\r\n]{0,60}") {
            super::table(text.as_bytes());
        }
    }
}
