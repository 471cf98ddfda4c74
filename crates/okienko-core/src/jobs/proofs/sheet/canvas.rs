//! Drawing on a page, in millimetres from its top left.

use printpdf::{
    Color, CurTransMat, Greyscale, Line, LineDashPattern, LinePoint, Mm, Op, PdfFontHandle,
    PdfPage, Point, Pt, TextItem,
};

use super::{
    Code,
    pen::{Fitted, Fonts, POINTS_PER_MM, Pen},
};

const LINE_SPACING: f32 = 1.3;
/// How far a line's baseline is below its top, as a part of the text's size.
const BASELINE: f32 = 0.95;
/// A dot at 150 dpi, which is a whole number of dots at 300 and 600 dpi too.
const DOT: f32 = 25.4 / 150.0;

#[derive(Clone, Copy)]
pub(super) struct Position {
    x: f32,
    y: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) width: f32,
    pub(super) height: f32,
}

/// A column that text flows down. `y` is where the next text starts.
pub(super) struct Column {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) width: f32,
}

#[derive(Clone, Copy)]
pub(super) enum Stroke {
    Solid,
    Dashed,
}

/// A page that is being drawn.
pub(super) struct Canvas<'a> {
    fonts: &'a Fonts,
    operations: Vec<Op>,
}

pub(super) fn at(x: f32, y: f32) -> Position {
    Position { x, y }
}

impl Position {
    /// In the PDF's own terms, where `y` grows upwards.
    fn point(self) -> Point {
        Point {
            x: Pt(self.x * POINTS_PER_MM),
            y: Pt(-self.y * POINTS_PER_MM),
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

    /// The finished page. Its size is given last, because a receipt's depends on what was drawn.
    pub(super) fn into_page(mut self, size: Size) -> PdfPage {
        let matrix = CurTransMat::Raw([1.0, 0.0, 0.0, 1.0, 0.0, size.height * POINTS_PER_MM]);
        let origin_to_top = Op::SetTransformationMatrix { matrix };
        self.operations.insert(0, origin_to_top);

        PdfPage::new(Mm(size.width), Mm(size.height), self.operations)
    }

    /// Writes at the column's position and moves it down, by the text and then by `gap`.
    pub(super) fn text(&mut self, column: &mut Column, pen: Pen, text: &str, gap: f32) {
        let Fitted { pen, lines } = pen.fit(text, column.width);
        let height = pen.size / POINTS_PER_MM;

        for line in &lines {
            let line = line.trim_end();
            let indent = if pen.centred {
                (column.width - pen.width(line)) / 2.0
            } else {
                0.0
            };

            let start = at(column.x + indent, column.y + height * BASELINE);
            self.text_line(start, pen, line);
            column.y += height * LINE_SPACING;
        }
        column.y += gap;
    }

    /// Draws a line between two points, or a closed shape through more.
    pub(super) fn line(&mut self, corners: &[Position], stroke: Stroke) {
        let points = corners.iter().map(|corner| LinePoint {
            p: corner.point(),
            bezier: false,
        });
        let line = Line {
            points: points.collect(),
            is_closed: corners.len() > 2,
        };

        let pattern: &[f32] = match stroke {
            Stroke::Solid => &[],
            Stroke::Dashed => &[3.0, 2.5],
        };
        let dash = LineDashPattern {
            offset: 0.0,
            pattern: pattern.into(),
        };

        self.operations.extend([
            Op::SetOutlineColor { col: grey(0.4) },
            Op::SetOutlineThickness { pt: Pt(0.5) },
            Op::SetLineDashPattern { dash },
            Op::DrawLine { line },
        ]);
    }

    /// Draws a line across the column and moves it down by `gap`.
    pub(super) fn rule(&mut self, column: &mut Column, gap: f32) {
        let left = at(column.x, column.y);
        let right = at(column.x + column.width, column.y);

        self.line(&[left, right], Stroke::Solid);
        column.y += gap;
    }

    /// Centres the code in a square. The caller leaves the quiet zone around that square.
    pub(super) fn code(&mut self, code: &Code, top_left: Position, side: f32) {
        // Whole dots keep every module the same size on paper.
        let exact = side / code.modules as f32;
        let module = if exact >= 3.0 * DOT {
            (exact / DOT).floor() * DOT
        } else {
            exact
        };

        let margin = (side - module * code.modules as f32) / 2.0;
        let on_dot = |place: f32| ((place + margin) / DOT).round() * DOT;
        let corner = at(on_dot(top_left.x), on_dot(top_left.y)).point();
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

    fn text_line(&mut self, start: Position, pen: Pen, line: &str) {
        self.operations.extend([
            Op::StartTextSection,
            Op::SetFillColor {
                col: grey(pen.grey),
            },
            Op::SetFont {
                font: PdfFontHandle::External(self.fonts.of(pen)),
                size: Pt(pen.size),
            },
            Op::SetTextCursor { pos: start.point() },
            Op::ShowText {
                items: vec![TextItem::Text(line.into())],
            },
            Op::EndTextSection,
        ]);
    }
}

fn grey(level: f32) -> Color {
    Color::Greyscale(Greyscale::new(level, None))
}
