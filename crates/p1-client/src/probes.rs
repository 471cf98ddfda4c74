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
    fn stays<T: FromStr + ToString + PartialEq + Debug>(text: &str) -> Option<T> {
        let parsed = text.parse::<T>().ok()?;
        assert_eq!(parsed.to_string().parse::<T>().ok().as_ref(), Some(&parsed));
        Some(parsed)
    }
    stays::<Oid>(text);
    stays::<VaccinationId>(text);
    let _ = stays::<Pesel>(text)
        .map(|pesel| (pesel.check_digit_matches(), pesel.birth_date(), pesel.sex()));
    for identifier in stays::<Identifier>(text)
        .into_iter()
        .chain(Identifier::staff(Role::Doctor, text))
    {
        let _ = (identifier.check_digit_matches(), identifier.provider_kind());
        assert_eq!(
            (
                identifier.to_cx().matches(['^', '&']).count(),
                identifier.to_saml().matches('#').count()
            ),
            (5, 1)
        );
    }
}

pub(crate) fn profile() -> Profile {
    Profile::custom("https://localhost").expect("a valid address")
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    /// A sound message with some of its pieces dropped, doubled or swapped.
    fn spoilt(sound: &'static str) -> impl Strategy<Value = String> {
        prop::collection::vec(
            (
                any::<prop::sample::Index>(),
                any::<prop::sample::Index>(),
                any::<bool>(),
            ),
            0..4,
        )
        .prop_map(move |edits| {
            let mut pieces: Vec<&str> = sound.split_inclusive(['>', '"', '\n', '^']).collect();
            for (from, to, is_dropped) in edits {
                let piece = if is_dropped { "" } else { *from.get(&pieces) };
                *to.get_mut(&mut pieces) = piece;
            }
            pieces.concat()
        })
    }

    #[test]
    fn the_fuzzers_seeds_and_past_findings_pass() {
        let replay = |target: &str, probe: fn(&[u8])| {
            for file in std::fs::read_dir(format!("../../fuzz/seeds/{target}")).unwrap() {
                probe(&std::fs::read(file.unwrap().path()).unwrap());
            }
        };
        replay("mime", super::mime);
        replay("registry_reply", super::registry_reply);
        replay("hl7_fields", |bytes| {
            super::hl7_fields(&String::from_utf8_lossy(bytes))
        });
        replay("identifiers", |bytes| {
            super::identifiers(&String::from_utf8_lossy(bytes))
        });
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_spoilt_mtom_reply_reads_the_same_at_any_chunking(reply in spoilt(include_str!("../../../fuzz/seeds/mime/two-documents"))) {
            super::mime(reply.as_bytes());
        }

        #[test]
        fn a_spoilt_registry_reply_reads_the_same_at_any_chunking(reply in spoilt(include_str!("../../../fuzz/seeds/registry_reply/one-entry"))) {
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
