//! The core's jobs against the sandbox, through the interface that the window and the command line use.

#![allow(clippy::unwrap_used)]

mod clinic;
mod faults;
mod jobs;
mod operations;
mod runner;
mod supervisor;
