//! The SQLCipher database, on a thread of its own.
//!
//! Work is sent to that thread as a closure, which runs in one transaction. What the closure may
//! do depends on the handle that it gets: see [`handles`].

mod bulk_rows;
pub(crate) mod exit;
pub(crate) mod format;
pub(crate) mod handles;
pub(crate) mod journal;
mod migrations;
mod problems;
mod records;
mod sql;
mod staff;
mod thread;
mod work;

pub(crate) use self::{
    bulk_rows::{BulkRow, RowState},
    handles::{Notes, Reader, Writer},
    thread::Store,
};
