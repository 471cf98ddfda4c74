//! The HL7 v2 field types that XDS metadata is written in: CX, XCN, XON and DTM.

use serde::Serialize;

use crate::Identifier;

/// A number and the register that issued it, as another system wrote them.
#[derive(Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct QualifiedId {
    pub root: Option<String>,
    pub extension: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Person {
    pub id: Option<QualifiedId>,
    pub prefix: Option<String>,
    pub given_names: Option<String>,
    pub family_name: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Institution {
    pub id: Option<QualifiedId>,
    pub name: Option<String>,
}

impl From<&Identifier> for QualifiedId {
    fn from(identifier: &Identifier) -> Self {
        Self::new(identifier.root().as_str(), identifier.extension())
    }
}

/// The number may be a PESEL.
impl std::fmt::Debug for QualifiedId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("QualifiedId")
            .field("root", &self.root)
            .finish_non_exhaustive()
    }
}

impl QualifiedId {
    pub fn new(root: &str, extension: &str) -> Self {
        Self {
            root: Some(root.into()),
            extension: extension.into(),
        }
    }

    pub fn to_identifier(&self) -> Option<Identifier> {
        Identifier::new(self.root.as_ref()?.parse().ok()?, &self.extension).ok()
    }

    pub(super) fn to_cx(&self) -> String {
        format!("{}^^^{}", escape(&self.extension), self.designator())
    }

    fn designator(&self) -> String {
        self.root
            .as_ref()
            .map(|root| format!("&{}&ISO", escape(root)))
            .unwrap_or_default()
    }

    pub fn is(&self, identifier: &Identifier) -> bool {
        self.extension == identifier.extension()
            && self.root.as_deref() == Some(identifier.root().as_str())
    }

    pub(super) fn from_cx(field: &str) -> Option<Self> {
        Some(Self {
            extension: component(field, 1)?,
            root: authority(field),
        })
    }
}

impl Person {
    pub(super) fn to_xcn(&self) -> String {
        let [family, given, prefix] = [&self.family_name, &self.given_names, &self.prefix]
            .map(|part| escape(part.as_deref().unwrap_or_default()));
        let (id, designator) = self
            .id
            .as_ref()
            .map(|id| (escape(&id.extension), id.designator()))
            .unwrap_or_default();
        format!("{id}^{family}^{given}^^^{prefix}^^^{designator}")
    }

    pub(super) fn from_xcn(field: &str) -> Self {
        let given: Vec<String> = [3, 4]
            .into_iter()
            .filter_map(|at| component(field, at))
            .collect();
        // A bare name, with no components at all, is common in the wild.
        let is_bare_name = !field.contains('^') && field.contains(char::is_alphabetic);
        Self {
            id: QualifiedId::from_cx(field).filter(|_| !is_bare_name),
            prefix: component(field, 6),
            given_names: (!given.is_empty()).then(|| given.join(" ")),
            family_name: component(field, if is_bare_name { 1 } else { 2 }),
        }
    }
}

impl Institution {
    pub fn new(name: &str, id: Option<QualifiedId>) -> Self {
        Self {
            id,
            name: Some(name.into()),
        }
    }

    pub(super) fn to_xon(&self) -> String {
        let id = self
            .id
            .as_ref()
            .map(|id| format!("^^^^^{}^^^^{}", id.designator(), escape(&id.extension)));
        escape(self.name.as_deref().unwrap_or_default()) + &id.unwrap_or_default()
    }

    pub(super) fn from_xon(field: &str) -> Self {
        let number = field
            .split('^')
            .skip(1)
            .last()
            .filter(|last| !last.is_empty() && !last.contains('&'));
        let id = number.map(|number| QualifiedId {
            root: authority(field),
            extension: unescape(number),
        });
        Self {
            id,
            name: component(field, 1),
        }
    }
}

/// A DTM as ISO 8601, at the precision given and in the zone given.
pub(super) fn iso_time(dtm: &str) -> Option<String> {
    let digits = dtm.bytes().take_while(u8::is_ascii_digit).count().min(14);
    if digits < 4 || digits % 2 == 1 || dtm[digits..].starts_with('-') && digits == 4 {
        return None;
    }
    let mut iso = dtm[..4].to_owned();
    for (at, separator) in (4..digits).step_by(2).zip("--T::".chars()) {
        iso.push(separator);
        iso += &dtm[at..at + 2];
    }
    Some(if digits == 10 { iso + ":00" } else { iso })
}

/// The reverse of [`iso_time`], to the second as P1 asks. A time with a zone becomes Polish time.
pub(super) fn dtm(iso: &str) -> String {
    let local = iso.parse().map_or_else(
        |_| iso.to_owned(),
        |instant| crate::polish_time().to_datetime(instant).to_string(),
    );
    let digits: String = local
        .chars()
        .filter(char::is_ascii_digit)
        .take(14)
        .collect();
    let padding = &"00000101000000"[digits.len()..];
    digits + padding
}

pub(super) fn escape(text: &str) -> String {
    let escaped = |letter: char| {
        ESCAPES
            .iter()
            .find(|(sign, _)| *sign == letter)
            .map_or(letter.into(), |(_, code)| format!("\\{code}\\"))
    };
    text.chars().map(escaped).collect()
}

/// Components count from 1, as in the standard.
pub(super) fn component(field: &str, number: usize) -> Option<String> {
    field
        .split('^')
        .nth(number - 1)
        .map(str::trim)
        .filter(|text| !text.is_empty())
        .map(unescape)
}

/// The OID of `&oid&ISO`, wherever it stands: senders often miscount the carets before it.
fn authority(field: &str) -> Option<String> {
    let designator = field
        .split('^')
        .skip(1)
        .find(|part| part.ends_with("ISO") && part.contains('&'))?;
    Some(
        designator
            .split('&')
            .nth(1)?
            .trim_start_matches("amp;")
            .to_owned(),
    )
}

fn unescape(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        let known = ESCAPES
            .iter()
            .find_map(|(sign, code)| Some((*sign, after.strip_prefix(*code)?.strip_prefix('\\')?)));
        let (sign, after) = known.unwrap_or(('\\', after));
        plain += before;
        plain.push(sign);
        rest = after;
    }
    plain + rest
}

const ESCAPES: [(char, char); 5] = [('|', 'F'), ('^', 'S'), ('&', 'T'), ('~', 'R'), ('\\', 'E')];
