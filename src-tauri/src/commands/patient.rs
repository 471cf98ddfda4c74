//! What the core can tell from a patient's number as it is typed.

use okienko_core::{
    PatientId,
    patient::{self, PeselReading},
};

use super::{AppState, Reply};

/// Needs no sign-in.
#[tauri::command]
#[specta::specta]
pub(super) async fn read_pesel(app: AppState<'_>, text: String) -> Reply<PeselReading> {
    app.answer(async || Ok(PeselReading::of(&text))).await
}

/// Whether a typed number is whole, and is someone else's than this patient's.
#[tauri::command]
#[specta::specta]
pub(super) async fn names_another_patient(
    app: AppState<'_>,
    typed: String,
    patient: PatientId,
) -> Reply<bool> {
    app.signed_in(async |_| Ok(patient::is_another(&typed, &patient.parse()?)))
        .await
}
