//! Why bytes are refused.

/// Why the bytes are not a clinical document.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The bytes are not well-formed XML, or they have a DTD. Holds the parser's words.
    #[error("not XML: {0}")]
    NotXml(String),
    /// The XML is sound, but no `ClinicalDocument` is in it or in a signature's Base64 content.
    #[error("the XML holds no ClinicalDocument")]
    NotCda,
    /// Elements are nested more than 256 levels deep.
    #[error("the XML is nested more than 256 levels deep")]
    TooDeep,
}
