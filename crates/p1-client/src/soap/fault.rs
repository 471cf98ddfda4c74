use roxmltree::Node;

use crate::{
    Error, ErrorKind, Profile,
    profile::Key,
    xml::{find, find_text},
};

/// The fault of either SOAP version, with P1's own details after the reason.
pub(crate) fn fault_in(reply: Node<'_, '_>, profile: &Profile) -> Option<Error> {
    let fault = find(reply, "Fault")?;

    let code = find_text(fault, "faultcode").or_else(|| find_text(fault, "Code"));
    let reason = find_text(fault, "faultstring").or_else(|| find_text(fault, "Reason"));

    let mut phrases = Vec::from_iter(reason);
    for detail in profile.list(Key::FaultDetails) {
        phrases.extend(find_text(fault, detail));
    }
    phrases.dedup();

    let kind = ErrorKind::Fault {
        code: code.unwrap_or_default(),
        reason: phrases.join("; "),
    };
    Some(kind.into())
}
