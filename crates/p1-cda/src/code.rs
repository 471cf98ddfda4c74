//! Identifiers and codes, of which the rest of the model is made.

use serde::Serialize;

use crate::xml::{Walk, Xml};

/// An identifier of a person, an organisation or a document.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaId")]
#[non_exhaustive]
pub struct Id {
    /// The OID of the register that issued it, such as `2.16.840.1.113883.3.4424.1.1.616` for a
    /// PESEL.
    pub root: String,
    /// The number in that register. Where there is none, the root is the whole identifier.
    pub extension: Option<String>,
}

/// A term from a dictionary. One that was read has a code, a name or both.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaCode")]
#[non_exhaustive]
pub struct Code {
    /// The code itself, such as `I10`.
    pub code: Option<String>,
    /// The document's words for it: the display name, or else the original text.
    pub name: Option<String>,
}

impl Id {
    pub(crate) fn read(id: Xml<'_>) -> Option<Self> {
        Some(Self {
            root: id.trimmed_attribute("root")?,
            extension: id.trimmed_attribute("extension"),
        })
    }

    pub(crate) fn all_of(holder: Xml<'_>) -> Vec<Self> {
        holder.children_named("id").filter_map(Self::read).collect()
    }
}

impl Code {
    pub(crate) fn read(element: Xml<'_>) -> Option<Self> {
        let code = element.trimmed_attribute("code");
        let name = element
            .trimmed_attribute("displayName")
            .or_else(|| element.child_text("originalText"));

        if code.is_none() && name.is_none() {
            return None;
        }
        Some(Self { code, name })
    }

    pub(crate) fn of_child(holder: Xml<'_>, child: &'static str) -> Option<Self> {
        Self::read(holder.child(child)?)
    }
}
