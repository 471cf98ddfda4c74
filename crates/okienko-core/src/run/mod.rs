//! Permissions, the runner and the supervisor.
//!
//! A job gets a [`Session`], which keeps its workstation private. The only way on from there is
//! [`Session::start`], whose [`Job`] has one method for each kind of work: a read, a write to P1
//! and a local change. Each checks the account and writes the journal, so no job can forget to.

pub(crate) mod call;
pub(crate) mod context;
pub(crate) mod job;
pub(crate) mod local;
mod open_entries;
pub(crate) mod permission;
mod person;
pub(crate) mod retry;
pub(crate) mod session;
pub(crate) mod stop;
pub(crate) mod supervisor;

pub(crate) use self::{
    call::{Call, Probe, Write},
    context::Context,
    job::Job,
    permission::Permission,
    session::Session,
    stop::Stop,
};
