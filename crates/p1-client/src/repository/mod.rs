//! Other providers' document repositories: finding them (SZAR), and fetching from them (ITI-43).
//!
//! A repository is a stranger. Its address must be HTTPS and, for P1's own environments, public;
//! no redirect is followed; and nothing that it sends is handed on unless it matches the index.

mod address;
mod directory;
mod mime;
mod part;
mod retrieve;
mod sending;
pub(crate) mod unpack;

pub(crate) use self::{
    address::PublicOnly,
    sending::{XDS_NAMESPACE, mtom_request},
};
pub use self::{
    address::Repository,
    retrieve::{Retrieval, Retrieved, Server},
};
