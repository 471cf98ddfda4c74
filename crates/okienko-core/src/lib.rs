//! The Okienko workstation, shared by the window and the command line.
//!
//! A [`Workstation`] is an opened home. Signing in gives a [`Session`], and every job is a method of
//! a session: that is where roles are checked and the journal is written.
//!
//! This crate serves Okienko's own two programs. It is not an interface for others.

pub mod certificates;
pub mod config;
mod desk;
pub mod edm;
mod error;
pub mod files;
mod home;
pub mod journal;
mod language;
mod mutex;
mod patient;
pub mod printing;
#[cfg(any(test, feature = "probes"))]
#[doc(hidden)]
pub mod probes;
pub mod profile;
pub mod proofs;
pub mod reports;
mod session;
pub mod setup;
pub mod staff;
pub mod support;
pub mod table;
mod text;
mod training;
mod workstation;

pub use p1_client as p1;
pub use tokio_util::sync::CancellationToken;

pub use crate::{
    desk::{Desk, DeskState},
    error::{Cause, Error, Problem, Result},
    home::{Home, exit},
    language::{Language, say},
    patient::PatientId,
    session::{Job, Session, SignedIn},
    text::shown_time,
    training::Trainee,
    workstation::{Event, P1State, Workstation},
};

/// How far a long job has come. `total` is missing where it is not known.
#[derive(Debug, Clone, Copy, serde::Serialize, specta::Type)]
pub struct Progress {
    pub done: u64,
    pub total: Option<u64>,
}
