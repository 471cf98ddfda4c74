//! Documents that others wrote, and ours in the forms that the corpus lacks.

mod body;
mod corpus;
mod files;
mod header;

use crate::{
    base::{Language, Result},
    jobs::documents::Reading,
};

/// A consultation by guide 1.3.2, with no XML declaration.
fn with_body(body: &str) -> String {
    include_str!("consultation.xml").replace("BODY", body)
}

fn with_section(content: &str) -> String {
    let section = format!("<component><section>{content}</section></component>");
    with_body(&format!("<structuredBody>{section}</structuredBody>"))
}

fn with_narrative(text: &str) -> String {
    with_section(&format!("<title>Wywiad</title><text>{text}</text>"))
}

fn consultation() -> String {
    with_narrative("Zażółć gęślą jaźń.")
}

fn open(content: impl AsRef<[u8]>) -> Result<Reading> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("document.xml");
    std::fs::write(&path, content).unwrap();

    Reading::open_cda(&path, Language::Polish)
}

fn show(content: impl AsRef<[u8]>) -> String {
    open(content).unwrap().plain_text(Language::Polish).unwrap()
}

#[track_caller]
fn assert_shows(content: &str, expected: &str) {
    let shown = show(content);

    assert!(shown.contains(expected), "{expected:?} is not in {shown}");
}
