//! What goes into the QR code. How `qrData` carries it is not documented, so its shape decides.

use base64::prelude::*;

/// The size of the one RSA block that a national proof's code holds.
const RSA_BLOCK: usize = 256;

/// The text to encode. It is always text: raw bytes never go into the code.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct QrText {
    text: String,
    recognised: bool,
}

impl QrText {
    /// The text itself. For a national proof it is `1;` and an RSA block in Base64.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the text has the shape of a code. If not, `qrData` went into the code unchanged, and
    /// the user should be told that a scanner may not take it.
    pub fn is_recognised(&self) -> bool {
        self.recognised
    }

    pub(super) fn verbatim(text: String) -> Self {
        Self {
            recognised: is_code_text(&text),
            text,
        }
    }

    /// Takes `qrData` as a code's text, as Base64 of that text, or as Base64 of the bare block.
    pub(super) fn by_shape(data: String) -> Self {
        if is_code_text(&data) {
            return Self::verbatim(data);
        }
        let Some(bytes) = decode_base64(&data) else {
            return Self::verbatim(data);
        };

        if let Ok(text) = std::str::from_utf8(&bytes)
            && is_code_text(text.trim())
        {
            return Self::verbatim(text.trim().to_owned());
        }
        if bytes.len() == RSA_BLOCK {
            return Self::verbatim(format!("1;{}", BASE64_STANDARD.encode(bytes)));
        }

        Self::verbatim(data)
    }
}

/// Decodes Base64 in either alphabet, with or without padding and line breaks.
pub(super) fn decode_base64(text: &str) -> Option<Vec<u8>> {
    let unbroken: String = text.split_whitespace().collect();
    let standard = unbroken
        .trim_end_matches('=')
        .replace('-', "+")
        .replace('_', "/");

    BASE64_STANDARD_NO_PAD.decode(standard).ok()
}

/// Whether this is one line that starts as a national proof does (`1;`) or an EU certificate (`HC1:`).
fn is_code_text(text: &str) -> bool {
    if text.contains(char::is_control) {
        return false;
    }

    let has_version = text.split_once(';').is_some_and(|(version, _)| {
        !version.is_empty() && version.bytes().all(|byte| byte.is_ascii_digit())
    });
    has_version || text.starts_with("HC1:")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// These bytes are no UTF-8, and their Base64 differs between the two alphabets.
    const BLOCK: [u8; RSA_BLOCK] = [0xfb; RSA_BLOCK];

    fn national_code() -> String {
        format!("1;{}", BASE64_STANDARD.encode(BLOCK))
    }

    #[test]
    fn every_wrapping_of_a_national_code_gives_the_same_text() {
        let bare = BASE64_STANDARD.encode(BLOCK);

        for data in [
            national_code(),
            BASE64_STANDARD.encode(national_code()),
            BASE64_STANDARD.encode(national_code() + "\n"),
            BASE64_URL_SAFE_NO_PAD.encode(BLOCK),
            format!("{}\r\n{}", &bare[..76], &bare[76..]),
            bare,
        ] {
            let qr = QrText::by_shape(data);

            assert_eq!(qr.text(), national_code());
            assert!(qr.is_recognised());
        }
    }

    #[test]
    fn an_eu_certificate_is_recognised_with_or_without_base64() {
        for data in ["HC1:6BF".to_owned(), BASE64_STANDARD.encode("HC1:6BF")] {
            let qr = QrText::by_shape(data);

            assert_eq!(qr.text(), "HC1:6BF");
            assert!(qr.is_recognised());
        }
    }

    #[test]
    fn any_other_shape_goes_in_unchanged_and_unrecognised() {
        for data in [
            "coś innego".to_owned(),
            ";abc".to_owned(),
            "v1;abc".to_owned(),
            BASE64_STANDARD.encode(&BLOCK[1..]),
            BASE64_STANDARD.encode("1;a\0b"),
            BASE64_STANDARD.encode(BASE64_STANDARD.encode(national_code())),
        ] {
            let qr = QrText::by_shape(data.clone());

            assert_eq!(qr.text(), data);
            assert!(!qr.is_recognised());
        }
    }
}
