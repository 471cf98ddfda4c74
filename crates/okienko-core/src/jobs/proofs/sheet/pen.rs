//! How text is written: its font, size and shade, and how it wraps and shrinks to fit.

use std::sync::LazyLock;

use printpdf::{FontId, ParsedFont, PdfDocument};

pub(super) const POINTS_PER_MM: f32 = 72.0 / 25.4;

/// In points.
const SMALLEST_TEXT: f32 = 4.5;
/// In characters. It bounds the work of fitting whatever P1 sends.
const LONGEST_TEXT: usize = 1000;

// DejaVu covers Latin, Greek and Cyrillic. Only the letters used are embedded.
static REGULAR: LazyLock<ParsedFont> = LazyLock::new(|| parse(dejavu::sans_condensed::regular()));
static BOLD: LazyLock<ParsedFont> = LazyLock::new(|| parse(dejavu::sans_condensed::bold()));

/// The two fonts, as one PDF knows them.
pub(super) struct Fonts {
    regular: FontId,
    bold: FontId,
}

#[derive(Clone, Copy)]
enum Weight {
    Regular,
    Bold,
}

/// A way of writing text.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    weight: Weight,
    /// In points.
    pub(super) size: f32,
    /// From 0 for black to 1 for white.
    pub(super) grey: f32,
    pub(super) centred: bool,
    most_lines: usize,
}

/// A text in lines, with the pen made small enough for them.
pub(super) struct Fitted {
    pub(super) pen: Pen,
    pub(super) lines: Vec<String>,
}

impl Fonts {
    pub(super) fn add_to(document: &mut PdfDocument) -> Self {
        Self {
            regular: document.add_font(&REGULAR),
            bold: document.add_font(&BOLD),
        }
    }

    pub(super) fn of(&self, pen: Pen) -> FontId {
        match pen.weight {
            Weight::Regular => self.regular.clone(),
            Weight::Bold => self.bold.clone(),
        }
    }
}

impl Pen {
    pub(super) const fn regular(size: f32) -> Self {
        Self {
            weight: Weight::Regular,
            size,
            grey: 0.0,
            centred: false,
            most_lines: usize::MAX,
        }
    }

    pub(super) const fn bold(size: f32) -> Self {
        Self {
            weight: Weight::Bold,
            ..Self::regular(size)
        }
    }

    /// The pen for the label above a value written with this one.
    pub(super) fn label(self) -> Self {
        Self::regular((self.size * 0.7).clamp(6.5, 9.0))
    }

    /// This pen in dark grey.
    pub(super) const fn quiet(self) -> Self {
        Self { grey: 0.3, ..self }
    }

    pub(super) const fn centred(self) -> Self {
        Self {
            centred: true,
            ..self
        }
    }

    /// This pen, shrinking longer text until it takes no more height than this many lines.
    pub(super) const fn within(self, most_lines: usize) -> Self {
        Self { most_lines, ..self }
    }

    /// The width of a line, in millimetres.
    pub(super) fn width(self, text: &str) -> f32 {
        let font = self.font();

        let mut units = 0.0;
        for letter in text.chars() {
            let glyph = font.lookup_glyph_index(letter.into()).unwrap_or(0);
            units += f32::from(font.get_horizontal_advance(glyph));
        }
        units / f32::from(font.font_metrics.units_per_em) * self.size / POINTS_PER_MM
    }

    /// Breaks a text into lines of this width. What does not fit even in the smallest letters is
    /// cut off with an ellipsis.
    pub(super) fn fit(self, text: &str, width: f32) -> Fitted {
        let text = self.printable(text);
        let height = self.most_lines as f32 * self.size;

        let mut pen = self;
        loop {
            let mut lines = pen.wrap(&text, width);
            let lines_that_fit = (height / pen.size) as usize;
            if lines.len() <= lines_that_fit {
                return Fitted { pen, lines };
            }

            if pen.size <= SMALLEST_TEXT {
                lines.truncate(lines_that_fit);
                if let Some(last) = lines.last_mut() {
                    last.push('…');
                }
                return Fitted { pen, lines };
            }
            pen.size -= 0.5;
        }
    }

    fn font(self) -> &'static ParsedFont {
        match self.weight {
            Weight::Regular => &REGULAR,
            Weight::Bold => &BOLD,
        }
    }

    /// The text with single spaces, and with a visible mark for each letter that the font lacks.
    fn printable(self, text: &str) -> String {
        let font = self.font();
        let shown = |letter: char| match font.lookup_glyph_index(letter.into()) {
            None | Some(0) => char::REPLACEMENT_CHARACTER,
            Some(_) => letter,
        };

        let words: Vec<&str> = text.split_whitespace().collect();
        let text = words.join(" ");
        text.chars().take(LONGEST_TEXT).map(shown).collect()
    }

    /// Breaks after spaces and hyphens, and anywhere in a word that is wider than a line.
    fn wrap(self, text: &str, width: f32) -> Vec<String> {
        let mut pieces = Vec::new();
        for word in text.split_inclusive([' ', '-']) {
            if self.width(word.trim_end()) > width {
                pieces.extend(word.split_inclusive(|_: char| true));
            } else {
                pieces.push(word);
            }
        }

        let mut lines = Vec::new();
        let mut line = String::new();
        for piece in pieces {
            if self.width(&line) + self.width(piece.trim_end()) > width {
                lines.push(std::mem::take(&mut line));
            }
            line += piece;
        }
        lines.push(line);
        lines
    }
}

fn parse(file: &[u8]) -> ParsedFont {
    ParsedFont::from_bytes(file, 0, &mut Vec::new()).expect("a bundled font")
}
