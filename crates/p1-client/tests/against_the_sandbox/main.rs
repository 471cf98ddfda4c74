//! The client, through its public interface, against a sandbox that each test starts on loopback.

#![allow(clippy::unwrap_used)]

mod clinic;
mod failures;
mod limits;
mod reports;
mod repositories;
mod tokens;
mod vaccinations;
