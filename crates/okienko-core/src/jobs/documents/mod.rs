//! Patients' documents (EDM): finding, fetching and reading anyone's.

mod access;
mod consent;
mod content;
mod dicom;
mod document;
mod fetch;
mod filter;
mod plain_text;
#[cfg(any(test, feature = "probes"))]
#[doc(hidden)]
pub mod probes;
mod reading;
mod search;

pub(super) use self::document::LIMIT_MIB;
pub use self::{
    access::{Access, AccessPurpose},
    consent::{AccessQuestion, check_access},
    content::Content,
    document::Document,
    fetch::{Fetched, fetch},
    filter::{
        EntryFilter, Facet, FacetChoice, FacetOption, FacetTerm, FacetValue, Facets, facets,
        filter_entries,
    },
    reading::Reading,
    search::{Found, SearchRequest, search},
};
