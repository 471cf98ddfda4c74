//! The three layouts. All measures are millimetres, except text sizes, which are points.

use printpdf::PdfPage;

use super::{
    Context, Layout,
    canvas::{Canvas, Column, Fonts, Pen, Stroke},
    words::Words,
};
use crate::proofs::{Issued, shown};

/// A bank card's size (ISO/IEC 7810 ID-1).
const CARD: (f32, f32) = (85.6, 54.0);

struct Sheet<'a> {
    canvas: Canvas<'a>,
    issued: &'a Issued,
    context: &'a Context<'a>,
    words: &'a Words,
}

pub(super) fn page(
    issued: &Issued,
    context: &Context<'_>,
    words: &Words,
    fonts: &Fonts,
) -> PdfPage {
    let mut sheet = Sheet {
        canvas: Canvas::new(fonts),
        issued,
        context,
        words,
    };
    let (width, height) = match context.style.layout {
        Layout::A4 => sheet.a4(),
        Layout::A6 => sheet.a6(),
        Layout::Receipt => sheet.receipt(),
    };
    sheet.canvas.into_page(width, height)
}

impl Sheet<'_> {
    fn a4(&mut self) -> (f32, f32) {
        let (words, margin) = (self.words, (210.0 - 2.0 * CARD.0) / 2.0);
        let mut page = Column {
            x: margin,
            y: 18.0,
            width: 2.0 * CARD.0,
        };
        self.canvas.text(
            &mut page,
            Pen::bold(12.0).within(2),
            self.context.clinic,
            2.5,
        );
        self.canvas.rule(&mut page, 9.0);
        self.canvas
            .text(&mut page, Pen::bold(26.0), words.title, 0.0);
        self.canvas
            .text(&mut page, Pen::regular(15.0).quiet(), words.subtitle, 4.0);
        self.notice(&mut page, Pen::bold(12.0));

        let mut details = Column {
            y: 72.0,
            width: 88.0,
            ..page
        };
        self.field(
            &mut details,
            words.holder,
            &self.holder(),
            Pen::bold(19.0).within(2),
            5.0,
        );
        self.facts(&mut details, Pen::regular(13.0), 5.0);
        self.canvas
            .code(&self.issued.code, (margin + page.width - 75.0, 71.0), 75.0);

        page.y = 162.0;
        self.canvas.rule(&mut page, 6.0);
        let half = page.width / 2.0 - 5.0;
        for (x, title, text) in [
            (margin, words.scanning_title, words.scanning),
            (110.0, words.origin_title, words.origin),
        ] {
            let mut note = Column {
                x,
                y: page.y,
                width: half,
            };
            self.canvas.text(&mut note, Pen::bold(10.0), title, 1.5);
            self.canvas
                .text(&mut note, Pen::regular(9.5).quiet(), text, 0.0);
        }
        page.y = 214.0;
        self.canvas
            .text(&mut page, Pen::regular(8.5).quiet(), words.card, 2.5);
        self.card(margin, page.y);
        (210.0, 297.0)
    }

    /// Two faces side by side, which fold to the size of a bank card.
    fn card(&mut self, x: f32, y: f32) {
        let (fold, right, bottom) = (x + CARD.0, x + 2.0 * CARD.0, y + CARD.1);
        self.canvas.line(
            &[(x, y), (right, y), (right, bottom), (x, bottom)],
            Stroke::Solid,
        );
        self.canvas
            .line(&[(fold, y), (fold, bottom)], Stroke::Dashed);
        let (words, proof) = (self.words, &self.issued.proof);

        let mut front = Column {
            x: x + 5.0,
            y: y + 4.5,
            width: CARD.0 - 10.0,
        };
        self.canvas.text(
            &mut front,
            Pen::bold(9.0).within(1),
            &format!("{} {}", words.title, words.subtitle),
            0.0,
        );
        self.canvas.text(
            &mut front,
            Pen::regular(7.0).quiet().within(1),
            self.context.clinic,
            1.2,
        );
        self.canvas.rule(&mut front, 2.0);
        self.notice(&mut front, Pen::bold(7.0));
        self.canvas
            .text(&mut front, Pen::bold(12.0).within(2), &self.holder(), 0.0);
        front.y = bottom - 19.5;
        self.pair(
            &mut front,
            [
                (words.birthday, &proof.birthday),
                (words.valid_until, &shown(&proof.valid_until)),
            ],
            Pen::regular(8.5),
            1.2,
        );
        self.pair(
            &mut front,
            [
                (words.vaccine, &proof.vaccine),
                (words.issued, &shown(&proof.issued)),
            ],
            Pen::regular(8.5),
            0.0,
        );

        self.canvas
            .code(&self.issued.code, (fold + 4.0, y + 5.0), CARD.1 - 10.0);
        let mut back = Column {
            x: fold + CARD.1 - 3.0,
            y: y + 8.0,
            width: CARD.0 - CARD.1 - 1.0,
        };
        self.canvas
            .text(&mut back, Pen::regular(6.5).within(14), words.scanning, 0.0);
    }

    fn a6(&mut self) -> (f32, f32) {
        let mut page = Column {
            x: 8.0,
            y: 7.0,
            width: 89.0,
        };
        self.canvas.text(
            &mut page,
            Pen::regular(8.0).centred().within(1),
            self.context.clinic,
            0.8,
        );
        self.canvas.text(
            &mut page,
            Pen::bold(11.5).centred().within(1),
            &format!("{} {}", self.words.title, self.words.subtitle),
            0.5,
        );
        self.notice(&mut page, Pen::bold(7.5).centred());
        self.canvas.code(&self.issued.code, (27.0, 25.0), 51.0);
        page.y = 80.5;
        self.field(
            &mut page,
            self.words.holder,
            &self.holder(),
            Pen::bold(11.0).within(2),
            1.6,
        );
        self.facts(&mut page, Pen::regular(9.0), 1.6);
        page.y = 122.0;
        self.small_print(&mut page, Pen::regular(6.5));
        (105.0, 148.0)
    }

    /// Only 72 mm of an 80 mm roll is printed on, and a thermal head has no grey.
    fn receipt(&mut self) -> (f32, f32) {
        let mut roll = Column {
            x: 5.0,
            y: 6.0,
            width: 70.0,
        };
        self.canvas.text(
            &mut roll,
            Pen::regular(9.0).centred().within(3),
            self.context.clinic,
            2.0,
        );
        self.canvas.text(
            &mut roll,
            Pen::bold(13.0).centred().within(1),
            self.words.title,
            0.0,
        );
        self.canvas.text(
            &mut roll,
            Pen::regular(10.0).centred(),
            self.words.subtitle,
            1.0,
        );
        self.notice(&mut roll, Pen::bold(8.5).centred());
        self.canvas
            .code(&self.issued.code, (8.5, roll.y + 3.0), 63.0);
        roll.y += 70.0;
        self.field(
            &mut roll,
            self.words.holder,
            &self.holder(),
            Pen::bold(12.0).within(3),
            2.2,
        );
        self.facts(&mut roll, Pen::regular(10.0), 2.2);
        self.small_print(&mut roll, Pen::regular(7.5));
        (80.0, roll.y + 8.0)
    }

    fn holder(&self) -> String {
        let proof = &self.issued.proof;
        match proof.surname_initial.trim_end_matches('.') {
            "" => proof.given_names.clone(),
            initial => format!("{} {initial}.", proof.given_names),
        }
    }

    /// Whatever makes this printout worthless. Expiry comes first and has a line of its own.
    fn notice(&mut self, column: &mut Column, pen: Pen) {
        if self.issued.is_expired() {
            self.canvas
                .text(column, pen.within(1), self.words.expired, 0.0);
        }
        if let Some(mark) = self.context.mark {
            self.canvas.text(
                column,
                pen.within(1),
                &format!("{mark}: {}", self.words.not_real),
                1.0,
            );
        }
    }

    fn facts(&mut self, column: &mut Column, pen: Pen, gap: f32) {
        let (words, proof) = (self.words, &self.issued.proof);
        self.pair(
            column,
            [
                (words.birthday, &proof.birthday),
                (words.vaccine, &proof.vaccine),
            ],
            pen,
            gap,
        );
        self.pair(
            column,
            [
                (words.issued, &shown(&proof.issued)),
                (words.valid_until, &shown(&proof.valid_until)),
            ],
            pen,
            gap,
        );
        self.field(column, words.id, &proof.vaccination_id, pen.within(1), gap);
    }

    fn pair(&mut self, column: &mut Column, fields: [(&str, &str); 2], pen: Pen, gap: f32) {
        let (top, half) = (column.y, column.width / 2.0);
        for (x, (label, value)) in [column.x, column.x + half].into_iter().zip(fields) {
            let mut cell = Column {
                x,
                y: top,
                width: half - 2.0,
            };
            self.field(&mut cell, label, value, pen.within(1), gap);
            column.y = column.y.max(cell.y);
        }
    }

    fn field(&mut self, column: &mut Column, label: &str, value: &str, pen: Pen, gap: f32) {
        let label_pen = if self.context.style.layout == Layout::Receipt {
            pen.label()
        } else {
            pen.label().quiet()
        };
        self.canvas.text(column, label_pen.within(1), label, 0.0);
        self.canvas
            .text(column, pen, if value.is_empty() { "–" } else { value }, gap);
    }

    fn small_print(&mut self, column: &mut Column, pen: Pen) {
        self.canvas.rule(column, 1.8);
        self.canvas.text(column, pen, self.words.scanning, 1.0);
        self.canvas.text(column, pen, self.words.origin, 0.0);
    }
}
