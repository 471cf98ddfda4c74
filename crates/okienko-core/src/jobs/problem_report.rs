//! The report that CeZ's documents ask for. It is in Polish, because CeZ reads it.

use std::collections::VecDeque;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::redaction;
use crate::{
    Error, Job, Result, Session, Workstation,
    home::Records,
    journal::{Action, Deed},
};

const RECORD: &str = "failures";
const KEPT_FAILURES: usize = 5;
/// CeZ takes attachments of up to 6 MB.
const LARGEST: usize = 5_900_000;

#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct ReportForm {
    /// Who reports it and how to reach them. It goes in as typed, because CeZ asks for it.
    pub contact: String,
    pub description: String,
}

/// A failed call, already free of tokens and personal data when it is stored.
#[derive(Serialize, Deserialize)]
struct Failure {
    at: Timestamp,
    operation: String,
    code: String,
    request: String,
    reply: String,
}

impl Workstation {
    /// Best effort: failing to keep it must not hide the failure itself.
    pub(crate) fn keep_failure(&self, operation: &str, error: &Error) {
        let Some(exchange) = error.p1().and_then(p1_client::Error::exchange) else {
            return;
        };
        tracing::warn!(operation, code = error.code(), status = exchange.status);
        let failure = Failure {
            at: Timestamp::now(),
            operation: operation.into(),
            code: error.code().into(),
            request: format!(
                "{} {}\n\n{}",
                exchange.method,
                redaction::url(&exchange.url),
                redaction::body(&exchange.request_body)
            ),
            reply: match exchange.status {
                Some(status) if exchange.reply_body.is_empty() => {
                    format!(
                        "HTTP {status}\n\n{}",
                        redaction::servers_words(&error.problem().detail.unwrap_or_default())
                    )
                }
                Some(status) => {
                    format!("HTTP {status}\n\n{}", redaction::body(&exchange.reply_body))
                }
                None => {
                    format!(
                        "Brak odpowiedzi: {}",
                        error.p1().map(ToString::to_string).unwrap_or_default()
                    )
                }
            },
        };
        let _ = self.store().write(|db| {
            let mut failures: VecDeque<Failure> = db.record_or_default(RECORD)?;
            failures.push_front(failure);
            failures.truncate(KEPT_FAILURES);
            db.set_record(RECORD, &failures)
        });
    }
}

impl Session {
    /// The report's whole text, to be read before it is saved.
    pub fn problem_report(&self, form: &ReportForm) -> Result<String> {
        self.act(Job::Own, Deed::new(Action::ProblemReport), || {
            let station = self.station();
            let config = station.config()?;
            let cut = |text: &str| text.trim().chars().take(20_000).collect::<String>();
            let or_blank = |text: String| if text.is_empty() { "[do uzupełnienia]".into() } else { text };
            let mut report = format!(
                "ZGŁOSZENIE BŁĘDU DO CEZ (integracja_p1@cez.gov.pl)\n\
                 Tokeny i dane osobowe zastąpiono znakiem {}. Przeczytaj całość przed wysłaniem.\n\n\
                 Podmiot: {} ({})\nKontakt: {}\nSporządzono: {}\nProgram: Okienko {} ({})\nŚrodowisko: {:?}, TLS: {:?}\n\n\
                 OPIS\n{}\n",
                redaction::MASK,
                config.clinic.name,
                config.clinic.id,
                or_blank(cut(&form.contact)),
                local(Timestamp::now()),
                env!("CARGO_PKG_VERSION"),
                std::env::consts::OS,
                config.environment.kind,
                config.environment.tls,
                or_blank(redaction::users_words(&cut(&form.description))),
            );
            for Failure { at, operation, code, request, reply } in station.store().read(|db| db.record_or_default::<Vec<_>>(RECORD))? {
                let at = local(at);
                report += &format!("\nNIEUDANE WYWOŁANIE\nCzas: {at}\nOperacja: {operation}\nKod Okienka: {code}\n");
                report += &format!("\nŻądanie:\n{request}\n\nOdpowiedź:\n{reply}\n");
            }
            report += &format!("\nLOG\n{}", station.home().read_log());
            report.truncate(report.floor_char_boundary(LARGEST));
            Ok(report)
        })
    }
}

fn local(instant: Timestamp) -> String {
    format!(
        "{} czasu polskiego",
        p1_client::polish_time()
            .to_datetime(instant)
            .strftime("%d.%m.%Y %H:%M:%S")
    )
}
