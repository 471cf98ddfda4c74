//! The proof of a vaccination, with the content of its QR code.

use axum::{
    Json,
    extract::Path,
    http::{HeaderMap, StatusCode},
};
use base64::prelude::*;
use jiff::ToSpan;
use serde_json::{Value, json};

use super::{doses::Dose, seal::seal};
use crate::{
    oauth::{Scope, authorise},
    refusal::Refusal,
    state::{Shared, State, in_poland},
};

const ROLES: [&str; 7] = ["LEK", "FEL", "LEKD", "PIEL", "POL", "RAT", "PROF"];
const DATE_IN_CODE: &str = "%d-%m-%Y";

pub(super) async fn answer(
    state: Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    let grant = authorise(&state, &headers, Scope::Vaccinations)?;
    if !ROLES.contains(&grant.user_role.as_str()) {
        return Err(Refusal::forbidden("Rola nie ma uprawnień do operacji"));
    }

    let Some(dose) = Dose::find(&id) else {
        let message = "Nie znaleziono szczepienia";
        return Err(Refusal::new(StatusCode::NOT_FOUND, "BRAK_DANYCH", message));
    };
    if dose.number < dose.vaccine.prescribed_doses {
        return Err(no_proof("Nie przyjęto wszystkich dawek szczepienia"));
    }
    if dose.patient.case == "not_signed" {
        return Err(no_proof("Szczepienie nie zostało podpisane"));
    }

    Ok(Json(json!({
        "wynik": {
            "major": "urn:csioz:p1:kod:major:Sukces",
            "minor": null,
            "komunikat": null,
            "status": 200,
        },
        "dowodSzczepienia": proof(&state, &id, &dose),
    })))
}

fn no_proof(reason: &str) -> Refusal {
    Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, "BLAD_WALIDACJI", reason)
}

/// The proof of a dose, under the id that it was asked for by.
fn proof(state: &State, id: &str, dose: &Dose) -> Value {
    let today = in_poland(state.now()).date();
    let valid_until = match dose.patient.case {
        "expired" => today - 30.days(),
        _ => today + 1.year(),
    };

    let given_names = dose.patient.given_names;
    let initial: String = dose.patient.family_name.chars().take(1).collect();
    let birthday = dose.patient.birth_date().strftime("%d-%m").to_string();
    let vaccine = dose.vaccine.code;

    let issued = today.strftime(DATE_IN_CODE);
    let until = valid_until.strftime(DATE_IN_CODE);
    let content = format!("{id};1;{issued};{given_names};{initial};{birthday};{until};{vaccine}");
    let sealed = seal(content.as_bytes(), state.pki.signer_private_key()).expect("an RSA key");
    let code = format!("1;{}", BASE64_STANDARD.encode(sealed));

    json!({
        "szczepienieId": id,
        "wersjaZasobu": 1,
        "dataWydania": today,
        "imiona": given_names,
        "pierwszaLiteraNazwiska": initial,
        "skroconaDataUrodzenia": birthday,
        "dataWaznosciDowodu": valid_until,
        "danaTechniczna": vaccine,
        "qrData": BASE64_STANDARD.encode(code),
    })
}
