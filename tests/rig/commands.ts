// The window's commands: who may call each, and arguments that get each as far as its guard.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "./programs";

const permissions = readFileSync(join(repository, "src-tauri/permissions/commands.toml"), "utf8");

/** All that the page may call, from the generated manifest. */
export const COMMANDS = [...permissions.matchAll(/^ +"(\w+)",$/gm)].map(([, name]) => name);

const names = (text: string) => text.trim().split(/\s+/);

export const CALLERS = {
  /** What the sign-in page needs, and the file dialogs, which the wizard needs. */
  anyone: names(`desk_state set_language sign_in recover lock touch cancel_task start_training
    open_home pick_file pick_files read_pesel`),
  /** Nobody can be signed in before set-up, so these are refused by there being a home. */
  wizard: names("wizard_presets wizard_inspect wizard_check wizard_finish wizard_restore"),
  /** Whoever is signed in. For reports and documents it is P1 that judges the role. */
  staff: names(`switch_post change_password certificates diagnose problem_report save_problem_report
    audit_outbox flush_audit printers remember_print_habits
    report_catalogue report_history report_habits mark_favourite choose_report_folder place_order
    place_download orders dismiss_order open_report show_report_in_folder report_sets add_to_set
    remove_from_set place_set preview_report count_rows view_table table_rows export_table
    search_documents fetch_documents open_document read_document read_attachment save_document
    save_attachment check_access records_office draft_index preview_index index_document
    correct_document cancel_document read_bulk_list place_bulk bulk_jobs retry_bulk dismiss_bulk
    repositories repository_access_data filter_documents names_another_patient`),
  vaccination: names(`vaccinations fetch_proof read_proof_list fill_batch proof_pdf save_proof_pdf
    print_proofs`),
  profile: names("read_profile save_profile_pdf"),
  /** The e-Profil's roles, and the administrator who prepares it for them. */
  profileOrAdministrator: names("profile_overview"),
  administrator: names(`settings change_settings staff add_member change_member
    replace_recovery_code request_certificates inspect_certificates import_certificates back_up
    journal verify_journal export_journal import_profile_description choose_for_profile
    note_repository_address register_repository publish_repository_address`),
};

const blank = (text: string) => Object.fromEntries(names(text).map((name) => [name, ""]));
const style = { layout: "a4", language: "pl" };
const certificates = { files: [], passwords: [], chosen: [] };
const environment = { kind: "custom", overrides: {}, tls: "rustls", proxy: { kind: "direct" } };
const clinic = {
  ...blank("name book_number workplace_code oid_node specialty medical_field"),
  provider: { kind: "entity" },
};
const member = {
  ...blank("login given_name family_name password"),
  ...{ admin: true, disabled: false, posts: [] },
};
const indexForm = {
  ...blank(`unique_id title created class document_type confidentiality format mime_type language
    patient local_patient_id patient_given_names patient_family_name patient_born patient_sex
    patient_city author_id author_prefix author_given_names author_family_name author_role
    institution_id institution_name facility_type practice_setting service_start service_stop
    event repository folder`),
  ...{ offline: false, store: false },
};

/** Every command takes its own from these. One with a new argument fails until that is added. */
export const ARGUMENTS = {
  ...blank("task passphrase text current password code name printer operation pdf address"),
  ...blank("uniqueId entryId typed"),
  ...{ post: 0, first: 0, count: 1, index: 0 },
  // Nothing has this number, so a command that is let through stops short of its dialog.
  ...{
    batch: 0,
    proofs: 0,
    order: 0,
    table: 0,
    backup: 0,
    file: 0,
    document: 0,
    reading: 0,
    job: 0,
    handle: 0,
  },
  ...{ id: "1002", generation: "1", period: "week", availability: "online" },
  ...{ favourite: true, another: false, uniqueIds: [], items: [], values: {}, correction: {} },
  ...{ style, certificates, member },
  accepted: [],
  change: { kind: "idle_minutes", value: 5 },
  choices: { searches: [], patient_fields: {} },
  filter: {
    ...blank("from to login patient text"),
    ...{ action: null, failures_only: false, choices: [] },
  },
  form: { ...blank("contact description"), ...indexForm },
  patient: { kind: "pesel", number: "80010199914" },
  access: { purpose: "treatment", reason: "" },
  question: { ...blank("class from to"), unique_ids: [] },
  request: { ...blank("from to code format"), history: false, values: {} },
  source: { kind: "file", value: 0 },
  habits: { printer: null, style },
  query: { search: "", sort_by: null, descending: false },
  answers: { environment, trust: [], certificates, clinic, administrator: member },
};
