//! Drawing in millimetres from the top left, with text that wraps and shrinks to fit.

use std::sync::LazyLock;

use printpdf::{
    Color, CurTransMat, FontId, Greyscale, Line, LineDashPattern, LinePoint, Mm, Op, ParsedFont,
    PdfDocument, PdfFontHandle, PdfPage, Point, Pt, TextItem,
};

use super::Code;

const POINTS_PER_MM: f32 = 72.0 / 25.4;
const LINE_SPACING: f32 = 1.3;
const SMALLEST_TEXT: f32 = 4.5;

/// DejaVu covers Latin, Greek and Cyrillic. Only the letters used are embedded.
static FACES: LazyLock<[ParsedFont; 2]> = LazyLock::new(|| {
    let files = [
        dejavu::sans_condensed::regular(),
        dejavu::sans_condensed::bold(),
    ];
    files.map(|file| ParsedFont::from_bytes(file, 0, &mut Vec::new()).expect("a bundled font"))
});

pub(super) struct Fonts([FontId; 2]);

#[derive(Clone, Copy)]
pub(super) struct Pen {
    face: usize,
    /// In points.
    size: f32,
    grey: f32,
    centred: bool,
    most_lines: usize,
}

/// A column that text flows down.
pub(super) struct Column {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) width: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stroke {
    Solid,
    Dashed,
}

pub(super) struct Canvas<'a> {
    fonts: &'a Fonts,
    operations: Vec<Op>,
}

impl Fonts {
    pub(super) fn add_to(document: &mut PdfDocument) -> Self {
        Self(FACES.each_ref().map(|face| document.add_font(face)))
    }
}

impl Pen {
    pub(super) const fn regular(size: f32) -> Self {
        Self {
            face: 0,
            size,
            grey: 0.0,
            centred: false,
            most_lines: usize::MAX,
        }
    }

    pub(super) const fn bold(size: f32) -> Self {
        Self {
            face: 1,
            ..Self::regular(size)
        }
    }

    /// The pen for the label above a value written with this one.
    pub(super) fn label(self) -> Self {
        Self::regular((self.size * 0.7).clamp(6.5, 9.0))
    }

    pub(super) const fn quiet(self) -> Self {
        Self { grey: 0.3, ..self }
    }

    pub(super) const fn centred(self) -> Self {
        Self {
            centred: true,
            ..self
        }
    }

    /// Longer text shrinks until it takes no more height than this many lines.
    pub(super) const fn within(self, most_lines: usize) -> Self {
        Self { most_lines, ..self }
    }

    fn width(self, text: &str) -> f32 {
        let face = &FACES[self.face];
        let advance = |letter: char| {
            face.get_horizontal_advance(face.lookup_glyph_index(letter.into()).unwrap_or(0))
        };
        text.chars()
            .map(|letter| f32::from(advance(letter)))
            .sum::<f32>()
            / f32::from(face.font_metrics.units_per_em)
            * self.size
            / POINTS_PER_MM
    }

    fn wrap(self, text: &str, width: f32) -> Vec<String> {
        let mut lines = vec![String::new()];
        let pieces = text.split_inclusive([' ', '-']).flat_map(|word| {
            match self.width(word.trim_end()) > width {
                true => word.chars().map(String::from).collect(),
                false => vec![word.to_owned()],
            }
        });
        for piece in pieces {
            match lines.last_mut() {
                Some(line) if self.width(line) + self.width(piece.trim_end()) <= width => {
                    *line += &piece
                }
                _ => lines.push(piece),
            }
        }
        lines
    }

    fn fitted(self, text: &str, width: f32) -> (Self, Vec<String>) {
        let (mut pen, room) = (self, self.most_lines as f32 * self.size);
        loop {
            let mut lines = pen.wrap(text, width);
            let fitting = (room / pen.size) as usize;
            if lines.len() <= fitting {
                return (pen, lines);
            }
            if pen.size <= SMALLEST_TEXT {
                lines.truncate(fitting);
                lines.last_mut().into_iter().for_each(|last| last.push('…'));
                return (pen, lines);
            }
            pen.size -= 0.5;
        }
    }
}

impl<'a> Canvas<'a> {
    pub(super) fn new(fonts: &'a Fonts) -> Self {
        Self {
            fonts,
            operations: Vec::new(),
        }
    }

