//! The proof's QR code, ready to be drawn.

use std::fmt::Write;

use qrcode::{Color, EcLevel, QrCode};

/// A QR code as one PDF path, in units of a module, with its origin at the top left.
pub(crate) struct Code {
    /// How many there are along a side.
    pub(super) modules: usize,
    pub(super) path: String,
}

impl Code {
    /// The code of a text, or `None` if the text does not fit any QR code.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let code = QrCode::with_error_correction_level(text, EcLevel::M).ok()?;
        let modules = code.width();

        // A rectangle for each run of dark modules.
        let mut path = String::new();
        for (y, row) in code.to_colors().chunks(modules).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(|left, right| left == right) {
                if run[0] == Color::Dark {
                    writeln!(path, "{x} {y} {} 1 re", run.len()).ok()?;
                }
                x += run.len();
            }
        }

        // One fill for all the runs, so that no seams show between them.
        path.push('f');
        Some(Self { modules, path })
    }
}
