//! The registry's wire form: its objects in ebRIM, and the replies that carry them.

pub(super) mod read;
pub(super) mod response;
pub(super) mod write;

pub(super) const RIM: &str = "urn:oasis:names:tc:ebxml-regrep:xsd:rim:3.0";
pub(super) const QUERY: &str = "urn:oasis:names:tc:ebxml-regrep:xsd:query:3.0";
pub(super) const RS: &str = "urn:oasis:names:tc:ebxml-regrep:xsd:rs:3.0";

// The UUIDs of the schemes of external identifiers.
const ENTRY_PATIENT_ID: &str = "58a6f841-87b3-4a3e-92fd-a8ffeff98427";
const ENTRY_UNIQUE_ID: &str = "2e82c1f6-a085-4c72-9da3-8640a32e42ab";
const FOLDER_UNIQUE_ID: &str = "75df8f67-9973-4fbe-a900-df66cefecc5a";
