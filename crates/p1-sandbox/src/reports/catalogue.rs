use jiff::{ToSpan, civil::Date};
use serde_json::{Value, json};

const ICON: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"16\" height=\"16\" fill=\"currentColor\" viewBox=\"0 0 16 16\"><path d=\"M2 9h3v5H2zM6.5 5h3v9h-3zM11 2h3v12h-3z\"/></svg>";
const PESEL_PATTERN: &str = r"^\d{4}[0-3]{1}\d{6}$";

pub(super) fn reports(today: Date) -> Vec<Value> {
    let months: Vec<String> = (0..13)
        .map(|back| (today - back.months()).strftime("%Y-%m").to_string())
        .collect();
    let period = required(choices(
        23,
        "OKRES_ROZL",
        "Okres rozliczeniowy",
        "DROPDOWN",
        "STRING",
        &months,
        Some(1),
    ));
    let cells = choices(
        24,
        "KOMORKI",
        "Komórki organizacyjne",
        "MULTIDROPDOWN",
        "STRING",
        &["001", "002", "003"],
        None,
    );
    let dose = choices(
        25,
        "DAWKA",
        "Numer dawki",
        "DROPDOWN",
        "INTEGER",
        &["1", "2", "3"],
        None,
    );
    let note = with(
        parameter(26, "UWAGA", "Zakres danych", "INFO"),
        json!({ "parametrOpis": "Raport obejmuje świadczenia sprawozdane do końca poprzedniego dnia." }),
    );
    let pesel = with(
        parameter(27, "PESEL", "PESEL pacjenta", "INPUT"),
        json!({
            "parametrOpis": "Puste pole oznacza wszystkich pacjentów.",
            "parametrRegex": PESEL_PATTERN,
            "parametrRegexKomunikat": "Nieprawidłowy format numeru PESEL",
        }),
    );
    let since = with(
        parameter(28, "DATA_OD", "Data od", "DATEPICKER"),
        json!({ "parametrOpis": "W postaci RRRR-MM-DD." }),
    );

    let prevention = ["Profilaktyka", "Profilaktyka 40+"];
    let vaccines = ["Szczepienia", "Szczepienia w POZ"];
    let practice = ["Ćwiczenia", "Sytuacje nietypowe"];
    let personal = json!({ "daneOsobowe": true });
    vec![
        with(
            report(
                1,
                prevention,
                "RZB_PROFILAKTYKA",
                "Profilaktyka 40+ – raport szczegółowy",
                "CSV, XLSX",
                &[&note, &period, &cells, &pesel],
            ),
            personal.clone(),
        ),
        report(
            2,
            prevention,
            "RZB_ZBIORCZY",
            "Profilaktyka 40+ – zestawienie zbiorcze",
            "PDF, CSV, XLSX",
            &[&period],
        ),
        with(
            report(
                3,
                vaccines,
                "COVSZCZPPOZ",
                "Pacjenci POZ – testy i szczepienia COVID-19",
                "CSV",
                &[&dose, &since],
            ),
            personal,
        ),
        report(
            4,
            vaccines,
            "SZCZ_ROZL",
            "Rozliczenie szczepień zalecanych",
            "CSV, XLSX",
            &[&period, &cells],
        ),
        with(
            report(
                5,
                vaccines,
                "SZCZ_2021",
                "Szczepienia w punktach powszechnych (2021)",
                "CSV",
                &[],
            ),
            json!({ "raportAktywny": false }),
        ),
        report(6, practice, "DUZY_PLIK", "Bardzo duży raport", "CSV", &[]),
        report(
            7,
            practice,
            "ZAWSZE_BLAD",
            "Raport, którego nie udaje się wygenerować",
            "CSV",
            &[],
        ),
    ]
}

