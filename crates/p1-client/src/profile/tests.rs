use super::{Key, Profile, ProfileError};

fn custom() -> Profile {
    Profile::custom("https://p1.test:8443/").unwrap()
}

fn value_of<'a>(profile: &'a Profile, wanted: &str) -> &'a str {
    let (_, value) = profile.entries().find(|(key, _)| *key == wanted).unwrap();
    value
}

#[test]
fn every_default_is_a_value_that_its_key_accepts() {
    for profile in [Profile::production(), Profile::integration(), custom()] {
        for (key, value) in profile.entries() {
            assert_eq!(custom().with(key, value).err(), None);
        }
    }
}

#[test]
fn a_custom_profile_names_none_of_p1s_hosts_as_an_address() {
    let profile = custom();

    assert_eq!(value_of(&profile, "base_url"), "https://p1.test:8443/");
    assert_eq!(value_of(&profile, "epp_url"), "https://p1.test:8443/");
    assert_eq!(value_of(&profile, "audit_address"), "p1.test:6514");
    assert_eq!(value_of(&profile, "iti41_address"), "");
}

#[test]
fn an_override_is_trimmed_and_changes_only_its_own_key() {
    let changed = custom().with("token_path", " /oauth/token\n").unwrap();

    for (key, before) in custom().entries() {
        let expected = match key {
            "token_path" => "/oauth/token",
            _ => before,
        };
        assert_eq!(value_of(&changed, key), expected);
    }
}

#[test]
fn an_unknown_key_is_refused_by_name() {
    let key = "Token_Path".to_owned();
    let refusal = custom().with(&key, "/token").unwrap_err();

    assert_eq!(refusal, ProfileError::UnknownKey { key });
}

#[test]
fn a_bad_value_is_refused_with_what_was_expected() {
    let origin = "https://host[:port]";
    let path = "/path or https://host/path";

    for (key, value, expected) in [
        ("base_url", "http://p1.test", origin),
        ("base_url", "https://user@p1.test", origin),
        ("base_url", "https://p1.test/?a=1", origin),
        ("token_path", "", path),
        ("token_path", "token", path),
        ("proof_path", "https://{id}.test/", path),
        ("task_path", "task", path),
        ("audit_address", "p1.test", "host:port"),
        ("audit_address", "p1.test:65536", "host:port"),
        ("timeout_seconds", "0", "1…3600"),
        ("timeout_seconds", "3601", "1…3600"),
        ("qr_data", "raw", "by-shape | verbatim"),
        ("szar_parameter", "mt:parametr", "letters and digits"),
        ("szar_parameter", "1parametr", "letters and digits"),
        ("soz_date_format", "%H:%M", "a pattern such as %Y-%m-%d"),
        ("time_zone", "Warsaw", "a POSIX time zone, such as UTC0"),
        ("saml_action", "one\ntwo", "one line of text"),
        ("saml_action", "one\"two", "one line of text"),
    ] {
        let refusal = custom().with(key, value).unwrap_err();
        let expected = expected.to_owned();

        assert_eq!(refusal, ProfileError::BadValue { key, expected }, "{value}");
    }
}

#[test]
fn a_path_goes_under_the_base_address_unless_it_is_an_address_itself() {
    let elsewhere = custom().with("token_path", "https://other.test/t").unwrap();

    let usual = custom().url(Key::TokenPath, &[]);
    let moved = elsewhere.url(Key::TokenPath, &[]);

    assert_eq!(usual.as_str(), "https://p1.test:8443/token");
    assert_eq!(moved.as_str(), "https://other.test/t");
}

#[test]
fn a_value_in_a_path_adds_no_segment_and_no_query() {
    let url = custom().url(Key::ProofPath, &[("id", "a/b c+?")]);

    assert_eq!(url.path(), "/sws/dowod-szczepienia/a%2Fb%20c%2B%3F");
    assert_eq!(url.query(), None);
}
