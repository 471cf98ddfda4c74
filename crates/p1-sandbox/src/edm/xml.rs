//! Finding elements in XML, reading their text, and escaping text for XML.

use base64::prelude::*;
use roxmltree::Node;

/// The children with this name.
pub(super) fn children<'a, 'input>(
    parent: Node<'a, 'input>,
    namespace: &str,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    parent
        .children()
        .filter(move |node| node.has_tag_name((namespace, name)))
}

/// The first child with this name.
pub(super) fn child<'a, 'input>(
    parent: Node<'a, 'input>,
    namespace: &str,
    name: &str,
) -> Option<Node<'a, 'input>> {
    children(parent, namespace, name).next()
}

/// The first element with this name, at any depth.
pub(super) fn descendant<'a, 'input>(
    ancestor: Node<'a, 'input>,
    namespace: &str,
    name: &str,
) -> Option<Node<'a, 'input>> {
    ancestor
        .descendants()
        .find(|node| node.has_tag_name((namespace, name)))
}

/// An element's text, without the white space around it.
pub(super) fn text<'a>(node: Node<'a, '_>) -> &'a str {
    node.text().unwrap_or_default().trim()
}

/// The text of the first child with this name.
pub(super) fn child_text<'a>(parent: Node<'a, '_>, namespace: &str, name: &str) -> Option<&'a str> {
    child(parent, namespace, name).map(text)
}

/// The bytes that an element holds in Base64, which may be broken into lines.
pub(super) fn base64_content(node: Node<'_, '_>) -> Option<Vec<u8>> {
    let encoded: String = text(node).split_whitespace().collect();
    BASE64_STANDARD.decode(encoded).ok()
}

/// Makes text safe in an element, and in an attribute between double quotes.
pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
