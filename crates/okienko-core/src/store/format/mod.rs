//! Everything that the store holds, as types that change only with a migration.
//!
//! Nothing here imports the rest of Okienko or `p1-client`, so no refactoring can change what is on
//! disk. Only this module can name a [`Record`] or a [`Note`], so nothing else can be stored.
//! Identifiers are `root:extension`, and roles are P1's codes.

mod documents;
mod journal;
mod reports;
mod staff;
mod workstation;

use std::{borrow::Cow, collections::BTreeMap, marker::PhantomData};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

pub(crate) use self::{documents::*, journal::*, reports::*, staff::*, workstation::*};

/// The name of something whose change is journalled.
pub(crate) struct Record<T>(Cow<'static, str>, PhantomData<fn() -> T>);

/// The name of something that is only a convenience, and may be lost.
pub(crate) struct Note<T>(Cow<'static, str>, PhantomData<fn() -> T>);

/// A kind of work that outlives the process.
pub(crate) trait Work: Serialize + DeserializeOwned {
    const KIND: &'static str;
}

/// An error, free of any language.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Problem {
    pub(crate) code: String,
    pub(crate) facts: BTreeMap<String, Fact>,
    pub(crate) detail: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Fact {
    Number(i64),
    Text(String),
}

impl<T> Record<T> {
    const fn fixed(name: &'static str) -> Self {
        Self(Cow::Borrowed(name), PhantomData)
    }

    fn composed(name: String) -> Self {
        Self(Cow::Owned(name), PhantomData)
    }

    pub(super) fn name(&self) -> &str {
        &self.0
    }
}

impl<T> Note<T> {
    const fn fixed(name: &'static str) -> Self {
        Self(Cow::Borrowed(name), PhantomData)
    }

    fn composed(name: String) -> Self {
        Self(Cow::Owned(name), PhantomData)
    }

    pub(super) fn name(&self) -> &str {
        &self.0
    }
}
