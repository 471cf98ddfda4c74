//! Decoding, searching and dates, through the crate's public functions.

use std::collections::HashMap;

use encoding_rs::{ISO_8859_2, WINDOWS_1250};
use jiff::civil::date;
use okienko_text::{decode, fold, folded_letters, matches, parse_date, starts_with_date};

const POLISH: &str = "Zażółć gęślą jaźń; ZAŻÓŁĆ GĘŚLĄ JAŹŃ; kwota 1234,50";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn a_file_reads_the_same_in_every_usual_encoding() {
    let marked = format!("\u{feff}{POLISH}");

    for (name, bytes) in [
        ("UTF-8", POLISH.as_bytes().to_vec()),
        ("UTF-8 with a mark", marked.as_bytes().to_vec()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 LE with no mark", utf16(POLISH, u16::to_le_bytes)),
        ("UTF-16 BE with no mark", utf16(POLISH, u16::to_be_bytes)),
        ("Windows-1250", WINDOWS_1250.encode(POLISH).0.into_owned()),
        ("ISO-8859-2", ISO_8859_2.encode(POLISH).0.into_owned()),
    ] {
        assert_eq!(decode(&bytes), POLISH, "{name}");
    }
}

#[test]
fn a_stray_byte_does_not_turn_utf8_into_a_code_page() {
    let bytes = [POLISH.as_bytes(), b"\xb9"].concat();

    assert_eq!(decode(&bytes), format!("{POLISH}\u{fffd}"));
}

#[test]
fn folding_drops_case_and_the_accents_of_any_language() {
    for (text, folded) in [
        ("PESEL 123", "pesel 123"),
        ("Zażółć gęślą jaźń", "zazolc gesla jazn"),
        ("ZAŻÓŁĆ GĘŚLĄ JAŹŃ", "zazolc gesla jazn"),
        ("Müller Dvořák Ștefania", "muller dvorak stefania"),
        ("Nguyễn İpek", "nguyen ipek"),
        ("Z\u{307}aneta", "zaneta"),
        ("Їжак", "іжак"),
        ("ΝΊΚΟΣ Νίκος", "νικοσ νικοσ"),
        ("한국", "한국"),
    ] {
        assert_eq!(fold(text), folded);
    }
}

#[test]
fn a_query_matches_when_all_its_words_occur_in_any_order() {
    let text = "Łukasz Próbny-Müller";

    for query in ["", "  ", "lukasz", "MULLER  łuk", "prób"] {
        assert!(matches(text, query), "{query}");
    }
    for query in ["lukasz testowy", "probnymuller"] {
        assert!(!matches(text, query), "{query}");
    }
}

#[test]
fn lower_case_and_the_table_together_fold_every_character_as_fold_does() {
    let table: HashMap<char, String> = folded_letters().into_iter().collect();

    for letter in '\0'..='\u{ffff}' {
        let mut by_table = String::new();
        for lower in letter.to_lowercase() {
            match table.get(&lower) {
                Some(folded) => by_table.push_str(folded),
                None => by_table.push(lower),
            }
        }
        assert_eq!(by_table, fold(&letter.to_string()), "{letter:?}");
    }
}

#[test]
fn the_table_holds_only_lower_case_characters_that_change() {
    let table: HashMap<char, String> = folded_letters().into_iter().collect();

    assert_eq!(table[&'ł'], "l");
    assert_eq!(table[&'\u{301}'], "");
    for absent in ['A', 'Ł', 'ß', '한'] {
        assert!(!table.contains_key(&absent), "{absent}");
    }
}

#[test]
fn a_date_is_read_with_the_year_first_or_last() {
    for text in ["2026-12-21", " 21.12.2026 ", "21-12-2026", "21/12/2026"] {
        assert_eq!(parse_date(text), Some(date(2026, 12, 21)), "{text}");
    }
}

#[test]
fn an_impossible_day_or_a_short_year_is_no_date() {
    for text in ["", "jutro", "30.02.2026", "12/21/2026", "21.12.26"] {
        assert_eq!(parse_date(text), None, "{text}");
    }
}

#[test]
fn a_period_starts_with_a_date_but_a_number_that_spells_one_does_not() {
    assert!(starts_with_date("2026-12-21"));
    assert!(starts_with_date("01.12.2026-31.12.2026"));
    assert!(!starts_with_date("10020304"));
    assert!(!starts_with_date("od 01.12.2026"));
}
