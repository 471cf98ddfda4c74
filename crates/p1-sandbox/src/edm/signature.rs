//! XML signatures with exclusive canonicalisation and RSA-SHA256, verified in their context.

use aws_lc_rs::{
    digest::{SHA256, digest},
    signature::{RSA_PKCS1_2048_8192_SHA256, UnparsedPublicKey},
};
use base64::prelude::*;
use bergshamra_c14n::{C14nMode, canonicalize_doc};
use bergshamra_xml::{NodeSet, uppsala};
use roxmltree::{Document, Node};

use super::xml::{base64_content, child, child_text, children};
use crate::pki::Pki;

pub(super) const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
const EXCLUSIVE: &str = "http://www.w3.org/2001/10/xml-exc-c14n#";
const RSA_SHA256: &str = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
const DIGEST_SHA256: &str = "http://www.w3.org/2001/04/xmlenc#sha256";

/// An element that a signature has to cover, and the id by which the signature names it.
pub(super) struct Covered<'a, 'input> {
    pub(super) element: Node<'a, 'input>,
    pub(super) id: &'a str,
}

/// Checks that `signature` is by this PKCS#1 key and covers each of `covered`.
pub(super) fn verify(
    signature: Node<'_, '_>,
    covered: &[Covered<'_, '_>],
    public_key: &[u8],
) -> Option<()> {
    let info = child(signature, DSIG, "SignedInfo")?;
    if algorithm(info, "CanonicalizationMethod")? != EXCLUSIVE {
        return None;
    }
    if algorithm(info, "SignatureMethod")? != RSA_SHA256 {
        return None;
    }

    for Covered { element, id } in covered {
        let uri = format!("#{id}");
        let reference = children(info, DSIG, "Reference")
            .find(|reference| reference.attribute("URI") == Some(uri.as_str()))?;
        if algorithm(reference, "DigestMethod")? != DIGEST_SHA256 {
            return None;
        }

        let actual_digest = sha256(&canonical(*element, Some(signature))?);
        if child_text(reference, DSIG, "DigestValue")? != actual_digest {
            return None;
        }
    }

    let value = base64_content(child(signature, DSIG, "SignatureValue")?)?;
    UnparsedPublicKey::new(&RSA_PKCS1_2048_8192_SHA256, public_key)
        .verify(&canonical(info, None)?, &value)
        .ok()
}

/// P1's signature of an element, to be put inside that element.
pub(super) fn enveloped(Covered { element, id }: Covered<'_, '_>, pki: &Pki) -> Option<String> {
    let digest = sha256(&canonical(element, None)?);
    let info = format!(
        "<SignedInfo xmlns=\"{DSIG}\">\
           <CanonicalizationMethod Algorithm=\"{EXCLUSIVE}\"/>\
           <SignatureMethod Algorithm=\"{RSA_SHA256}\"/>\
           <Reference URI=\"#{id}\">\
             <Transforms>\
               <Transform Algorithm=\"{DSIG}enveloped-signature\"/>\
               <Transform Algorithm=\"{EXCLUSIVE}\"/>\
             </Transforms>\
             <DigestMethod Algorithm=\"{DIGEST_SHA256}\"/>\
             <DigestValue>{digest}</DigestValue>\
           </Reference>\
         </SignedInfo>"
    );

    let parsed_info = Document::parse(&info).ok()?;
    let signed = canonical(parsed_info.root_element(), None)?;
    let value = BASE64_STANDARD.encode(pki.sign(&signed));

    Some(format!(
        "<Signature xmlns=\"{DSIG}\">{info}<SignatureValue>{value}</SignatureValue></Signature>"
    ))
}

fn algorithm<'a>(parent: Node<'a, '_>, method: &str) -> Option<&'a str> {
    child(parent, DSIG, method)?.attribute("Algorithm")
}

fn sha256(bytes: &[u8]) -> String {
    BASE64_STANDARD.encode(digest(&SHA256, bytes))
}

/// The canonical form of an element as it stands in its document, less `signature` if that is
/// inside it.
fn canonical(element: Node<'_, '_>, signature: Option<Node<'_, '_>>) -> Option<Vec<u8>> {
    // The canonicaliser has a parser of its own. Both list elements in document order, so a
    // position names the same element in each.
    let document = uppsala::parse(element.document().input_text()).ok()?;
    let elements: Vec<_> = document
        .descendants(document.root())
        .into_iter()
        .filter(|&id| document.element(id).is_some())
        .collect();
    let subtree = |node: Node<'_, '_>| {
        let id = *elements.get(position_among_elements(node)?)?;
        Some(NodeSet::tree_without_comments(id, &document))
    };

    let mut nodes = subtree(element)?;
    if let Some(signature) = signature
        && signature.ancestors().any(|ancestor| ancestor == element)
    {
        nodes = nodes.subtract(&subtree(signature)?);
    }

    canonicalize_doc::<&str>(&document, C14nMode::Exclusive, Some(&nodes), &[]).ok()
}

fn position_among_elements(element: Node<'_, '_>) -> Option<usize> {
    element
        .document()
        .descendants()
        .filter(Node::is_element)
        .position(|other| other == element)
}
