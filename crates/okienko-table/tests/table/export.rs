//! Writing a table as a workbook. What another program finds in its cells is judged in
//! `tests/cli/report-tables.test.ts`.

use std::fs::{self, File};

use okienko_table::{Error, Limit, Table};
use tempfile::{TempDir, tempdir};

use crate::{
    report::{self, COLUMNS, ROWS},
    saved::{csv, file, open},
};

const WORKBOOK: &str = "raport.xlsx";

fn export(text: &str, folder: &TempDir) -> Result<usize, Error> {
    let mut out = File::create(folder.path().join(WORKBOOK)).unwrap();
    open(text).table.write_workbook(&mut out, folder.path())
}

#[test]
fn an_exported_workbook_reads_as_its_source_and_nothing_is_left_beside_it() {
    let folder = tempdir().unwrap();

    let sheets = export(&csv(&report::titled(), ";", "\r\n"), &folder).unwrap();

    let exported = Table::open(&folder.path().join(WORKBOOK), None).unwrap();
    assert_eq!(sheets, 1);
    assert_eq!(exported.head().columns, COLUMNS);
    assert_eq!(exported.head().rows, ROWS);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn rows_past_excels_limit_go_to_a_further_sheet() {
    let folder = tempdir().unwrap();
    let text = format!("Kod\n{}ostatni\n", "a\n".repeat(1_048_575));

    assert_eq!(export(&text, &folder).unwrap(), 2);

    let second = Table::open(&folder.path().join(WORKBOOK), Some(1)).unwrap();
    assert_eq!(second.head().rows, [["ostatni"]]);
}

#[test]
fn a_cell_too_long_for_excel_is_refused_by_its_place() {
    let text = format!("Kod;Opis\nA;krótki\nB;krótki\nC;{}\n", "ż".repeat(32_768));

    let error = export(&text, &tempdir().unwrap()).unwrap_err();

    let expected = Limit::ExportedCell { row: 3, column: 2 };
    assert!(
        matches!(error, Error::OverLimit { limit, .. } if limit == expected),
        "{error}"
    );
}

#[test]
fn a_target_that_cannot_be_written_is_an_error() {
    let folder = tempdir().unwrap();
    let target = file("");
    let mut read_only = File::open(&target).unwrap();

    let outcome = open("Kod\na\n")
        .table
        .write_workbook(&mut read_only, folder.path());

    assert!(matches!(outcome, Err(Error::CannotWrite(_))), "{outcome:?}");
}

#[test]
fn rows_wait_in_the_scratch_folder_and_nowhere_else() {
    let folder = tempdir().unwrap();
    let mut out = File::create(folder.path().join(WORKBOOK)).unwrap();
    let missing = folder.path().join("missing");

    let outcome = open("Kod\na\n").table.write_workbook(&mut out, &missing);

    assert!(matches!(outcome, Err(Error::CannotWrite(_))), "{outcome:?}");
}

/// The test runs itself again, in a process whose files cannot grow past 64 blocks.
#[cfg(unix)]
#[test]
fn running_out_of_room_halfway_is_an_error_and_prints_nothing() {
    use std::{env, io::ErrorKind, process::Command};

    const THIS_TEST: &str = "export::running_out_of_room_halfway_is_an_error_and_prints_nothing";
    const IS_LIMITED: &str = "OKIENKO_TEST_FILES_ARE_LIMITED";

    if env::var_os(IS_LIMITED).is_some() {
        let text = format!("Kod\n{}", "a\n".repeat(5000));
        let outcome = export(&text, &tempdir().unwrap());
        let Err(Error::CannotWrite(error)) = outcome else {
            panic!("{outcome:?}");
        };
        assert_eq!(error.kind(), ErrorKind::FileTooLarge);
        return;
    }

    let run = Command::new("sh")
        .args(["-c", r#"trap '' XFSZ; ulimit -f 64; exec "$@""#, "sh"])
        .arg(env::current_exe().unwrap())
        .args(["--exact", THIS_TEST, "--nocapture"])
        .env(IS_LIMITED, "1")
        .output()
        .unwrap();

    assert_eq!(String::from_utf8_lossy(&run.stderr), "");
    assert!(String::from_utf8_lossy(&run.stdout).contains("ok. 1 passed"));
}
