//! Reads a registry's reply, to a query or to a write.

#[cfg(test)]
mod foreign_tests;
#[cfg(test)]
mod tests;

use std::{collections::HashSet, io::BufRead};

use quick_xml::events::{BytesStart, Event};

use super::{
    DocumentEntry, Folder, RegistryError, Relation, RelationKind, Search,
    ebrim::Object,
    scheme::urn_ends_with,
    xml_reader::{XmlReader, attribute},
};
use crate::{
    ErrorKind, Limit, Profile,
    error::{Error, Result},
    soap::fault_in,
    xml,
};

const MAX_WARNINGS: usize = 1000;
/// An entry may stand in a few relations: to its submission, its folder and its predecessor.
const RELATIONS_PER_ENTRY: usize = 4;

/// Which objects of a reply to keep as they came, beside what is read from them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keep {
    Nothing,
    EntryObjects,
    PackageObjects,
}

impl Search {
    /// Reads the SOAP reply of a registry as it arrives, holding one entry's XML at a time.
    pub(super) fn read(source: impl BufRead, keep: Keep, profile: &Profile) -> Result<Self> {
        let mut reader = XmlReader::new(source);
        let mut search = Self::default();
        let mut status = None;

        while let Some(event) = reader.next_event()? {
            let Event::Start(tag) = event else { continue };

            match tag.local_name().into_inner() {
                "AdhocQueryResponse" | "RegistryResponse" => {
                    status = attribute(&tag, "status")?;
                    search.request_id = attribute(&tag, "requestId")?;
                }
                "RegistryError" => search.add_remark(RegistryError::read(&tag)?),
                "ObjectRef" => search.references.extend(attribute(&tag, "id")?),
                "ExtrinsicObject" => {
                    let object = Object::from_start_tag(&tag)?;
                    let object = reader.finish_object(object)?;
                    if keep == Keep::EntryObjects {
                        search.objects.push(object.clone());
                    }
                    search.documents.push(DocumentEntry::read(object));
                }
                "RegistryPackage" => {
                    let object = Object::from_start_tag(&tag)?;
                    let object = reader.finish_object(object)?;
                    if keep == Keep::PackageObjects {
                        search.objects.push(object.clone());
                    }
                    search.folders.extend(Folder::read(object));
                }
                "Association" => {
                    let object = Object::from_start_tag(&tag)?;
                    search.relations.extend(Relation::read(object));
                }
                "Fault" => {
                    let outline = reader.outline("Fault")?;
                    let fault = fault_in(xml::parse(&outline)?.root(), profile);
                    return Err(fault.unwrap_or(xml::not_xml("a fault")));
                }
                _ => {}
            }

            search.check_size()?;
        }

        let status = status.ok_or_else(not_a_registry)?;
        search.conclude(&status)
    }

    /// Takes this as the reply to a write, which is done whole or not at all. Returns its
    /// `requestId`.
    pub(super) fn into_receipt(self) -> Result<Option<String>> {
        if self.is_partial {
            return Err(ErrorKind::Registry(self.warnings).into());
        }
        Ok(self.request_id)
    }

    fn add_remark(&mut self, remark: RegistryError) {
        if remark.code.ends_with("IncompleteResultList") {
            self.incomplete = true;
        } else if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(remark);
        }
    }

    fn check_size(&self) -> Result<()> {
        let counts = [
            self.documents.len(),
            self.references.len(),
            self.folders.len(),
            self.objects.len(),
            self.relations.len() / RELATIONS_PER_ENTRY,
        ];
        let largest = counts.into_iter().max().unwrap_or(0);
        Limit::RegistryEntries.check(largest as u64)
    }

    /// Applies the reply's status, once everything else has been read.
    fn conclude(mut self, status: &str) -> Result<Self> {
        let is_only_withheld = self.incomplete && self.warnings.is_empty();
        if urn_ends_with(status, "failure") && !is_only_withheld {
            return Err(ErrorKind::Registry(self.warnings).into());
        }
        self.is_partial = urn_ends_with(status, "partialsuccess");

        // Submission sets have members too, and they mean nothing to a reader.
        let folder_ids: HashSet<&str> = self
            .folders
            .iter()
            .map(|folder| folder.id.as_str())
            .collect();
        self.relations.retain(|relation| {
            relation.kind != RelationKind::Contains || folder_ids.contains(relation.source.as_str())
        });
        Ok(self)
    }
}

impl RegistryError {
    /// Reads the element from a reply that was parsed whole, as a repository's is.
    pub(crate) fn of_node(node: roxmltree::Node<'_, '_>) -> Self {
        let location = node.attribute("location").filter(|text| !text.is_empty());

        Self {
            code: node.attribute("errorCode").unwrap_or_default().into(),
            message: node.attribute("codeContext").unwrap_or_default().into(),
            location: location.map(str::to_owned),
        }
    }

    fn read(tag: &BytesStart<'_>) -> Result<Self> {
        Ok(Self {
            code: attribute(tag, "errorCode")?.unwrap_or_default(),
            message: attribute(tag, "codeContext")?.unwrap_or_default(),
            location: attribute(tag, "location")?,
        })
    }
}

pub(super) fn not_a_registry() -> Error {
    Error::unreadable("the reply is not a registry's")
}
