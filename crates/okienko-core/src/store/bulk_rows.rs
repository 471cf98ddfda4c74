//! The table `bulk_rows`: the documents of each bulk change, and how far each has come.

use rusqlite::{Row, params};

use super::{
    format::{BulkChange, EnvironmentKind, Problem, Work},
    handles::{Notes, Reader},
    sql::{from_json, to_json},
};
use crate::base::Result;

const COLUMNS: &str = "list_row, unique_id, patient, state, problem";

#[derive(Clone)]
pub(crate) struct BulkRow {
    /// As a spreadsheet numbers it.
    pub(crate) list_row: u32,
    pub(crate) unique_id: String,
    /// `root:extension`, where the list gave it.
    pub(crate) patient: Option<String>,
    pub(crate) state: RowState,
}

#[derive(Clone, PartialEq)]
pub(crate) enum RowState {
    Waiting,
    Done,
    /// With no problem, it could not be read back.
    Failed(Option<Problem>),
    /// A newer change of the same document holds in its place.
    Superseded,
}

impl Reader<'_> {
    /// A row's position is its place in this list.
    pub(crate) fn bulk_rows(&self, job: i64) -> Result<Vec<BulkRow>> {
        let select = format!("SELECT {COLUMNS} FROM bulk_rows WHERE job = ?1 ORDER BY position");
        let mut query = self.sql.prepare_cached(&select)?;

        Ok(query
            .query_map([job], read_row)?
            .collect::<Result<_, _>>()?)
    }

    pub(crate) fn is_row_waiting(&self, job: i64, position: u32) -> Result<bool> {
        let select =
            "SELECT 1 FROM bulk_rows WHERE job = ?1 AND position = ?2 AND state = 'waiting'";
        Ok(self
            .sql
            .prepare_cached(select)?
            .exists(params![job, position])?)
    }

    pub(crate) fn has_waiting_rows(&self, job: i64) -> Result<bool> {
        let select = "SELECT 1 FROM bulk_rows WHERE job = ?1 AND state = 'waiting'";
        Ok(self.sql.prepare_cached(select)?.exists([job])?)
    }
}

impl Notes<'_> {
    pub(crate) fn add_bulk_rows(&self, job: i64, rows: &[BulkRow]) -> Result<()> {
        let insert = format!(
            "INSERT INTO bulk_rows (job, position, {COLUMNS}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)"
        );
        let mut statement = self.sql.prepare_cached(&insert)?;

        for (position, row) in (0u32..).zip(rows) {
            statement.execute(params![
                job,
                position,
                row.list_row,
                row.unique_id,
                row.patient,
                row.state.name(),
                row.state.problem_json()?
            ])?;
        }
        Ok(())
    }

    /// A superseded row stays so, unless its change was made after all.
    pub(crate) fn set_row_state(&self, job: i64, position: u32, state: &RowState) -> Result<()> {
        let mut statement = self.sql.prepare_cached(
            "UPDATE bulk_rows SET state = ?3, problem = ?4
             WHERE job = ?1 AND position = ?2 AND (state <> 'superseded' OR ?3 = 'done')",
        )?;

        statement.execute(params![job, position, state.name(), state.problem_json()?])?;
        Ok(())
    }

    /// Keeps every job, whoever owns it, from changing this document or trying it again.
    pub(crate) fn supersede_rows(
        &self,
        environment: EnvironmentKind,
        unique_id: &str,
    ) -> Result<()> {
        let mut statement = self.sql.prepare_cached(
            "UPDATE bulk_rows SET state = 'superseded', problem = NULL
             WHERE unique_id = ?1 AND state IN ('waiting', 'failed')
             AND (SELECT kind FROM work WHERE id = job) = ?2",
        )?;

        statement.execute(params![unique_id, environment.qualify(BulkChange::KIND)])?;
        Ok(())
    }

    /// Keeps one job from reporting this document as done.
    pub(crate) fn supersede_done_row(&self, job: i64, unique_id: &str) -> Result<()> {
        let mut statement = self.sql.prepare_cached(
            "UPDATE bulk_rows INDEXED BY bulk_rows_by_document SET state = 'superseded'
             WHERE unique_id = ?2 AND job = ?1 AND state = 'done'",
        )?;

        statement.execute(params![job, unique_id])?;
        Ok(())
    }
}

impl RowState {
    fn name(&self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Done => "done",
            Self::Failed(_) => "failed",
            Self::Superseded => "superseded",
        }
    }

    fn problem_json(&self) -> Result<Option<String>> {
        match self {
            Self::Failed(Some(problem)) => to_json(problem).map(Some),
            _ => Ok(None),
        }
    }
}

fn read_row(row: &Row<'_>) -> rusqlite::Result<BulkRow> {
    let problem: Option<String> = row.get("problem")?;
    let state = match row.get::<_, String>("state")?.as_str() {
        "waiting" => RowState::Waiting,
        "done" => RowState::Done,
        "superseded" => RowState::Superseded,
        _ => RowState::Failed(problem.and_then(|json| from_json(&json).ok())),
    };

    Ok(BulkRow {
        list_row: row.get("list_row")?,
        unique_id: row.get("unique_id")?,
        patient: row.get("patient")?,
        state,
    })
}
