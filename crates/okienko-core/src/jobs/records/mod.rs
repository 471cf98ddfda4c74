//! The records office: indexing, correcting and withdrawing the clinic's own documents.
//!
//! Every write is preceded by a look at the registry, and a write whose reply is lost is followed
//! by another. So repeating any of them, even after a crash, registers nothing twice.

pub mod bulk;
mod change;
mod codes;
mod draft;
mod form;
mod header;
mod index;
mod registry;
mod unsettled;

use p1_client::Identifier;
use serde::Serialize;

pub(super) use self::unsettled::UNSETTLED_WRITES;
pub use self::{
    change::{CorrectionForm, cancel, correct, own_document},
    draft::{IndexPreview, draft, preview},
    form::{IndexForm, RelatedDocument},
    index::{Indexed, index},
    unsettled::{Settled, SettledWrite, settle},
};
use super::{dictionary::DOCUMENT_CLASSES, repositories};
use crate::{
    base::{Field, Result},
    run::{Permission, Session},
};

/// What the office's forms offer, and by what it knows the clinic's own entries.
#[derive(Serialize, specta::Type)]
pub struct RecordsOffice {
    /// P1's classes of document, as codes and names.
    pub classes: Vec<(String, String)>,
    pub clinic: Identifier,
    /// Nothing can be indexed or changed until the administrator has given it.
    pub oid_node: Option<String>,
    pub repositories: Vec<String>,
    /// The fields of an index that must be filled.
    pub required_fields: Vec<Field>,
}

pub async fn office(session: &Session) -> Result<RecordsOffice> {
    let job = session.start(Permission::Documents).await?;
    let repositories = repositories::known(&job).await?.own;
    let clinic = &job.config().clinic;

    Ok(RecordsOffice {
        classes: DOCUMENT_CLASSES
            .map(|(code, name)| (code.into(), name.into()))
            .into(),
        clinic: clinic.id.clone(),
        oid_node: clinic.oid_node.as_ref().map(ToString::to_string),
        repositories: repositories.into_iter().collect(),
        required_fields: form::REQUIRED_FIELDS.into(),
    })
}
