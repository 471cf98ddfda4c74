//! The index of patients' documents (EDM), which is an IHE XDS.b registry.
//!
//! Search it with [`Client::find_documents`](crate::Client::find_documents), add to it with
//! [`Client::register_document`](crate::Client::register_document), and change the clinic's own
//! entries through [`Client::own_entries`](crate::Client::own_entries). The documents themselves
//! are in [repositories](crate::repository).
//!
//! Nothing outside this module knows a slot or a scheme's UUID.

mod codes;
mod ebrim;
mod entry;
mod hl7;
#[cfg(any(test, feature = "probes"))]
pub(crate) mod probe;
mod query;
mod reading;
mod registry;
mod reply;
mod scheme;
mod search;
mod stream;
mod submission;
mod submission_set;
mod task;
mod update;
mod writing;
mod xml_reader;

pub use entry::{Author, Availability, Code, DocumentEntry, EntryStatus, PatientDetails, Slot};
pub use hl7::{Institution, Person, QualifiedId};
pub use query::Filter;
pub use search::{Folder, RegistryError, Relation, RelationKind, Search};
pub use submission::{EarlierEntry, FolderChoice, Submission};
pub use submission_set::Submitter;
pub use task::{TASK_SIZE, TaskOutcome, TaskState};
pub use update::{Correction, OwnEntry, Revision};

/// Bytes in lower-case hexadecimal, which is how an entry states its document's hash.
pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
