//! Guessing where a list's header and data are, and which column holds the ids.

use std::cmp::Reverse;

use super::{Kind, ROOM_FOR_TITLES};
use crate::text::{fold, starts_with_date};

type Row = (u32, Vec<String>);

pub(super) struct Layout<'a> {
    /// Empty where the list has none.
    pub(super) header: &'a [String],
    pub(super) data: &'a [Row],
}

/// What a column's title suggests, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hint {
    /// "PESEL"
    SomethingElse,
    None,
    /// "Nr karty", "Kod szczepienia"
    Half,
    /// "Szczepienie"
    TheThing,
    /// "Id szczepienia"
    ItsId,
}

impl<'a> Layout<'a> {
    pub(super) fn of(rows: &'a [Row], width: usize, kind: &Kind) -> Self {
        let rows = &rows[dated_title_lines(rows, kind)..];
        let data_start = data_start(rows, width, kind);
        let above = &rows[..data_start.unwrap_or(rows.len().min(1))];
        let header = above
            .iter()
            .enumerate()
            .max_by_key(|(_, (_, cells))| filled(cells));
        // Rows between the header and the first good value are data too, and get their own errors.
        let first = match header {
            Some((at, _)) if width > 1 => at + 1,
            _ => rows[..data_start.unwrap_or(0)]
                .iter()
                .position(|(_, cells)| hint(cell(cells, 0), kind) > Hint::None)
                .map_or(data_start.unwrap_or(1), |at| at + 1),
        };
        Self {
            header: header.map_or(&[], |(_, (_, cells))| cells),
            data: rows.get(first..).unwrap_or_default(),
        }
    }

    /// The column with the greatest holds the ids.
    pub(super) fn merit(&self, column: usize, kind: &Kind) -> impl Ord + use<> {
        let values: Vec<&str> = self
            .data
            .iter()
            .map(|(_, cells)| cell(cells, column))
            .collect();
        let good = values.iter().filter(|value| (kind.is_value)(value)).count();
        let is_ordinal = values
            .iter()
            .zip(1..)
            .all(|(value, number): (_, usize)| value.trim_end_matches('.') == number.to_string());
        let is_pesel = values.iter().all(|value| {
            value
                .parse()
                .is_ok_and(p1_client::Pesel::check_digit_matches)
        });
        let varies = values.iter().any(|value| *value != values[0]);
        let hint = hint(cell(self.header, column), kind);
        (
            hint == Hint::ItsId,
            good > 0,
            hint,
            !is_ordinal,
            !is_pesel,
            good,
            varies,
            Reverse(column),
        )
    }
}

pub(super) fn cell(cells: &[String], column: usize) -> &str {
    cells.get(column).map_or("", String::as_str)
}

/// How many lines such as `Rok:;2026` stand above a plain header. Their numbers would pass for ids.
fn dated_title_lines(rows: &[Row], kind: &Kind) -> usize {
    let is_calendar = |text: &String| matches!(text.parse(), Ok(1..=31 | 2000..=2099));
    rows.iter()
        .take(ROOM_FOR_TITLES)
        .take_while(|(_, cells)| {
            cells
                .iter()
                .all(|text| !(kind.is_value)(text) || is_calendar(text))
        })
        .position(|(_, cells)| {
            filled(cells) > 1 && cells.iter().any(|text| hint(text, kind) == Hint::ItsId)
        })
        .unwrap_or(0)
}

/// The first row with a good value, or the mistyped ones right above it.
fn data_start(rows: &[Row], width: usize, kind: &Kind) -> Option<usize> {
    let holds_value = |at: usize, column| (kind.is_value)(cell(&rows[at].1, column));
    let start = (0..width)
        .filter_map(|column| (0..rows.len()).find(|&at| holds_value(at, column)))
        .min_by_key(|&at| (filled(&rows[at].1) * 2 <= width && width > 1, at))?;
    let is_mistyped = |(_, cells): &&Row| {
        filled(cells) >= filled(&rows[start].1)
            && cells
                .iter()
                .enumerate()
                .any(|(column, text)| is_long_number(text) && holds_value(start, column))
    };
    Some(start - rows[..start].iter().rev().take_while(is_mistyped).count())
}

/// Too much of a number to be a title, and no date or period.
fn is_long_number(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    digits > 8 && digits * 2 > text.len() && !text.contains(' ') && !starts_with_date(text)
}

fn hint(title: &str, kind: &Kind) -> Hint {
    let title = fold(title);
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .collect();
    let has = |parts: &[&str]| parts.iter().any(|part| title.contains(part));
    let has_word = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    if has(&[
        "pesel", "data", "date", "pacjent", "patient", "telefon", "dawk", "lista",
    ]) || has_word(&["lp"])
    {
        return Hint::SomethingElse;
    }
    let names_an_id =
        has_word(&["id", "nr", "numer"]) || has(&["identyf"]) || title.ends_with("id");
    match (has(kind.titles), names_an_id) {
        (true, true) => Hint::ItsId,
        (true, false) if words.len() == 1 => Hint::TheThing,
        (true, false) | (false, true) => Hint::Half,
        (false, false) => Hint::None,
    }
}

fn filled(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}
