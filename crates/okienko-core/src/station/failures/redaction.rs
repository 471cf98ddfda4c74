//! Removes tokens and personal data from a failed exchange.
//!
//! It works by what may stay, not by what must go: a message keeps its structure and the values
//! that are plainly protocol constants, and every other value is masked.

use quick_xml::events::{BytesStart, Event};
use serde_json::Value;

/// What stands in place of a value that was removed.
pub(crate) const MASK: &str = "█";

/// Fields and elements that hold the server's explanation, which support needs most.
const EXPLANATIONS: [&str; 10] = [
    "komunikat",
    "diagnostics",
    "message",
    "error",
    "error_description",
    "opis",
    "faultstring",
    "text",
    "codecontext",
    "title",
];
/// Fields and elements that hold codes.
const CODES: [&str; 16] = [
    "major",
    "minor",
    "status",
    "location",
    "severity",
    "faultcode",
    "errorcode",
    "kodbledumajor",
    "kodbleduminor",
    "grant_type",
    "raportid",
    "formatkod",
    "parametrraportudefinicjaid",
    "resourcetype",
    "created",
    "expires",
];
/// Capitalised words that are nobody's name.
const VOCABULARY: &str = "P1 CEZ PESEL NPWZ OID SAML JWT TLS WSS HTTP SOAP XML JSON XDS EDM QR REG WER BLAD SUKCES Okienko Brak Błąd \
    Nie Niepoprawna Niepoprawny Nieprawidłowa Nieprawidłowe Nieprawidłowy Nieznany Pacjent Pacjenta Podano Podmiot Rola Szczepienie \
    Token Wystąpił Żądanie Access Bad Error Forbidden Gateway Internal Invalid Not Request Server Service Unauthorized Unavailable";
/// A word of this many bytes or more is taken for a key or a token.
const SECRET_LENGTH: usize = 24;
/// A date of birth has this many digits.
const PERSONAL_NUMBER_DIGITS: usize = 6;
const MOST_ARRAY_ITEMS: usize = 20;

/// An address with its scheme, its host and the plain words of its path.
pub(crate) fn url(url: &str) -> String {
    match url.split_once('?') {
        Some((place, query)) => format!("{}?{}", path(place), form(query)),
        None => path(url),
    }
}

/// The body of a request or a reply: JSON, XML or a form. Of anything else only the size stays.
pub(crate) fn body(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim();

    match serde_json::from_str::<Value>(text) {
        Ok(value) => serde_json::to_string_pretty(&json("", value)).unwrap_or_default(),
        Err(_) if text.starts_with('<') => markup(text),
        Err(_) if text.contains("grant_type=") => form(text),
        Err(_) if text.is_empty() => String::new(),
        Err(_) => format!("{MASK} ({} B)", text.len()),
    }
}

/// A server's sentence without any capitalised word outside the vocabulary, and without anything
/// like a number or a token.
pub(crate) fn servers_words(text: &str) -> String {
    mask_words(text, |_, _| false)
}

/// A user's text, masked as a server's is, except that a capital which merely starts a sentence stays.
pub(crate) fn users_words(text: &str) -> String {
    mask_words(text, |before, after| {
        let before = before.trim_end_matches(' ');
        let starts_sentence = before.is_empty() || before.ends_with(['.', '!', '?', '\n']);
        let may_be_given_name = after.trim_start().starts_with(char::is_uppercase);

        starts_sentence && !may_be_given_name
    })
}

/// `may_stay` judges a capitalised word by the text before it and the text after it.
fn mask_words(text: &str, may_stay: impl Fn(&str, &str) -> bool) -> String {
    let text = mask_long_numbers(&mask_tokens(text));
    let ends_word = |c: char| !c.is_alphanumeric() && !"_+/=@".contains(c);

    let mut masked = String::new();
    let mut start = 0;
    for piece in text.split_inclusive(ends_word) {
        let word = piece.trim_end_matches(ends_word);
        let before = &text[..start];
        let after = &text[start + word.len()..];

        let is_secret = word.len() >= SECRET_LENGTH || word.contains('@');
        let is_name = may_be_name(word) && !may_stay(before, after);
        masked += if is_secret || is_name { MASK } else { word };
        masked += &piece[word.len()..];
        start += piece.len();
    }
    masked
}

fn may_be_name(word: &str) -> bool {
    let is_constant = word.contains('_');

    word.contains(char::is_uppercase)
        && !is_constant
        && !VOCABULARY.split_whitespace().any(|known| known == word)
}

/// Masks each JWT whole, because its dots and dashes would cut it into harmless-looking words.
fn mask_tokens(text: &str) -> String {
    let is_in_token = |c: char| c.is_ascii_alphanumeric() || "._-+/=".contains(c);

    let mut masked = String::new();
    let mut rest = text;
    while let Some((before, token)) = rest.split_once("eyJ") {
        masked += before;
        masked += MASK;
        rest = token.trim_start_matches(is_in_token);
    }
    masked + rest
}

/// Masks long numbers, also when spaced out as people write a PESEL or a date of birth.
fn mask_long_numbers(text: &str) -> String {
    const SEPARATORS: [char; 3] = [' ', '-', '.'];
    let ends_number = |c: char| !c.is_ascii_digit() && !SEPARATORS.contains(&c);

    let mut masked = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let (before, from_digit) = rest.split_at(start);
        let end = from_digit.find(ends_number).unwrap_or(from_digit.len());
        let number = from_digit[..end].trim_end_matches(SEPARATORS);

        let is_long = count_digits(number) >= PERSONAL_NUMBER_DIGITS;
        masked += before;
        masked += if is_long { MASK } else { number };
        rest = &from_digit[number.len()..];
    }
    masked + rest
}

