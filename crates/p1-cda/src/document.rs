//! The document as a whole, and its links to others.

use serde::Serialize;

use crate::{
    Attachment, Code, Encounter, Error, Id, Party, Patient, Section, Service, attachment,
    envelope::{self, Content},
    party, section,
    time::child_time,
    xml::{Walk, Xml},
};

/// The code system of P1's dictionary of document types.
const P1_DOCUMENT_TYPES: &str = "2.16.840.1.113883.3.4424.11.1.32";

/// A clinical document: its header, its sections and its attachments.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaDocument")]
#[non_exhaustive]
pub struct Document {
    /// The document's own id. P1's index spells it `root^extension`.
    pub id: Option<Id>,
    /// The version number, as written.
    pub version: Option<String>,
    /// The title that its author gave it.
    pub title: Option<String>,
    /// The type in LOINC.
    pub document_type: Option<Code>,
    /// The type in P1's dictionary.
    pub class: Option<Code>,
    /// What qualifies the class, such as a prescription's category.
    pub qualifiers: Vec<Code>,
    /// When it was issued.
    pub created: Option<String>,
    /// The confidentiality code: `N` (normal), `R` (restricted) or `V` (very restricted).
    pub confidentiality: Option<String>,
    /// The language tag, such as `pl-PL`.
    pub language: Option<String>,
    /// The first patient that it names. Every field is empty where it names none.
    pub patient: Patient,
    /// Whom else the document is about, such as a newborn beside its mother. This is rare.
    pub further_patients: Vec<Patient>,
    /// Authors first, then everyone else that the header names.
    pub parties: Vec<Party>,
    /// The visit or the stay during which it was written.
    pub encounter: Option<Encounter>,
    /// The services that it records.
    pub services: Vec<Service>,
    /// The earlier documents that it changes, then the orders that it fulfils.
    pub related: Vec<Related>,
    /// The top-level sections of the body, in order.
    pub sections: Vec<Section>,
    /// Its images and files. A body that is not XML is here too, and then there are no sections.
    pub attachments: Vec<Attachment>,
    /// Whether a signature is present. It has not been verified.
    pub signed: bool,
}

/// An earlier document, or an order, that this one answers.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaRelated")]
#[non_exhaustive]
pub struct Related {
    /// What this document does to it: `RPLC` replaces, `APND` appends, `XFRM` transforms, and
    /// `FLFS` fulfils an order.
    pub kind: String,
    /// The id of that document or order.
    pub id: Id,
}

impl Document {
    /// Reads a document that is bare or inside a signature.
    ///
    /// It may be in UTF-8, in UTF-16 or in a single-byte encoding that it declares. Any other
    /// bytes are taken as Windows-1250.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        envelope::open(bytes, Self::read)
    }

    /// Every patient that the document is about: [`Self::patient`], then any further ones.
    pub fn patients(&self) -> impl Iterator<Item = &Patient> {
        std::iter::once(&self.patient).chain(&self.further_patients)
    }

    fn read(Content { root, is_signed }: Content<'_>) -> Self {
        let code = root.child("code");
        let class = code.and_then(p1_class);

        let mut patients = root
            .children_named("recordTarget")
            .filter_map(|target| target.child("patientRole"))
            .map(Patient::read);
        let patient = patients.next().unwrap_or_default();

        let encounter = root.first_at(&["componentOf", "encompassingEncounter"]);
        let services = root
            .children_named("documentationOf")
            .filter_map(|documentation| documentation.child("serviceEvent"));

        let attachments = attachment::read_all(root);
        let sections = match root.first_at(&["component", "structuredBody"]) {
            Some(body) => section::read_body(body, &attachments),
            None => Vec::new(),
        };

        Self {
            id: root.child("id").and_then(Id::read),
            version: root.child_attribute("versionNumber", "value"),
            title: root.child_text("title"),
            document_type: code.and_then(Code::read),
            class: class.and_then(Code::read),
            qualifiers: class.map(qualifiers).unwrap_or_default(),
            created: child_time(root, "effectiveTime"),
            confidentiality: root.child_attribute("confidentialityCode", "code"),
            language: root.child_attribute("languageCode", "code"),
            patient,
            further_patients: patients.collect(),
            parties: party::read_all(root),
            encounter: encounter.map(Encounter::read),
            services: services.map(Service::read).collect(),
            related: Related::read_all(root),
            sections,
            attachments,
            signed: is_signed,
        }
    }
}

impl Related {
    fn read_all(root: Xml<'_>) -> Vec<Self> {
        let documents = root
            .children_named("relatedDocument")
            .filter_map(|link| Self::read(link, "parentDocument"));
        let orders = root
            .children_named("inFulfillmentOf")
            .filter_map(|link| Self::read(link, "order"));

        documents.chain(orders).collect()
    }

    fn read(link: Xml<'_>, target: &'static str) -> Option<Self> {
        let id = Id::read(link.first_at(&[target, "id"])?)?;
        let kind = link.trimmed_attribute("typeCode").unwrap_or("FLFS".into());
        Some(Self { kind, id })
    }
}

/// The translation of the document's code into P1's dictionary.
fn p1_class(code: Xml<'_>) -> Option<Xml<'_>> {
    code.children_named("translation").find(|translation| {
        translation.trimmed_attribute("codeSystem").as_deref() == Some(P1_DOCUMENT_TYPES)
    })
}

fn qualifiers(class: Xml<'_>) -> Vec<Code> {
    class
        .children_named("qualifier")
        .filter_map(|qualifier| Code::of_child(qualifier, "value"))
        .collect()
}
