//! The smallest useful PDF: one A4 page of lines in a font that every reader has.

const POLISH_LETTERS: &str = "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ";
const PLAIN_LETTERS: &str = "acelnoszzACELNOSZZ";

/// A page of these lines, under a heading that says that they are test data.
pub(crate) fn of_lines(lines: &[impl AsRef<str>]) -> Vec<u8> {
    let mut content = String::from("BT /F 11 Tf 18 TL 56 790 Td (DANE TESTOWE) Tj T*\n");
    for line in lines {
        content += &format!("({}) '\n", printable(line.as_ref()));
    }
    content += "ET";

    let length = content.len();
    let stream = format!("<< /Length {length} >>\nstream\n{content}\nendstream");
    let objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R \
         /Resources << /Font << /F 5 0 R >> >> >>",
        stream.as_str(),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
    ];

    let mut file = String::from("%PDF-1.4\n");
    let mut offsets = String::from("xref\n0 6\n0000000000 65535 f \n");
    for (number, object) in (1..).zip(objects) {
        offsets += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }

    let offsets_start = file.len();
    file += &offsets;
    file += &format!("trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n{offsets_start}\n%%EOF\n");
    file.into_bytes()
}

/// The text without what Helvetica lacks, and without what would end or escape a PDF string.
fn printable(text: &str) -> String {
    text.chars()
        .map(without_accent)
        .filter(|letter| letter.is_ascii() && !matches!(letter, '(' | ')' | '\\'))
        .collect()
}

fn without_accent(letter: char) -> char {
    for (polish, plain) in POLISH_LETTERS.chars().zip(PLAIN_LETTERS.chars()) {
        if letter == polish {
            return plain;
        }
    }
    letter
}
