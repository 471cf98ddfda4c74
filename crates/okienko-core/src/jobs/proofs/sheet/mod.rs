//! The printed proof. It is the clinic's plain printout, with no emblem or colours of the state.

mod canvas;
mod code;
mod layouts;
mod pen;
mod words;

use printpdf::{PdfDocument, PdfSaveOptions};
use serde::{Deserialize, Serialize};

pub(super) use self::code::Code;
use self::{pen::Fonts, words::Words};
use super::Issued;
use crate::base::Language;

/// The paper that a proof is laid out for.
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

/// How a proof is printed. Its language is the patient's, which need not be the program's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, specta::Type)]
pub struct Style {
    pub layout: Layout,
    pub language: Language,
}

/// What all the pages of one PDF share.
pub(super) struct Context<'a> {
    pub(super) style: Style,
    pub(super) clinic: &'a str,
    /// Says on every part that the printout is not a real one.
    pub(super) mark: Option<&'a str>,
}

/// One PDF with a page for each proof.
pub(super) fn pdf<'a>(
    proofs: impl IntoIterator<Item = &'a Issued>,
    context: &Context<'_>,
) -> Vec<u8> {
    let words = Words::of(context.style.language);
    let mut document = PdfDocument::new(&words.title);
    let fonts = Fonts::add_to(&mut document);

    for issued in proofs {
        let page = layouts::page(issued, context, &words, &fonts);
        document.pages.push(page);
    }

    let options = PdfSaveOptions {
        // It would drop the QR code's path, which is written as raw operators.
        secure: false,
        ..PdfSaveOptions::default()
    };
    document.save(&options, &mut Vec::new())
}
