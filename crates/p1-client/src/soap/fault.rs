use roxmltree::Node;

use crate::{
    Error, ErrorKind, Profile,
    profile::Key,
    xml::{find, find_text},
};

/// The fault of either SOAP version, with P1's own details after the reason.
pub(crate) fn fault_in(reply: Node<'_, '_>, profile: &Profile) -> Option<Error> {
    let fault = find(reply, "Fault")?;
    let either = |soap11, soap12| find_text(fault, soap11).or_else(|| find_text(fault, soap12));
    let details = profile
        .list(Key::FaultDetails)
        .filter_map(|name| find_text(fault, name));
    let mut words: Vec<String> = either("faultstring", "Reason")
        .into_iter()
        .chain(details)
        .collect();
    words.dedup();
    Some(
        ErrorKind::Fault {
            code: either("faultcode", "Code").unwrap_or_default(),
            reason: words.join("; "),
        }
        .into(),
    )
}
