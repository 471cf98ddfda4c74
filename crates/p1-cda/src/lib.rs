//! Reads a clinical document in the Polish profile of HL7 CDA (guides 1.3.1 and 1.3.2).
//!
//! The result is data, never markup: nothing in a document can run or load anything. Elements are
//! matched by local name, which covers both guides' namespaces. Times are ISO 8601, at the
//! precision that the document gives.
//!
//! The reader is tolerant and does not validate: what a document lacks is `None` or empty.
//!
//! ```
//! let xml = "<ClinicalDocument xmlns='urn:hl7-org:v3'>
//!   <title>Konsultacja próbna</title>
//!   <effectiveTime value='202603181145'/>
//! </ClinicalDocument>";
//!
//! let document = p1_cda::Document::parse(xml.as_bytes())?;
//! assert_eq!(document.title.as_deref(), Some("Konsultacja próbna"));
//! assert_eq!(document.created.as_deref(), Some("2026-03-18T11:45"));
//! # Ok::<(), p1_cda::Error>(())
//! ```

#![warn(missing_docs)]

mod attachment;
mod code;
mod contact;
mod document;
mod encoding;
mod encounter;
mod entry;
mod envelope;
mod error;
mod name;
mod narrative;
mod party;
mod patient;
mod section;
mod text;
mod time;
mod value;
mod xml;

pub use crate::{
    attachment::Attachment,
    code::{Code, Id},
    document::{Document, Related},
    encounter::{Encounter, Service},
    entry::{Caveat, Finding},
    error::Error,
    narrative::{Element, Node, Style, Tag},
    party::{Organization, Party, PartyRole},
    patient::Patient,
    section::Section,
};
