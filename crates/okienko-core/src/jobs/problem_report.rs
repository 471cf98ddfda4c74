//! The report that CeZ's documents ask for. It is in Polish, because CeZ reads it.

use jiff::Timestamp;
use serde::Deserialize;

use crate::{
    base::Result,
    run::{Permission, Session},
    station::{
        failures::redaction,
        journal::{Action, Entry},
        log,
        settings::Config,
    },
    store::format::{FAILURES, Failure},
};

/// CeZ takes attachments of up to 6 MB.
const LARGEST: usize = 5_900_000;
const LONGEST_FIELD: usize = 20_000;

#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct ReportForm {
    /// Who reports it and how to reach them. It goes in as typed, because CeZ asks for it.
    pub contact: String,
    pub description: String,
}

/// The report's whole text, to be read before it is saved.
pub async fn compose(session: &Session, form: ReportForm) -> Result<String> {
    let entry = Entry::new(Action::ProblemReport);
    let job = session.attempt(Permission::Own, &entry).await?;

    job.locally(entry, move |local| {
        let context = local.context();

        let mut report = heading(context.config(), &form);
        for failure in local.look(|db| db.note(&FAILURES))? {
            report += &failed_call(&failure);
        }
        report += "\nLOG\n";
        report += &log::read(context.home_folder());

        report.truncate(report.floor_char_boundary(LARGEST));
        Ok(report)
    })
    .await
}

fn heading(config: &Config, form: &ReportForm) -> String {
    format!(
        "ZGŁOSZENIE BŁĘDU DO CEZ (integracja_p1@cez.gov.pl)\n\
         Tokeny i dane osobowe zastąpiono znakiem {mask}. Przeczytaj całość przed wysłaniem.\n\n\
         Podmiot: {clinic} ({id})\n\
         Kontakt: {contact}\n\
         Sporządzono: {now}\n\
         Program: Okienko {version} ({system})\n\
         Środowisko: {environment:?}, TLS: {tls:?}\n\n\
         OPIS\n{description}\n",
        mask = redaction::MASK,
        clinic = config.clinic.name,
        id = config.clinic.id,
        contact = or_placeholder(shortened(&form.contact)),
        now = polish_time(Timestamp::now()),
        version = env!("CARGO_PKG_VERSION"),
        system = std::env::consts::OS,
        environment = config.environment.kind,
        tls = config.environment.tls,
        description = or_placeholder(redaction::users_words(&shortened(&form.description))),
    )
}

fn failed_call(failure: &Failure) -> String {
    format!(
        "\nNIEUDANE WYWOŁANIE\n\
         Czas: {at}\n\
         Operacja: {operation}\n\
         Kod Okienka: {code}\n\n\
         Żądanie:\n{request}\n\n\
         Odpowiedź:\n{reply}\n",
        at = polish_time(failure.at),
        operation = failure.operation,
        code = failure.code,
        request = failure.request,
        reply = failure.reply,
    )
}

fn shortened(text: &str) -> String {
    text.trim().chars().take(LONGEST_FIELD).collect()
}

fn or_placeholder(text: String) -> String {
    if text.is_empty() {
        "[do uzupełnienia]".into()
    } else {
        text
    }
}

fn polish_time(instant: Timestamp) -> String {
    let local = p1_client::polish_time().to_datetime(instant);
    format!("{} czasu polskiego", local.strftime("%d.%m.%Y %H:%M:%S"))
}
