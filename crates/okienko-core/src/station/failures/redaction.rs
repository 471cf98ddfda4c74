//! Removes tokens and personal data from a failed exchange.
//!
//! It works by what may stay, not by what must go: a message keeps its structure and the values
//! that are plainly protocol constants, and every other value is masked.

use serde_json::Value;

pub(super) const MASK: &str = "█";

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

pub(super) fn url(url: &str) -> String {
    let (place, query) = url
        .split_once('?')
        .map_or((url, None), |(place, query)| (place, Some(query)));
    let is_word = |part: &str| {
        !part.contains('%')
            && part.bytes().filter(u8::is_ascii_digit).count() <= 2
            && !is_capitalised_name(part)
    };
    let parts = place
        .split('/')
        .enumerate()
        .map(|(at, part)| if at < 3 || is_word(part) { part } else { MASK });
    let masked = parts.collect::<Vec<_>>().join("/");
    query.map_or(masked.clone(), |query| format!("{masked}?{}", form(query)))
}

pub(super) fn body(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim();
    match serde_json::from_str::<Value>(text) {
        Ok(value) => serde_json::to_string_pretty(&json("", value)).unwrap_or_default(),
        Err(_) if text.starts_with('<') => markup(text),
        Err(_) if text.contains("grant_type=") => form(text),
        Err(_) if text.is_empty() => String::new(),
        Err(_) => format!("{MASK} ({} B)", text.len()),
    }
}

/// Masks every capitalised word outside the vocabulary, and anything like a number or a token.
pub(super) fn servers_words(text: &str) -> String {
    mask_words(text, |_, _| false)
}

/// The same, but a capital that merely starts a sentence stays.
pub(super) fn users_words(text: &str) -> String {
    mask_words(text, |before, after| {
        let starts_sentence = before
            .trim_end_matches(' ')
            .chars()
            .next_back()
            .is_none_or(|last| ".!?\n".contains(last));
        starts_sentence && !after.trim_start().starts_with(char::is_uppercase)
    })
}

fn mask_words(text: &str, may_stay: impl Fn(&str, &str) -> bool) -> String {
    let text = mask_long_numbers(&mask_tokens(text));
    let is_in_word = |c: char| c.is_alphanumeric() || "_+/=@".contains(c);
    let (mut masked, mut at) = (String::new(), 0);
    for piece in text.split_inclusive(|c| !is_in_word(c)) {
        let word = piece.trim_end_matches(|c| !is_in_word(c));
        let is_secret = word.len() >= 24 || word.contains('@');
        let is_name = word.contains(char::is_uppercase)
            && !word.contains('_')
            && !VOCABULARY.split_whitespace().any(|known| known == word)
            && !may_stay(&text[..at], &text[at + word.len()..]);
        masked += if is_secret || is_name { MASK } else { word };
        masked += &piece[word.len()..];
        at += piece.len();
    }
    masked
}

/// A JWT goes whole, because its dots and dashes would cut it into harmless-looking words.
fn mask_tokens(text: &str) -> String {
    let (mut masked, mut rest) = (String::new(), text);
    while let Some((before, token)) = rest.split_once("eyJ") {
        masked = masked + before + MASK;
        rest =
            token.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "._-+/=".contains(c));
    }
    masked + rest
}

/// Six digits or more, also when spaced out as people write a PESEL or a date of birth.
fn mask_long_numbers(text: &str) -> String {
    let (mut masked, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let length = rest[start..]
            .find(|c: char| !c.is_ascii_digit() && !" -.".contains(c))
            .unwrap_or(rest.len() - start);
        let run = rest[start..start + length].trim_end_matches([' ', '-', '.']);
        masked += &rest[..start];
        masked += if run.bytes().filter(u8::is_ascii_digit).count() >= 6 {
            MASK
        } else {
            run
        };
        rest = &rest[start + run.len()..];
    }
    masked + rest
}

fn value(name: &str, text: &str) -> String {
    let name = name.rsplit(':').next().unwrap_or_default().to_lowercase();
    let is_plain = !text.contains(char::is_whitespace) && text.len() < 200;
    let is_uri = ["urn:", "http://", "https://"]
        .iter()
        .any(|scheme| text.starts_with(scheme))
        && !text.contains(['?', '|', '^']);
    let has_long_number = text
        .split(|c: char| !c.is_ascii_digit())
        .any(|run| run.len() > 8);
    match text.trim() {
        "" => String::new(),
        _ if is_plain && !has_long_number && (is_uri || CODES.contains(&name.as_str())) => {
            text.into()
        }
        _ if EXPLANATIONS.contains(&name.as_str()) => servers_words(text),
        _ => MASK.into(),
    }
}

fn json(name: &str, item: Value) -> Value {
    match item {
        Value::Object(fields) => fields
            .into_iter()
            .map(|(key, field)| (mask_long_numbers(&key), json(&key, field)))
            .collect(),
        Value::Array(items) => items
            .into_iter()
            .take(20)
            .map(|item| json(name, item))
            .collect(),
        Value::String(text) => value(name, &text).into(),
        Value::Number(number) => value(name, &number.to_string()).into(),
        Value::Null | Value::Bool(_) => item,
    }
}

fn form(text: &str) -> String {
    let pairs = url::form_urlencoded::parse(text.as_bytes())
        .map(|(name, text)| format!("{name}={}", value(&name, &text)));
    pairs.collect::<Vec<_>>().join("&")
}

/// Stops at the first thing that is not well-formed, as a body that was cut short is.
fn markup(text: &str) -> String {
    use quick_xml::events::Event;
    let mut reader = quick_xml::Reader::from_str(text);
    (
        reader.config_mut().check_end_names,
        reader.config_mut().expand_empty_elements,
    ) = (false, true);
    let (mut masked, mut within) = (String::new(), String::new());
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                within = tag.name().into_inner().to_owned();
                masked += &format!("\n<{within}");
                for attribute in tag.attributes().flatten() {
                    let name = attribute.key.into_inner();
                    let is_parameter = name == "name" && attribute.value.starts_with('$');
                    masked += &format!(
                        " {name}=\"{}\"",
                        if is_parameter {
                            attribute.value.to_string()
                        } else {
                            value(name, &attribute.value)
                        }
                    );
                }
                masked.push('>');
            }
            Ok(Event::End(tag)) => {
                masked += &format!("</{}>", tag.name().into_inner());
                within.clear();
            }
            Ok(Event::Text(text)) => masked += &value(&within, &text),
            Ok(Event::CData(_)) => masked += MASK,
            Ok(Event::Eof) | Err(_) => return masked.trim().into(),
            Ok(_) => {}
        }
    }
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
