//! What a profile's values must look like. They are checked when set, so that using one cannot fail.

use jiff::{civil::Date, fmt::strtime, tz::TimeZone};
use url::{Host, Url};

/// The kind of value that a key takes.
pub(super) enum Shape {
    /// An `https` address with no query.
    Origin,
    /// A path under the base address, or a whole `https` address.
    Path,
    /// A path or an address, or nothing where the service's place is unknown.
    OptionalPath,
    /// The local name of an XML element.
    Name,
    /// A `strftime` pattern for a day.
    DateFormat,
    HostAndPort,
    /// From a second to an hour.
    Seconds,
    OneOf(&'static [&'static str]),
    /// A POSIX rule for a time zone.
    Zone,
    Text,
}

impl Shape {
    pub(super) fn accepts(&self, value: &str) -> bool {
        // Some values go into HTTP headers, between quotes.
        let could_break_a_header = value.contains(|c: char| c.is_control() || c == '"');
        if could_break_a_header {
            return false;
        }

        match self {
            Self::Origin => https_url(value).is_some_and(|url| url.query().is_none()),
            Self::Path => is_path(value),
            Self::OptionalPath => value.is_empty() || is_path(value),
            Self::Name => is_name(value),
            Self::DateFormat => strtime::format(value, Date::MAX).is_ok(),
            Self::HostAndPort => is_host_and_port(value),
            Self::Seconds => matches!(value.parse::<u32>(), Ok(1..=3600)),
            Self::OneOf(options) => options.contains(&value),
            Self::Zone => TimeZone::posix(value).is_ok(),
            Self::Text => true,
        }
    }

    /// What a value must be, in words that finish "the key must be".
    pub(super) fn description(&self) -> String {
        match self {
            Self::Origin => "https://host[:port]".to_owned(),
            Self::Path | Self::OptionalPath => "/path or https://host/path".to_owned(),
            Self::Name => "letters and digits".to_owned(),
            Self::DateFormat => "a pattern such as %Y-%m-%d".to_owned(),
            Self::HostAndPort => "host:port".to_owned(),
            Self::Seconds => "1…3600".to_owned(),
            Self::OneOf(options) => options.join(" | "),
            Self::Zone => "a POSIX time zone, such as UTC0".to_owned(),
            Self::Text => "one line of text".to_owned(),
        }
    }
}

/// Parses an `https` address that has no user name, and no placeholder in its host.
pub(super) fn https_url(text: &str) -> Option<Url> {
    let url = Url::parse(text).ok()?;

    let has_login = !url.username().is_empty();
    let has_placeholder = url.host_str()?.contains('{');
    if url.scheme() != "https" || has_login || has_placeholder {
        return None;
    }

    Some(url)
}

fn is_path(value: &str) -> bool {
    value.starts_with('/') || https_url(value).is_some()
}

fn is_name(value: &str) -> bool {
    value.starts_with(char::is_alphabetic) && value.chars().all(char::is_alphanumeric)
}

fn is_host_and_port(value: &str) -> bool {
    let Some((host, port)) = value.rsplit_once(':') else {
        return false;
    };
    Host::parse(host).is_ok() && port.parse::<u16>().is_ok()
}
