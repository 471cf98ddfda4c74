//! What cannot be read is refused with its reason, not misread.

use okienko_table::{Error, Limit, Table};

use crate::{
    report,
    saved::{file, workbook},
};

/// Why the content cannot be opened and counted.
fn refusal(content: impl AsRef<[u8]>) -> Error {
    let path = file(content);
    Table::open(&path, None)
        .and_then(|table| table.count())
        .unwrap_err()
}

#[test]
fn a_quotation_mark_that_is_never_closed_is_refused_by_its_row() {
    let short = "a;b\n1;\"x\n2;y\n3;z\n".to_owned();
    let longer_than_any_row = short.clone() + &"4;w\n".repeat(300_000);

    for text in [short, longer_than_any_row] {
        let error = refusal(text);
        assert!(matches!(error, Error::UnclosedQuote { row: 2 }), "{error}");
    }
}

#[test]
fn another_kind_of_file_is_not_a_table() {
    for content in [
        b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\0\x01\0\0\0\x01\x08".as_slice(),
        b"PK\x03\x04 and nothing more",
        b"%PDF-1.7\n",
        b" <!DOCTYPE html>\n<html>",
    ] {
        let error = refusal(content);
        assert!(matches!(error, Error::NotATable { .. }), "{error}");
    }
}

#[test]
fn a_row_that_is_too_long_or_too_wide_is_over_the_limit() {
    for last_row in ["x".repeat(1_100_000), "x;".repeat(16_384)] {
        let error = refusal(format!("a;b\n1;2\n{last_row}\n"));
        assert!(
            matches!(
                error,
                Error::OverLimit {
                    limit: Limit::RowSize,
                    ..
                }
            ),
            "{error}"
        );
    }
}

#[test]
fn a_sheet_that_is_not_there_is_refused_with_the_number_of_sheets() {
    let path = file(workbook(&[("Dane", report::titled())]));

    let outcome = Table::open(&path, Some(1));

    assert!(matches!(outcome, Err(Error::NoSuchSheet { sheets: 1 })));
}

#[test]
fn a_missing_file_or_a_folder_is_refused_by_its_path() {
    let folder = tempfile::tempdir().unwrap();

    for asked in [folder.path().join("missing.csv"), folder.path().to_owned()] {
        let outcome = Table::open(&asked, None);
        assert!(matches!(outcome, Err(Error::CannotOpen { path, .. }) if path == asked));
    }
}
