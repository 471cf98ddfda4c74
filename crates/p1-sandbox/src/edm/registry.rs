//! What the registry holds.

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use axum::body::Bytes;

use super::{saml::Asker, samples, task::Task};
use crate::{CLINIC, Settings};

// The schemes of an entry's classifications.
pub(super) const AUTHOR: &str = "urn:uuid:93606bcf-9494-43ec-9b4e-a7748d1a838d";
pub(super) const CLASS: &str = "urn:uuid:41a5887f-8865-4c09-adf7-e362475b143a";
pub(super) const TYPE: &str = "urn:uuid:f0306f51-975f-434e-a61c-c59651d33983";
pub(super) const FORMAT: &str = "urn:uuid:a09d5840-386c-46f2-b5ad-9c3699a4309d";
pub(super) const CONFIDENTIALITY: &str = "urn:uuid:f4f85eac-e6cb-4883-b524-f2705394840f";
pub(super) const FACILITY: &str = "urn:uuid:f33fb8ac-18af-42cc-ae0e-ed0b0bdb91e1";
pub(super) const PRACTICE: &str = "urn:uuid:cccf5598-8b07-4b77-a05e-ae952c785ead";

/// The slot that names the medical event which a document belongs to.
pub(super) const EVENT_SLOT: &str = "urn:extpl:SlotName:MedicalEventId";

/// Every patient's entries but the long archive, which is made on demand.
#[derive(Default)]
pub(crate) struct Registry {
    /// Every version of every entry, oldest first.
    pub(super) entries: Vec<Entry>,
    pub(super) associations: Vec<Association>,
    pub(super) folders: Vec<Folder>,
    pub(super) tasks: Vec<Task>,
    /// How many entries the setting `own_documents` has added.
    pub(super) own_documents: u32,
    /// The size of the document that the setting `large_document_bytes` has added.
    pub(super) large_document_bytes: usize,
}

/// One version of a document's index entry.
#[derive(Clone, Default)]
pub(super) struct Entry {
    pub(super) id: String,
    /// The logical id, which all versions of the entry share.
    pub(super) lid: String,
    pub(super) version: u32,
    pub(super) deprecated: bool,
    /// The document's own id.
    pub(super) unique_id: String,
    /// The patient in HL7 CX notation.
    pub(super) patient: String,
    pub(super) title: String,
    pub(super) mime_type: String,
    pub(super) slots: Vec<Slot>,
    pub(super) classifications: Vec<Classification>,
    /// Who at the clinic registered it, unless it is one of the samples.
    pub(super) submitter: Option<String>,
    /// Whether the clinic ordered it or carried it out.
    pub(super) clinic_took_part: bool,
    /// The document itself, where one of the sandbox's repositories has it.
    pub(super) content: Option<Bytes>,
}

/// A named list of values.
#[derive(Clone)]
pub(super) struct Slot {
    pub(super) name: String,
    pub(super) values: Vec<String>,
}

/// An entry's code in one scheme, or its author.
#[derive(Clone)]
pub(super) struct Classification {
    pub(super) scheme: String,
    pub(super) code: String,
    pub(super) name: String,
    pub(super) slots: Vec<Slot>,
}

/// A link between two objects, such as a folder and its entry, or an entry and the one it replaces.
#[derive(Clone)]
pub(super) struct Association {
    pub(super) kind: String,
    pub(super) source: String,
    pub(super) target: String,
}

/// A titled group of one patient's entries.
#[derive(Clone)]
pub(super) struct Folder {
    pub(super) id: String,
    pub(super) patient: String,
    pub(super) title: String,
}

impl Registry {
    /// The newest version of a document's entry, whether or not the asker may see it.
    pub(super) fn latest(
        &self,
        unique_id: &str,
        asker: &Asker,
        settings: &Settings,
    ) -> Option<Entry> {
        let stored = self
            .entries
            .iter()
            .rfind(|entry| entry.unique_id == unique_id);
        if let Some(entry) = stored {
            return Some(entry.clone());
        }

        let ids = [unique_id.to_owned()];
        samples::archive(&asker.patient, settings.archive_size, Some(&ids)).next()
    }
}

impl Entry {
    /// The first value of a slot. It is empty if there is none.
    pub(super) fn slot(&self, name: &str) -> &str {
        first_value(&self.slots, name)
    }

    /// Replaces a slot with one of a single value, which goes last.
    pub(super) fn set_slot(&mut self, name: &str, value: &str) {
        self.slots.retain(|slot| slot.name != name);
        self.slots.push(Slot::new(name, value));
    }

    pub(super) fn classification(&self, scheme: &str) -> Option<&Classification> {
        self.classifications
            .iter()
            .find(|classification| classification.scheme == scheme)
    }

    /// The first value of one of the author's slots. It is empty if there is none.
    pub(super) fn author(&self, slot: &str) -> &str {
        self.classification(AUTHOR)
            .map_or("", |author| first_value(&author.slots, slot))
    }

    /// Whether the clinic registered the entry or wrote its document.
    pub(super) fn is_clinics(&self) -> bool {
        let author_book_number = self.author("authorInstitution").rsplit('^').next();
        self.submitter.is_some() || author_book_number == Some(CLINIC.book_number())
    }

    pub(super) fn status(&self) -> &'static str {
        if self.deprecated {
            "urn:oasis:names:tc:ebxml-regrep:StatusType:Deprecated"
        } else {
            "urn:oasis:names:tc:ebxml-regrep:StatusType:Approved"
        }
    }
}

impl Slot {
    /// A slot of a single value.
    pub(super) fn new(name: &str, value: &str) -> Self {
        Self {
            name: name.into(),
            values: vec![value.into()],
        }
    }
}

/// The first value of the slot with this name. It is empty if there is none.
pub(super) fn first_value<'a>(slots: &'a [Slot], name: &str) -> &'a str {
    slots
        .iter()
        .find(|slot| slot.name == name)
        .and_then(|slot| slot.values.first())
        .map_or("", String::as_str)
}

/// A document's hash as its entry states it: SHA-1, in hexadecimal.
pub(super) fn document_hash(content: &[u8]) -> String {
    hex::encode(digest(&SHA1_FOR_LEGACY_USE_ONLY, content))
}
