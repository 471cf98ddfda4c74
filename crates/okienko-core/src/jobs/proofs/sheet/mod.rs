//! The printed proof. It is the clinic's plain printout, with no emblem or colours of the state.

mod canvas;
mod code;
mod layouts;
mod words;

use printpdf::{PdfDocument, PdfSaveOptions};
use serde::{Deserialize, Serialize};

pub(super) use self::code::Code;
use self::{canvas::Fonts, words::Words};
use super::Issued;
use crate::Language;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Layout {
    /// With a wallet card to cut out and fold.
    #[default]
    A4,
    A6,
    /// For an 80 mm roll.
    Receipt,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, specta::Type)]
pub struct Style {
    pub layout: Layout,
    pub language: Language,
}

pub(super) struct Context<'a> {
    pub(super) style: Style,
    pub(super) clinic: &'a str,
    /// Says on every part that the printout is not a real one.
    pub(super) mark: Option<&'a str>,
}

pub(super) fn pdf<'a>(
    proofs: impl IntoIterator<Item = &'a Issued>,
    context: &Context<'_>,
) -> Vec<u8> {
    let words = Words::of(context.style.language);
    let mut document = PdfDocument::new(words.title);
    let fonts = Fonts::add_to(&mut document);
    document.pages = proofs
        .into_iter()
        .map(|issued| layouts::page(issued, context, words, &fonts))
        .collect();
    // `secure` would drop the QR code's path, which is written as raw operators.
    document.save(
        &PdfSaveOptions {
            secure: false,
            ..PdfSaveOptions::default()
        },
        &mut Vec::new(),
    )
}
