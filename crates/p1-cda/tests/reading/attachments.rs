//! Images and files, and the limit on unpacking them.

use std::io::Read;

use base64::prelude::*;
use flate2::{
    Compression,
    read::{DeflateEncoder, GzEncoder, ZlibEncoder},
};
use p1_cda::Attachment;
use serde_json::json;

use crate::sample::{document, with_sections};

const CONTENT: &[u8] = b"%PDF-1.4\n";
const LIMIT: usize = 128 << 20;

/// The attachments of a document that has an `observationMedia` for each of these values.
fn media(values: &[&str]) -> Vec<Attachment> {
    let mut entries = String::new();
    for value in values {
        entries += &format!("<entry><observationMedia>{value}</observationMedia></entry>");
    }
    with_sections(&[&entries]).attachments
}

/// A value that holds what the encoder gives.
fn compressed(compression: &str, mut encoder: impl Read) -> String {
    let mut packed = Vec::new();
    encoder.read_to_end(&mut packed).unwrap();

    let base64 = BASE64_STANDARD.encode(packed);
    format!("<value representation='B64' compression='{compression}'>{base64}</value>")
}

/// A raw deflate stream of so many mebibytes of zeros, made of one mebibyte's blocks repeated.
fn deflated_zeros(mebibytes: usize) -> Vec<u8> {
    const EMPTY_LAST_BLOCK: [u8; 2] = [0x03, 0x00];

    let mut blocks = Vec::with_capacity(1 << 20);
    let mut compressor = flate2::Compress::new(Compression::default(), false);
    compressor
        .compress_vec(&vec![0; 1 << 20], &mut blocks, flate2::FlushCompress::Full)
        .unwrap();
    assert_eq!(compressor.total_in(), 1 << 20);

    let mut stream = blocks.repeat(mebibytes);
    stream.extend(EMPTY_LAST_BLOCK);
    stream
}

#[test]
fn a_body_that_is_not_xml_is_an_attachment_whose_bytes_are_not_serialised() {
    let document = document(
        "<component><nonXMLBody>
           <text mediaType='application/pdf' representation='B64'>JVBERi0xLjQK</text>
         </nonXMLBody></component>",
    );

    assert!(document.sections.is_empty());
    assert_eq!(document.attachments[0].content.as_deref(), Some(CONTENT));

    let expected = json!([
        { "media_type": "application/pdf", "reference": null, "size": 9, "over_limit": false },
    ]);
    assert_eq!(json!(document.attachments), expected);
}

#[test]
fn content_is_plain_text_unless_it_says_otherwise() {
    let attachments = media(&["<value>Płuca bez zmian.</value>"]);

    assert_eq!(attachments[0].media_type, "text/plain");
    assert_eq!(
        attachments[0].content.as_deref(),
        Some("Płuca bez zmian.".as_bytes())
    );
}

#[test]
fn base64_may_be_in_lines_and_lack_its_padding() {
    for base64 in ["YWJjZA==", "YWJjZA", "\n YWJj\r\n\tZA==\n"] {
        let attachments = media(&[&format!("<value representation='B64'>{base64}</value>")]);

        assert_eq!(attachments[0].content.as_deref(), Some(&b"abcd"[..]));
    }
}

#[test]
fn a_file_outside_the_document_is_only_named() {
    let attachments =
        media(&["<value mediaType='image/png'> <reference value='rtg.png'/> </value>"]);

    assert_eq!(attachments[0].reference.as_deref(), Some("rtg.png"));
    assert_eq!(attachments[0].size, None);
    assert_eq!(attachments[0].content, None);
}

#[test]
fn an_observation_or_an_external_document_is_an_attachment_only_if_it_holds_a_file() {
    let file = "mediaType='application/pdf' representation='B64'";
    let document = with_sections(&[&format!(
        "<entry><observation><value value='5'/></observation></entry>
         <entry><observation><value {file}>YQ==</value></observation></entry>
         <entry><act><reference>
           <externalDocument><text {file}>YWI=</text></externalDocument>
         </reference></act></entry>"
    )]);

    let sizes: Vec<_> = document
        .attachments
        .iter()
        .map(|attachment| attachment.size)
        .collect();
    assert_eq!(sizes, [Some(1), Some(2)]);
}

#[test]
fn deflate_gzip_and_zlib_are_unpacked() {
    let level = Compression::default();

    for value in [
        compressed("DF", DeflateEncoder::new(CONTENT, level)),
        compressed("GZ", GzEncoder::new(CONTENT, level)),
        compressed("ZL", ZlibEncoder::new(CONTENT, level)),
    ] {
        let attachments = media(&[&value]);

        assert_eq!(attachments[0].content.as_deref(), Some(CONTENT));
        assert_eq!(attachments[0].size, Some(CONTENT.len()));
    }
}

#[test]
fn what_cannot_be_unpacked_is_listed_without_content_and_spoils_nothing_else() {
    for value in [
        "<value representation='B64'>not Base64!</value>",
        &compressed("GZ", CONTENT),
        &compressed("BZ", CONTENT),
    ] {
        let attachments = media(&[value, "<value>abc</value>"]);

        assert_eq!(attachments[0].content, None, "{value}");
        assert_eq!(attachments[0].size, None);
        assert!(!attachments[0].over_limit);
        assert_eq!(attachments[1].size, Some(3));
    }
}

#[test]
fn attachments_may_unpack_to_128_mib_together_and_not_a_byte_more() {
    let half = compressed("DF", &deflated_zeros(64)[..]);
    let attachments = media(&[&half, &half, "<value>a</value>"]);

    for within in &attachments[..2] {
        assert_eq!(within.size, Some(LIMIT / 2));
        assert!(!within.over_limit);
    }
    assert_eq!(attachments[2].size, None);
    assert!(attachments[2].over_limit);
}

#[test]
fn one_attachment_over_the_limit_is_not_handed_on_in_part_and_uses_the_limit_up() {
    let too_large = compressed("DF", &deflated_zeros(129)[..]);
    let attachments = media(&[&too_large, "<value>a</value>"]);

    assert_eq!(attachments.len(), 2);
    for attachment in attachments {
        assert!(attachment.content.is_none());
        assert!(attachment.over_limit);
    }
}
