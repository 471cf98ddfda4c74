//! Text as people really save and type it.

use std::borrow::Cow;

use encoding_rs::{Encoding, ISO_8859_2, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250};
use jiff::{Timestamp, civil::Date};

use crate::{Cause, Result};

const POLISH_LETTERS: &str = "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ";

/// Decodes a whole file in whichever encoding it has, without its byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = wide_or_marked(bytes).unwrap_or_else(|| narrow(bytes));
    encoding.decode_with_bom_removal(bytes).0
}

/// The encoding that the start of a file gives away: by a byte-order mark, or by UTF-16's zero bytes.
pub(crate) fn wide_or_marked(start: &[u8]) -> Option<&'static Encoding> {
    let start = &start[..start.len().min(4096)];
    let zeros = |parity| {
        start
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match Encoding::for_bom(start) {
        Some((marked, _)) => Some(marked),
        None if zeros(1) * 4 > start.len() && zeros(0) * 8 < start.len() => Some(UTF_16LE),
        None if zeros(0) * 4 > start.len() && zeros(1) * 8 < start.len() => Some(UTF_16BE),
        None => None,
    }
}

/// UTF-8, or whichever of the two Polish code pages makes more Polish of the sample.
pub(crate) fn narrow(sample: &[u8]) -> &'static Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in sample.utf8_chunks() {
        valid += chunk
            .valid()
            .chars()
            .filter(|letter| !letter.is_ascii())
            .count();
        invalid += chunk.invalid().len();
    }
    // A sample may end inside a character, and a stray byte does not make a file a legacy one.
    if invalid * 2 <= valid {
        return UTF_8;
    }
    let score = |encoding: &'static Encoding| -> i64 {
        let weigh = |letter: char| {
            i64::from(POLISH_LETTERS.contains(letter))
                - 4 * i64::from(letter.is_control() && !letter.is_ascii())
        };
        encoding
            .decode_without_bom_handling(sample)
            .0
            .chars()
            .map(weigh)
            .sum()
    };
    if score(ISO_8859_2) > score(WINDOWS_1250) {
        ISO_8859_2
    } else {
        WINDOWS_1250
    }
}

/// Lower case without Polish accents, for comparing what people type.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let bare = |letter| match letter {
        'ą' => 'a',
        'ć' => 'c',
        'ę' => 'e',
        'ł' => 'l',
        'ń' => 'n',
        'ó' => 'o',
        'ś' => 's',
        'ź' | 'ż' => 'z',
        other => other,
    };
    text.chars()
        .flat_map(char::to_lowercase)
        .map(bare)
        .collect()
}

/// `2026-12-21` or `21.12.2026`.
pub(crate) fn parse_date(text: &str) -> Result<Date> {
    let text = text.trim();
    let parsed = text
        .parse()
        .or_else(|_| Date::strptime("%d.%m.%Y", text.replace(['-', '/'], ".")));
    parsed
        .ok()
        .filter(|date: &Date| date.year() >= 1000)
        .ok_or_else(|| Cause::BadDate.into())
}

/// A date alone, or one with more behind it, such as a period. The year must be a likely one,
/// because a number such as `10020304` spells a date too.
pub(crate) fn starts_with_date(text: &str) -> bool {
    let is_date = |text| parse_date(text).is_ok_and(|date| (1900..2100).contains(&date.year()));
    is_date(text) || text.get(..10).is_some_and(is_date)
}

pub(crate) fn optional_date(text: &str, field: &str) -> Result<Option<Date>> {
    optional(text)
        .map(|text| parse_date(&text).map_err(|error| error.in_field(field)))
        .transpose()
}

/// The fields `from` and `to`, of which either may be empty.
pub(crate) fn period(from: &str, to: &str) -> Result<(Option<Date>, Option<Date>)> {
    match (optional_date(from, "from")?, optional_date(to, "to")?) {
        (Some(from), Some(to)) if from > to => Err(Cause::PeriodReversed.in_field("to")),
        period => Ok(period),
    }
}

pub(crate) fn polish_date(instant: Timestamp) -> Date {
    p1_client::polish_time().to_datetime(instant).date()
}

pub(crate) fn shown_date(instant: Timestamp) -> String {
    polish_date(instant).strftime("%d.%m.%Y").to_string()
}

/// Polish time, as `21.12.2026 14:05`.
pub fn shown_time(instant: Timestamp) -> String {
    p1_client::polish_time()
        .to_datetime(instant)
        .strftime("%d.%m.%Y %H:%M")
        .to_string()
}

/// The trimmed text of a field that must not be empty.
pub(crate) fn required(text: &str, field: &str) -> Result<String> {
    optional(text).ok_or_else(|| Cause::Required.in_field(field))
}

pub(crate) fn optional(text: &str) -> Option<String> {
    Some(text.trim().replace(char::is_control, " ")).filter(|text| !text.is_empty())
}
