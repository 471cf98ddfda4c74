//! Taking an assertion out of P1's reply without breaking P1's signature on it.

use std::sync::Arc;

use quick_xml::events::{BytesStart, Event};
use roxmltree::Node;

use crate::{
    error::{Error, Result},
    xml,
};

/// P1's signed statement of who is calling, as bytes that are forwarded unchanged.
#[derive(Clone, PartialEq)]
pub(crate) struct Assertion(Arc<str>);

impl Assertion {
    pub(crate) fn xml(&self) -> &str {
        &self.0
    }

    /// Cuts the element out of its reply, adding only the namespaces that it inherited there.
    pub(super) fn cut_out(node: Node<'_, '_>) -> Result<Self> {
        let source = &node.document().input_text()[node.range()];
        let tag = opening_tag(source)?;
        let name_end = "<".len() + tag.name().into_inner().len();

        let mut standalone = source[..name_end].to_owned();
        for namespace in node.namespaces() {
            let declaration = match namespace.name() {
                Some(prefix) => format!("xmlns:{prefix}"),
                None => "xmlns".to_owned(),
            };
            if !has_attribute(&tag, &declaration) {
                standalone += &format!(" {declaration}=\"{}\"", xml::escape(namespace.uri()));
            }
        }
        standalone += &source[name_end..];

        Ok(Self(standalone.into()))
    }
}

/// The tag as it is written. roxmltree does not tell an element's own namespaces from inherited ones.
fn opening_tag(source: &str) -> Result<BytesStart<'_>> {
    let mut reader = quick_xml::Reader::from_str(source);

    match reader.read_event().map_err(xml::not_xml)? {
        Event::Start(tag) | Event::Empty(tag) => Ok(tag),
        _ => Err(Error::unreadable("the assertion is not an element")),
    }
}

fn has_attribute(tag: &BytesStart<'_>, name: &str) -> bool {
    tag.attributes()
        .flatten()
        .any(|attribute| attribute.key.into_inner() == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_assertion_keeps_its_bytes_and_gains_only_inherited_namespaces() {
        let reply = "<r xmlns:s='urn:s' xmlns:x='urn:old'>\
            <s:Assertion  xmlns:x='urn:x' ID='a' >&#65;\n<x:b /></s:Assertion></r>";
        let reply = xml::parse(reply).unwrap();

        let node = xml::find(reply.root(), "Assertion").unwrap();

        assert_eq!(
            Assertion::cut_out(node).unwrap().xml(),
            "<s:Assertion xmlns:s=\"urn:s\"  xmlns:x='urn:x' ID='a' >&#65;\n<x:b /></s:Assertion>"
        );
    }
}
