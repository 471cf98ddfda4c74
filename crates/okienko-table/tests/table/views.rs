//! Searching, sorting and totals.

use okienko_table::{ColumnKind, Query, Table, ViewSummary};

use crate::{
    report,
    saved::{csv, open},
};

fn first_cells(table: &Table, query: &Query) -> Vec<String> {
    let view = table.view(query).unwrap();
    let rows = table.rows(Some(&view), 0, 100).unwrap();
    rows.into_iter().map(|row| row[0].clone()).collect()
}

/// The cells of a table of one column, sorted.
fn sorted(title: &str, cells: &[&str]) -> Vec<String> {
    let text = format!("{title}\n{}\n", cells.join("\n"));
    let query = Query {
        sort_by: Some(0),
        ..Query::default()
    };
    first_cells(&open(text).table, &query)
}

fn summary(text: &str) -> ViewSummary {
    open(text).table.view(&Query::default()).unwrap().summary
}

#[test]
fn a_search_finds_words_in_any_cell_without_case_or_accents() {
    let table =
        &open("Nazwisko;Imię\nTestowa;Żaneta\nMüller-Próbny;Łukasz\nTestowy;Łukasz\n").table;
    let found = |search: &str| {
        let query = Query {
            search: search.into(),
            ..Query::default()
        };
        first_cells(table, &query)
    };

    assert_eq!(found("lukasz TEST"), ["Testowy"]);
    assert_eq!(found("muller"), ["Müller-Próbny"]);
}

#[test]
fn text_sorts_by_the_polish_alphabet() {
    assert_eq!(
        sorted(
            "Słowo",
            &["żaba", "mak", "źle", "Łan", "zysk", "lzy", "ćma", "Czas"]
        ),
        ["Czas", "ćma", "lzy", "Łan", "mak", "zysk", "źle", "żaba"]
    );
}

#[test]
fn amounts_and_dates_sort_by_value_and_before_stray_text() {
    assert_eq!(
        sorted("Kwota", &["brak", "10,5", "9,75", "-20"]),
        ["-20", "9,75", "10,5", "brak"]
    );
    assert_eq!(
        sorted("Data", &["01.12.2026", "30.11.2026"]),
        ["30.11.2026", "01.12.2026"]
    );
}

#[test]
fn a_descending_sort_keeps_equal_rows_in_the_files_order() {
    let table = &open("Usługa;Liczba\npierwsza;1\ndruga;2\ntrzecia;1\n").table;
    let query = Query {
        search: String::new(),
        sort_by: Some(1),
        descending: true,
    };

    assert_eq!(first_cells(table, &query), ["druga", "pierwsza", "trzecia"]);
}

#[test]
fn only_amounts_are_numbers_and_their_total_is_exact() {
    use ColumnKind::{Date, Number, Text};

    let summary = summary(&csv(&report::titled(), ";", "\r\n"));

    assert_eq!(summary.kinds, [Text, Text, Text, Date, Number, Text]);
    assert_eq!(summary.totals[4].as_deref(), Some("13\u{a0}178,57"));
    assert_eq!(summary.totals.iter().flatten().count(), 1);
}

#[test]
fn neither_a_files_own_total_nor_row_numbers_are_added_up() {
    let summary = summary("Lp.;Kwota\n1;0,10\n2;0,20\nRazem:;0,30\n");

    assert_eq!(summary.totals, [None, Some("0,30".to_owned())]);
}

#[test]
fn what_could_be_read_two_ways_or_is_titled_as_a_code_stays_text() {
    for (title, cells) in [
        ("Dzień", ["01/02/2026", "03/04/2026"]),
        ("Masa", ["1.234", "2.500"]),
        ("Procedura", ["89.00", "99.290"]),
        ("Nr karty", ["12", "13"]),
    ] {
        let text = format!("{title}\n{}\n", cells.join("\n"));
        assert_eq!(summary(&text).kinds, [ColumnKind::Text], "{title}");
    }
}
