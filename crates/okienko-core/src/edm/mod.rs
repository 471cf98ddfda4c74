//! Patients' documents (EDM): searching P1's index.

mod access;
mod dictionary;
mod search;

pub use self::{
    access::{Access, AccessPurpose},
    search::SearchRequest,
};
