//! The smallest useful PDF: one A4 page of lines in a font that every reader has.

pub(crate) fn of_lines(lines: impl IntoIterator<Item = String>) -> Vec<u8> {
    let shown: String = lines
        .into_iter()
        .map(|line| format!("({}) '\n", plain(&line)))
        .collect();
    let content = format!("BT /F 11 Tf 18 TL 56 790 Td (DANE TESTOWE) Tj T*\n{shown}ET");
    let objects = [
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>".to_owned(),
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>".to_owned(),
        format!("<< /Length {} >>\nstream\n{content}\nendstream", content.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>".to_owned(),
    ];
    let (mut file, mut table) = (
        "%PDF-1.4\n".to_owned(),
        "xref\n0 6\n0000000000 65535 f \n".to_owned(),
    );
    for (number, object) in (1..).zip(objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!(
        "{file}{table}trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n",
        file.len()
    )
    .into_bytes()
}

/// Helvetica has no Polish letters.
fn plain(text: &str) -> String {
    let bare = |letter| {
        "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ"
            .chars()
            .zip("acelnoszzACELNOSZZ".chars())
            .find(|pair| pair.0 == letter)
    };
    let letters = text
        .chars()
        .map(|letter| bare(letter).map_or(letter, |pair| pair.1));
    letters
        .filter(|letter| letter.is_ascii() && !"()\\".contains(*letter))
        .collect()
}
