//! The documents to change, from a list as people save it.

use std::path::Path;

use p1_client::{Identifier, Pesel};

use super::{BulkItem, parse_unique_id};
use crate::{
    Cause, Result,
    table::list::{Column, Item, Kind},
    text::{fold, parse_date},
};

const LIST: Kind = Kind {
    titles: &["dokument", "document", "unique"],
    is_value: |text| parse_unique_id(text).is_ok() && parse_date(text).is_err(),
};

/// A PESEL in the same row is taken as the patient's, unless its column's title says otherwise.
/// `wanted` overrides the guess at the ids' column; it counts from zero.
pub fn read_bulk_list(path: &Path, wanted: Option<usize>) -> Result<Vec<BulkItem>> {
    let column = Column::open(path, &LIST, wanted)?;
    if wanted.is_none() && column.has_rival(share_a_root) {
        return Err(Cause::IdsInSeveralColumns.into());
    }
    let Column { titles, items, .. } = column;
    let titles: Vec<String> = titles.iter().map(|title| fold(title)).collect();
    let item = |Item { row, text, cells }| BulkItem {
        row,
        unique_id: text,
        patient: patient(&titles, &cells),
    };
    Ok(items.into_iter().map(item).collect())
}

fn share_a_root(id: &str, other: &str) -> bool {
    id.split_once('^')
        .zip(other.split_once('^'))
        .is_some_and(|(id, other)| id.0 == other.0)
}

/// A telephone number with its country code has eleven digits too.
fn patient(titles: &[String], cells: &[String]) -> Option<Identifier> {
    let candidate = |(title, cell): (&String, &String)| {
        let pesel: Pesel = cell.parse().ok()?;
        let has = |parts: &[&str]| parts.iter().any(|part| title.contains(part));
        let signs = [
            has(&["pacjent", "patient"]),
            has(&["pesel"]),
            pesel.check_digit_matches(),
        ];
        let is_others = has(&[
            "tel", "phone", "lekar", "doctor", "autor", "author", "opiekun",
        ]);
        (signs.contains(&true) && !is_others).then_some((signs, pesel))
    };
    // Reversed, so that the first of equals wins.
    let best = titles
        .iter()
        .zip(cells)
        .filter_map(candidate)
        .rev()
        .max_by_key(|(signs, _)| *signs);
    best.map(|(_, pesel)| pesel.into())
}
