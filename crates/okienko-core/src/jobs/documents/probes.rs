//! What holds of reading a document, for any input. The property test and the fuzz target both
//! call it, and it panics where that does not hold.

use p1_cda::{Document, Node, Section};

use super::{Content, plain_text};
use crate::base::Language;

/// Every word of a document's narrative is in its plain text. What is no document is judged
/// without harm.
pub fn cda(bytes: &[u8]) {
    let Ok(document) = Document::parse(bytes) else {
        Content::of(bytes);
        return;
    };

    let shown = plain_text::of(&document, Language::Polish);
    check_sections(&document.sections, &shown);
}

fn check_sections(sections: &[Section], shown: &str) {
    for section in sections {
        check_nodes(&section.text, shown);
        check_sections(&section.sections, shown);
    }
}

fn check_nodes(nodes: &[Node], shown: &str) {
    for node in nodes {
        match node {
            Node::Text(text) => {
                for word in text.split_whitespace() {
                    assert!(shown.contains(word), "{word} is lost");
                }
            }
            Node::Element(element) => check_nodes(&element.children, shown),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

    const START_TAGS: &[&str] = &[
        "paragraph",
        "content revised='delete'",
        "sup",
        "br",
        "caption",
        "list",
        "item",
        "table",
        "tbody",
        "tr",
        "td colspan='2'",
        "th rowspan='3'",
        "footnote",
        "footnoteRef",
        "linkHtml href='a'",
        "renderMultiMedia",
        "unknown",
    ];

    /// Words in any tags, nested with no regard for the schema.
    fn narrative() -> impl Strategy<Value = String> {
        "[a-ż]{4} ?".prop_recursive(5, 40, 4, |inner| {
            (select(START_TAGS), vec(inner, 0..4)).prop_map(|(tag, children)| {
                let name = tag.split(' ').next().unwrap_or(tag);
                format!("<{tag}>{}</{name}>", children.concat())
            })
        })
    }

    #[test]
    fn the_fuzzers_seeds_and_past_findings_pass() {
        for file in fs::read_dir("../../fuzz/seeds/cda").unwrap() {
            super::cda(&fs::read(file.unwrap().path()).unwrap());
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 500,
            rng_seed: RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn no_word_is_lost_however_the_narrative_nests(text in narrative()) {
            let section = format!("<component><section><text>{text}</text></section></component>");
            let body = format!("<component><structuredBody>{section}</structuredBody></component>");

            super::cda(format!("<ClinicalDocument>{body}</ClinicalDocument>").as_bytes());
        }
    }
}
