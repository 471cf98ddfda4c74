//! A list of vaccination ids, pasted or in a file.

use std::path::Path;

use okienko_table::list::{Column, Item, Kind};
use okienko_text::starts_with_date;
use p1_client::{IdError, Pesel, vaccination::VaccinationId};
use serde::Serialize;

use super::FailedRow;
use crate::base::{Cause, Language, Problem, Result};

const KIND: Kind = Kind {
    titles: &["szczepieni", "immuniz", "vaccination"],
    is_value: looks_like_an_id,
    is_patient_number: |cell| cell.parse().is_ok_and(Pesel::check_digit_matches),
};

/// How many ids a summary shows, for the user to recognise the column by.
const IDS_SHOWN: usize = 5;

/// The rows of a list, each with its id or the reason why it has none.
pub struct IdList {
    pub(super) rows: Vec<Row>,
    column: Column,
}

#[derive(Clone)]
pub(super) struct Row {
    /// As a spreadsheet numbers it.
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
    /// Reads a file. `column` overrides the guess; it counts from zero.
    pub fn open(path: &Path, column: Option<usize>) -> Result<Self> {
        Self::of(Column::open(path, &KIND, column)?)
    }

    /// Reads pasted text. `column` overrides the guess; it counts from zero.
    pub fn paste(text: &str, column: Option<usize>) -> Result<Self> {
        Self::of(Column::paste(text, &KIND, column)?)
    }

    /// The ids that were accepted, in order.
    pub fn ids(&self) -> Vec<&str> {
        self.rows
            .iter()
            .filter_map(|row| row.id.as_ref().ok())
            .map(|id| id.as_str())
            .collect()
    }

    /// A warning where the guess may have left ids out.
    pub fn doubt(&self) -> Option<Cause> {
        let are_alike = |id: &str, other: &str| id.len() == other.len() && looks_like_an_id(other);

        if self.column.has_rival(are_alike) {
            Some(Cause::IdsInSeveralColumns)
        } else {
            None
        }
    }

    pub fn summary(&self, language: Language) -> ListSummary {
        let mut refused = Vec::new();
        for row in &self.rows {
            if let Err(error) = &row.id {
                refused.push(row.failed(error.problem(language)));
            }
        }

        let first_rows = self.rows.iter().take(IDS_SHOWN);
        ListSummary {
            columns: self.column.titles.clone(),
            column: self.column.chosen,
            total: self.rows.len(),
            first_ids: first_rows.map(|row| row.text.clone()).collect(),
            refused,
        }
    }

    fn of(column: Column) -> Result<Self> {
        if column.items.is_empty() {
            return Err(Cause::ListEmpty.into());
        }

        let rows = column.items.iter().map(Row::of).collect();
        Ok(Self { rows, column })
    }
}

impl Row {
    pub(super) fn failed(&self, problem: Problem) -> FailedRow {
        FailedRow {
            row: self.number,
            id: self.text.clone(),
            error: problem,
        }
    }

    fn of(item: &Item) -> Self {
        Self {
            number: item.row,
            text: item.text.clone(),
            id: parse(&item.text).map_err(Into::into),
        }
    }
}

/// Reads an id, undoing what a number format adds without loss: `1 002` and `1002,00` are 1002.
fn parse(text: &str) -> Result<VaccinationId, IdError> {
    let whole = [",00", ".00", ".0", ",0"]
        .iter()
        .find_map(|fraction| text.strip_suffix(fraction))
        .unwrap_or(text);
    if is_whole_number(whole) {
        return whole.replace(char::is_whitespace, "").parse();
    }

    // `100.001` and `12.50` are valid ids to FHIR, but in a list they are a number that was reformatted.
    let is_digits_and_dots = whole.chars().all(|c| c.is_ascii_digit() || c == '.');
    if is_digits_and_dots {
        return Err(IdError::Vaccination);
    }
    text.parse()
}

/// Whether it is digits alone, or digits with spaces between the thousands.
fn is_whole_number(text: &str) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = text.split([' ', '\u{a0}', '\u{202f}']);

    groups.next().is_some_and(is_digits) && groups.all(|group| group.len() == 3 && is_digits(group))
}

fn looks_like_an_id(text: &str) -> bool {
    let id = match parse(text) {
        Ok(id) => id,
        Err(error) => return error == IdError::RoundedBySpreadsheet,
    };

    // A digit or two among letters is a title such as "Lista1".
    let digits = id.as_str().bytes().filter(u8::is_ascii_digit).count();
    let has_enough_digits = digits * 3 >= id.as_str().len();

    has_enough_digits && !starts_with_date(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Code;

    const IDS: [&str; 3] = ["100001", "123456789012", "1002"];
    const HEADER: &str = "Lp.;Pacjent;PESEL;Identyfikator szczepienia;Ważność\r\n";
    const ROWS: &str = "1;Żaneta Testowa;92022999929;100001;2027-05-11\r\n\
        2;Łukasz Próbny;05231599936;123456789012;2027-05-12\r\n\
        3;Józef Ćwiczebny;80010199914;1002;2027-05-13\r\n";

    fn open(content: &str, column: Option<usize>) -> Result<IdList> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("list.csv");
        std::fs::write(&path, content).unwrap();

        IdList::open(&path, column)
    }

    fn assert_clean(content: &str, ids: &[&str]) {
        let list = open(content, None).unwrap();
        let refused = list.summary(Language::English).refused;

        assert_eq!(list.ids(), ids, "{content}");
        assert!(refused.is_empty(), "{content}");
    }

    #[test]
    fn the_ids_are_found_under_their_title() {
        assert_clean(&format!("{HEADER}{ROWS}"), &IDS);
    }

    #[test]
    fn with_no_header_the_ids_are_told_from_pesels_and_dates() {
        assert_clean(ROWS, &IDS);
    }

    #[test]
    fn ids_along_one_line_are_a_list() {
        assert_clean(&IDS.join(", "), &IDS);
    }

    #[test]
    fn a_period_above_the_ids_is_a_title() {
        assert_clean(&format!("01.12.2026-31.12.2026\n{}", IDS.join("\n")), &IDS);
    }

    #[test]
    fn a_first_id_whose_digits_spell_a_date_is_not_taken_for_a_title() {
        let ids = ["10020304", IDS[0], IDS[1], IDS[2]];

        assert_clean(&ids.join("\n"), &ids);
    }

    #[test]
    fn an_id_that_a_spreadsheet_has_rounded_is_refused_by_its_row() {
        let content = format!("{HEADER}{ROWS}4;Helena Testowa;44121299961;1,23E+15\r\n");

        let list = open(&content, None).unwrap();
        let refused = list.summary(Language::English).refused;

        assert_eq!(list.ids(), IDS);
        assert_eq!(refused.len(), 1);
        assert_eq!(refused[0].row, 5);
        assert_eq!(refused[0].error.code, Code::RoundedBySpreadsheet);
    }

    #[test]
    fn a_chosen_column_overrides_the_guess() {
        let list = open(&format!("{HEADER}{ROWS}"), Some(0)).unwrap();

        assert_eq!(list.ids(), ["1", "2", "3"]);
    }
}
