//! Matches keys to certificates, tells TLS from WSS, and names each usual mistake.

use std::path::PathBuf;

use jiff::Timestamp;
use p1_client::ProviderKind;
use serde::Serialize;

use super::{CertificateInfo, Identity, Use, formats::Found, info::parse};
use crate::{
    Cause, Result,
    config::{Clinic, ClinicForm},
    text::{fold, shown_date},
};

/// Files in any mixture, with every password that may open them.
#[derive(Clone, Default)]
pub struct CertificateFiles {
    pub paths: Vec<PathBuf>,
    pub passwords: Vec<String>,
    /// Where the files do not tell: a certificate's fingerprint or file name, and its use.
    pub chosen: Vec<(String, Use)>,
}

/// What was found in the files.
#[derive(Serialize, specta::Type)]
pub struct Inspection {
    pub certificates: Vec<FoundCertificate>,
    /// Read from a certificate, for the user to confirm or correct.
    pub clinic: ClinicForm,
}

#[derive(Serialize, specta::Type)]
pub struct FoundCertificate {
    pub file: String,
    pub info: CertificateInfo,
    /// Missing where the user has to say.
    pub purpose: Option<Use>,
}

/// A missing half is one that is not being replaced.
#[derive(Default)]
pub(crate) struct Pair {
    pub(crate) tls: Option<Identity>,
    pub(crate) wss: Option<Identity>,
}

struct Candidate {
    identity: Identity,
    file: String,
    info: CertificateInfo,
    /// What the issuer's name, the key's alias or our own request says.
    stated: Option<Use>,
}

impl CertificateFiles {
    /// For the first set-up, which needs both certificates.
    pub fn inspect(&self) -> Result<Inspection> {
        let inspection = self.inspect_with(&Found::default())?;
        match &inspection.certificates[..] {
            [only] => Err(self.why_only_one(only.purpose).into()),
            _ => Ok(inspection),
        }
    }

    pub(crate) fn pair(&self) -> Result<Pair> {
        self.inspect()?;
        self.pair_with(&Found::default())
    }

    pub(super) fn inspect_with(&self, known: &Found) -> Result<Inspection> {
        let candidates = self.candidates(known)?;
        let uses = self.uses(&candidates)?;
        let named = candidates.iter().find_map(|candidate| {
            Some((
                candidate.info.subject.clone(),
                candidate.info.provider.clone()?,
            ))
        });
        let clinic = match named {
            Some((name, id)) => ClinicForm::of(&Clinic {
                name,
                id,
                workplace: None,
                oid_node: None,
                specialty: None,
                medical_field: None,
            }),
            None => blank_clinic(
                candidates
                    .first()
                    .map_or("", |candidate| &candidate.info.subject),
            ),
        };
        let found = |(Candidate { file, info, .. }, purpose)| FoundCertificate {
            file,
            info,
            purpose,
        };
        Ok(Inspection {
            certificates: candidates.into_iter().zip(uses).map(found).collect(),
            clinic,
        })
    }

    pub(super) fn pair_with(&self, known: &Found) -> Result<Pair> {
        let candidates = self.candidates(known)?;
        let uses = self.uses(&candidates)?;
        // Of several for one use, as in a key store with last year's too, the longest-lived is meant.
        let best = |purpose| {
            let fitting = candidates
                .iter()
                .zip(&uses)
                .filter(|(_, found)| **found == Some(purpose));
            fitting
                .map(|(candidate, _)| candidate)
                .max_by_key(|candidate| candidate.info.not_after)
        };
        let (tls, wss) = (best(Use::Tls), best(Use::Wss));
        if uses.contains(&None) && (tls.is_none() || wss.is_none()) {
            return Err(Cause::CertificateUseUnknown.into());
        }
        Ok(Pair {
            tls: tls.map(|found| found.identity.clone()),
            wss: wss.map(|found| found.identity.clone()),
        })
    }

