//! SAML assertions: `generujToken` issues them, and the other services check them.

mod token_request;

use std::collections::BTreeMap;

use jiff::Timestamp;
use roxmltree::Node;

pub(super) use self::token_request::issue;
use super::{
    signature::{self, Covered, DSIG},
    soap::Fault,
    xml::{child, child_text, children},
};
use crate::state::State;

const SAML: &str = "urn:oasis:names:tc:SAML:2.0:assertion";

const ORGANIZATION: &str = "urn:oasis:names:tc:xspa:1.0:subject:organization-id";
const SUBJECT: &str = "urn:oasis:names:tc:SAML:attribute:subject-id";
const PATIENT: &str = "urn:oasis:names:tc:xacml:1.0:resource:resource-id";
const ROLE: &str = "urn:oasis:names:tc:xspa:1.0:subject:functional-role";
const PURPOSE: &str = "urn:oasis:names:tc:xacml:2.0:action:purpose";
const ACTION: &str = "urn:oasis:names:tc:xacml:1.0:action:action-id";

/// Who is asking, and for what, by a valid assertion.
pub(super) struct Asker {
    /// `READ`, `CREATE`, `UPDATE` or `DELETE`.
    pub(super) action: String,
    /// Their identifier, written `root#extension`.
    pub(super) user: String,
    pub(super) role: String,
    /// `TREAT`, `CONTT` (continuing treatment) or `BTG` (an emergency).
    pub(super) purpose: String,
    /// The patient in HL7 CX notation. It is empty if the assertion names none.
    pub(super) patient: String,
}

/// The attributes of a request or an assertion, each with its first value.
struct Attributes<'a>(BTreeMap<&'a str, &'a str>);

impl Asker {
    /// Reads the assertion in a request's WS-Security header.
    pub(super) fn from_header(state: &State, security: Node<'_, '_>) -> Result<Self, Fault> {
        let Some(assertion) = valid_assertion(state, security) else {
            let reason = "Token SAML jest nieważny";
            return Err(Fault::new("InvalidSecurityToken", reason));
        };
        let attributes = Attributes::of(assertion);

        let patient = match attributes.get(PATIENT).split_once('#') {
            Some((root, number)) => format!("{number}^^^&{root}&ISO"),
            None => String::new(),
        };

        Ok(Self {
            action: attributes.get(ACTION).into(),
            user: attributes.get(SUBJECT).into(),
            role: attributes.get(ROLE).into(),
            purpose: attributes.get(PURPOSE).into(),
            patient,
        })
    }

    /// The user's identifier without its root.
    pub(super) fn user_number(&self) -> &str {
        self.user.rsplit('#').next().unwrap_or_default()
    }

    /// The patient's identifier without its root.
    pub(super) fn patient_number(&self) -> &str {
        self.patient.split('^').next().unwrap_or_default()
    }
}

impl<'a> Attributes<'a> {
    fn of(holder: Node<'a, '_>) -> Self {
        let mut values = BTreeMap::new();

        for statement in children(holder, SAML, "AttributeStatement") {
            for attribute in children(statement, SAML, "Attribute") {
                if let Some(name) = attribute.attribute("Name")
                    && let Some(value) = child_text(attribute, SAML, "AttributeValue")
                {
                    values.insert(name, value);
                }
            }
        }

        Self(values)
    }

    /// An attribute's value. It is empty if the attribute is missing.
    fn get(&self, name: &str) -> &'a str {
        self.0.get(name).copied().unwrap_or_default()
    }
}

/// The header's assertion, if the sandbox signed it and it still holds.
fn valid_assertion<'a, 'input>(
    state: &State,
    security: Node<'a, 'input>,
) -> Option<Node<'a, 'input>> {
    let assertion = child(security, SAML, "Assertion")?;
    let covered = Covered {
        element: assertion,
        id: assertion.attribute("ID")?,
    };
    let signature = child(assertion, DSIG, "Signature")?;
    signature::verify(signature, &[covered], state.pki.signer_public_key())?;

    let conditions = child(assertion, SAML, "Conditions")?;
    let expiry: Timestamp = conditions.attribute("NotOnOrAfter")?.parse().ok()?;
    let has_expired = expiry <= state.now();
    let is_revoked = child_text(assertion, SAML, "Issuer")? != issuer(state);
    if has_expired || is_revoked {
        return None;
    }

    Some(assertion)
}

/// The issuer's name. It holds the setting `token_generation`, so changing that revokes assertions.
fn issuer(state: &State) -> String {
    format!("urn:sandbox:p1:{}", state.settings().token_generation)
}
