//! What a transaction may do. Each handle can do all that the one before it can.

use std::ops::Deref;

use rusqlite::Connection;

/// Reads.
pub(crate) struct Reader<'a> {
    pub(super) sql: &'a Connection,
}

/// Also keeps what needs no journal entry of its own: habits, caches and the progress of work.
pub(crate) struct Notes<'a>(Reader<'a>);

/// Also changes settings, accounts and certificates, and appends to the journal.
pub(crate) struct Writer<'a>(Notes<'a>);

impl<'a> Writer<'a> {
    pub(super) fn new(sql: &'a Connection) -> Self {
        Self(Notes(Reader { sql }))
    }

    /// For tests that damage a store on purpose.
    #[cfg(test)]
    pub(crate) fn run_sql(&self, statements: &str) -> crate::base::Result<()> {
        Ok(self.sql.execute_batch(statements)?)
    }
}

impl<'a> Deref for Notes<'a> {
    type Target = Reader<'a>;

    fn deref(&self) -> &Reader<'a> {
        &self.0
    }
}

impl<'a> Deref for Writer<'a> {
    type Target = Notes<'a>;

    fn deref(&self) -> &Notes<'a> {
        &self.0
    }
}
