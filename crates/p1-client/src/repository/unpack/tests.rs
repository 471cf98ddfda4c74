use std::path::Path;

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use proptest::{prelude::*, test_runner::RngSeed};

use super::probe::{entries, unpack};
use crate::{ErrorKind, error::Result, xds::hex};

/// A reply that gives document `1` with this content, and refuses document `2`.
fn envelope(document: &str) -> String {
    format!(
        "<e:Envelope xmlns:e='e'><e:Body><RetrieveDocumentSetResponse>\
           <RegistryResponse status='PartialSuccess'>\
             <RegistryError errorCode='XDSDocumentUniqueIdError' codeContext='brak' location='2'/>\
           </RegistryResponse>\
           <DocumentResponse>\
             <DocumentUniqueId>1</DocumentUniqueId><Document>{document}</Document>\
           </DocumentResponse>\
         </RetrieveDocumentSetResponse></e:Body></e:Envelope>"
    )
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        ..ProptestConfig::default()
    }
}

/// The size and the SHA-1 of each attachment of gematik's reply.
const GEMATIKS_DOCUMENTS: [(usize, &str); 10] = [
    (58946, "3a6c288a3b20d4272cade3be5ab32e8d91648004"),
    (146979, "52ed99a146e873ca6e501a272a59c8e54648fc49"),
    (15710, "19a20adfc2375a58f2303ec3be75e3cee6d01c2b"),
    (1717, "dbe42c8c7ef007af65ddbe9ba43a97024760667b"),
    (58946, "3a6c288a3b20d4272cade3be5ab32e8d91648004"),
    (58946, "3a6c288a3b20d4272cade3be5ab32e8d91648004"),
    (146979, "52ed99a146e873ca6e501a272a59c8e54648fc49"),
    (15710, "19a20adfc2375a58f2303ec3be75e3cee6d01c2b"),
    (1717, "dbe42c8c7ef007af65ddbe9ba43a97024760667b"),
    (58946, "3a6c288a3b20d4272cade3be5ab32e8d91648004"),
];

#[test]
#[ignore = "needs P1_CORPUS"]
fn gematiks_ten_attachments_come_out_at_any_chunking() {
    let corpus = std::env::var_os("P1_CORPUS").expect("P1_CORPUS is set");
    let file = Path::new(&corpus).join("messages/gematik/retrievedocument-resp.xop");
    let reply = std::fs::read(file).unwrap();

    // The file is a whole HTTP reply, whose headers pass as the preamble.
    let text = String::from_utf8_lossy(&reply);
    let content_type = text
        .lines()
        .find_map(|line| line.strip_prefix("Content-Type: "))
        .unwrap();
    let ids: Vec<&str> = text
        .split("DocumentUniqueId>")
        .skip(1)
        .step_by(2)
        .map(|rest| rest.split('<').next().unwrap())
        .collect();

    let mut entries = entries(&ids);
    assert_eq!(entries.len(), GEMATIKS_DOCUMENTS.len());
    for (entry, (size, hash)) in entries.iter_mut().zip(GEMATIKS_DOCUMENTS) {
        entry.size = Some(size as u64);
        entry.hash = Some(hash.into());
    }

    let chunk_size = prop_oneof![1usize..60, 1usize..70_000];
    proptest!(seeded(24), |(chunk_sizes in prop::collection::vec(chunk_size, 1..12))| {
        let documents = unpack(content_type, &reply, &entries, &chunk_sizes).unwrap();
        prop_assert_eq!(documents.len(), GEMATIKS_DOCUMENTS.len());

        for (document, (size, hash)) in documents.into_iter().zip(GEMATIKS_DOCUMENTS) {
            let document = document.unwrap();
            prop_assert_eq!(document.len(), size);
            prop_assert_eq!(hex(digest(&SHA1_FOR_LEGACY_USE_ONLY, &document).as_ref()), hash);
        }
    });
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_content_survives_with_parts_in_any_order_and_links_encoded(
        content in "[-b\r\nx]{0,30}",
        root_is_first: bool,
        chunk_size in 1usize..9,
    ) {
        let envelope = envelope("<Include href='cid:a%40b+c'/>");
        let root = format!("--bound\r\nContent-ID: <r>\r\n\r\n{envelope}\r\n");
        let attachment = format!("--bound\r\ncontent-id:\r\n <a@b+c>\r\n\r\n{content}\r\n");
        let body = if root_is_first {
            format!("{root}{attachment}--bound--")
        } else {
            format!("{attachment}{root}--bound--")
        };

        let content_type = "multipart/related; start=r; BOUNDARY=bound";
        let mut documents =
            unpack(content_type, body.as_bytes(), &entries(&["1", "2"]), &[chunk_size]).unwrap();
        prop_assert_eq!(documents.remove(0).unwrap(), content.as_bytes());

        let missing = documents.remove(0).unwrap_err();
        let ErrorKind::DocumentNotGiven(reasons) = missing.kind() else {
            panic!("{missing}");
        };
        prop_assert_eq!(&reasons[0].message, "brak");

        let content_type = "multipart/related; start=r; boundary=bound";
        let cut_short = &body.as_bytes()[..body.len() - 2];
        prop_assert!(unpack(content_type, cut_short, &entries(&["1"]), &[chunk_size]).is_err());
    }
}

/// Fetches `abcd` from a reply without MTOM, for an entry that states this size and this hash.
fn fetch_abcd(size: Option<u64>, hash: Option<&str>) -> Result<Vec<u8>> {
    let mut entries = entries(&["1"]);
    entries[0].size = size;
    entries[0].hash = hash.map(str::to_owned);

    let reply = envelope("YWJj\n ZA==");
    let documents = unpack("application/soap+xml", reply.as_bytes(), &entries, &[7]);
    documents.unwrap().remove(0)
}

#[test]
fn a_reply_without_mtom_is_read_too() {
    assert_eq!(fetch_abcd(None, None).unwrap(), b"abcd");
}

#[test]
fn a_hash_may_be_stated_in_either_case_or_in_base64() {
    for hash in [
        "81fe8bfe87576c3ecb22426f8e57847382917acf",
        "81FE8BFE87576C3ECB22426F8E57847382917ACF",
        "gf6L/odXbD7LIkJvjleEc4KRes8=",
    ] {
        assert_eq!(fetch_abcd(Some(4), Some(hash)).unwrap(), b"abcd");
    }
}

#[test]
fn a_document_that_differs_from_its_entry_is_not_handed_on() {
    let other_size = fetch_abcd(Some(5), None);
    let other_hash = fetch_abcd(Some(4), Some("da39a3ee5e6b4b0d3255bfef95601890afd80709"));

    for outcome in [other_size, other_hash] {
        let error = outcome.unwrap_err();
        assert!(
            matches!(error.kind(), ErrorKind::DocumentAltered),
            "{error}"
        );
    }
}
