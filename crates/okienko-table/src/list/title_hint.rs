//! What a column's title says about whether it holds the wanted identifiers.

use okienko_text::fold;

use super::Kind;

/// Parts of the titles of the columns that usually stand beside the identifiers.
const OTHER_TITLES: [&str; 8] = [
    "pesel", "data", "date", "pacjent", "patient", "telefon", "dawk", "lista",
];

/// What a column's title suggests, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TitleHint {
    /// "PESEL"
    SomethingElse,
    /// "Uwagi", or no title at all.
    Neutral,
    /// "Nr karty", "Kod szczepienia"
    Partial,
    /// "Szczepienie"
    NamesTheThing,
    /// "Id szczepienia"
    NamesItsId,
}

impl TitleHint {
    pub(super) fn of(title: &str, kind: &Kind) -> Self {
        let title = fold(title);
        let words: Vec<&str> = title
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty())
            .collect();
        let has_part = |parts: &[&str]| parts.iter().any(|part| title.contains(part));
        let has_word = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));

        if has_part(&OTHER_TITLES) || has_word(&["lp"]) {
            return Self::SomethingElse;
        }

        let names_the_thing = has_part(kind.titles);
        let names_an_id =
            has_word(&["id", "nr", "numer"]) || has_part(&["identyf"]) || title.ends_with("id");
        match (names_the_thing, names_an_id) {
            (true, true) => Self::NamesItsId,
            (true, false) if words.len() == 1 => Self::NamesTheThing,
            (true, false) | (false, true) => Self::Partial,
            (false, false) => Self::Neutral,
        }
    }
}
