//! What the registry answers: entries, how they stand to each other, and its remarks.

use serde::Serialize;

use super::{DocumentEntry, ebrim::Object};

/// What a query found.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Search {
    /// The entries, in the registry's order.
    pub documents: Vec<DocumentEntry>,
    /// Whether there are more, which the caller may not see (EDM specification, 14.2.2.1).
    pub incomplete: bool,
    /// Whatever else the registry said without failing the query, up to 1000 remarks.
    pub warnings: Vec<RegistryError>,
    /// How entries stand to each other and to folders, where the query returns that.
    pub relations: Vec<Relation>,
    /// The patient's folders, where the query returns them.
    pub folders: Vec<Folder>,
    /// The ids of entries, where only references were asked for.
    pub references: Vec<String>,
    /// Entries or packages as they came, where those were asked to be kept.
    #[serde(skip)]
    pub(super) objects: Vec<Object>,
    #[serde(skip)]
    pub(super) request_id: Option<String>,
    /// Whether the status was `PartialSuccess`.
    #[serde(skip)]
    pub(super) is_partial: bool,
}

/// An error or a warning from a registry or a repository, in its own words.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct RegistryError {
    /// The code, such as `XDSRegistryBusy`. It is empty where none was given.
    pub code: String,
    /// The explanation for a person. It is empty where none was given.
    pub message: String,
    /// What it concerns, such as a document's id.
    pub location: Option<String>,
}

/// How the object `source` stands to the entry `target`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Relation {
    /// What the source does to the target.
    pub kind: RelationKind,
    /// The registry's id of the later entry, or of the folder.
    pub source: String,
    /// The registry's id of the earlier entry, or of the one in the folder.
    pub target: String,
}

/// What the source of a [`Relation`] does to its target.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RelationKind {
    /// The source takes the target's place, perhaps in another format.
    Replaces,
    /// The source is an addendum, and the target stays in force.
    Appends,
    /// The source is the target in another format.
    Transforms,
    /// The source is a signature of the target.
    Signs,
    /// The source is a folder that holds the target.
    Contains,
}

/// A named group of one patient's entries. [`RelationKind::Contains`] says which they are.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Folder {
    /// The registry's id for the folder.
    pub id: String,
    /// The name that its maker gave it.
    pub title: Option<String>,
}
