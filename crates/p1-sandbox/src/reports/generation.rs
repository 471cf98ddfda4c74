//! An accepted order, from the moment that it is placed until its file expires.

use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};

use super::{catalogue::FAILING_REPORT, order::Order};
use crate::state::in_poland;

/// How long a file can be downloaded once it is ready.
const AVAILABILITY: SignedDuration = SignedDuration::from_hours(72);

/// One order, under the two ids that P1 gives it.
#[derive(Clone)]
pub(crate) struct Generation {
    pub(super) number: usize,
    pub(super) uuid: String,
    /// Who ordered it. Nobody else sees it.
    pub(super) user: String,
    pub(super) order: Order,
    pub(super) ordered_at: Timestamp,
    pub(super) ready_at: Timestamp,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Status {
    InProgress,
    Failed,
    Ready,
}

impl Generation {
    pub(super) fn status(&self, now: Timestamp) -> Status {
        if now < self.ready_at {
            Status::InProgress
        } else if self.order.report.code == FAILING_REPORT {
            Status::Failed
        } else {
            Status::Ready
        }
    }

    pub(super) fn available_until(&self) -> Timestamp {
        self.ready_at + AVAILABILITY
    }

    pub(super) fn file_name(&self) -> String {
        let Order { report, format, .. } = &self.order;
        format!("{}-{}.{format}", report.code, self.uuid).to_lowercase()
    }

    /// The reply to the order. Its `generacjaId` is the UUID.
    pub(super) fn receipt(&self) -> Value {
        json!({
            "generacjaId": self.uuid,
            "generacjaZlecenieData": local_time(self.ordered_at),
            "generacjaPrognozowanaData": local_time(self.ready_at),
        })
    }

    /// The generation as a list shows it. Here `generacjaId` is the number.
    pub(super) fn describe(&self, now: Timestamp) -> Value {
        let status = self.status(now);
        let available_until = match status {
            Status::Ready => Some(local_time(self.available_until())),
            Status::InProgress | Status::Failed => None,
        };

        let mut arguments = Vec::new();
        for argument in &self.order.arguments {
            arguments.push(json!({
                "parametrRaportuDefinicjaId": argument.parameter_id,
                "parametrNazwa": argument.parameter_name,
                "wartosci": argument.values,
            }));
        }

        json!({
            "generacjaId": self.number.to_string(),
            "generacjaUid": self.uuid,
            "generacjaZlecenieData": local_time(self.ordered_at),
            "generacjaPrognozowanaData": local_time(self.ready_at),
            "generacjaStatus": status.code(),
            "generacjaDataDostepnosciDo": available_until,
            "generacjaNazwaPliku": self.file_name(),
            "generacjaFormat": self.order.format,
            "raportKod": self.order.report.code,
            "raportNazwa": self.order.report.name,
            "przekazaneWartosciParametrow": arguments,
        })
    }
}

impl Status {
    fn code(self) -> &'static str {
        match self {
            Self::InProgress => "W_TRAKCIE",
            Self::Failed => "BLAD_GENERACJI",
            // The specification pads this one with spaces.
            Self::Ready => "WYGENEROWANO  ",
        }
    }
}

fn local_time(instant: Timestamp) -> String {
    in_poland(instant)
        .strftime("%Y-%m-%d %H:%M:%S%.3f")
        .to_string()
}
