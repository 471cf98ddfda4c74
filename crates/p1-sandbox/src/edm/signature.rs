//! XML signatures with exclusive canonicalisation and RSA-SHA256, verified in their context.

use aws_lc_rs::{
    digest::{SHA256, digest},
    signature::{RSA_PKCS1_2048_8192_SHA256, UnparsedPublicKey},
};
use base64::prelude::*;
use bergshamra_c14n::C14nMode;
use bergshamra_xml::{NodeSet, uppsala};
use roxmltree::Node;

use super::soap::{child, children, text};

pub(super) const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
pub(super) const EXCLUSIVE: &str = "http://www.w3.org/2001/10/xml-exc-c14n#";
pub(super) const RSA_SHA256: &str = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
pub(super) const DIGEST_SHA256: &str = "http://www.w3.org/2001/04/xmlenc#sha256";

/// Checks that `signature` is by one of `keys` and covers each of `covered`, named by its id.
pub(super) fn holds(
    signature: Node<'_, '_>,
    covered: &[(Node<'_, '_>, &str)],
    keys: &[Vec<u8>],
) -> Option<()> {
    let info = child(signature, DSIG, "SignedInfo")?;
    let algorithm = |parent, name| child(parent, DSIG, name)?.attribute("Algorithm");
    (algorithm(info, "CanonicalizationMethod")? == EXCLUSIVE
        && algorithm(info, "SignatureMethod")? == RSA_SHA256)
        .then_some(())?;
    for (node, id) in covered {
        let names = |reference: &Node<'_, '_>| {
            reference
                .attribute("URI")
                .and_then(|uri| uri.strip_prefix('#'))
                == Some(id)
        };
        let reference = children(info, DSIG, "Reference").find(names)?;
        let stated = text(child(reference, DSIG, "DigestValue")?);
        let actual = sha256(&canonical(*node, Some(signature))?);
        (algorithm(reference, "DigestMethod")? == DIGEST_SHA256 && stated == actual)
            .then_some(())?;
    }
    let (signed, value) = (
        canonical(info, None)?,
        decode(child(signature, DSIG, "SignatureValue")?)?,
    );
    keys.iter().find_map(|key| {
        UnparsedPublicKey::new(&RSA_PKCS1_2048_8192_SHA256, key)
            .verify(&signed, &value)
            .ok()
    })
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    BASE64_STANDARD.encode(digest(&SHA256, bytes))
}

pub(super) fn decode(node: Node<'_, '_>) -> Option<Vec<u8>> {
    BASE64_STANDARD
        .decode(text(node).split_whitespace().collect::<String>())
        .ok()
}

/// The canonical form of an element as it stands in its document, less an enveloped signature.
pub(super) fn canonical(node: Node<'_, '_>, without: Option<Node<'_, '_>>) -> Option<Vec<u8>> {
    let document = uppsala::parse(node.document().input_text()).ok()?;
    // Both parsers list elements in document order, so a position names the same element in each.
    let elements: Vec<_> = document
        .descendants(document.root())
        .into_iter()
        .filter(|&id| document.element(id).is_some())
        .collect();
    let tree = |node: Node<'_, '_>| {
        let position = node
            .document()
            .descendants()
            .filter(Node::is_element)
            .position(|other| other == node)?;
        Some(NodeSet::tree_without_comments(
            *elements.get(position)?,
            &document,
        ))
    };
    let set = match without.filter(|inner| inner.ancestors().any(|outer| outer == node)) {
        Some(inner) => tree(node)?.subtract(&tree(inner)?),
        None => tree(node)?,
    };
    bergshamra_c14n::canonicalize_doc::<&str>(&document, C14nMode::Exclusive, Some(&set), &[]).ok()
}