fn count_digits(text: &str) -> usize {
    text.bytes().filter(u8::is_ascii_digit).count()
}

/// What may stay of the value of a field, an element or an attribute.
fn value(name: &str, text: &str) -> String {
    let name = name.rsplit(':').next().unwrap_or_default().to_lowercase();

    if text.trim().is_empty() {
        String::new()
    } else if is_protocol_constant(&name, text) {
        text.into()
    } else if EXPLANATIONS.contains(&name.as_str()) {
        servers_words(text)
    } else {
        MASK.into()
    }
}

fn is_protocol_constant(name: &str, text: &str) -> bool {
    let is_one_short_word = !text.contains(char::is_whitespace) && text.len() < 200;
    let has_long_number = text
        .split(|c: char| !c.is_ascii_digit())
        .any(|digits| digits.len() > 8);

    let has_scheme = ["urn:", "http://", "https://"]
        .iter()
        .any(|scheme| text.starts_with(scheme));
    // These marks put a query or someone's number after a URI.
    let is_bare_uri = has_scheme && !text.contains(['?', '|', '^']);

    is_one_short_word && !has_long_number && (is_bare_uri || CODES.contains(&name))
}

fn path(place: &str) -> String {
    // The scheme, the nothing between its two slashes, and the host.
    const ORIGIN_PARTS: usize = 3;
    let is_plain_word =
        |part: &str| !part.contains('%') && count_digits(part) <= 2 && !is_capitalised_name(part);

    let mut parts = Vec::new();
    for (position, part) in place.split('/').enumerate() {
        let may_stay = position < ORIGIN_PARTS || is_plain_word(part);
        parts.push(if may_stay { part } else { MASK });
    }
    parts.join("/")
}

fn json(name: &str, item: Value) -> Value {
    match item {
        Value::Object(fields) => fields
            .into_iter()
            .map(|(key, field)| (mask_long_numbers(&key), json(&key, field)))
            .collect(),
        Value::Array(items) => items
            .into_iter()
            .take(MOST_ARRAY_ITEMS)
            .map(|item| json(name, item))
            .collect(),
        Value::String(text) => value(name, &text).into(),
        Value::Number(number) => value(name, &number.to_string()).into(),
        Value::Null | Value::Bool(_) => item,
    }
}

fn form(text: &str) -> String {
    let pairs: Vec<String> = url::form_urlencoded::parse(text.as_bytes())
        .map(|(name, text)| format!("{name}={}", value(&name, &text)))
        .collect();
    pairs.join("&")
}

/// XML or HTML, as far as the first thing that is not well-formed: a body may have been cut short.
fn markup(text: &str) -> String {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().check_end_names = false;
    reader.config_mut().expand_empty_elements = true;

    let mut masked = String::new();
    let mut open_element = String::new();
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                open_element = tag.name().into_inner().to_owned();
                masked += &format!("\n<{open_element}{}>", attributes(&tag));
            }
            Ok(Event::End(tag)) => {
                masked += &format!("</{}>", tag.name().into_inner());
                open_element.clear();
            }
            Ok(Event::Text(text)) => masked += &value(&open_element, &text),
            Ok(Event::CData(_)) => masked += MASK,
            Ok(Event::Eof) | Err(_) => return masked.trim().into(),
            Ok(_) => {}
        }
    }
}

fn attributes(tag: &BytesStart<'_>) -> String {
    let mut masked = String::new();

    for attribute in tag.attributes().flatten() {
        let name = attribute.key.into_inner();
        let names_query_parameter = name == "name" && attribute.value.starts_with('$');
        let text = if names_query_parameter {
            attribute.value.to_string()
        } else {
            value(name, &attribute.value)
        };
        masked += &format!(" {name}=\"{text}\"");
    }
    masked
}

/// P1's own capitalised segments are its SOAP services and one FHIR resource.
fn is_capitalised_name(part: &str) -> bool {
    part.starts_with(char::is_uppercase) && part != "Immunization" && !part.starts_with("Obsluga")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_numbers_and_tokens_go_while_the_explanation_stays() {
        let said = "Podrzucony nie ma dawek; Jan PODRZUCONY, PESEL 800101 999-14, token eyJhbGci.eyJzdWIi.c2lnbmF0dXJl";
        let texts = [
            body(&serde_json::json!({ "wynik": { "major": "BLAD", "komunikat": said }, "imiona": "jan", "80010199914": [80010199914u64] }).to_string()),
            body(&format!("<Fault a='Podrzucony'><faultstring>{said}</faultstring><b>podrzucony</b><![CDATA[Jan]]><c d=\"Jan")),
            servers_words(said),
            body(said),
            url("https://p1.test/fhir/Podrzucony/PODRZUCONY/Nowak-Podrzucony/80010199914?plpatient=urn:oid:1.2%7C80010199914&plfamily=Podrzucony"),
            users_words("Jan Podrzucony (80010199914) nie dostał kodu. Pomogło ponowienie."),
        ];
        for text in &texts {
            for planted in [
                "odrzucony",
                "ODRZUCONY",
                "Jan",
                "jan",
                "99914",
                "800101",
                "eyJ",
                "c2lnbmF0dXJl",
            ] {
                assert!(!text.contains(planted), "{planted} in {text}");
            }
        }
        assert!(texts[..3].iter().all(|text| text.contains("nie ma dawek")));
        assert!(texts[0].contains("\"major\": \"BLAD\""));
        assert!(texts[5].ends_with("nie dostał kodu. Pomogło ponowienie."));
    }
}
