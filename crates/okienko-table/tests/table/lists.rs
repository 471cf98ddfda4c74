//! However a list was saved, the same column of identifiers is found in it.

use encoding_rs::WINDOWS_1250;
use okienko_table::{
    Error, Limit,
    list::{Column, Kind},
};

use crate::saved::{Rows, csv, file, row, utf16, workbook, workbook_with_numbers};

const IDS: [&str; 3] = ["100001", "123456789012", "1002"];
const PESELS: [&str; 3] = ["92022999929", "05231599936", "80010199914"];
const HEADER: [&str; 5] = [
    "Lp.",
    "Pacjent",
    "PESEL",
    "Identyfikator szczepienia",
    "Ważność",
];
const ROWS: [[&str; 5]; 3] = [
    ["1", "Żaneta Testowa", PESELS[0], IDS[0], "2027-05-11"],
    ["2", "Łukasz Próbny", PESELS[1], IDS[1], "2027-05-12"],
    ["3", "Józef Ćwiczebny", PESELS[2], IDS[2], "2027-05-13"],
];

/// Any number passes for an identifier, so that row numbers, years and PESELs all compete.
const KIND: Kind = Kind {
    titles: &["szczepieni"],
    is_value: |cell| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit()),
    is_patient_number: |cell| PESELS.contains(&cell),
};

fn data() -> Rows {
    ROWS.iter().map(|cells| row(cells)).collect()
}

fn list() -> Rows {
    [vec![row(&HEADER)], data()].concat()
}

fn list_with_each_cell(change: fn(&str) -> String) -> Rows {
    let change_row = |cells: &Vec<String>| cells.iter().map(|cell| change(cell)).collect();
    list().iter().map(change_row).collect()
}

fn with_stray_spaces(cell: &str) -> String {
    format!(" {cell}\u{a0} ")
}

fn semicolons(rows: &[Vec<String>]) -> String {
    csv(rows, ";", "\r\n")
}

fn read(content: impl AsRef<[u8]>, wanted: Option<usize>) -> Result<Column, Error> {
    Column::open(&file(content), &KIND, wanted)
}

fn texts(column: &Column) -> Vec<&str> {
    column.items.iter().map(|item| item.text.as_str()).collect()
}

fn row_numbers(column: &Column) -> Vec<u32> {
    column.items.iter().map(|item| item.row).collect()
}

#[track_caller]
fn assert_finds_the_ids(case: &str, content: impl AsRef<[u8]>) {
    assert_eq!(texts(&read(content, None).unwrap()), IDS, "{case}");
}

#[test]
fn ids_with_no_other_column_are_a_list() {
    assert_finds_the_ids("bare ids", IDS.join("\n"));
    assert_finds_the_ids("along one line", IDS.join(", "));
    assert_finds_the_ids("titled", format!("Id szczepienia\r\n{}", IDS.join("\r\n")));
}

#[test]
fn the_ids_are_found_with_any_separator_quotes_and_line_ends() {
    let quoted: String = list_with_each_cell(|cell| format!("\"{cell}\""))
        .iter()
        .map(|cells| cells.join(";") + "\r\n")
        .collect();

    assert_finds_the_ids("semicolons", semicolons(&list()));
    assert_finds_the_ids("commas", csv(&list(), ",", "\n"));
    assert_finds_the_ids("tabs", csv(&list(), "\t", "\r\n"));
    assert_finds_the_ids("quoted cells", quoted);
    assert_finds_the_ids(
        "Excel's sep= line",
        format!("sep=;\r\n{}", semicolons(&list())),
    );
    assert_finds_the_ids("old Mac line ends", csv(&list(), ";", "\r"));
    assert_finds_the_ids("empty rows", csv(&list(), ";", "\r\n;;;;\r\n\r\n"));
    assert_finds_the_ids(
        "stray spaces",
        semicolons(&list_with_each_cell(with_stray_spaces)),
    );
}

#[test]
fn the_ids_are_found_in_any_encoding() {
    let text = semicolons(&list());
    let unicode_text = format!("\u{feff}{}", csv(&list(), "\t", "\r\n"));

    assert_finds_the_ids("a byte-order mark", format!("\u{feff}{text}"));
    assert_finds_the_ids("UTF-16LE", utf16(&unicode_text, u16::to_le_bytes));
    assert_finds_the_ids("UTF-16BE", utf16(&unicode_text, u16::to_be_bytes));
    assert_finds_the_ids("Windows-1250", WINDOWS_1250.encode(&text).0);
}

