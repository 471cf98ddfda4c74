//! Tables and lists as people save them, through the crate's public interface.

#![allow(clippy::unwrap_used)]

mod export;
mod lists;
mod reading;
mod refusals;
mod report;
mod saved;
mod views;
