//! The workstation: its home, keyring, settings, certificates, accounts, journal and connection to P1.

pub(crate) mod backup;
pub mod certificates;
pub mod clinic;
pub mod creation;
pub(crate) mod failures;
pub(crate) mod home;
pub mod journal;
pub(crate) mod log;
pub(crate) mod lost_writes;
pub mod settings;
pub mod setup;
pub(crate) mod sign_in;
pub mod staff;
pub(crate) mod training;
pub(crate) mod vault;
pub(crate) mod workstation;