/// The ordered report and its values as lists show them, or what is wrong with the order.
pub(super) fn check(order: &Value, today: Date) -> Result<(Value, Vec<Value>), String> {
    let report = reports(today)
        .into_iter()
        .find(|report| report["id"] == order["raportId"] && report["raportAktywny"] == true);
    let report = report.ok_or("Nie znaleziono aktywnego raportu")?;
    if !report["raportFormat"]
        .as_str()
        .unwrap_or_default()
        .split(", ")
        .any(|format| order["formatKod"] == format)
    {
        return Err("Nieobsługiwany format raportu".into());
    }
    let given = order["uzupelnioneWartosciParametrow"]
        .as_array()
        .ok_or("Brak listy parametrów")?;
    let mut listed = Vec::new();
    for parameter in report["parametry"].as_array().into_iter().flatten() {
        let id = &parameter["parametrRaportuDefinicjaId"];
        let values = given
            .iter()
            .find(|item| item["parametrRaportuDefinicjaId"] == *id)
            .map(|item| &item["wartosci"]);
        match values {
            None if parameter["parametrWymagany"] == false => {}
            Some(Value::Array(values)) if accepts(parameter, values) => listed.push(json!({
                "parametrRaportuDefinicjaId": id, "parametrNazwa": parameter["parametrNazwa"], "wartosci": values,
            })),
            _ => return Err(format!("Nieprawidłowa wartość parametru {}", parameter["parametrKod"])),
        }
    }
    if listed.len() == given.len() {
        Ok((report, listed))
    } else {
        Err("Nieznany parametr".into())
    }
}

fn accepts(parameter: &Value, values: &[Value]) -> bool {
    let is_offered = |value: &Value| {
        parameter["parametryDostepneWartosci"]
            .as_array()
            .into_iter()
            .flatten()
            .any(|choice| match value {
                Value::Number(number) => {
                    choice["typ"] == "INTEGER" && choice["wartosc"] == number.to_string()
                }
                _ => choice["typ"] == "STRING" && choice["wartosc"] == *value,
            })
    };
    match (parameter["parametrKategoria"].as_str(), values) {
        (Some("INFO"), _) | (_, []) => false,
        (Some("DROPDOWN"), [value]) => is_offered(value),
        (Some("MULTIDROPDOWN"), _) => values.iter().all(is_offered),
        (_, [Value::String(text)]) => {
            parameter["parametrRegex"].is_null()
                || (text.len() == 11 && text.bytes().all(|byte| byte.is_ascii_digit()))
        }
        _ => false,
    }
}

fn report(
    id: u32,
    [category, group]: [&str; 2],
    code: &str,
    name: &str,
    formats: &str,
    parameters: &[&Value],
) -> Value {
    json!({
        "id": id, "kategoriaKod": category.to_uppercase(), "kategoriaNazwa": category,
        "grupaKod": group.to_uppercase(), "grupaNazwa": group,
        "raportKod": code, "raportNazwa": name, "raportNazwaPlik": code.to_lowercase(), "raportIkona": ICON,
        "raportOpis": format!("Wymyślone dane do ćwiczeń z grupy „{group}”."),
        "raportAktywny": true, "raportKolumny": [], "raportTrybGeneracji": "ASYNC", "raportFormat": formats,
        "daneOsobowe": false, "parametry": parameters,
    })
}

fn parameter(id: u32, code: &str, name: &str, kind: &str) -> Value {
    json!({
        "parametrRaportuDefinicjaId": id, "parametrNazwa": name, "parametrKod": code, "parametrOpis": null,
        "parametrRegex": null, "parametrRegexKomunikat": null, "parametrWymagany": false,
        "parametrKategoria": kind, "parametryDostepneWartosci": [],
    })
}

fn choices(
    id: u32,
    code: &str,
    name: &str,
    kind: &str,
    value_type: &str,
    values: &[impl AsRef<str>],
    default: Option<usize>,
) -> Value {
    let choice = |(at, value): (usize, &str)| json!({ "id": at + 1, "typ": value_type, "wartosc": value, "domyslny": Some(at) == default });
    let offered: Vec<_> = values
        .iter()
        .map(AsRef::as_ref)
        .enumerate()
        .map(choice)
        .collect();
    with(
        parameter(id, code, name, kind),
        json!({ "parametryDostepneWartosci": offered }),
    )
}

fn required(parameter: Value) -> Value {
    with(parameter, json!({ "parametrWymagany": true }))
}

fn with(mut object: Value, changes: Value) -> Value {
    for (key, value) in changes.as_object().into_iter().flatten() {
        object[key] = value.clone();
    }
    object
}
