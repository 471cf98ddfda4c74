//! The invented reports that can be ordered.

use jiff::{ToSpan, civil::Date};
use serde_json::{Value, json};

use super::parameter::{Choices, Kind, Parameter, ValueType};

/// The code of the report whose size is the setting `large_report_bytes`.
pub(super) const LARGE_REPORT: &str = "DUZY_PLIK";
/// The code of the report that always fails to generate.
pub(super) const FAILING_REPORT: &str = "ZAWSZE_BLAD";
/// The id of the parameter that names a month.
pub(super) const PERIOD_ID: u32 = 23;

const ICON: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"16\" height=\"16\" \
    fill=\"currentColor\" viewBox=\"0 0 16 16\">\
    <path d=\"M2 9h3v5H2zM6.5 5h3v9h-3zM11 2h3v12h-3z\"/></svg>";

const PREVENTION: Group = Group {
    category: "Profilaktyka",
    name: "Profilaktyka 40+",
};
const VACCINES: Group = Group {
    category: "Szczepienia",
    name: "Szczepienia w POZ",
};
const PRACTICE: Group = Group {
    category: "Ćwiczenia",
    name: "Sytuacje nietypowe",
};

/// A report as the catalogue offers it.
#[derive(Clone)]
pub(super) struct Report {
    pub(super) id: u32,
    group: Group,
    pub(super) code: &'static str,
    pub(super) name: &'static str,
    pub(super) formats: &'static [&'static str],
    pub(super) parameters: Vec<Parameter>,
    pub(super) has_personal_data: bool,
    pub(super) is_active: bool,
}

/// Where a report stands in the catalogue's tree.
#[derive(Clone)]
struct Group {
    category: &'static str,
    name: &'static str,
}

pub(super) fn reports(today: Date) -> Vec<Report> {
    vec![
        Report {
            id: 1,
            group: PREVENTION,
            code: "RZB_PROFILAKTYKA",
            name: "Profilaktyka 40+ – raport szczegółowy",
            formats: &["CSV", "XLSX"],
            parameters: vec![note(), period(today), cells(), pesel()],
            has_personal_data: true,
            is_active: true,
        },
        Report {
            id: 2,
            group: PREVENTION,
            code: "RZB_ZBIORCZY",
            name: "Profilaktyka 40+ – zestawienie zbiorcze",
            formats: &["PDF", "CSV", "XLSX"],
            parameters: vec![period(today)],
            has_personal_data: false,
            is_active: true,
        },
        Report {
            id: 3,
            group: VACCINES,
            code: "COVSZCZPPOZ",
            name: "Pacjenci POZ – testy i szczepienia COVID-19",
            formats: &["CSV"],
            parameters: vec![dose(), first_day()],
            has_personal_data: true,
            is_active: true,
        },
        Report {
            id: 4,
            group: VACCINES,
            code: "SZCZ_ROZL",
            name: "Rozliczenie szczepień zalecanych",
            formats: &["CSV", "XLSX"],
            parameters: vec![period(today), cells()],
            has_personal_data: false,
            is_active: true,
        },
        Report {
            id: 5,
            group: VACCINES,
            code: "SZCZ_2021",
            name: "Szczepienia w punktach powszechnych (2021)",
            formats: &["CSV"],
            parameters: Vec::new(),
            has_personal_data: false,
            is_active: false,
        },
        Report {
            id: 6,
            group: PRACTICE,
            code: LARGE_REPORT,
            name: "Bardzo duży raport",
            formats: &["CSV"],
            parameters: Vec::new(),
            has_personal_data: false,
            is_active: true,
        },
        Report {
            id: 7,
            group: PRACTICE,
            code: FAILING_REPORT,
            name: "Raport, którego nie udaje się wygenerować",
            formats: &["CSV"],
            parameters: Vec::new(),
            has_personal_data: false,
            is_active: true,
        },
    ]
}

impl Report {
    pub(super) fn to_json(&self) -> Value {
        let group = &self.group;
        let parameters: Vec<Value> = self.parameters.iter().map(Parameter::to_json).collect();

        json!({
            "id": self.id,
            "kategoriaKod": group.category.to_uppercase(),
            "kategoriaNazwa": group.category,
            "grupaKod": group.name.to_uppercase(),
            "grupaNazwa": group.name,
            "raportKod": self.code,
            "raportNazwa": self.name,
            "raportNazwaPlik": self.code.to_lowercase(),
            "raportIkona": ICON,
            "raportOpis": format!("Wymyślone dane do ćwiczeń z grupy „{}”.", group.name),
            "raportAktywny": self.is_active,
            "raportKolumny": [],
            "raportTrybGeneracji": "ASYNC",
            "raportFormat": self.formats.join(", "),
            "daneOsobowe": self.has_personal_data,
            "parametry": parameters,
        })
    }
}

/// This month or one of the twelve before it. The default is last month.
fn period(today: Date) -> Parameter {
    let months = (0..13)
        .map(|back| (today - back.months()).strftime("%Y-%m").to_string())
        .collect();

    Parameter {
        id: PERIOD_ID,
        code: "OKRES_ROZL",
        name: "Okres rozliczeniowy",
        description: None,
        is_required: true,
        kind: Kind::OneOf(Choices {
            value_type: ValueType::String,
            values: months,
            default_index: Some(1),
        }),
    }
}

fn cells() -> Parameter {
    Parameter {
        id: 24,
        code: "KOMORKI",
        name: "Komórki organizacyjne",
        description: None,
        is_required: false,
        kind: Kind::ManyOf(Choices::new(ValueType::String, &["001", "002", "003"])),
    }
}

fn dose() -> Parameter {
    Parameter {
        id: 25,
        code: "DAWKA",
        name: "Numer dawki",
        description: None,
        is_required: false,
        kind: Kind::OneOf(Choices::new(ValueType::Integer, &["1", "2", "3"])),
    }
}

fn note() -> Parameter {
    Parameter {
        id: 26,
        code: "UWAGA",
        name: "Zakres danych",
        description: Some("Raport obejmuje świadczenia sprawozdane do końca poprzedniego dnia."),
        is_required: false,
        kind: Kind::Info,
    }
}

fn pesel() -> Parameter {
    Parameter {
        id: 27,
        code: "PESEL",
        name: "PESEL pacjenta",
        description: Some("Puste pole oznacza wszystkich pacjentów."),
        is_required: false,
        kind: Kind::Pesel,
    }
}

fn first_day() -> Parameter {
    Parameter {
        id: 28,
        code: "DATA_OD",
        name: "Data od",
        description: Some("W postaci RRRR-MM-DD."),
        is_required: false,
        kind: Kind::Date,
    }
}
