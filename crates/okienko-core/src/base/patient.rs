//! Who a patient is: reading their number, doubting it, and telling them from another.

use jiff::civil::Date;
use p1_client::{ForeignDocument, Identifier, Pesel, xds::DocumentEntry};
use serde::{Deserialize, Serialize};

use super::error::{Cause, Error, Field, Result};

const PESEL_LENGTH: usize = 11;
const PESEL_ROOT: &str = "2.16.840.1.113883.3.4424.1.1.616";
const BIRTH_DATE_DIGITS: usize = 6;
const SEX_DIGIT: usize = 10;

/// A patient as the patient bar gives one.
#[derive(Clone, Deserialize, specta::Type)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum PatientId {
    Pesel {
        number: String,
    },
    /// `country` is an ISO 3166 numeric code.
    Foreign {
        document: ForeignDocument,
        country: u16,
        number: String,
    },
}

/// What can be told from a PESEL, whole or still being typed.
#[derive(Serialize, specta::Type)]
pub struct PeselReading {
    pub digits: String,
    /// Known from the sixth digit on.
    #[specta(type = Option<String>)]
    pub birth_date: Option<Date>,
    /// Known from the tenth digit on.
    pub sex: Option<Sex>,
    pub error: Option<PeselError>,
    pub doubt: Option<PeselDoubt>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Sex {
    Female,
    Male,
}

/// Why a text cannot be a PESEL.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum PeselError {
    Empty,
    Characters,
    Length,
}

/// Why a PESEL is probably mistyped. Test patients and a few real people have such numbers.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum PeselDoubt {
    CheckDigit,
    BirthDate,
}

impl PatientId {
    pub fn parse(&self) -> Result<Identifier> {
        let parsed = match self {
            Self::Pesel { number } => without_separators(number)
                .parse::<Pesel>()
                .map(Identifier::from),
            Self::Foreign {
                document,
                country,
                number,
            } => Identifier::foreign(*document, *country, number),
        };

        parsed.map_err(|error| Error::from(error).in_field(Field::Patient))
    }

    /// Reads a PESEL, or `root:extension` for someone who has none.
    pub fn from_text(text: &str) -> Result<Identifier> {
        if text.contains(':') {
            return Ok(text.parse()?);
        }

        let number = text.to_owned();
        Self::Pesel { number }.parse()
    }
}

impl PeselReading {
    pub fn of(text: &str) -> Self {
        let digits = without_separators(text);
        let is_numeric = digits.bytes().all(|byte| byte.is_ascii_digit());
        let error = match digits.len() {
            0 => Some(PeselError::Empty),
            _ if !is_numeric => Some(PeselError::Characters),
            PESEL_LENGTH => None,
            _ => Some(PeselError::Length),
        };

        // Zeros stand in for the digits to come.
        let padded: Option<Pesel> = format!("{digits:0<PESEL_LENGTH$}").parse().ok();
        let known_from = |length: usize| padded.filter(|_| digits.len() >= length);

        Self {
            birth_date: known_from(BIRTH_DATE_DIGITS).and_then(Pesel::birth_date),
            sex: known_from(SEX_DIGIT).map(|pesel| pesel.sex().into()),
            doubt: known_from(PESEL_LENGTH).and_then(PeselDoubt::of),
            error,
            digits,
        }
    }
}

impl PeselDoubt {
    fn of(pesel: Pesel) -> Option<Self> {
        if !pesel.check_digit_matches() {
            Some(Self::CheckDigit)
        } else if pesel.birth_date().is_none() {
            Some(Self::BirthDate)
        } else {
            None
        }
    }
}

impl From<p1_client::Sex> for Sex {
    fn from(sex: p1_client::Sex) -> Self {
        match sex {
            p1_client::Sex::Female => Self::Female,
            p1_client::Sex::Male => Self::Male,
        }
    }
}

/// Why a patient's number is probably mistyped, if it is.
pub fn doubt(patient: &Identifier) -> Option<Cause> {
    if !is_pesel(patient) {
        return None;
    }

    match PeselReading::of(patient.extension()).doubt? {
        PeselDoubt::CheckDigit => Some(Cause::CheckDigit),
        PeselDoubt::BirthDate => Some(Cause::ImpossibleBirthDate),
    }
}

/// Whether a typed number is whole, and is someone else's.
pub fn is_another(typed: &str, patient: &Identifier) -> bool {
    PatientId::from_text(typed.trim())
        .is_ok_and(|typed| !is_same(Some(typed.root().as_str()), typed.extension(), patient))
}

/// Whether an index entry is about someone else.
pub(crate) fn entry_names_another(entry: &DocumentEntry, patient: &Identifier) -> bool {
    let is_filed_under_another = entry
        .patient
        .as_ref()
        .is_some_and(|id| !is_same(id.root.as_deref(), &id.extension, patient));

    // At its source a patient may be known by another kind of number, but not by another PESEL.
    let has_another_pesel = entry.source_patient.as_ref().is_some_and(|id| {
        id.root.as_deref() == Some(PESEL_ROOT)
            && is_pesel(patient)
            && id.extension != patient.extension()
    });

    is_filed_under_another || has_another_pesel
}

