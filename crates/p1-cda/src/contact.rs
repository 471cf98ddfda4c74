//! Postal addresses, telephone numbers and e-mail addresses.

use crate::{
    text::{join, join_present},
    xml::{Walk, Xml},
};

pub(crate) fn addresses(holder: Xml<'_>) -> Vec<String> {
    holder.children_named("addr").filter_map(address).collect()
}

/// An address as on a Polish envelope: `Odkryta 41/12, 01-134 Warszawa`.
pub(crate) fn address(address: Xml<'_>) -> Option<String> {
    let parts = |names: &[&'static str], separator| {
        let texts = names
            .iter()
            .flat_map(|name| address.children_named(name))
            .filter_map(Walk::collapsed_text);
        join(texts, separator)
    };

    let street = [
        loose_text(address),
        parts(&["streetAddressLine", "streetName"], " "),
        parts(&["houseNumber", "unitID"], "/"),
    ];
    let lines = [
        join_present(street, " "),
        parts(&["additionalLocator", "postBox"], ", "),
        parts(&["postalCode", "city"], " "),
        parts(&["county", "state", "country"], ", "),
    ];

    join_present(lines, ", ").or_else(|| address.collapsed_text())
}

/// Telephone numbers and e-mail addresses, without their URL schemes.
pub(crate) fn contacts(holder: Xml<'_>) -> Vec<String> {
    holder
        .children_named("telecom")
        .filter_map(|telecom| telecom.trimmed_attribute("value"))
        .map(|url| without_scheme(&url).to_owned())
        .collect()
}

/// What stands between the marked parts of an address or a name, less mere punctuation.
pub(crate) fn loose_text(holder: Xml<'_>) -> Option<String> {
    let pieces = holder
        .children()
        .filter(Xml::is_text)
        .filter_map(Walk::collapsed_text)
        .filter(|piece| piece.contains(char::is_alphanumeric))
        .map(|piece| piece.trim_matches([',', ' ']).to_owned());
    join(pieces, " ")
}

fn without_scheme(url: &str) -> &str {
    url.trim_start_matches("tel:").trim_start_matches("mailto:")
}