    /// The height is given last, because a receipt's depends on what was drawn.
    pub(super) fn into_page(mut self, width: f32, height: f32) -> PdfPage {
        let to_top = CurTransMat::Raw([1.0, 0.0, 0.0, 1.0, 0.0, height * POINTS_PER_MM]);
        self.operations
            .insert(0, Op::SetTransformationMatrix { matrix: to_top });
        PdfPage::new(Mm(width), Mm(height), self.operations)
    }

    /// Writes at the column's position and moves it down, by the text and then by `gap`.
    pub(super) fn text(&mut self, column: &mut Column, pen: Pen, text: &str, gap: f32) {
        let face = &FACES[pen.face];
        let shown = |letter: char| {
            if face
                .lookup_glyph_index(letter.into())
                .is_some_and(|glyph| glyph != 0)
            {
                letter
            } else {
                '\u{fffd}'
            }
        };
        let text: String = text
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .chars()
            .take(1000)
            .map(shown)
            .collect();
        let (pen, lines) = pen.fitted(&text, column.width);
        let height = pen.size / POINTS_PER_MM;
        for line in lines.iter().map(|line| line.trim_end()) {
            let indent = if pen.centred {
                (column.width - pen.width(line)) / 2.0
            } else {
                0.0
            };
            self.operations.extend([
                Op::StartTextSection,
                Op::SetFillColor {
                    col: grey(pen.grey),
                },
                Op::SetFont {
                    font: PdfFontHandle::External(self.fonts.0[pen.face].clone()),
                    size: Pt(pen.size),
                },
                Op::SetTextCursor {
                    pos: point(column.x + indent, column.y + height * 0.95),
                },
                Op::ShowText {
                    items: vec![TextItem::Text(line.into())],
                },
                Op::EndTextSection,
            ]);
            column.y += height * LINE_SPACING;
        }
        column.y += gap;
    }

    pub(super) fn line(&mut self, corners: &[(f32, f32)], stroke: Stroke) {
        let points = corners
            .iter()
            .map(|&(x, y)| LinePoint {
                p: point(x, y),
                bezier: false,
            })
            .collect();
        let pattern = if stroke == Stroke::Dashed {
            &[3.0, 2.5][..]
        } else {
            &[]
        };
        self.operations.extend([
            Op::SetOutlineColor { col: grey(0.4) },
            Op::SetOutlineThickness { pt: Pt(0.5) },
            Op::SetLineDashPattern {
                dash: LineDashPattern {
                    offset: 0.0,
                    pattern: pattern.into(),
                },
            },
            Op::DrawLine {
                line: Line {
                    points,
                    is_closed: corners.len() > 2,
                },
            },
        ]);
    }

    pub(super) fn rule(&mut self, column: &mut Column, gap: f32) {
        self.line(
            &[(column.x, column.y), (column.x + column.width, column.y)],
            Stroke::Solid,
        );
        column.y += gap;
    }

    /// Centres the code in a square. The caller leaves the quiet zone around that square.
    pub(super) fn code(&mut self, code: &Code, (x, y): (f32, f32), side: f32) {
        // Whole dots at 150, 300 and 600 dpi keep every module the same size on paper.
        const DOT: f32 = 25.4 / 150.0;
        let exact = side / code.modules as f32;
        let module = if exact >= 3.0 * DOT {
            (exact / DOT).floor() * DOT
        } else {
            exact
        };
        let margin = (side - module * code.modules as f32) / 2.0;
        let corner = point(
            ((x + margin) / DOT).round() * DOT,
            ((y + margin) / DOT).round() * DOT,
        );
        let scale = module * POINTS_PER_MM;
        self.operations.extend([
            Op::SaveGraphicsState,
            Op::SetFillColor { col: grey(0.0) },
            Op::SetTransformationMatrix {
                matrix: CurTransMat::Raw([scale, 0.0, 0.0, -scale, corner.x.0, corner.y.0]),
            },
            // As typed operations, a thousand pages would take millions of allocations.
            Op::Unknown {
                key: code.path.clone(),
                value: Vec::new(),
            },
            Op::RestoreGraphicsState,
        ]);
    }
}

fn point(x: f32, y: f32) -> Point {
    Point {
        x: Pt(x * POINTS_PER_MM),
        y: Pt(-y * POINTS_PER_MM),
    }
}

fn grey(level: f32) -> Color {
    Color::Greyscale(Greyscale::new(level, None))
}
