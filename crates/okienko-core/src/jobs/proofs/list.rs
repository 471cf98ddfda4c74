//! A list of vaccination ids, pasted or in a file.

use std::path::Path;

use p1_client::{IdError, vaccination::VaccinationId};
use serde::Serialize;

use super::FailedRow;
use crate::{
    Cause, Problem, Result,
    table::list::{Column, Item, Kind},
};

const KIND: Kind = Kind {
    titles: &["szczepieni", "immuniz", "vaccination"],
    is_value: looks_like_an_id,
};

pub struct IdList {
    pub(super) rows: Vec<Row>,
    column: Column,
}

#[derive(Clone)]
pub(super) struct Row {
    number: u32,
    text: String,
    pub(super) id: Result<VaccinationId>,
}

/// How a list was understood, to be shown before anything is fetched.
#[derive(Serialize, specta::Type)]
pub struct ListSummary {
    /// Every column's title, or its letter where the list has no titles.
    pub columns: Vec<String>,
    pub column: usize,
    pub total: usize,
    pub first_ids: Vec<String>,
    pub refused: Vec<FailedRow>,
}

impl IdList {
    /// `column` overrides the guess; it counts from zero.
    pub fn open(path: &Path, column: Option<usize>) -> Result<Self> {
        Self::of(Column::open(path, &KIND, column)?)
    }

    pub fn paste(text: &str, column: Option<usize>) -> Result<Self> {
        Self::of(Column::paste(text, &KIND, column)?)
    }

    /// The ids that were accepted, in order.
    pub fn ids(&self) -> Vec<&str> {
        self.rows
            .iter()
            .filter_map(|row| Some(row.id.as_ref().ok()?.as_str()))
            .collect()
    }

    /// A warning where the guess may have left ids out.
    pub fn doubt(&self) -> Option<Problem> {
        let are_alike = |id: &str, other: &str| id.len() == other.len() && looks_like_an_id(other);
        self.column
            .has_rival(are_alike)
            .then(|| Cause::IdsInSeveralColumns.into())
    }

    pub fn summary(&self) -> ListSummary {
        ListSummary {
            columns: self.column.titles.clone(),
            column: self.column.chosen,
            total: self.rows.len(),
            first_ids: self
                .rows
                .iter()
                .take(5)
                .map(|row| row.text.clone())
                .collect(),
            refused: self
                .rows
                .iter()
                .filter_map(|row| Some(row.failed(row.id.as_ref().err()?.problem())))
                .collect(),
        }
    }

    fn of(column: Column) -> Result<Self> {
        let row = |Item { row, text, .. }: &Item| Row {
            number: *row,
            text: text.clone(),
            id: parse(text).map_err(Into::into),
        };
        let rows: Vec<Row> = column.items.iter().map(row).collect();
        if rows.is_empty() {
            Err(Cause::ListEmpty.into())
        } else {
            Ok(Self { rows, column })
        }
    }
}

impl Row {
    pub(super) fn failed(&self, error: Problem) -> FailedRow {
        FailedRow {
            row: self.number,
            id: self.text.clone(),
            error,
        }
    }
}

/// Undoes what a number format adds without loss: `1 002` and `1002,00` are 1002.
fn parse(text: &str) -> Result<VaccinationId, IdError> {
    let whole = text
        .strip_suffix(",00")
        .or(text.strip_suffix(".00"))
        .or(text.strip_suffix(".0"))
        .or(text.strip_suffix(",0"))
        .unwrap_or(text);
    let mut groups = whole.split([' ', '\u{a0}', '\u{202f}']).enumerate();
    let is_number = groups.all(|(at, group)| {
        (at == 0 || group.len() == 3) && group.bytes().all(|byte| byte.is_ascii_digit())
    });
    // `100.001` and `12.50` are valid ids to FHIR, but in a list they are a number that was reformatted.
    if !is_number
        && whole.contains('.')
        && whole
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
    {
        return Err(IdError::Vaccination);
    }
    if is_number {
        whole.replace(char::is_whitespace, "").parse()
    } else {
        text.parse()
    }
}

fn looks_like_an_id(text: &str) -> bool {
    match parse(text) {
        // A digit or two among letters is a title such as "Lista1".
        Ok(id) => {
            id.as_str().bytes().filter(u8::is_ascii_digit).count() * 3 >= id.as_str().len()
                && !crate::text::starts_with_date(text)
        }
        Err(error) => error == IdError::RoundedBySpreadsheet,
    }
}
