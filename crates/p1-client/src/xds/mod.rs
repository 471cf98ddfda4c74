//! The index of patients' documents (EDM), which is an IHE XDS.b registry.
//!
//! Nothing outside this module knows a slot or a scheme's UUID.

mod ebrim;
mod entry;
mod hl7;
mod query;
mod reply;
mod scheme;
mod stream;

pub use entry::{Author, Availability, Code, DocumentEntry, EntryStatus, Slot};
pub use hl7::{Institution, Person, QualifiedId};
pub use query::Filter;
pub use reply::{Folder, RegistryError, Relation, RelationKind, Search};