    /// Every usable certificate with its key. One that cannot be used is an error unless two others can.
    fn candidates(&self, known: &Found) -> Result<Vec<Candidate>> {
        let found = Found::read(&self.paths, &self.passwords)?;
        let mut leaves = found
            .certificates
            .iter()
            .filter(|(der, _)| is_leaf(der, &found))
            .peekable();
        if leaves.peek().is_none() {
            return Err(Cause::CertificateMissing {
                purpose: "TLS / WSS".into(),
            }
            .into());
        }
        let (mut usable, mut mistakes) = (Vec::new(), Vec::new());
        for (der, file) in leaves {
            match Candidate::new(der, file, &found, known) {
                Ok(candidate) => usable.push(candidate),
                Err(mistake) => mistakes.push(mistake),
            }
        }
        if mistakes.is_empty() && usable.len() == 1 && self.is_given_twice() {
            return Err(Cause::CertificatesIdentical.into());
        }
        match mistakes.into_iter().next() {
            Some(mistake) if usable.len() < 2 => Err(mistake),
            _ => Ok(usable),
        }
    }

    fn uses(&self, candidates: &[Candidate]) -> Result<Vec<Option<Use>>> {
        let chosen = |candidate: &Candidate| {
            self.chosen
                .iter()
                .find(|(name, _)| *name == candidate.info.fingerprint || *name == candidate.file)
                .map(|choice| choice.1)
        };
        let misused: Vec<_> = candidates
            .iter()
            .filter_map(|candidate| candidate.misused_as(chosen(candidate)?))
            .collect();
        match &misused[..] {
            [] => {}
            [one] => return Err(one.clone().into()),
            _ => return Err(Cause::CertificatesSwapped.into()),
        }
        let guess = |candidate: &Candidate| {
            candidate
                .stated
                .or(chosen(candidate))
                .or_else(|| use_named_in(&candidate.file))
        };
        let mut uses: Vec<_> = candidates.iter().map(guess).collect();
        if let [Some(known), unknown @ None] | [unknown @ None, Some(known)] = &mut uses[..] {
            *unknown = Some(other(*known));
        }
        Ok(uses)
    }

    /// Whether two files each hold a certificate with its key, or the user has named one for each use.
    fn is_given_twice(&self) -> bool {
        let is_whole = |path: &&PathBuf| {
            let found = Found::read(std::slice::from_ref(path), &self.passwords);
            found.is_ok_and(|found| !found.keys.is_empty() && !found.certificates.is_empty())
        };
        self.chosen.len() > 1 || self.paths.iter().filter(is_whole).count() > 1
    }

    fn why_only_one(&self, purpose: Option<Use>) -> Cause {
        let has_leaf = |path: &&PathBuf| {
            let found = Found::read(std::slice::from_ref(path), &self.passwords);
            found.is_ok_and(|found| {
                found
                    .certificates
                    .iter()
                    .any(|(der, _)| is_leaf(der, &found))
            })
        };
        if self.paths.iter().filter(has_leaf).count() > 1 {
            return Cause::CertificatesIdentical;
        }
        Cause::CertificateMissing {
            purpose: purpose
                .map_or("TLS / WSS", |purpose| other(purpose).label())
                .into(),
        }
    }
}

impl Pair {
    /// From files that are said to be one or the other, as in the set-up file.
    pub(crate) fn from_slots(tls: &CertificateFiles, wss: &CertificateFiles) -> Result<Self> {
        let pick = |files: &CertificateFiles, purpose: Use| -> Result<Candidate> {
            let candidates = files.candidates(&Found::default())?.into_iter();
            let named = |candidate: &Candidate| {
                candidate.stated.or_else(|| use_named_in(&candidate.file)) == Some(purpose)
            };
            let best = candidates.max_by_key(|candidate| {
                (
                    candidate.misused_as(purpose).is_none(),
                    named(candidate),
                    candidate.info.not_after,
                )
            });
            Ok(best.ok_or(Cause::CertificateMissing {
                purpose: purpose.label().into(),
            })?)
        };
        let (tls, wss) = (pick(tls, Use::Tls)?, pick(wss, Use::Wss)?);
        match (tls.misused_as(Use::Tls), wss.misused_as(Use::Wss)) {
            _ if tls.info.fingerprint == wss.info.fingerprint => {
                Err(Cause::CertificatesIdentical.into())
            }
            (Some(_), Some(_)) => Err(Cause::CertificatesSwapped.into()),
            (Some(mistake), None) | (None, Some(mistake)) => Err(mistake.into()),
            (None, None) => Ok(Self {
                tls: Some(tls.identity),
                wss: Some(wss.identity),
            }),
        }
    }
}

