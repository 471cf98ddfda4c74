//! Reading documents through the crate's public interface.

// Tells Clippy that the functions which tests call are test code too, and may unwrap.
#![cfg(test)]

mod attachments;
mod corpus;
mod encodings;
mod entries;
mod envelopes;
mod header;
mod narrative;
mod parties;
mod patients;
mod refusals;
mod sample;
