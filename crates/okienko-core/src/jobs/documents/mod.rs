//! Patients' documents (EDM): finding, fetching and reading anyone's, and indexing the clinic's own.

mod access;
mod audit;
mod consent;
mod dicom;
mod dictionary;
mod document;
mod fetch;
mod filter;
pub(crate) mod plain_text;
mod reading;
pub mod records;
mod registers;
mod repositories;
mod search;

pub use self::{
    access::{Access, AccessPurpose},
    audit::OutboxItem,
    consent::AccessQuestion,
    document::Document,
    fetch::Fetched,
    filter::EntryFilter,
    reading::{Content, Reading},
    repositories::Repositories,
    search::SearchRequest,
};
