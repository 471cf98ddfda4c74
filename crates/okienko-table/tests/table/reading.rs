//! However a report was saved, it is read as the same table.

use encoding_rs::{ISO_8859_2, WINDOWS_1250};
use okienko_table::Table;

use crate::{
    report::{self, COLUMNS, ROWS},
    saved::{Rows, csv, file, open, row, utf16, workbook, workbook_with_numbers},
};

const SEPARATORS: [&str; 4] = [";", ",", "\t", "|"];

#[track_caller]
fn assert_is_the_report(table: &Table, case: &str) {
    assert_eq!(table.head().columns, COLUMNS, "{case}");
    assert_eq!(table.head().rows, ROWS, "{case}");
    assert_eq!(table.count().unwrap(), ROWS.len(), "{case}");
    assert_eq!(table.rows(None, 0, 100).unwrap(), ROWS, "{case}");
}

/// Checks the file that `save` makes with each of the separators.
#[track_caller]
fn assert_reads_as_the_report(save: impl Fn(&str) -> String) {
    for separator in SEPARATORS {
        assert_is_the_report(&open(save(separator)).table, &format!("{separator:?}"));
    }
}

#[test]
fn every_encoding_gives_the_same_table_with_every_separator() {
    for separator in SEPARATORS {
        let text = csv(&report::plain(), separator, "\r\n");
        let marked = format!("\u{feff}{text}");

        for (encoding, bytes) in [
            ("UTF-8", text.as_bytes().to_vec()),
            ("UTF-8 with a mark", marked.as_bytes().to_vec()),
            ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
            ("UTF-16 with no mark", utf16(&text, u16::to_le_bytes)),
            ("Windows-1250", WINDOWS_1250.encode(&text).0.into_owned()),
            ("ISO-8859-2", ISO_8859_2.encode(&text).0.into_owned()),
        ] {
            assert_is_the_report(&open(bytes).table, &format!("{encoding}, {separator:?}"));
        }
    }
}

#[test]
fn title_lines_are_not_taken_for_the_header() {
    assert_reads_as_the_report(|separator| csv(&report::titled(), separator, "\r\n"));
}

#[test]
fn title_lines_padded_as_excel_saves_them_are_not_taken_for_the_header() {
    let mut padded = report::titled();
    for line in &mut padded {
        line.resize(COLUMNS.len(), String::new());
    }

    assert_reads_as_the_report(|separator| csv(&padded, separator, "\r\n"));
}

#[test]
fn empty_rows_are_left_out() {
    let mut rows = vec![row(&[]), row(&COLUMNS)];
    for cells in ROWS {
        rows.extend([row(&cells), row(&[]), row(&[""; 6])]);
    }

    assert_reads_as_the_report(|separator| csv(&rows, separator, "\r\n"));
}

#[test]
fn lines_may_end_as_on_unix_and_the_last_need_not_end() {
    assert_reads_as_the_report(|separator| {
        let mut text = csv(&report::plain(), separator, "\n");
        text.pop();
        text
    });
}

#[test]
fn a_separator_after_every_row_adds_no_column() {
    assert_reads_as_the_report(|separator| {
        csv(&report::plain(), separator, &format!("{separator}\r\n"))
    });
}

#[test]
fn excels_sep_line_is_no_part_of_the_table() {
    assert_reads_as_the_report(|separator| {
        let text = csv(&report::plain(), separator, "\r\n");
        format!("sep={separator}\r\n{text}")
    });
}

#[test]
fn a_workbook_is_read_past_an_empty_sheet_title_lines_and_empty_rows() {
    let mut rows = report::titled();
    rows.insert(rows.len() - 1, row(&[]));

    let table = &open(workbook(&[("Pusty", Rows::new()), ("Dane", rows)])).table;

    assert_is_the_report(table, "the second sheet");
    assert_eq!(table.head().sheets, ["Pusty", "Dane"]);
    assert_eq!(table.head().sheet, 1);
}

#[test]
fn the_sheet_that_is_asked_for_is_read() {
    let path = file(workbook(&[
        ("Opis", vec![row(&["Nie ten arkusz"])]),
        ("Dane", report::plain()),
    ]));

    assert_is_the_report(&Table::open(&path, Some(1)).unwrap(), "the second sheet");
}

#[test]
fn a_workbook_that_is_named_as_a_csv_is_read_as_a_workbook() {
    let table = &open(workbook(&[("Dane", report::titled())])).table;

    assert!(table.file_name().ends_with(".csv"));
    assert_is_the_report(table, "a workbook");
}

#[test]
fn a_workbooks_numbers_look_as_in_a_polish_excel_and_a_pesel_regains_its_zero() {
    let book = workbook_with_numbers(vec![
        row(&["PESEL", "Kwota", "Liczba"]),
        row(&["2270803628", "12.5", "3"]),
        row(&["44051401359", "7", "2270803628"]),
    ]);

    assert_eq!(
        open(book).table.head().rows,
        [
            ["02270803628", "12,50", "3"],
            ["44051401359", "7,00", "2270803628"]
        ]
    );
}

#[test]
fn rows_are_counted_not_lines_and_the_head_holds_the_first_hundred() {
    let rows = ROWS.repeat(5000);
    let mut lines = vec![row(&COLUMNS)];
    lines.extend(rows.iter().map(|cells| row(cells)));

    let table = &open(csv(&lines, ";", "\r\n")).table;

    assert_eq!(table.head().columns, COLUMNS);
    assert_eq!(table.head().rows, rows[..100]);
    assert_eq!(table.count().unwrap(), rows.len());
    assert_eq!(table.rows(None, 19_998, 10).unwrap(), rows[19_998..]);
}

#[test]
fn a_header_is_found_under_labels_and_not_invented_where_there_is_none() {
    for (text, first_title, rows) in [
        (
            "Podmiot;Przychodnia\nOkres;2026-11\n\nKod;Kwota\n0101;1,00\n0102;2,00\n",
            "Kod",
            2,
        ),
        ("02270803628;Bąk;12,50\n80010199914;Żuk;1,00\n", "", 2),
        ("Usługa;2025;2026\nPorada;3;4\n", "Usługa", 1),
    ] {
        let table = &open(text).table;
        assert_eq!(table.head().columns[0], first_title, "{text}");
        assert_eq!(table.count().unwrap(), rows, "{text}");
    }
}

#[test]
fn commas_inside_a_single_column_do_not_split_it() {
    for (text, rows) in [
        ("Kwota\n12,50\n7,00\n", [["12,50"], ["7,00"]]),
        (
            "Uwagi\nporada, wyniki\nbrak\n",
            [["porada, wyniki"], ["brak"]],
        ),
    ] {
        assert_eq!(open(text).table.head().rows, rows, "{text}");
    }
}

#[test]
fn the_head_gives_the_title_lines_and_says_whether_people_are_named() {
    let personal = &open(csv(&report::titled(), ";", "\r\n")).table;
    let anonymous = &open("Kod;Kwota\n0101;1,00\n").table;

    assert_eq!(
        personal.head().title,
        ["Raport szczegółowy", "Okres: 2026-11, komórka 001"]
    );
    assert!(personal.head().looks_personal);
    assert!(!anonymous.head().looks_personal);
}
