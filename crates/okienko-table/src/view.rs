//! A table searched and sorted, with totals of what is shown.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::{
    ColumnKind, Table,
    values::{Typing, amount, date, is_total},
};
use crate::{Result, text::fold};

#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct Query {
    /// Words that a row must all hold, in any case and with or without Polish accents.
    pub search: String,
    pub sort_by: Option<usize>,
    pub descending: bool,
}

pub struct View {
    order: Vec<u32>,
    pub summary: ViewSummary,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
pub struct ViewSummary {
    pub rows: usize,
    pub kinds: Vec<ColumnKind>,
    /// Exact sums with a decimal comma, for columns of amounts. A file's own "Razem" row is left out.
    pub totals: Vec<Option<String>>,
}

/// Cells that are not of their column's kind sort after those that are.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SortKey {
    Value(i128),
    Text(Box<str>),
}

impl Table {
    pub fn view(&self, query: &Query) -> Result<View> {
        self.count()?;
        let typings = self.typings()?;
        let words: Vec<String> = query.search.split_whitespace().map(fold).collect();
        let sorted = query
            .sort_by
            .and_then(|column| Some((column, *typings.get(column)?)));
        let (mut order, mut keys, mut sums) = (Vec::new(), Vec::new(), vec![0i128; typings.len()]);
        self.each_row(|at, row| {
            let text = if words.is_empty() {
                String::new()
            } else {
                fold(&row.join("\n"))
            };
            if words.iter().all(|word| text.contains(word)) {
                order.push(at as u32);
                keys.extend(sorted.map(|(column, typing)| sort_key(&row[column], typing)));
                for ((sum, cell), typing) in sums
                    .iter_mut()
                    .zip(&row)
                    .zip(typings)
                    .filter(|_| !is_total(&row))
                {
                    *sum += scaled(cell, *typing).unwrap_or(0);
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        if sorted.is_some() {
            let mut keyed: Vec<_> = keys.into_iter().zip(order).collect();
            keyed.sort_by(|left, right| {
                if query.descending {
                    right.0.cmp(&left.0)
                } else {
                    left.0.cmp(&right.0)
                }
            });
            order = keyed.into_iter().map(|(_, at)| at).collect();
        }
        let totals = sums
            .iter()
            .zip(typings)
            .zip(&self.head.columns)
            .map(|((sum, typing), title)| total(*sum, *typing, title));
        let summary = ViewSummary {
            rows: order.len(),
            kinds: typings.iter().map(|typing| typing.kind()).collect(),
            totals: totals.collect(),
        };
        Ok(View { order, summary })
    }

    /// At most a thousand rows of a view, or of the whole table in its own order.
    pub fn rows(
        &self,
        view: Option<&View>,
        first: usize,
        count: usize,
    ) -> Result<Vec<Vec<String>>> {
        let wanted = first..first.saturating_add(count.min(1000));
        match view {
            Some(view) => self.rows_at(
                wanted
                    .map_while(|at| view.order.get(at))
                    .map(|&at| at as usize),
            ),
            None => self.rows_at(wanted),
        }
    }
}

/// A cell's amount in units of its column's last decimal place.
fn scaled(cell: &str, typing: Typing) -> Option<i128> {
    let Typing::Number { decimal, places } = typing else {
        return None;
    };
    amount(cell, decimal).and_then(|amount| {
        Some(i128::from(amount.units) * 10i128.pow(places.checked_sub(amount.places)?))
    })
}

fn sort_key(cell: &str, typing: Typing) -> SortKey {
    let value = match typing {
        Typing::Date { month_first } => date(cell, month_first).map(|time| {
            time.duration_since(jiff::civil::DateTime::MIN)
                .as_secs()
                .into()
        }),
        _ => scaled(cell, typing),
    };
    // In the Polish alphabet an accented letter follows all words with its plain one: lz, ła, ma.
    let rank = |letter: char| match (letter, fold(&letter.to_string())) {
        ('ż', _) => "z\u{10ffff}".into(),
        (_, plain) if !plain.starts_with(letter) => plain + "\u{10fffe}",
        (_, plain) => plain,
    };
    let text = || {
        if cell.is_ascii() {
            cell.to_ascii_lowercase()
        } else {
            cell.to_lowercase().chars().map(rank).collect()
        }
    };
    value.map_or_else(|| SortKey::Text(text().into()), SortKey::Value)
}

fn total(sum: i128, typing: Typing, title: &str) -> Option<String> {
    let Typing::Number { places, .. } = typing else {
        return None;
    };
    if ["lp", "rok", "miesiac", "wiek"].contains(&fold(title).replace('.', "").trim()) {
        return None;
    }
    let digits = format!(
        "{:0>width$}",
        sum.unsigned_abs(),
        width = places as usize + 1
    );
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    let groups: Vec<_> = whole
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    Some(format!(
        "{}{}{}{fraction}",
        if sum < 0 { "-" } else { "" },
        groups.join("\u{a0}"),
        if places > 0 { "," } else { "" }
    ))
}
