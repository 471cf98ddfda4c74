//! A sample report, with every character that a separator or a quote could be confused with.

use crate::saved::{Rows, row};

pub(crate) const COLUMNS: [&str; 6] = [
    "PESEL",
    "Pacjent",
    "Kod świadczenia",
    "Data",
    "Kwota [zł]",
    "Uwagi",
];
pub(crate) const ROWS: [[&str; 6]; 4] = [
    [
        "02270803628",
        "Śliwińska Żaneta",
        "0101",
        "2026-11-02",
        "1234,50",
        "=1+1",
    ],
    [
        "44051401359",
        "Bąk Łukasz",
        "0203",
        "2026-11-13",
        "-56,00",
        "porada; wyniki, a|b\tc",
    ],
    [
        "00220900017",
        "Gęś-Źrebiec Józef",
        "1310",
        "2026-11-30",
        "0,07",
        "pakiet \"40+\"\ndruga linia",
    ],
    [
        "85010112345",
        "Wiśniewska Róża",
        "0007",
        "2026-12-01",
        "12000,00",
        "",
    ],
];

/// The header and the data.
pub(crate) fn plain() -> Rows {
    let mut rows = vec![row(&COLUMNS)];
    rows.extend(ROWS.map(|cells| row(&cells)));
    rows
}

/// The header and the data, under two title lines and an empty one.
pub(crate) fn titled() -> Rows {
    let mut rows = vec![
        row(&["Raport szczegółowy"]),
        row(&["Okres: 2026-11, komórka 001"]),
        row(&[]),
    ];
    rows.extend(plain());
    rows
}
