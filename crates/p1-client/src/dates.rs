//! P1's date formats are not documented, so every plausible spelling is read.

use jiff::{
    Timestamp,
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};
use serde_json::Value;

/// As a rule rather than a zone name, so that it needs no time zone database.
pub(crate) const POLISH_TIME: &str = "CET-1CEST,M3.5.0,M10.5.0/3";

/// The official time in Poland, which P1 keeps whatever the workstation's zone.
pub fn polish_time() -> TimeZone {
    TimeZone::posix(POLISH_TIME).expect("a valid rule")
}

/// Reads text, Unix time in seconds or milliseconds, or Jackson's `[year, month, day, …]`.
pub(crate) fn instant(value: &Value, zone: &TimeZone) -> Option<Timestamp> {
    let local = match value {
        Value::Array(parts) => {
            let part = |at: usize| parts.get(at).and_then(Value::as_i64).unwrap_or(0);
            let small = |at| i8::try_from(part(at)).ok();
            DateTime::new(
                part(0).try_into().ok()?,
                small(1)?,
                small(2)?,
                small(3)?,
                small(4)?,
                small(5)?,
                0,
            )
            .ok()?
        }
        Value::Number(number) => return instant(&Value::String(number.to_string()), zone),
        Value::String(text) => match absolute(text.trim()) {
            Some(instant) => return Some(instant),
            None => civil(text.trim())?,
        },
        _ => return None,
    };
    zone.to_timestamp(local).ok()
}

pub(crate) fn date(value: &Value, zone: &TimeZone) -> Option<Date> {
    Some(zone.to_datetime(instant(value, zone)?).date())
}

fn absolute(text: &str) -> Option<Timestamp> {
    match (text.len(), text.parse::<i64>()) {
        (9 | 10, Ok(seconds)) => Timestamp::from_second(seconds).ok(),
        (12 | 13, Ok(milliseconds)) => Timestamp::from_millisecond(milliseconds).ok(),
        _ => text.parse().ok(),
    }
}

fn civil(text: &str) -> Option<DateTime> {
    if let Ok(iso) = text.parse() {
        return Some(iso);
    }
    let (day, time) = text.split_once([' ', 'T']).unwrap_or((text, ""));
    // An xs:date may end with its zone.
    let day = day.split(['+', 'Z']).next()?;
    let (year, month, day) = match day.split(['-', '.', '/']).collect::<Vec<_>>()[..] {
        [year, month, day] | [day, month, year] if year.len() == 4 => (year, month, day),
        _ => return None,
    };
    let date = Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()?;
    Some(date.to_datetime(time.trim().parse().unwrap_or(Time::MIN)))
}
