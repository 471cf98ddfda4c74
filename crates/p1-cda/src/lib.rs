//! Reads a clinical document in the Polish profile of HL7 CDA (guides 1.3.1 and 1.3.2).
//!
//! The result is data, never markup: nothing in a document can run or load anything. Elements are
//! matched by local name, which covers both guides' namespaces. Times are ISO 8601, at the precision
//! that the document gives.

mod attachment;
mod contact;
mod entry;
mod envelope;
mod header;
mod narrative;
mod node;

use serde::Serialize;

use crate::node::Walk;
pub use crate::{
    attachment::Attachment,
    entry::{Caveat, Finding},
    header::{Code, Encounter, Id, Organization, Party, PartyRole, Patient, Related, Service},
    narrative::{Element, Node, Section, Style, Tag},
};

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("not XML: {0}")]
    NotXml(String),
    #[error("the XML holds no ClinicalDocument")]
    NotCda,
    #[error("the XML is nested more than 256 levels deep")]
    TooDeep,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaDocument")]
#[non_exhaustive]
pub struct Document {
    pub id: Option<Id>,
    pub version: Option<String>,
    pub title: Option<String>,
    /// In LOINC.
    pub document_type: Option<Code>,
    /// In P1's dictionary.
    pub class: Option<Code>,
    /// What qualifies the class, such as a prescription's category.
    pub qualifiers: Vec<Code>,
    pub created: Option<String>,
    pub confidentiality: Option<String>,
    pub language: Option<String>,
    pub patient: Patient,
    /// Rare: whom else the document is about, such as a newborn beside its mother.
    pub further_patients: Vec<Patient>,
    /// Authors first, then everyone else that the header names.
    pub parties: Vec<Party>,
    pub encounter: Option<Encounter>,
    pub services: Vec<Service>,
    pub related: Vec<Related>,
    pub sections: Vec<Section>,
    /// Also a body that is not XML, which then has no sections.
    pub attachments: Vec<Attachment>,
    /// A signature is present. It has not been verified.
    pub signed: bool,
}

impl Document {
    /// Takes the document in any encoding that it declares, bare or inside a signature.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        envelope::open(bytes, &|root, signed| {
            let code = root.child("code");
            let class = code
                .into_iter()
                .flat_map(|code| code.all("translation"))
                .find(|translation| translation.is_p1_class());
            let attachments = attachment::all_in(root);
            let mut patients = root
                .all("recordTarget")
                .filter_map(|target| target.child("patientRole"))
                .map(Patient::read);
            Self {
                id: root.child("id").and_then(Id::read),
                version: root.value("versionNumber", "value"),
                title: root.text_of("title"),
                document_type: code.and_then(Code::read),
                class: class.and_then(Code::read),
                qualifiers: class
                    .into_iter()
                    .flat_map(|class| class.all("qualifier"))
                    .filter_map(|item| Code::read(item.child("value")?))
                    .collect(),
                created: root.time("effectiveTime"),
                confidentiality: root.value("confidentialityCode", "code"),
                language: root.value("languageCode", "code"),
                patient: patients.next().unwrap_or_default(),
                further_patients: patients.collect(),
                parties: header::parties(root),
                encounter: root
                    .path(&["componentOf", "encompassingEncounter"])
                    .map(Encounter::read),
                services: root
                    .all("documentationOf")
                    .filter_map(|of| of.child("serviceEvent"))
                    .map(Service::read)
                    .collect(),
                related: header::related(root),
                sections: root
                    .path(&["component", "structuredBody"])
                    .map(|body| narrative::sections(body, &attachments))
                    .unwrap_or_default(),
                attachments,
                signed,
            }
        })
    }

    /// [`Self::patient`], then any further ones.
    pub fn patients(&self) -> impl Iterator<Item = &Patient> {
        std::iter::once(&self.patient).chain(&self.further_patients)
    }
}