#[test]
fn numbers_in_title_lines_are_not_taken_for_ids() {
    let text = semicolons(&list());
    let mut names_and_ids = vec![row(&["Lista", "2026"])];
    names_and_ids.extend(list().iter().map(|cells| row(&[&cells[1], &cells[3]])));

    assert_finds_the_ids(
        "a title line",
        format!("Szczepienia, grudzień 2026\r\n\r\n{text}"),
    );
    assert_finds_the_ids(
        "a year above the header",
        format!("Rok:;2026\r\nMiesiąc:;12\r\n{text}"),
    );
    assert_finds_the_ids("a year above the ids", semicolons(&names_and_ids));
    assert_finds_the_ids(
        "a period",
        format!("01.12.2026-31.12.2026\n{}", IDS.join("\n")),
    );
}

#[test]
fn the_better_title_wins_over_another_number_before_the_ids() {
    let rows = [
        row(&["Nr karty", "Szczepienie"]),
        row(&["50", IDS[0]]),
        row(&["51", IDS[1]]),
        row(&["52", IDS[2]]),
    ];

    assert_finds_the_ids("a card's number", semicolons(&rows));
}

#[test]
fn with_no_header_row_numbers_and_pesels_are_passed_over() {
    let column = read(semicolons(&data()), None).unwrap();

    assert_eq!(texts(&column), IDS);
    assert_eq!(column.titles, ["A", "B", "C", "D", "E"]);
}

#[test]
fn the_ids_are_found_in_a_workbook() {
    let of_text = |rows: Rows| workbook(&[("Lista", rows)]);
    let bare_ids = IDS.iter().map(|id| row(&[id])).collect();
    let title = vec![row(&["Szczepienia, grudzień 2026"]), row(&[])];
    let mut spaced_out = Rows::new();
    for cells in list() {
        spaced_out.push(row(&[]));
        spaced_out.push([row(&[""]), cells].concat());
    }

    assert_finds_the_ids("text cells", of_text(list()));
    assert_finds_the_ids("number cells", workbook_with_numbers(list()));
    assert_finds_the_ids("bare ids", workbook_with_numbers(bare_ids));
    assert_finds_the_ids("a title line", of_text([title, list()].concat()));
    assert_finds_the_ids("empty rows and a margin", of_text(spaced_out));
    assert_finds_the_ids(
        "stray spaces",
        of_text(list_with_each_cell(with_stray_spaces)),
    );
    assert_finds_the_ids("no header", of_text(data()));
}

#[test]
fn a_sheet_of_notes_before_the_list_is_passed_over() {
    let notes = vec![row(&["Lista jest w drugim arkuszu"])];

    assert_finds_the_ids("notes", workbook(&[("Opis", notes), ("Lista", list())]));
}

#[test]
fn a_number_that_a_workbook_has_rounded_is_not_padded_into_an_id() {
    let book = workbook_with_numbers(vec![row(&["1002"]), row(&["1.23456789012346e17"])]);

    assert_eq!(
        texts(&read(book, None).unwrap()),
        ["1002", "1,23456789012346E+17"]
    );
}

#[test]
fn a_column_titled_as_the_ids_is_never_passed_over_for_another() {
    let text = "Identyfikator szczepienia;Kwota\nbrak danych;1300\n?;1002\n";

    let column = read(text, None).unwrap();

    assert_eq!(texts(&column), ["brak danych", "?"]);
    assert_eq!(row_numbers(&column), [2, 3]);
}

#[test]
fn a_mistyped_first_id_is_kept_and_rows_are_numbered_as_in_a_spreadsheet() {
    let column = Column::paste("12345678901x\n\n1002\n", &KIND, None).unwrap();

    assert_eq!(texts(&column), ["12345678901x", "1002"]);
    assert_eq!(row_numbers(&column), [1, 3]);
}

#[test]
fn ids_that_run_along_several_rows_are_rivals_unless_a_title_chooses() {
    let has_rival = |text: &str| {
        let column = Column::paste(text, &KIND, None).unwrap();
        column.has_rival(|id, other| id.len() == other.len())
    };

    assert!(has_rival("1002, 1001, 2002\n3002, 4002\n"));
    assert!(!has_rival("Id szczepienia;Kwota\n1002;1300\n"));
}

#[test]
fn a_wanted_column_overrides_the_guess() {
    let column = read(semicolons(&list()), Some(0)).unwrap();

    assert_eq!(texts(&column), ["1", "2", "3"]);
}

#[test]
fn a_wanted_column_that_the_list_lacks_is_refused() {
    let outcome = read(semicolons(&list()), Some(5));

    assert!(matches!(outcome, Err(Error::NoSuchColumn { columns: 5 })));
}

#[test]
fn a_list_may_have_ten_thousand_rows_under_its_header_and_no_more() {
    let paste = |rows: usize| {
        let text = format!("Id szczepienia\n{}", "1002\n".repeat(rows));
        Column::paste(&text, &KIND, None)
    };

    assert_eq!(paste(10_000).unwrap().items.len(), 10_000);
    assert!(matches!(
        paste(10_001),
        Err(Error::OverLimit {
            limit: Limit::ListRows,
            ..
        })
    ));
}
