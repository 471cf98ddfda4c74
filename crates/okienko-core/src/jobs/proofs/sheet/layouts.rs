//! The three layouts. All measures are millimetres, except text sizes, which are points.

use printpdf::PdfPage;

use super::{
    Context, Layout,
    canvas::{Canvas, Column, Size, Stroke, at},
    pen::{Fonts, Pen},
    words::Words,
};
use crate::jobs::proofs::{Issued, shown};

const A4: Size = Size {
    width: 210.0,
    height: 297.0,
};
const A6: Size = Size {
    width: 105.0,
    height: 148.0,
};
/// A bank card's size (ISO/IEC 7810 ID-1).
const CARD: Size = Size {
    width: 85.6,
    height: 54.0,
};
const ROLL_WIDTH: f32 = 80.0;

/// One proof on its way to a page.
struct Sheet<'a> {
    canvas: Canvas<'a>,
    issued: &'a Issued,
    context: &'a Context<'a>,
    words: &'a Words,
    fields: &'a Fields<'a>,
}

/// What a proof says.
struct Fields<'a> {
    holder: Labelled<'a>,
    birthday: Labelled<'a>,
    vaccine: Labelled<'a>,
    issued: Labelled<'a>,
    valid_until: Labelled<'a>,
    id: Labelled<'a>,
}

struct Labelled<'a> {
    label: &'a str,
    value: String,
}

pub(super) fn page(
    issued: &Issued,
    context: &Context<'_>,
    words: &Words,
    fonts: &Fonts,
) -> PdfPage {
    let fields = Fields::of(issued, words);
    let mut sheet = Sheet {
        canvas: Canvas::new(fonts),
        issued,
        context,
        words,
        fields: &fields,
    };

    let size = match context.style.layout {
        Layout::A4 => sheet.a4(),
        Layout::A6 => sheet.a6(),
        Layout::Receipt => sheet.receipt(),
    };
    sheet.canvas.into_page(size)
}

impl<'a> Fields<'a> {
    fn of(issued: &Issued, words: &'a Words) -> Self {
        let proof = &issued.proof;
        let holder = match proof.surname_initial.trim_end_matches('.') {
            "" => proof.given_names.clone(),
            initial => format!("{} {initial}.", proof.given_names),
        };

        let labelled = |label: &'a str, value: String| Labelled { label, value };
        Self {
            holder: labelled(&words.holder, holder),
            birthday: labelled(&words.birthday, proof.birthday.clone()),
            vaccine: labelled(&words.vaccine, proof.vaccine.clone()),
            issued: labelled(&words.issued, shown(&proof.issued)),
            valid_until: labelled(&words.valid_until, shown(&proof.valid_until)),
            id: labelled(&words.id, proof.vaccination_id.clone()),
        }
    }
}

