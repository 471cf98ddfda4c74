use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

/// A program speaks one language at a time, so it is set once rather than passed to every call.
static SPEAKS_ENGLISH: AtomicBool = AtomicBool::new(false);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, specta::Type)]
pub enum Language {
    #[default]
    #[serde(rename = "pl")]
    Polish,
    #[serde(rename = "en")]
    English,
}

impl Language {
    pub fn current() -> Self {
        if SPEAKS_ENGLISH.load(Ordering::Relaxed) {
            Self::English
        } else {
            Self::Polish
        }
    }

    pub fn make_current(self) {
        SPEAKS_ENGLISH.store(self == Self::English, Ordering::Relaxed);
    }

    pub fn pick<T>(self, polish: T, english: T) -> T {
        match self {
            Self::Polish => polish,
            Self::English => english,
        }
    }
}

/// Whichever of the two is in the program's language.
pub fn say<'a>(polish: &'a str, english: &'a str) -> &'a str {
    Language::current().pick(polish, english)
}
