//! The Okienko workstation, shared by the window and the command line.
//!
//! A [`Workstation`] is an opened home, and signing in to it gives a [`Session`]. Each of the
//! user's [`jobs`] is a function that takes a session, and reaches P1 and the store only through
//! the runner, which checks the permission and writes the journal.
//!
//! The modules are layers, and each imports only those before it: `base`, `store`, `station`,
//! `run`, `jobs`, `desk`. `docs/architecture.md` explains them, and `tests/layers.rs` holds them to it.
//!
//! This crate serves Okienko's own two programs. It is not an interface for others.

mod base;
mod desk;
pub mod jobs;
mod run;
pub mod station;
mod store;

pub use p1_client as p1;

pub use crate::{
    base::{
        doubt::Doubted,
        error::{Cause, Code, Error, Field, Problem, Result},
        files,
        messages::{self, Language},
        patient::{self, PatientId},
        progress::Progress,
        text::shown_time,
    },
    desk::{Desk, DeskState},
    run::{
        permission::Permission,
        session::{Session, SignedIn},
        stop::Stop,
    },
    station::{
        home::Home,
        training::Trainee,
        workstation::{Event, P1State, Workstation},
    },
    store::exit::exit,
};
