//! The message catalogue: every sentence that Rust shows, in Polish and English.
//!
//! The sentences are in `messages/`, in Fluent's syntax. The build makes a function here for each,
//! so `saved = Saved { $file }` becomes `messages::saved(file)`. Its arguments come in the order in
//! which the English text first names them.

use std::{path::Path, sync::LazyLock};

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};
use serde::{Deserialize, Serialize};

include!(concat!(env!("OUT_DIR"), "/messages.rs"));

type Catalogue = FluentBundle<FluentResource>;

static POLISH: LazyLock<Catalogue> =
    LazyLock::new(|| catalogue("pl", include_str!(concat!(env!("OUT_DIR"), "/pl.ftl"))));
static ENGLISH: LazyLock<Catalogue> =
    LazyLock::new(|| catalogue("en", include_str!(concat!(env!("OUT_DIR"), "/en.ftl"))));

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, specta::Type)]
pub enum Language {
    #[default]
    #[serde(rename = "pl")]
    Polish,
    #[serde(rename = "en")]
    English,
}

/// A sentence with its facts, not yet in any language.
#[derive(Debug, Clone, PartialEq)]
pub struct Message {
    id: &'static str,
    facts: Vec<(&'static str, Fact)>,
}

/// A value in a message. Only a number chooses a plural form.
#[derive(Debug, Clone, PartialEq)]
pub enum Fact {
    Number(i64),
    Text(String),
}

impl Language {
    /// A message in this language.
    pub fn text(self, message: Message) -> String {
        let facts = message.facts.iter().map(|(name, fact)| (*name, fact));
        self.format(message.id, None, facts)
    }

    /// A message, or one of its attributes. It is empty for an id that the catalogue lacks.
    pub(super) fn format<'a>(
        self,
        id: &str,
        attribute: Option<&str>,
        facts: impl Iterator<Item = (&'a str, &'a Fact)>,
    ) -> String {
        let catalogue = match self {
            Self::Polish => &*POLISH,
            Self::English => &*ENGLISH,
        };
        let pattern = catalogue
            .get_message(id)
            .and_then(|message| match attribute {
                Some(name) => Some(message.get_attribute(name)?.value()),
                None => message.value(),
            });
        let Some(pattern) = pattern else {
            return String::new();
        };

        let arguments: FluentArgs<'_> = facts.map(|(name, fact)| (name, fact.value())).collect();
        catalogue
            .format_pattern(pattern, Some(&arguments), &mut Vec::new())
            .into_owned()
    }
}

impl Fact {
    fn value(&self) -> FluentValue<'_> {
        match self {
            Self::Number(number) => (*number).into(),
            Self::Text(text) => text.as_str().into(),
        }
    }
}

impl From<String> for Fact {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&String> for Fact {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<&str> for Fact {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<&Path> for Fact {
    fn from(path: &Path) -> Self {
        Self::Text(path.display().to_string())
    }
}

macro_rules! number_facts {
    ($($kind:ty),*) => {$(
        impl From<$kind> for Fact {
            fn from(number: $kind) -> Self {
                Self::Number(number.try_into().unwrap_or(i64::MAX))
            }
        }
    )*};
}

number_facts!(u16, u32, u64, usize, i64);

fn catalogue(language: &str, source: &str) -> Catalogue {
    let locale = language.parse().expect("a language's code");
    let resource = FluentResource::try_new(source.to_owned()).expect("checked by the build");

    let mut catalogue = Catalogue::new_concurrent(vec![locale]);
    // Marks of text direction around each fact would reach terminals and scripts.
    catalogue.set_use_isolating(false);
    catalogue.add_resource_overriding(resource);
    catalogue
}
