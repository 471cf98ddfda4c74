//! What holds of each parser for any input. Property tests and fuzz targets both call these, which
//! panic where it does not hold.

use std::{fmt::Debug, str::FromStr};

use crate::{Identifier, Oid, Pesel, Profile, Role, vaccination::VaccinationId};
pub use crate::{
    repository::unpack::probe::mime,
    xds::probe::{hl7_fields, registry_reply},
};

/// Whatever is accepted as an identifier is written so that it reads the same, and holds no separator.
pub fn identifiers(text: &str) {
    parse_and_read_back::<Oid>(text);
    parse_and_read_back::<VaccinationId>(text);

    if let Some(pesel) = parse_and_read_back::<Pesel>(text) {
        // Any answers will do, as long as there is no panic.
        pesel.check_digit_matches();
        pesel.birth_date();
        pesel.sex();
    }

    if let Some(identifier) = parse_and_read_back::<Identifier>(text) {
        check_notations(&identifier);
    }
    if let Ok(doctor) = Identifier::staff(Role::Doctor, text) {
        check_notations(&doctor);
    }
}

/// A profile for parsers that need one. Nothing is sent to its address.
pub(crate) fn profile() -> Profile {
    Profile::custom("https://localhost").expect("a valid address")
}

fn parse_and_read_back<T: FromStr + ToString + PartialEq + Debug>(text: &str) -> Option<T> {
    let parsed = text.parse::<T>().ok()?;

    let read_back = parsed.to_string().parse::<T>().ok();
    assert_eq!(read_back.as_ref(), Some(&parsed));

    Some(parsed)
}

/// Each notation has its own separators and no more.
fn check_notations(identifier: &Identifier) {
    // Any answers will do, as long as there is no panic.
    identifier.check_digit_matches();
    identifier.provider_kind();

    assert_eq!(identifier.to_cx().matches(['^', '&']).count(), 5);
    assert_eq!(identifier.to_saml().matches('#').count(), 1);
}

#[cfg(test)]
mod tests {
    use std::fs;

    use proptest::{prelude::*, sample::Index, test_runner::RngSeed};

    const MTOM_REPLY: &str = include_str!("../../../fuzz/seeds/mime/two-documents");
    const REGISTRY_REPLY: &str = include_str!("../../../fuzz/seeds/registry_reply/one-entry");

    /// A sound message with some of its pieces dropped, doubled or swapped.
    fn spoilt(sound: &'static str) -> impl Strategy<Value = String> {
        let edit = (any::<Index>(), any::<Index>(), any::<bool>());

        prop::collection::vec(edit, 0..4).prop_map(move |edits| {
            let mut pieces: Vec<&str> = sound.split_inclusive(['>', '"', '\n', '^']).collect();
            for (from, to, is_dropped) in edits {
                let piece = if is_dropped { "" } else { *from.get(&pieces) };
                *to.get_mut(&mut pieces) = piece;
            }
            pieces.concat()
        })
    }

    fn seeds_of(target: &str) -> Vec<Vec<u8>> {
        let folder = fs::read_dir(format!("../../fuzz/seeds/{target}")).unwrap();
        let seeds: Vec<Vec<u8>> = folder
            .map(|file| fs::read(file.unwrap().path()).unwrap())
            .collect();

        assert!(!seeds.is_empty(), "{target} has no seeds");
        seeds
    }

    #[test]
    fn the_fuzzers_seeds_and_past_findings_pass() {
        for seed in seeds_of("mime") {
            super::mime(&seed);
        }
        for seed in seeds_of("registry_reply") {
            super::registry_reply(&seed);
        }
        for seed in seeds_of("hl7_fields") {
            super::hl7_fields(&String::from_utf8_lossy(&seed));
        }
        for seed in seeds_of("identifiers") {
            super::identifiers(&String::from_utf8_lossy(&seed));
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 1000,
            rng_seed: RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn a_spoilt_mtom_reply_reads_the_same_at_any_chunking(reply in spoilt(MTOM_REPLY)) {
            super::mime(reply.as_bytes());
        }

        #[test]
        fn a_spoilt_registry_reply_reads_the_same_at_any_chunking(reply in spoilt(REGISTRY_REPLY)) {
            super::registry_reply(reply.as_bytes());
        }

        #[test]
        fn names_with_separators_and_markup_survive_a_round_trip(name in r#"([\^&'<>"|~\\ ;aŻ1]|\\S\\|&amp;|ISO){0,8}|[0-9+-]{0,16}"#) {
            super::hl7_fields(&name);
        }

        #[test]
        fn identifiers_read_back_as_they_were_written(text in r"([012]\.[0-9.]{0,8}[:#])?[-0-9 ^&#/Aż]{0,13}|[0-9]{11}") {
            super::identifiers(&text);
        }
    }
}
