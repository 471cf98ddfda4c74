//! The files that generations yield. The same generation always gives the same bytes.

use axum::{
    body::{Body, Bytes},
    response::{IntoResponse, Response},
};
use futures_util::stream;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use super::Generation;
use crate::{PATIENTS, Settings, pdf};

const AMOUNT: &str = "Kwota [zł]";
const SERVICES: [(&str, &str, u32); 4] = [
    ("0101", "Pakiet badań wspólnych", 7450),
    ("0102", "Pakiet badań dla kobiet", 12_830),
    ("0203", "Porada; omówienie wyników", 5600),
    ("0310", "Szczepienie zalecane", 2183),
];

pub(super) fn file(generation: &Generation, settings: &Settings) -> Response {
    let rows = rows(generation);
    let whole = |bytes: Vec<u8>| (bytes.len() as u64, Body::from(bytes));
    let (media_type, (length, body)) = match generation.format.as_str() {
        "PDF" => (
            "application/pdf",
            whole(pdf::of_lines(rows.iter().map(|row| row.join("   ")))),
        ),
        "XLSX" => (
            "application/octet-stream",
            whole(workbook(&rows).expect("a small workbook")),
        ),
        _ if generation.code() == "DUZY_PLIK" => {
            ("text/csv", large(&rows, settings.large_report_bytes))
        }
        _ => ("text/csv", whole(csv(&rows).into_bytes())),
    };
    let headers = [
        ("content-type", media_type.to_owned()),
        ("content-length", length.to_string()),
        (
            "content-disposition",
            format!("attachment; filename=\"{}\"", generation.file_name()),
        ),
    ];
    (headers, body).into_response()
}

fn rows(generation: &Generation) -> Vec<Vec<String>> {
    let period = generation
        .values
        .iter()
        .find(|value| value["parametrRaportuDefinicjaId"] == 23);
    let month = period
        .and_then(|period| period["wartosci"][0].as_str())
        .unwrap_or("2026-01");
    let is_personal = generation.report["daneOsobowe"] == true;
    let count = if generation.format == "PDF" { 30 } else { 240 };
    let header = [
        "Lp.",
        "PESEL",
        "Pacjent",
        "Data",
        "Kod świadczenia",
        "Świadczenie",
        AMOUNT,
    ]
    .map(str::to_owned);
    let row = |at: usize| {
        let (patient, (code, name, price)) = (
            &PATIENTS[at * 5 % PATIENTS.len()],
            SERVICES[at * 7 / 3 % SERVICES.len()],
        );
        [
            (at + 1).to_string(),
            patient.pesel.to_owned(),
            format!("{} {}", patient.family_name, patient.given_names),
            format!("{month}-{:02}", 1 + at * 28 / count),
            code.to_owned(),
            name.to_owned(),
            format!("{},{:02}", price / 100, price % 100),
        ]
    };
    let kept = |row: [String; 7]| {
        (0..)
            .zip(row)
            .filter(|(at, _)| is_personal || !matches!(at, 1 | 2))
            .map(|(_, cell)| cell)
            .collect()
    };
    std::iter::once(header)
        .chain((0..count).map(row))
        .map(kept)
        .collect()
}

fn csv(rows: &[Vec<String>]) -> String {
    let cell = |text: &String| {
        if text.contains(';') {
            format!("\"{text}\"")
        } else {
            text.clone()
        }
    };
    rows.iter()
        .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(";") + "\r\n")
        .collect()
}

/// The header, then the same rows again and again until there are at least `size` bytes.
fn large(rows: &[Vec<String>], size: u64) -> (u64, Body) {
    let (header, block) = (
        Bytes::from(csv(&rows[..1])),
        Bytes::from(csv(&rows[1..]).repeat(16)),
    );
    let blocks = size.div_ceil(block.len() as u64);
    let length = header.len() as u64 + blocks * block.len() as u64;
    let chunks = std::iter::once(header).chain((0..blocks).map(move |_| block.clone()));
    (
        length,
        Body::from_stream(stream::iter(chunks.map(Ok::<_, std::io::Error>))),
    )
}

fn workbook(rows: &[Vec<String>]) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    book.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2026, 1, 1)?),
    );
    let sheet = book.add_worksheet();
    for (line, row) in (0..).zip(rows) {
        for ((column, cell), title) in (0..).zip(row).zip(&rows[0]) {
            match cell.replace(',', ".").parse::<f64>() {
                Ok(amount) if title == AMOUNT => sheet.write(line, column, amount)?,
                _ => sheet.write(line, column, cell)?,
            };
        }
    }
    book.save_to_buffer()
}
