//! The HL7 v2 field types that XDS metadata is written in: CX, XCN, XON and DTM.

use serde::Serialize;

use crate::Identifier;

/// Each separator of HL7 v2, and the letter that stands for it between two backslashes.
const ESCAPES: [(char, char); 5] = [('|', 'F'), ('^', 'S'), ('&', 'T'), ('~', 'R'), ('\\', 'E')];

/// The earliest DTM. Its end completes a time that is less precise than a second.
const EARLIEST_DTM: &str = "00000101000000";

// The components of an XCN that hold a name.
const XCN_FAMILY_NAME: usize = 2;
const XCN_GIVEN_NAMES: [usize; 2] = [3, 4];
const XCN_PREFIX: usize = 6;

/// A number and the register that issued it, as another system wrote them.
#[derive(Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct QualifiedId {
    /// The OID of the register, where one was given. It has not been checked.
    pub root: Option<String>,
    /// The number in that register, such as a PESEL.
    pub extension: String,
}

/// A person as an entry names them (HL7 XCN). Any part may be missing.
#[derive(Debug, Clone, PartialEq, Eq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Person {
    /// The person's identifier, usually a licence number (NPWZ).
    pub id: Option<QualifiedId>,
    /// The title before the name, such as `lek.`.
    pub prefix: Option<String>,
    /// The given names, with spaces between them.
    pub given_names: Option<String>,
    /// The family name, or the whole name where the sender did not divide it.
    pub family_name: Option<String>,
}

/// A provider as an entry names it (HL7 XON).
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Institution {
    /// The provider's identifier, such as its book number in the register of providers (RPWDL).
    pub id: Option<QualifiedId>,
    /// The provider's name.
    pub name: Option<String>,
}

impl From<&Identifier> for QualifiedId {
    fn from(identifier: &Identifier) -> Self {
        Self::new(identifier.root().as_str(), identifier.extension())
    }
}

/// Leaves out the number, which may be a PESEL.
impl std::fmt::Debug for QualifiedId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("QualifiedId")
            .field("root", &self.root)
            .finish_non_exhaustive()
    }
}

impl QualifiedId {
    /// An id with this root and this number. Neither is checked.
    pub fn new(root: &str, extension: &str) -> Self {
        Self {
            root: Some(root.into()),
            extension: extension.into(),
        }
    }

    /// The id as a checked [`Identifier`], unless it has no root or either part is not valid.
    pub fn to_identifier(&self) -> Option<Identifier> {
        let root = self.root.as_ref()?.parse().ok()?;
        Identifier::new(root, &self.extension).ok()
    }

    /// Whether both the root and the number are exactly those of `identifier`.
    pub fn is(&self, identifier: &Identifier) -> bool {
        self.extension == identifier.extension()
            && self.root.as_deref() == Some(identifier.root().as_str())
    }

    /// Reads `number^^^&root&ISO`.
    pub(super) fn from_cx(field: &str) -> Option<Self> {
        Some(Self {
            extension: component(field, 1)?,
            root: authority_oid(field),
        })
    }

    pub(super) fn to_cx(&self) -> String {
        format!("{}^^^{}", escape(&self.extension), self.authority())
    }

    /// The root as an assigning authority, `&root&ISO`, or nothing.
    fn authority(&self) -> String {
        match &self.root {
            Some(root) => format!("&{}&ISO", escape(root)),
            None => String::new(),
        }
    }
}

impl Person {
    /// Reads `number^family^given^further^^prefix^^^&root&ISO`.
    pub(super) fn from_xcn(field: &str) -> Self {
        // A bare name, with no components at all, is common in the wild.
        let is_bare_name = !field.contains('^') && field.contains(char::is_alphabetic);
        if is_bare_name {
            return Self {
                family_name: component(field, 1),
                ..Self::default()
            };
        }

        let given: Vec<String> = XCN_GIVEN_NAMES
            .into_iter()
            .filter_map(|number| component(field, number))
            .collect();
        let given_names = if given.is_empty() {
            None
        } else {
            Some(given.join(" "))
        };

        Self {
            id: QualifiedId::from_cx(field),
            prefix: component(field, XCN_PREFIX),
            given_names,
            family_name: component(field, XCN_FAMILY_NAME),
        }
    }

