//! HL7 times as ISO 8601.

use crate::xml::{Walk, Xml};

/// When something began and ended.
pub(crate) struct Period {
    pub(crate) start: Option<String>,
    pub(crate) end: Option<String>,
}

impl Period {
    /// Reads the holder's `effectiveTime`. A single instant is a start.
    pub(crate) fn of(holder: Xml<'_>) -> Self {
        let bound = |name| child_time(holder.child("effectiveTime")?, name);

        let start = child_time(holder, "effectiveTime")
            .or_else(|| bound("low"))
            .or_else(|| bound("center"));
        let end = bound("high");
        Self { start, end }
    }
}

/// The time in the `value` of the first child with this name.
pub(crate) fn child_time(holder: Xml<'_>, child: &'static str) -> Option<String> {
    holder.child_attribute(child, "value").map(iso_time)
}

/// `YYYYMM[DD[hh[mm[ss]]]]` as ISO 8601, with its zone. Anything else stays as it is.
fn iso_time(time: String) -> String {
    let digits = time.bytes().take_while(u8::is_ascii_digit).count();
    if !matches!(digits, 6 | 8 | 10 | 12 | 14) {
        return time;
    }

    let mut iso = time[..4].to_owned();
    for (at, separator) in (4..digits).step_by(2).zip(['-', '-', 'T', ':', ':']) {
        iso.push(separator);
        iso += &time[at..at + 2];
    }

    let ends_at_hour = digits == 10;
    if ends_at_hour {
        iso += ":00";
    }

    let has_time_of_day = digits > 8;
    if has_time_of_day && let Some(zone) = iso_zone(&time) {
        iso += &zone;
    }
    iso
}

/// The `+hhmm` at the end of a time, as `+hh:mm`.
fn iso_zone(time: &str) -> Option<String> {
    let zone = &time[time.find(['+', '-'])?..];
    if zone.len() != 5 || !zone.is_ascii() {
        return None;
    }
    Some(format!("{}:{}", &zone[..3], &zone[3..]))
}
