//! Every command that the window may call, declared once. The TypeScript bindings and the app
//! manifest are generated from this list.
//!
//! A command holds no rule. It does its work inside `App::answer`, or inside `App::signed_in` or
//! `App::as_task`, which build on that.
//!
//! A `task` argument is any name that is unique among running work: `cancel_task` and the
//! `TaskProgress` event use it. A command that shows a file dialog returns nothing if the user backs out.

mod administration;
#[cfg(test)]
mod bindings;
mod desk;
mod documents;
mod patient;
mod profile;
mod proofs;
mod records;
mod reports;
mod repositories;
mod setup;
mod tables;

use base64::prelude::*;
use tauri_specta::{Builder, ErrorHandlingMode, collect_commands, collect_events};

use crate::{
    app::{App, Reply},
    events::{FilesDropped, Happened, TaskProgress},
};

type AppState<'a> = tauri::State<'a, App>;

/// Bytes as Base64.
#[derive(serde::Serialize, specta::Type)]
struct Base64(String);

impl Base64 {
    fn of(bytes: &[u8]) -> Self {
        Self(BASE64_STANDARD.encode(bytes))
    }
}

pub(crate) fn all() -> Builder<tauri::Wry> {
    Builder::new()
        .commands(collect_commands![
            administration::settings,
            administration::change_settings,
            administration::staff,
            administration::add_member,
            administration::change_member,
            administration::replace_recovery_code,
            administration::certificates,
            administration::request_certificates,
            administration::inspect_certificates,
            administration::import_certificates,
            administration::back_up,
            administration::journal,
            administration::verify_journal,
            administration::export_journal,
            administration::diagnose,
            administration::problem_report,
            administration::save_problem_report,
            desk::desk_state,
            desk::set_language,
            desk::sign_in,
            desk::switch_post,
            desk::lock,
            desk::touch,
            desk::change_password,
            desk::recover,
            desk::start_training,
            desk::open_home,
            desk::cancel_task,
            desk::pick_files,
            desk::pick_file,
            documents::search_documents,
            documents::filter_documents,
            documents::fetch_documents,
            documents::open_document,
            documents::read_document,
            documents::read_attachment,
            documents::save_document,
            documents::save_attachment,
            documents::check_access,
            documents::audit_outbox,
            documents::flush_audit,
            patient::read_pesel,
            patient::names_another_patient,
            profile::profile_overview,
            profile::import_profile_description,
            profile::choose_for_profile,
            profile::read_profile,
            profile::save_profile_pdf,
            proofs::vaccinations,
            proofs::fetch_proof,
            proofs::read_proof_list,
            proofs::fill_batch,
            proofs::proof_pdf,
            proofs::save_proof_pdf,
            proofs::printers,
            proofs::remember_print_habits,
            proofs::print_proofs,
            records::records_office,
            records::draft_index,
            records::preview_index,
            records::index_document,
            records::correct_document,
            records::cancel_document,
            records::read_bulk_list,
            records::place_bulk,
            records::bulk_jobs,
            records::retry_bulk,
            records::dismiss_bulk,
            reports::report_catalogue,
            reports::report_history,
            reports::report_habits,
            reports::mark_favourite,
            reports::choose_report_folder,
            reports::place_order,
            reports::place_download,
            reports::orders,
            reports::dismiss_order,
            reports::open_report,
            reports::show_report_in_folder,
            reports::report_sets,
            reports::add_to_set,
            reports::remove_from_set,
            reports::place_set,
            repositories::repositories,
            repositories::note_repository_address,
            repositories::register_repository,
            repositories::repository_access_data,
            repositories::publish_repository_address,
            setup::wizard_presets,
            setup::wizard_inspect,
            setup::wizard_check,
            setup::wizard_finish,
            setup::wizard_restore,
            tables::preview_report,
            tables::count_rows,
            tables::view_table,
            tables::table_rows,
            tables::export_table,
        ])
        .events(collect_events![Happened, TaskProgress, FilesDropped])
        .error_handling(ErrorHandlingMode::Throw)
        // Counts, sizes and row ids stay far below 2^53.
        .dangerously_cast_bigints_to_number()
        .disable_serde_phases()
}
