//! The files that generations yield. The same generation always gives the same bytes.

use std::{iter, ops::Range};

use axum::{
    body::{Body, Bytes},
    response::{IntoResponse, Response},
};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use super::{
    Generation,
    catalogue::{LARGE_REPORT, PERIOD_ID},
    order::Order,
};
use crate::{PATIENTS, Settings, http::streamed, pdf};

const AMOUNT: &str = "Kwota [zł]";
const HEADER: [&str; 7] = [
    "Lp.",
    "PESEL",
    "Pacjent",
    "Data",
    "Kod świadczenia",
    "Świadczenie",
    AMOUNT,
];
/// The columns that only a report with personal data has.
const PERSONAL_COLUMNS: Range<usize> = 1..3;

const ROWS_IN_A_TABLE: usize = 240;
/// As many as fit on one page.
const ROWS_IN_A_PDF: usize = 30;
/// How many copies of the rows the large report sends at a time.
const COPIES_IN_A_CHUNK: usize = 16;

const SERVICES: [Service; 4] = [
    Service {
        code: "0101",
        name: "Pakiet badań wspólnych",
        price_in_grosze: 7450,
    },
    Service {
        code: "0102",
        name: "Pakiet badań dla kobiet",
        price_in_grosze: 12_830,
    },
    Service {
        code: "0203",
        name: "Porada; omówienie wyników",
        price_in_grosze: 5600,
    },
    Service {
        code: "0310",
        name: "Szczepienie zalecane",
        price_in_grosze: 2183,
    },
];

/// Something that the clinic did for a patient, and is paid for.
struct Service {
    code: &'static str,
    name: &'static str,
    price_in_grosze: u32,
}

type Row = Vec<String>;

/// A file on its way to the client.
struct Download {
    media_type: &'static str,
    length: u64,
    body: Body,
}

/// The reply that carries a generation's file.
pub(super) fn file(generation: &Generation, settings: &Settings) -> Response {
    let order = &generation.order;
    let rows = rows(order);

    let download = match order.format {
        "PDF" => {
            let lines: Vec<String> = rows.iter().map(|row| row.join("   ")).collect();
            Download::whole("application/pdf", pdf::of_lines(&lines))
        }
        "XLSX" => {
            let bytes = workbook(&rows).expect("a small workbook");
            Download::whole("application/octet-stream", bytes)
        }
        _ if order.report.code == LARGE_REPORT => large_csv(&rows, settings.large_report_bytes),
        _ => Download::whole("text/csv", csv(&rows).into_bytes()),
    };

    let disposition = format!("attachment; filename=\"{}\"", generation.file_name());
    let headers = [
        ("content-type", download.media_type.to_owned()),
        ("content-length", download.length.to_string()),
        ("content-disposition", disposition),
    ];
    (headers, download.body).into_response()
}

impl Download {
    fn whole(media_type: &'static str, bytes: Vec<u8>) -> Self {
        Self {
            media_type,
            length: bytes.len() as u64,
            body: Body::from(bytes),
        }
    }
}

/// The header, and then the month's services.
fn rows(order: &Order) -> Vec<Row> {
    let month = order.text_of(PERIOD_ID).unwrap_or("2026-01");
    let count = match order.format {
        "PDF" => ROWS_IN_A_PDF,
        _ => ROWS_IN_A_TABLE,
    };

    let mut rows = vec![HEADER.map(str::to_owned).to_vec()];
    for index in 0..count {
        // The factors only mix the patients and the services, the same way each time.
        let patient = &PATIENTS[index * 5 % PATIENTS.len()];
        let service = &SERVICES[index * 7 / 3 % SERVICES.len()];
        let day = 1 + index * 28 / count;
        let price = service.price_in_grosze;

        rows.push(vec![
            (index + 1).to_string(),
            patient.pesel.to_owned(),
            format!("{} {}", patient.family_name, patient.given_names),
            format!("{month}-{day:02}"),
            service.code.to_owned(),
            service.name.to_owned(),
            format!("{},{:02}", price / 100, price % 100),
        ]);
    }

    if !order.report.has_personal_data {
        for row in &mut rows {
            row.drain(PERSONAL_COLUMNS);
        }
    }
    rows
}

fn csv(rows: &[Row]) -> String {
    let mut text = String::new();
    for row in rows {
        let cells: Vec<String> = row.iter().map(|cell| csv_cell(cell)).collect();
        text += &cells.join(";");
        text += "\r\n";
    }
    text
}

fn csv_cell(text: &str) -> String {
    if text.contains(';') {
        format!("\"{text}\"")
    } else {
        text.to_owned()
    }
}

/// The header, then the same rows again and again until there are at least `size` bytes.
fn large_csv(rows: &[Row], size: u64) -> Download {
    let header = Bytes::from(csv(&rows[..1]));
    let chunk = Bytes::from(csv(&rows[1..]).repeat(COPIES_IN_A_CHUNK));

    let chunk_count = size.div_ceil(chunk.len() as u64);
    let length = header.len() as u64 + chunk_count * chunk.len() as u64;
    let chunks = (0..chunk_count).map(move |_| chunk.clone());

    Download {
        media_type: "text/csv",
        length,
        body: streamed(iter::once(header).chain(chunks)),
    }
}

/// The rows as an XLSX file, in which only the amounts are numbers.
fn workbook(rows: &[Row]) -> Result<Vec<u8>, XlsxError> {
    // A fixed date keeps the bytes the same.
    let created = ExcelDateTime::from_ymd(2026, 1, 1)?;
    let mut book = Workbook::new();
    book.set_properties(&DocProperties::new().set_creation_datetime(&created));

    let header = &rows[0];
    let sheet = book.add_worksheet();
    for (line, row) in (0u32..).zip(rows) {
        for (column, cell) in (0u16..).zip(row) {
            let is_amount = header[usize::from(column)] == AMOUNT;
            match cell.replace(',', ".").parse::<f64>() {
                Ok(amount) if is_amount => sheet.write(line, column, amount)?,
                _ => sheet.write(line, column, cell)?,
            };
        }
    }

    book.save_to_buffer()
}
