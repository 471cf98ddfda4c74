//! The documents to change, from a list as people save it.

use std::path::Path;

use okienko_table::list::{Column, Kind};
use okienko_text::{fold, parse_date};
use p1_client::{Identifier, Pesel};

use super::BulkItem;
use crate::{
    base::{Cause, Result},
    jobs::records::form::parse_unique_id,
};

const KIND: Kind = Kind {
    titles: &["dokument", "document", "unique"],
    is_value: looks_like_an_id,
    is_patient_number: |cell| cell.parse().is_ok_and(Pesel::check_digit_matches),
};

const PATIENT_TITLES: &[&str] = &["pacjent", "patient"];
/// Titles of other numbers. A telephone number with its country code has eleven digits too.
const OTHER_TITLES: &[&str] = &[
    "tel", "phone", "lekar", "doctor", "autor", "author", "opiekun",
];

/// What speaks for a cell's being the patient's PESEL, weightiest first.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Evidence {
    title_says_patient: bool,
    title_says_pesel: bool,
    check_digit_matches: bool,
}

/// Reads the documents' ids. A PESEL in the same row is taken as the patient's, unless its column's
/// title says otherwise. `wanted` overrides the guess at the ids' column; it counts from zero.
pub fn read_bulk_list(path: &Path, wanted: Option<usize>) -> Result<Vec<BulkItem>> {
    let column = Column::open(path, &KIND, wanted)?;
    if wanted.is_none() && column.has_rival(share_a_root) {
        return Err(Cause::IdsInSeveralColumns.into());
    }

    let titles: Vec<String> = column.titles.iter().map(|title| fold(title)).collect();
    let mut items = Vec::new();
    for item in column.items {
        items.push(BulkItem {
            row: item.row,
            patient: patient(&titles, &item.cells),
            unique_id: item.text,
        });
    }
    Ok(items)
}

/// A date such as `1.12.2026` is an OID too.
fn looks_like_an_id(text: &str) -> bool {
    parse_unique_id(text).is_ok() && parse_date(text).is_none()
}

fn share_a_root(id: &str, other: &str) -> bool {
    match (id.split_once('^'), other.split_once('^')) {
        (Some((root, _)), Some((other_root, _))) => root == other_root,
        _ => false,
    }
}

/// The row's PESEL with the most evidence, or the first of equals. One with none is not taken.
fn patient(titles: &[String], cells: &[String]) -> Option<Identifier> {
    let mut best = None;
    let mut best_evidence = Evidence::default();

    for (title, cell) in titles.iter().zip(cells) {
        let title_says = |parts: &[&str]| parts.iter().any(|part| title.contains(part));
        let Ok(pesel) = cell.parse::<Pesel>() else {
            continue;
        };

        let evidence = Evidence {
            title_says_patient: title_says(PATIENT_TITLES),
            title_says_pesel: title_says(&["pesel"]),
            check_digit_matches: pesel.check_digit_matches(),
        };
        if evidence > best_evidence && !title_says(OTHER_TITLES) {
            best = Some(pesel.into());
            best_evidence = evidence;
        }
    }
    best
}
