//! What the registry holds, and how it writes that as ebRIM.

use axum::body::Bytes;

use super::{saml::Asker, samples, soap::escape, task::Task};
use crate::Settings;

pub(super) const RIM: &str = "urn:oasis:names:tc:ebxml-regrep:xsd:rim:3.0";
pub(super) const STATUS: &str = "urn:oasis:names:tc:ebxml-regrep:StatusType:";
pub(super) const AUTHOR: &str = "urn:uuid:93606bcf-9494-43ec-9b4e-a7748d1a838d";
pub(super) const CLASS: &str = "urn:uuid:41a5887f-8865-4c09-adf7-e362475b143a";
pub(super) const TYPE: &str = "urn:uuid:f0306f51-975f-434e-a61c-c59651d33983";
pub(super) const FORMAT: &str = "urn:uuid:a09d5840-386c-46f2-b5ad-9c3699a4309d";
pub(super) const CONFIDENTIALITY: &str = "urn:uuid:f4f85eac-e6cb-4883-b524-f2705394840f";
pub(super) const FACILITY: &str = "urn:uuid:f33fb8ac-18af-42cc-ae0e-ed0b0bdb91e1";
pub(super) const PRACTICE: &str = "urn:uuid:cccf5598-8b07-4b77-a05e-ae952c785ead";

#[derive(Default)]
pub(crate) struct Registry {
    pub(super) entries: Vec<Entry>,
    pub(super) links: Vec<Link>,
    pub(super) folders: Vec<Folder>,
    pub(super) tasks: Vec<Task>,
    /// How many entries the setting `own_documents` has added.
    pub(super) own_documents: u32,
    /// The size of the document that the setting `large_document_bytes` has added.
    pub(super) large_document_bytes: usize,
}

#[derive(Clone, Default)]
pub(super) struct Entry {
    pub(super) id: String,
    pub(super) lid: String,
    pub(super) version: u32,
    pub(super) deprecated: bool,
    pub(super) unique_id: String,
    pub(super) patient: String,
    pub(super) title: String,
    pub(super) mime_type: String,
    pub(super) slots: Vec<Slot>,
    pub(super) classifications: Vec<Classification>,
    /// Who at the clinic registered it, unless it is one of the samples.
    pub(super) submitter: Option<String>,
    /// The clinic ordered it or carried it out.
    pub(super) clinic_took_part: bool,
    /// The document itself, where one of the sandbox's repositories has it.
    pub(super) content: Option<Bytes>,
}

pub(super) type Slot = (String, Vec<String>);

#[derive(Clone)]
pub(super) struct Classification {
    pub(super) scheme: String,
    pub(super) code: String,
    pub(super) name: String,
    pub(super) slots: Vec<Slot>,
}

#[derive(Clone)]
pub(super) struct Link {
    pub(super) kind: String,
    pub(super) source: String,
    pub(super) target: String,
}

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
        let archived = || {
            samples::archive(
                &asker.patient,
                settings.archive_size,
                Some(&[unique_id.into()]),
            )
            .next()
        };
        self.entries
            .iter()
            .rfind(|entry| entry.unique_id == unique_id)
            .cloned()
            .or_else(archived)
    }
}

impl Entry {
    pub(super) fn slot(&self, name: &str) -> &str {
        first(&self.slots, name)
    }

    pub(super) fn classification(&self, scheme: &str) -> Option<&Classification> {
        self.classifications
            .iter()
            .find(|classification| classification.scheme == scheme)
    }

    pub(super) fn author(&self, slot: &str) -> &str {
        self.classification(AUTHOR)
            .map_or("", |author| first(&author.slots, slot))
    }

    pub(super) fn is_clinics(&self) -> bool {
        self.submitter.is_some()
            || self.author("authorInstitution").rsplit('^').next()
                == crate::CLINIC.id.rsplit(':').next()
    }

    pub(super) fn status(&self) -> String {
        format!(
            "{STATUS}{}",
            if self.deprecated {
                "Deprecated"
            } else {
                "Approved"
            }
        )
    }

    pub(super) fn to_xml(&self) -> String {
        let Self {
            id, lid, version, ..
        } = self;
        let mut xml = format!(
            "<rim:ExtrinsicObject id=\"{id}\" lid=\"{lid}\" status=\"{}\" mimeType=\"{}\" home=\"urn:oid:2.16.840.1.113883.3.4424.15\" \
             objectType=\"urn:uuid:7edca82f-054d-47f2-a032-9b2a5b5186c1\">{}{}<rim:VersionInfo versionName=\"{version}\"/>",
            self.status(),
            escape(&self.mime_type),
            slots(&self.slots),
            name(&self.title),
        );
        for (at, part) in self.classifications.iter().enumerate() {
            xml += &format!(
                "<rim:Classification id=\"{id}-c{at}\" classificationScheme=\"{}\" classifiedObject=\"{id}\" nodeRepresentation=\"{}\">{}{}</rim:Classification>",
                escape(&part.scheme),
                escape(&part.code),
                slots(&part.slots),
                name(&part.name),
            );
        }
        xml + &identifier(id, "58a6f841-87b3-4a3e-92fd-a8ffeff98427", &self.patient)
            + &identifier(id, "2e82c1f6-a085-4c72-9da3-8640a32e42ab", &self.unique_id)
            + "</rim:ExtrinsicObject>"
    }
}

impl Link {
    pub(super) fn to_xml(&self) -> String {
        let [kind, source, target] =
            [&self.kind, &self.source, &self.target].map(|text| escape(text));
        format!(
            "<rim:Association id=\"{source}-{target}\" associationType=\"{kind}\" sourceObject=\"{source}\" targetObject=\"{target}\"/>"
        )
    }
}

impl Folder {
    pub(super) fn to_xml(&self) -> String {
        let unique_id = identifier(&self.id, "75df8f67-9973-4fbe-a900-df66cefecc5a", &self.id);
        format!(
            "<rim:RegistryPackage id=\"{}\">{}{unique_id}</rim:RegistryPackage>",
            self.id,
            name(&self.title)
        )
    }
}

pub(super) fn first<'a>(slots: &'a [Slot], name: &str) -> &'a str {
    slots
        .iter()
        .find(|slot| slot.0 == name)
        .and_then(|slot| slot.1.first())
        .map_or("", String::as_str)
}

pub(super) fn slots(slots: &[Slot]) -> String {
    let slot = |(name, values): &Slot| {
        let values: String = values
            .iter()
            .map(|value| format!("<rim:Value>{}</rim:Value>", escape(value)))
            .collect();
        format!(
            "<rim:Slot name=\"{}\"><rim:ValueList>{values}</rim:ValueList></rim:Slot>",
            escape(name)
        )
    };
    slots.iter().map(slot).collect()
}

fn name(text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else {
        format!(
            "<rim:Name><rim:LocalizedString value=\"{}\"/></rim:Name>",
            escape(text)
        )
    }
}

fn identifier(owner: &str, scheme: &str, value: &str) -> String {
    format!(
        "<rim:ExternalIdentifier id=\"{owner}-{}\" registryObject=\"{owner}\" identificationScheme=\"urn:uuid:{scheme}\" value=\"{}\"/>",
        &scheme[..4],
        escape(value)
    )
}