impl Sheet<'_> {
    /// The text is as wide as the unfolded card beneath it.
    fn a4(&mut self) -> Size {
        const CODE_SIDE: f32 = 75.0;
        let words = self.words;
        let mut page = Column {
            x: (A4.width - 2.0 * CARD.width) / 2.0,
            y: 18.0,
            width: 2.0 * CARD.width,
        };

        let clinic_pen = Pen::bold(12.0).within(2);
        self.text(&mut page, clinic_pen, self.context.clinic, 2.5);
        self.canvas.rule(&mut page, 9.0);
        self.text(&mut page, Pen::bold(26.0), &words.title, 0.0);
        self.text(&mut page, Pen::regular(15.0).quiet(), &words.subtitle, 4.0);
        self.notices(&mut page, Pen::bold(12.0));

        let mut details = Column {
            x: page.x,
            y: 72.0,
            width: 88.0,
        };
        let holder_pen = Pen::bold(19.0).within(2);
        self.field(&mut details, holder_pen, &self.fields.holder, 5.0);
        self.details(&mut details, Pen::regular(13.0), 5.0);

        let corner = at(page.x + page.width - CODE_SIDE, 71.0);
        self.canvas.code(&self.issued.code, corner, CODE_SIDE);

        page.y = 162.0;
        self.canvas.rule(&mut page, 6.0);
        let half = |x: f32| Column {
            x,
            y: page.y,
            width: page.width / 2.0 - 5.0,
        };
        self.note(half(page.x), &words.scanning_title, &words.scanning);
        self.note(half(110.0), &words.origin_title, &words.origin);

        page.y = 214.0;
        self.text(&mut page, Pen::regular(8.5).quiet(), &words.card, 2.5);
        self.card(page.x, page.y);
        A4
    }

    /// Two faces side by side, which fold to the size of a bank card.
    fn card(&mut self, left: f32, top: f32) {
        let fold = left + CARD.width;
        let right = left + 2.0 * CARD.width;
        let bottom = top + CARD.height;

        let frame = [
            at(left, top),
            at(right, top),
            at(right, bottom),
            at(left, bottom),
        ];
        let crease = [at(fold, top), at(fold, bottom)];
        self.canvas.line(&frame, Stroke::Solid);
        self.canvas.line(&crease, Stroke::Dashed);

        self.card_front(left, top);
        self.card_back(fold, top);
    }

    fn card_front(&mut self, left: f32, top: f32) {
        let fields = self.fields;
        let mut front = Column {
            x: left + 5.0,
            y: top + 4.5,
            width: CARD.width - 10.0,
        };

        let title_pen = Pen::bold(9.0).within(1);
        let clinic_pen = Pen::regular(7.0).quiet().within(1);
        self.text(&mut front, title_pen, &self.words.full_title, 0.0);
        self.text(&mut front, clinic_pen, self.context.clinic, 1.2);
        self.canvas.rule(&mut front, 2.0);

        let holder_pen = Pen::bold(12.0).within(2);
        self.notices(&mut front, Pen::bold(7.0));
        self.text(&mut front, holder_pen, &fields.holder.value, 0.0);

        let pen = Pen::regular(8.5);
        front.y = top + CARD.height - 19.5;
        self.pair(
            &mut front,
            pen,
            [&fields.birthday, &fields.valid_until],
            1.2,
        );
        self.pair(&mut front, pen, [&fields.vaccine, &fields.issued], 0.0);
    }

    /// The code takes a square at the left, and the small print takes the rest.
    fn card_back(&mut self, left: f32, top: f32) {
        let corner = at(left + 4.0, top + 5.0);
        let side = CARD.height - 10.0;
        self.canvas.code(&self.issued.code, corner, side);

        let mut rest = Column {
            x: left + CARD.height - 3.0,
            y: top + 8.0,
            width: CARD.width - CARD.height - 1.0,
        };
        let pen = Pen::regular(6.5).within(14);
        self.text(&mut rest, pen, &self.words.scanning, 0.0);
    }

    fn a6(&mut self) -> Size {
        let mut page = Column {
            x: 8.0,
            y: 7.0,
            width: 89.0,
        };

        let clinic_pen = Pen::regular(8.0).centred().within(1);
        let title_pen = Pen::bold(11.5).centred().within(1);
        self.text(&mut page, clinic_pen, self.context.clinic, 0.8);
        self.text(&mut page, title_pen, &self.words.full_title, 0.5);
        self.notices(&mut page, Pen::bold(7.5).centred());

        self.canvas.code(&self.issued.code, at(27.0, 25.0), 51.0);

        let holder_pen = Pen::bold(11.0).within(2);
        page.y = 80.5;
        self.field(&mut page, holder_pen, &self.fields.holder, 1.6);
        self.details(&mut page, Pen::regular(9.0), 1.6);

        page.y = 122.0;
        self.small_print(&mut page, Pen::regular(6.5));
        A6
    }

    /// Only 72 mm of an 80 mm roll is printed on.
    fn receipt(&mut self) -> Size {
        let mut roll = Column {
            x: 5.0,
            y: 6.0,
            width: 70.0,
        };

        let clinic_pen = Pen::regular(9.0).centred().within(3);
        let title_pen = Pen::bold(13.0).centred().within(1);
        let subtitle_pen = Pen::regular(10.0).centred();
        self.text(&mut roll, clinic_pen, self.context.clinic, 2.0);
        self.text(&mut roll, title_pen, &self.words.title, 0.0);
        self.text(&mut roll, subtitle_pen, &self.words.subtitle, 1.0);
        self.notices(&mut roll, Pen::bold(8.5).centred());

        let corner = at(8.5, roll.y + 3.0);
        self.canvas.code(&self.issued.code, corner, 63.0);
        roll.y += 70.0;

        let holder_pen = Pen::bold(12.0).within(3);
        self.field(&mut roll, holder_pen, &self.fields.holder, 2.2);
        self.details(&mut roll, Pen::regular(10.0), 2.2);
        self.small_print(&mut roll, Pen::regular(7.5));

        Size {
            width: ROLL_WIDTH,
            height: roll.y + 8.0,
        }
    }

    /// Whatever makes this printout worthless. Expiry comes first and has a line of its own.
    fn notices(&mut self, column: &mut Column, pen: Pen) {
        let pen = pen.within(1);

        if self.issued.is_expired() {
            self.text(column, pen, &self.words.expired, 0.0);
        }
        if let Some(mark) = self.context.mark {
            let notice = format!("{mark}: {}", self.words.not_real);
            self.text(column, pen, &notice, 1.0);
        }
    }

    /// Every field but the holder.
    fn details(&mut self, column: &mut Column, pen: Pen, gap: f32) {
        let fields = self.fields;

        self.pair(column, pen, [&fields.birthday, &fields.vaccine], gap);
        self.pair(column, pen, [&fields.issued, &fields.valid_until], gap);
        self.field(column, pen.within(1), &fields.id, gap);
    }

    /// Two fields side by side.
    fn pair(&mut self, column: &mut Column, pen: Pen, fields: [&Labelled<'_>; 2], gap: f32) {
        let top = column.y;
        let half = column.width / 2.0;

        for (x, field) in [column.x, column.x + half].into_iter().zip(fields) {
            let mut cell = Column {
                x,
                y: top,
                width: half - 2.0,
            };
            self.field(&mut cell, pen.within(1), field, gap);
            column.y = column.y.max(cell.y);
        }
    }

    /// A value under its label.
    fn field(&mut self, column: &mut Column, pen: Pen, field: &Labelled<'_>, gap: f32) {
        let label_pen = match self.context.style.layout {
            // A thermal head has no grey.
            Layout::Receipt => pen.label(),
            Layout::A4 | Layout::A6 => pen.label().quiet(),
        };
        let value = match field.value.as_str() {
            "" => "–",
            value => value,
        };

        self.text(column, label_pen.within(1), field.label, 0.0);
        self.text(column, pen, value, gap);
    }

    fn note(&mut self, mut column: Column, title: &str, text: &str) {
        self.text(&mut column, Pen::bold(10.0), title, 1.5);
        self.text(&mut column, Pen::regular(9.5).quiet(), text, 0.0);
    }

    fn small_print(&mut self, column: &mut Column, pen: Pen) {
        self.canvas.rule(column, 1.8);
        self.text(column, pen, &self.words.scanning, 1.0);
        self.text(column, pen, &self.words.origin, 0.0);
    }

    fn text(&mut self, column: &mut Column, pen: Pen, text: &str, gap: f32) {
        self.canvas.text(column, pen, text, gap);
    }
}