impl Candidate {
    fn new(der: &[u8], file: &str, found: &Found, known: &Found) -> Result<Self> {
        let file = file.to_owned();
        let (certificate, info) = parse(der)
            .zip(CertificateInfo::of(der))
            .ok_or(Cause::CertificateFormat { file: file.clone() })?;
        let public = &certificate.public_key().subject_public_key.data;
        let Some(key) = found
            .keys
            .iter()
            .chain(&known.keys)
            .find(|key| key.public == **public)
        else {
            let has_stray_key = found
                .keys
                .iter()
                .any(|key| !found.certificates.iter().any(|(der, _)| key.fits(der)));
            return Err(if has_stray_key {
                Cause::KeyMismatch { file }
            } else {
                Cause::KeyMissing { file }
            }
            .into());
        };
        if info.not_after < Timestamp::now() {
            return Err(Cause::CertificateExpired {
                file,
                date: shown_date(info.not_after),
            }
            .into());
        }
        if info.not_before > Timestamp::now() {
            return Err(Cause::CertificateNotYetValid {
                file,
                date: shown_date(info.not_before),
            }
            .into());
        }
        let stated = use_named_in(&certificate.issuer().to_string()).or(key.purpose);
        let identity = Identity {
            key: key.pkcs8.clone(),
            chain: chain_of(der, found, known),
        };
        Ok(Self {
            identity,
            file,
            info,
            stated,
        })
    }

    fn misused_as(&self, given: Use) -> Option<Cause> {
        let actual = self.stated.filter(|stated| *stated != given)?;
        Some(Cause::CertificateWrongUse {
            file: self.file.clone(),
            actual: actual.label().into(),
            given: given.label().into(),
        })
    }
}

/// Not an authority; or one that we hold the key of, as a self-signed test certificate is.
fn is_leaf(der: &[u8], found: &Found) -> bool {
    parse(der).is_some_and(|certificate| {
        let is_authority = certificate.is_ca() || certificate.subject() == certificate.issuer();
        !is_authority || found.keys.iter().any(|key| key.fits(der))
    })
}

fn chain_of(leaf: &[u8], found: &Found, known: &Found) -> Vec<Vec<u8>> {
    let mut chain = vec![leaf.to_vec()];
    let issued = |issuer: &[u8], der: &[u8]| {
        parse(issuer)
            .zip(parse(der))
            .is_some_and(|(issuer, of)| issuer.subject() == of.issuer())
    };
    while let Some((issuer, _)) =
        (found.certificates.iter().chain(&known.certificates)).find(|(der, _)| {
            !chain.contains(der)
                && chain
                    .last()
                    .is_some_and(|last| issued(der, last) && !issued(last, last))
        })
    {
        chain.push(issuer.clone());
    }
    chain
}

/// The use that an issuer's name, an alias or a file name speaks of, if it speaks of just one.
pub(super) fn use_named_in(text: &str) -> Option<Use> {
    let text = fold(text).replace(['_', '-'], " ");
    let says = |word: &str, phrase: &str| {
        text.contains(phrase)
            || text
                .split(|c: char| !c.is_ascii_alphabetic())
                .any(|found| found == word)
    };
    match (
        says("tls", "uwierzytelnienie systemu"),
        says("wss", "uwierzytelnienie danych"),
    ) {
        (true, false) => Some(Use::Tls),
        (false, true) => Some(Use::Wss),
        _ => None,
    }
}

fn other(purpose: Use) -> Use {
    if purpose == Use::Tls {
        Use::Wss
    } else {
        Use::Tls
    }
}

fn blank_clinic(name: &str) -> ClinicForm {
    let [
        book_number,
        workplace_code,
        oid_node,
        specialty,
        medical_field,
    ] = Default::default();
    ClinicForm {
        name: name.into(),
        provider: ProviderKind::Entity,
        book_number,
        workplace_code,
        oid_node,
        specialty,
        medical_field,
    }
}