    pub(super) fn to_xcn(&self) -> String {
        let id = self.id.as_ref();
        let number = escape_or_empty(id.map(|id| id.extension.as_str()));
        let authority = id.map(QualifiedId::authority).unwrap_or_default();

        let family = escape_or_empty(self.family_name.as_deref());
        let given = escape_or_empty(self.given_names.as_deref());
        let prefix = escape_or_empty(self.prefix.as_deref());

        format!("{number}^{family}^{given}^^^{prefix}^^^{authority}")
    }
}

impl Institution {
    /// A provider with this name and, where it is known, this identifier.
    pub fn new(name: &str, id: Option<QualifiedId>) -> Self {
        Self {
            id,
            name: Some(name.into()),
        }
    }

    /// Reads `name^^^^^&root&ISO^^^^number`, taking the last component as the number.
    pub(super) fn from_xon(field: &str) -> Self {
        let number = field
            .rsplit_once('^')
            .map(|(_, last)| last)
            .filter(|last| !last.is_empty() && !last.contains('&'));
        let id = number.map(|number| QualifiedId {
            root: authority_oid(field),
            extension: unescape(number),
        });

        Self {
            id,
            name: component(field, 1),
        }
    }

    pub(super) fn to_xon(&self) -> String {
        let name = escape_or_empty(self.name.as_deref());

        match &self.id {
            Some(id) => format!("{name}^^^^^{}^^^^{}", id.authority(), escape(&id.extension)),
            None => name,
        }
    }
}

/// A DTM as ISO 8601, at the precision given. It is not shifted, and any offset is left out.
pub(super) fn iso_time(dtm: &str) -> Option<String> {
    let digits = dtm.bytes().take_while(u8::is_ascii_digit).count();
    let digits = digits.min(EARLIEST_DTM.len());

    let has_whole_fields = digits >= 4 && digits.is_multiple_of(2);
    let is_iso_already = digits == 4 && dtm[digits..].starts_with('-');
    if !has_whole_fields || is_iso_already {
        return None;
    }

    let mut iso = dtm[..4].to_owned();
    for (at, separator) in (4..digits).step_by(2).zip(['-', '-', 'T', ':', ':']) {
        iso.push(separator);
        iso += &dtm[at..at + 2];
    }

    let ends_at_hour = digits == 10;
    if ends_at_hour {
        iso += ":00";
    }
    Some(iso)
}

/// An ISO 8601 time as a DTM, to the second as P1 asks. A time with a zone becomes Polish time.
pub(super) fn dtm(iso: &str) -> String {
    let local = match iso.parse::<jiff::Timestamp>() {
        Ok(instant) => crate::polish_time().to_datetime(instant).to_string(),
        Err(_) => iso.to_owned(),
    };

    let digits: String = local
        .chars()
        .filter(char::is_ascii_digit)
        .take(EARLIEST_DTM.len())
        .collect();
    let padding = &EARLIEST_DTM[digits.len()..];
    digits + padding
}

/// Makes a text safe to stand as one component of a field.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());

    for character in text.chars() {
        match ESCAPES
            .iter()
            .find(|(separator, _)| *separator == character)
        {
            Some((_, letter)) => escaped.extend(['\\', *letter, '\\']),
            None => escaped.push(character),
        }
    }
    escaped
}

/// A component of a field, unless it is empty. They count from 1, as in the standard.
pub(super) fn component(field: &str, number: usize) -> Option<String> {
    field
        .split('^')
        .nth(number - 1)
        .map(str::trim)
        .filter(|text| !text.is_empty())
        .map(unescape)
}

/// The OID of `&oid&ISO`, wherever it stands: senders often miscount the carets before it.
fn authority_oid(field: &str) -> Option<String> {
    let authority = field
        .split('^')
        .skip(1)
        .find(|part| part.ends_with("ISO") && part.contains('&'))?;
    let oid = authority.split('&').nth(1)?;

    // Some senders escape the ampersands for XML twice.
    Some(oid.trim_start_matches("amp;").to_owned())
}

fn escape_or_empty(text: Option<&str>) -> String {
    escape(text.unwrap_or_default())
}

/// A backslash that starts no known escape stays as it is.
fn unescape(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;

    while let Some((before, after)) = rest.split_once('\\') {
        let (character, remainder) = split_escape(after).unwrap_or(('\\', after));
        plain += before;
        plain.push(character);
        rest = remainder;
    }
    plain + rest
}

/// Reads what follows an escape's first backslash: the separator meant, and the text after it.
fn split_escape(text: &str) -> Option<(char, &str)> {
    ESCAPES.into_iter().find_map(|(separator, letter)| {
        let rest = text.strip_prefix(letter)?.strip_prefix('\\')?;
        Some((separator, rest))
    })
}
