use proptest::{prelude::*, test_runner::RngSeed};

use super::{probe::unpack, *};

fn envelope(document: &str) -> String {
    format!(
        "<e:Envelope xmlns:e='e'><e:Body><RetrieveDocumentSetResponse><RegistryResponse status='PartialSuccess'>\
         <RegistryError errorCode='XDSDocumentUniqueIdError' codeContext='brak' location='2'/></RegistryResponse>\
         <DocumentResponse><DocumentUniqueId>1</DocumentUniqueId><Document>{document}</Document></DocumentResponse>\
         </RetrieveDocumentSetResponse></e:Body></e:Envelope>"
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn gematiks_ten_attachments_come_out_at_any_chunking(sizes in prop::collection::vec(prop_oneof![1usize..60, 1usize..70_000], 1..12)) {
        let Some(corpus) = std::env::var_os("P1_CORPUS") else {
            eprintln!("skipped: P1_CORPUS is not set");
            return Ok(());
        };
        let reply = std::fs::read(std::path::Path::new(&corpus).join("messages/gematik/retrievedocument-resp.xop")).unwrap();
        let text = String::from_utf8_lossy(&reply);
        let content_type = text.lines().find_map(|line| line.strip_prefix("Content-Type: ")).unwrap();
        let ids: Vec<&str> = text.split("DocumentUniqueId>").skip(1).step_by(2).map(|rest| rest.split('<').next().unwrap()).collect();
        let hashes = |sizes: &[usize]| -> Vec<(u64, String)> {
            let parts = unpack(content_type, &reply, &ids, sizes).unwrap().into_iter().map(Result::unwrap);
            parts.map(|part| (part.size, crate::xds::hex(digest::digest(&SHA1_FOR_LEGACY_USE_ONLY, &part.sink).as_ref()))).collect()
        };
        let known = [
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
        prop_assert_eq!(hashes(&sizes), known.map(|(size, hash): (u64, &str)| (size, hash.to_owned())));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_content_survives_with_parts_in_any_order_and_links_encoded(content in "[-b\r\nx]{0,30}", root_first: bool, size in 1usize..9) {
        let root = format!("--bound\r\nContent-ID: <r>\r\n\r\n{}\r\n", envelope("<Include href='cid:a%40b+c'/>"));
        let attachment = format!("--bound\r\ncontent-id:\r\n <a@b+c>\r\n\r\n{content}\r\n");
        let body = if root_first { root + &attachment } else { attachment + &root } + "--bound--";
        let mut parts = unpack("multipart/related; start=r; BOUNDARY=bound", body.as_bytes(), &["1", "2"], &[size]).unwrap();
        let missing = parts.remove(1).err().unwrap();
        prop_assert!(matches!(missing.kind(), ErrorKind::DocumentNotGiven(errors) if errors[0].message == "brak"), "{missing}");
        prop_assert_eq!(parts.remove(0).unwrap().sink, content.as_bytes());
        prop_assert!(unpack("multipart/related; start=r; boundary=bound", &body.as_bytes()[..body.len() - 2], &["1"], &[size]).is_err());
    }
}

#[test]
fn a_reply_without_mtom_is_read_too() {
    let mut parts = unpack(
        "application/soap+xml",
        envelope("YWJj\n ZA==").as_bytes(),
        &["1"],
        &[7],
    )
    .unwrap();
    assert_eq!(parts.remove(0).unwrap().sink, b"abcd");
}
