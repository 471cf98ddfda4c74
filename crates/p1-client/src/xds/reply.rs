use std::io::BufRead;

use quick_xml::events::{BytesStart, Event};
use serde::Serialize;

use super::{
    DocumentEntry,
    ebrim::{Object, Reader, attribute},
    entry::ends_with,
    scheme,
};
use crate::{
    ErrorKind, Limit, Profile,
    error::{Error, Result},
    soap::fault_in,
    xml,
};

/// What a query found.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Search {
    pub documents: Vec<DocumentEntry>,
    /// There are more documents, which the caller may not see (EDM specification, 14.2.2.1).
    pub incomplete: bool,
    /// Whatever else the registry said without failing the query.
    pub warnings: Vec<RegistryError>,
    pub relations: Vec<Relation>,
    pub folders: Vec<Folder>,
    /// The ids of entries, where only references were asked for.
    pub references: Vec<String>,
    /// Entries and packages as they came, where those were asked to be kept.
    #[serde(skip)]
    pub(super) sources: Vec<Object>,
    #[serde(skip)]
    pub(super) request_id: Option<String>,
    #[serde(skip)]
    pub(super) is_partial: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keep {
    Entries,
    /// Entries as they came, too.
    Sources,
    Packages,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct RegistryError {
    pub code: String,
    pub message: String,
    pub location: Option<String>,
}

/// How the object `source` stands to the entry `target`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Relation {
    pub kind: RelationKind,
    pub source: String,
    pub target: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RelationKind {
    Replaces,
    Appends,
    Transforms,
    Signs,
    /// The source is a folder.
    Contains,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Folder {
    pub id: String,
    pub title: Option<String>,
}

impl Search {
    /// Reads the SOAP reply of a registry as it arrives, holding one entry's XML at a time.
    pub(super) fn read(source: impl BufRead, keep: Keep, profile: &Profile) -> Result<Self> {
        let mut reader = Reader::new(source);
        let (mut search, mut status) = (Self::default(), None);
        while let Some(event) = reader.next()? {
            let Event::Start(tag) = event else { continue };
            match tag.local_name().into_inner() {
                "AdhocQueryResponse" | "RegistryResponse" => {
                    (status, search.request_id) =
                        (attribute(&tag, "status")?, attribute(&tag, "requestId")?)
                }
                "RegistryError" => search.note(RegistryError::read(&tag)?),
                "ObjectRef" => search.references.extend(attribute(&tag, "id")?),
                "ExtrinsicObject" => {
                    let object = Object::start(&tag)?;
                    let object = reader.finish(object)?;
                    search
                        .sources
                        .extend((keep == Keep::Sources).then(|| object.clone()));
                    search.documents.push(DocumentEntry::read(object));
                }
                "RegistryPackage" => {
                    let object = Object::start(&tag)?;
                    let object = reader.finish(object)?;
                    search
                        .sources
                        .extend((keep == Keep::Packages).then(|| object.clone()));
                    search.folders.extend(Folder::read(object));
                }
                "Association" => search
                    .relations
                    .extend(Relation::read(Object::start(&tag)?)),
                "Fault" => {
                    let outline = reader.outline("Fault")?;
                    return Err(fault_in(xml::parse(&outline)?.root(), profile)
                        .unwrap_or(xml::not_xml("a fault")));
                }
                _ => {}
            }
            // An entry may stand in a few relations: to its submission, its folder and its predecessor.
            let counts = [
                search.documents.len(),
                search.references.len(),
                search.folders.len(),
                search.sources.len(),
                search.relations.len() / 4,
            ];
            Limit::RegistryEntries.check(counts.into_iter().max().unwrap_or(0) as u64)?;
        }
        search.conclude(&status.ok_or_else(|| Error::unreadable("the reply is not a registry's"))?)
    }

    /// The reply to a write, which is done whole or not at all. Returns its `requestId`.
    pub(super) fn into_receipt(self) -> Result<Option<String>> {
        if self.is_partial {
            Err(ErrorKind::Registry(self.warnings).into())
        } else {
            Ok(self.request_id)
        }
    }

    fn note(&mut self, error: RegistryError) {
        if error.code.ends_with("IncompleteResultList") {
            self.incomplete = true;
        } else if self.warnings.len() < 1000 {
            self.warnings.push(error);
        }
    }

    fn conclude(mut self, status: &str) -> Result<Self> {
        let only_withheld = self.incomplete && self.warnings.is_empty();
        if ends_with(status, "failure") && !only_withheld {
            return Err(ErrorKind::Registry(self.warnings).into());
        }
        self.is_partial = ends_with(status, "partialsuccess");
        // Submission sets have members too, and they mean nothing to a reader.
        let folders: std::collections::HashSet<&str> = self
            .folders
            .iter()
            .map(|folder| folder.id.as_str())
            .collect();
        self.relations.retain(|link| {
            link.kind != RelationKind::Contains || folders.contains(link.source.as_str())
        });
        Ok(self)
    }
}

impl RegistryError {
    pub(crate) fn of_node(node: roxmltree::Node<'_, '_>) -> Self {
        let text = |name| node.attribute(name).unwrap_or_default().to_owned();
        Self {
            code: text("errorCode"),
            message: text("codeContext"),
            location: Some(text("location")).filter(|text| !text.is_empty()),
        }
    }

    pub(super) fn read(tag: &BytesStart<'_>) -> Result<Self> {
        Ok(Self {
            code: attribute(tag, "errorCode")?.unwrap_or_default(),
            message: attribute(tag, "codeContext")?.unwrap_or_default(),
            location: attribute(tag, "location")?,
        })
    }
}

impl Relation {
    fn read(association: Object) -> Option<Self> {
        let kind = match association.scheme.rsplit(':').next()? {
            "RPLC" | "XFRM_RPLC" => RelationKind::Replaces,
            "APND" => RelationKind::Appends,
            "XFRM" => RelationKind::Transforms,
            "signs" => RelationKind::Signs,
            "HasMember" => RelationKind::Contains,
            _ => return None,
        };
        Some(Self {
            kind,
            source: association.source?,
            target: association.target?,
        })
    }
}

impl Folder {
    fn read(package: Object) -> Option<Self> {
        let is_folder = package
            .parts
            .iter()
            .any(|part| part.scheme == scheme::FOLDER_UNIQUE_ID);
        is_folder.then_some(Self {
            id: package.id?,
            title: package.name,
        })
    }
}
