//! The runs of reports that P1 lists, and how far each has come.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::list_in;
use crate::{
    Caller, Client, Profile, Scope, dates,
    error::{Error, Result},
    json::Tolerant,
    profile::Key,
    transport::Request,
};

/// The id of a generation. P1 names one by a number in one place and by a UUID in another.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct GenerationId {
    /// The UUID where P1 gave one, otherwise the number.
    pub primary: String,
    /// The number, where P1 gave both.
    pub alternative: Option<String>,
}

/// One run of a report.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Generation {
    /// The id by which its file is downloaded.
    pub id: GenerationId,
    /// How far it has come.
    pub status: GenerationStatus,
    /// The status in P1's words.
    pub status_text: Option<String>,
    /// When it was ordered.
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub ordered_at: Option<Timestamp>,
    /// When P1 expects it to be ready.
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub expected_at: Option<Timestamp>,
    /// Until when its file can be downloaded.
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub available_until: Option<Timestamp>,
    /// The server's name for the file. Make it safe before using it as a name on disk.
    pub file_name: Option<String>,
    /// The file's format, such as `CSV`, as P1 spells it.
    pub format: Option<String>,
    /// The code of its report in the catalogue.
    pub report_code: Option<String>,
    /// The name of its report.
    pub report_name: Option<String>,
    /// The values with which it was ordered, where P1 lists them.
    pub parameters: Vec<ParameterValues>,
}

/// How far a generation has come. CeZ documents only one status, so the profile says which words
/// mean what.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum GenerationStatus {
    /// Not finished. This also stands for any status that we do not know.
    Pending,
    /// The file can be downloaded: the status is one of the profile's `report_ready_status`.
    Ready,
    /// There will be no file: the status contains one of the profile's `report_failed_status`.
    Failed,
}

/// The values that a generation was given for one parameter.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct ParameterValues {
    /// The parameter's number in the catalogue.
    pub id: Option<i64>,
    /// The parameter's label.
    pub name: Option<String>,
    /// The values as text, whatever their type.
    pub values: Vec<String>,
}

/// Which of P1's two lists of generations to read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Period {
    /// The last seven days. This is the list to poll.
    Week,
    /// The history of the last year.
    Year,
}

impl Client {
    /// The caller's own generations. Reading them again is how to learn that an order is ready.
    pub async fn report_generations(
        &self,
        caller: &Caller,
        period: Period,
    ) -> Result<Vec<Generation>> {
        let path = match period {
            Period::Week => Key::ReportOrdersPath,
            Period::Year => Key::ReportHistoryPath,
        };
        let request = Request::get(self.profile().url(path, &[]));

        self.call_json(caller, Scope::Reports, request, |body| {
            list_in(body, "generacje")?
                .iter()
                .map(|item| Generation::read(item, self.profile()))
                .collect()
        })
        .await
    }
}

impl GenerationId {
    /// An id of which only one spelling is known, either the UUID or the number.
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            primary: id.into(),
            alternative: None,
        }
    }

    /// Whether both name one generation, by either of its ids. Use this rather than `==`.
    pub fn same_as(&self, other: &Self) -> bool {
        self.spellings().any(|spelling| other.is_spelt(spelling))
    }

    pub(super) fn spellings(&self) -> impl Iterator<Item = &str> {
        std::iter::once(self.primary.as_str()).chain(self.alternative.as_deref())
    }

    fn is_spelt(&self, spelling: &str) -> bool {
        self.spellings()
            .any(|own| own.eq_ignore_ascii_case(spelling))
    }

    fn read(item: &Value) -> Result<Self> {
        let uuid = item.field("generacjaUid").text();
        let number = item.field("generacjaId").text();

        match (uuid, number) {
            (Some(uuid), Some(number)) if uuid != number => Ok(Self {
                primary: uuid,
                alternative: Some(number),
            }),
            (Some(only), _) | (None, Some(only)) => Ok(Self::new(only)),
            (None, None) => Err(Error::unreadable("a generation has no id")),
        }
    }
}

impl Generation {
    /// Reads a reply about one generation, which stands in a list of one or at the top level.
    pub(super) fn read_single(body: &Value, profile: &Profile) -> Result<Self> {
        let listed = body.field("generacje").items().first();
        Self::read(listed.unwrap_or(body), profile)
    }

    fn read(item: &Value, profile: &Profile) -> Result<Self> {
        let zone = profile.zone();
        let text = |key| item.field(key).text();
        let time = |key| dates::instant(item.field(key), &zone);

        let status_text = text("generacjaStatus");
        let parameters = item.field("przekazaneWartosciParametrow").items();

        Ok(Self {
            id: GenerationId::read(item)?,
            status: GenerationStatus::read(status_text.as_deref().unwrap_or_default(), profile),
            status_text,
            ordered_at: time("generacjaZlecenieData"),
            expected_at: time("generacjaPrognozowanaData"),
            available_until: time("generacjaDataDostepnosciDo"),
            file_name: text("generacjaNazwaPliku"),
            format: text("generacjaFormat"),
            report_code: text("raportKod"),
            report_name: text("raportNazwa"),
            parameters: parameters.iter().map(ParameterValues::read).collect(),
        })
    }
}

impl GenerationStatus {
    fn read(text: &str, profile: &Profile) -> Self {
        let status = fold_status(text);

        let mut ready = profile.list(Key::ReportReadyStatus).map(fold_status);
        if ready.any(|word| status == word) {
            return Self::Ready;
        }

        let mut failed = profile.list(Key::ReportFailedStatus).map(fold_status);
        if failed.any(|word| status.contains(&word)) {
            return Self::Failed;
        }

        Self::Pending
    }
}

impl ParameterValues {
    fn read(parameter: &Value) -> Self {
        Self {
            id: parameter.field("parametrRaportuDefinicjaId").integer(),
            name: parameter.field("parametrNazwa").text(),
            values: parameter.field("wartosci").texts(),
        }
    }
}

/// Makes `Błąd` equal to `BLAD`.
fn fold_status(word: &str) -> String {
    word.to_uppercase().replace('Ł', "L").replace('Ą', "A")
}
