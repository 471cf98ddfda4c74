//! What every layer needs: errors, messages, files and hashes. It imports no other layer.

pub(crate) mod doubt;
pub(crate) mod error;
pub mod files;
pub(crate) mod hash;
pub mod messages;
pub(crate) mod mutex;
pub mod patient;
pub(crate) mod progress;
pub(crate) mod text;

pub(crate) use self::{
    error::{Cause, Code, Error, Field, Problem, Result},
    messages::Language,
};