/// A number with no register is judged by itself, and a passport's letters in either case.
pub(crate) fn is_same(root: Option<&str>, extension: &str, patient: &Identifier) -> bool {
    root.is_none_or(|root| root == patient.root().as_str())
        && extension.eq_ignore_ascii_case(patient.extension())
}

fn is_pesel(patient: &Identifier) -> bool {
    patient.root().as_str() == PESEL_ROOT
}

/// Text pasted from a document brings typographic dashes and invisible marks.
fn without_separators(text: &str) -> String {
    let is_dash = |c: char| matches!(c, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}');
    let is_invisible = |c: char| matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}');

    text.replace(
        |c: char| c.is_whitespace() || is_dash(c) || is_invisible(c),
        "",
    )
}

#[cfg(test)]
mod tests {
    use p1_client::xds::QualifiedId;

    use super::*;

    fn birth_date(text: &str) -> Option<String> {
        PeselReading::of(text).birth_date.map(|day| day.to_string())
    }

    #[test]
    fn separators_in_a_pesel_are_ignored() {
        for text in [
            "44051401359",
            " 440514 01359 ",
            "44-05-14-01359",
            "440514\u{2013}01359\u{200b}",
        ] {
            let reading = PeselReading::of(text);

            assert_eq!(reading.digits, "44051401359");
            assert_eq!(birth_date(text).as_deref(), Some("1944-05-14"));
            assert_eq!(
                (reading.sex, reading.error, reading.doubt),
                (Some(Sex::Male), None, None)
            );
            assert_eq!(
                PatientId::from_text(text).unwrap().extension(),
                "44051401359"
            );
        }
    }

    #[test]
    fn the_month_carries_the_century() {
        for (text, date) in [
            ("998131", "1899-01-31"),
            ("991231", "1999-12-31"),
            ("002229", "2000-02-29"),
            ("014101", "2101-01-01"),
        ] {
            assert_eq!(birth_date(text).as_deref(), Some(date));
        }
    }

    #[test]
    fn an_impossible_or_unfinished_date_is_no_birth_date() {
        for text in ["000229", "441301", "440001", "440500", "440431", "44051"] {
            assert_eq!(birth_date(text), None, "{text}");
        }
    }

    #[test]
    fn sex_is_known_from_the_tenth_digit() {
        assert_eq!(PeselReading::of("440514013").sex, None);
        assert_eq!(PeselReading::of("4405140136").sex, Some(Sex::Female));
    }

    #[test]
    fn a_wrong_check_digit_or_date_is_a_doubt_and_not_an_error() {
        for (text, expected, cause) in [
            ("44051401358", PeselDoubt::CheckDigit, Cause::CheckDigit),
            (
                "00000000000",
                PeselDoubt::BirthDate,
                Cause::ImpossibleBirthDate,
            ),
        ] {
            let reading = PeselReading::of(text);

            assert_eq!((reading.error, reading.doubt), (None, Some(expected)));
            assert_eq!(doubt(&PatientId::from_text(text).unwrap()), Some(cause));
        }
    }

    #[test]
    fn what_cannot_be_a_pesel_says_why() {
        for (text, error) in [
            (" - ", PeselError::Empty),
            ("4405140135", PeselError::Length),
            ("440514013590", PeselError::Length),
            ("44O51401359", PeselError::Characters),
        ] {
            assert_eq!(PeselReading::of(text).error, Some(error), "{text}");
        }
    }

    #[test]
    fn only_a_whole_and_different_number_is_another_patient() {
        let patient = PatientId::from_text("44051401359").unwrap();

        for same in ["440514 01359", &format!("{PESEL_ROOT}:44051401359"), "8001"] {
            assert!(!is_another(same, &patient), "{same}");
        }
        for other in ["80010199914", "1.2.3:44051401359"] {
            assert!(is_another(other, &patient), "{other}");
        }
    }

    #[test]
    fn an_entry_names_another_by_its_patient_or_by_a_pesel_at_its_source() {
        let patient = PatientId::from_text("44051401359").unwrap();
        let names_another = |filed_under: &str, source_root: &str| {
            let mut entry = DocumentEntry::default();
            entry.patient = Some(QualifiedId::new(PESEL_ROOT, filed_under));
            entry.source_patient = Some(QualifiedId::new(source_root, "80010199914"));
            entry_names_another(&entry, &patient)
        };

        assert!(!names_another("44051401359", "1.2.3"));
        assert!(names_another("80010199914", "1.2.3"));
        assert!(names_another("44051401359", PESEL_ROOT));
    }
}
