//! Dates in P1's JSON. Their formats are not documented, so every plausible spelling is read.

use jiff::{
    Timestamp,
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};
use serde_json::Value;

/// Polish time as a POSIX rule, which unlike a zone's name needs no time zone database.
pub(crate) const POLISH_TIME: &str = "CET-1CEST,M3.5.0,M10.5.0/3";

/// The official time in Poland, which P1 keeps whatever the workstation's zone.
pub fn polish_time() -> TimeZone {
    TimeZone::posix(POLISH_TIME).expect("a valid rule")
}

/// Reads an instant from text, from Unix time in seconds or milliseconds, or from Jackson's
/// `[year, month, day, …]`. A time that names no offset is taken to be in `zone`.
pub(crate) fn instant(value: &Value, zone: &TimeZone) -> Option<Timestamp> {
    match value {
        Value::String(text) => instant_from_text(text.trim(), zone),
        Value::Number(number) => instant_from_text(&number.to_string(), zone),
        Value::Array(parts) => zone.to_timestamp(local_from_parts(parts)?).ok(),
        _ => None,
    }
}

/// The day in `zone` on which the [`instant`] falls.
pub(crate) fn date(value: &Value, zone: &TimeZone) -> Option<Date> {
    let instant = instant(value, zone)?;
    Some(zone.to_datetime(instant).date())
}

fn instant_from_text(text: &str, zone: &TimeZone) -> Option<Timestamp> {
    if let Some(instant) = absolute_from_text(text) {
        return Some(instant);
    }

    zone.to_timestamp(local_from_text(text)?).ok()
}

/// Reads Unix time, whose unit is told by its length, or ISO 8601 with an offset.
fn absolute_from_text(text: &str) -> Option<Timestamp> {
    match (text.len(), text.parse::<i64>()) {
        (9 | 10, Ok(seconds)) => Timestamp::from_second(seconds).ok(),
        (12 | 13, Ok(milliseconds)) => Timestamp::from_millisecond(milliseconds).ok(),
        _ => text.parse().ok(),
    }
}

/// Reads a day, with its time if one follows and can be read.
fn local_from_text(text: &str) -> Option<DateTime> {
    if let Ok(iso) = text.parse() {
        return Some(iso);
    }

    let (day, time) = text.split_once([' ', 'T']).unwrap_or((text, ""));
    let time = time.trim().parse().unwrap_or(Time::MIN);

    Some(day_from_text(day)?.to_datetime(time))
}

/// Reads a day whose four-digit year stands first or last.
fn day_from_text(text: &str) -> Option<Date> {
    // An xs:date may end with its zone.
    let without_zone = text.split(['+', 'Z']).next()?;
    let parts: Vec<&str> = without_zone.split(['-', '.', '/']).collect();

    match parts[..] {
        [year, month, day] | [day, month, year] if year.len() == 4 => {
            Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
        }
        _ => None,
    }
}

/// Reads `[year, month, day, hour, minute, second]`, from which Jackson drops trailing zeros.
fn local_from_parts(parts: &[Value]) -> Option<DateTime> {
    let part = |at: usize| parts.get(at).and_then(Value::as_i64).unwrap_or(0);

    let year = i16::try_from(part(0)).ok()?;
    let month = i8::try_from(part(1)).ok()?;
    let day = i8::try_from(part(2)).ok()?;
    let hour = i8::try_from(part(3)).ok()?;
    let minute = i8::try_from(part(4)).ok()?;
    let second = i8::try_from(part(5)).ok()?;

    DateTime::new(year, month, day, hour, minute, second, 0).ok()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn in_utc(value: &Value) -> Option<String> {
        instant(value, &polish_time()).map(|instant| instant.to_string())
    }

    #[test]
    fn every_spelling_of_a_day_gives_that_day() {
        for spelling in [
            json!("2021-05-12"),
            json!(" 2021-05-12 "),
            json!("20210512"),
            json!("2021/05/12"),
            json!("12-05-2021"),
            json!("12.5.2021"),
            json!("2021-05-12Z"),
            json!("2021-05-12+02:00"),
            json!([2021, 5, 12]),
        ] {
            let day = date(&spelling, &polish_time());
            assert_eq!(day, Some(Date::constant(2021, 5, 12)), "{spelling}");
        }
    }

    #[test]
    fn every_spelling_of_an_instant_gives_that_instant() {
        for spelling in [
            json!("2021-05-12T10:00:00Z"),
            json!("2021-05-12T07:00:00-03:00"),
            json!("2021-05-12 12:00:00.000"),
            json!("12.05.2021 12:00"),
            json!(1_620_813_600),
            json!("1620813600"),
            json!(1_620_813_600_000_u64),
            json!([2021, 5, 12, 12]),
        ] {
            let read = in_utc(&spelling);
            assert_eq!(read.as_deref(), Some("2021-05-12T10:00:00Z"), "{spelling}");
        }
    }

    #[test]
    fn a_time_with_no_offset_follows_polish_summer_time() {
        let winter = in_utc(&json!("2021-03-27 12:00:00"));
        let summer = in_utc(&json!("2021-03-28 12:00:00"));

        assert_eq!(winter.as_deref(), Some("2021-03-27T11:00:00Z"));
        assert_eq!(summer.as_deref(), Some("2021-03-28T10:00:00Z"));
    }

    #[test]
    fn a_late_evening_in_utc_is_the_next_day_in_poland() {
        let day = date(&json!("2021-05-11T22:30:00Z"), &polish_time());
        assert_eq!(day, Some(Date::constant(2021, 5, 12)));
    }

    #[test]
    fn what_is_no_date_is_not_guessed_at() {
        for spelling in [
            json!(null),
            json!(true),
            json!(""),
            json!("wczoraj"),
            json!("12.05.21"),
            json!("31.02.2021"),
            json!(2021),
            json!([2021, 5]),
            json!([2021, 261, 12]),
        ] {
            assert_eq!(in_utc(&spelling), None, "{spelling}");
        }
    }
}
