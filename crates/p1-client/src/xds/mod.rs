//! The index of patients' documents (EDM), which is an IHE XDS.b registry.
//!
//! Nothing outside this module knows a slot or a scheme's UUID.

mod codes;
mod ebrim;
mod entry;
mod hl7;
#[cfg(any(test, feature = "probes"))]
pub(crate) mod probe;
mod query;
mod reply;
mod scheme;
mod stream;
mod submission;
mod task;
mod update;
mod writing;

pub use entry::{Author, Availability, Code, DocumentEntry, EntryStatus, PatientDetails, Slot};
pub use hl7::{Institution, Person, QualifiedId};
pub use query::Filter;
pub use reply::{Folder, RegistryError, Relation, RelationKind, Search};
pub use submission::{EarlierEntry, FolderChoice, Submission, Submitter};
pub use task::{TASK_SIZE, TaskOutcome, TaskState};
pub use update::{Correction, OwnEntry, Revision};

pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
