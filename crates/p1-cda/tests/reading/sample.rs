//! Small documents to read, and short ways to compare what comes out.

use p1_cda::{Code, Document, Id, Node, Section};

/// Every Polish letter that has a mark.
pub(crate) const POLISH: &str = "Zażółć gęślą jaźń";

/// The XML of a document with these children.
pub(crate) fn xml(children: &str) -> String {
    format!("<ClinicalDocument xmlns='urn:hl7-org:v3'>{children}</ClinicalDocument>")
}

/// The XML of a document whose title is [`POLISH`].
pub(crate) fn polish_xml() -> String {
    xml(&format!(
        "<title>{POLISH}</title><languageCode code='pl-PL'/>"
    ))
}

/// Reads a document with these children.
pub(crate) fn document(children: &str) -> Document {
    Document::parse(xml(children).as_bytes()).unwrap()
}

/// Reads a document whose body has a section for each of these contents.
pub(crate) fn with_sections(contents: &[&str]) -> Document {
    let mut sections = String::new();
    for content in contents {
        sections += &format!("<component><section>{content}</section></component>");
    }
    document(&format!(
        "<component><structuredBody>{sections}</structuredBody></component>"
    ))
}

/// Reads a section with this content.
pub(crate) fn section(content: &str) -> Section {
    with_sections(&[content]).sections.remove(0)
}

/// Every piece of text in a narrative, in order.
pub(crate) fn texts(nodes: &[Node]) -> Vec<&str> {
    let mut pieces = Vec::new();
    for node in nodes {
        match node {
            Node::Text(text) => pieces.push(text.as_str()),
            Node::Element(element) => pieces.extend(texts(&element.children)),
        }
    }
    pieces
}

pub(crate) fn id(root: &str, extension: &str) -> Id {
    let mut id = Id::default();
    id.root = root.into();
    id.extension = Some(extension.into());
    id
}

pub(crate) fn code(value: &str, name: &str) -> Code {
    let mut code = Code::default();
    code.code = Some(value.into());
    code.name = Some(name.into());
    code
}
