//! One certificate that could be used: its key, its issuers, and what it seems to be for.

use jiff::Timestamp;
use okienko_keyfile::{Certificate, KeyFiles};
use okienko_text::fold;

use crate::{
    base::{Cause, Result, text::shown_date},
    station::certificates::{CertificateInfo, Identity, Use, info::parse},
};

/// A certificate that is valid now, and whose key is at hand.
pub(super) struct Candidate {
    pub(super) identity: Identity,
    pub(super) file: String,
    pub(super) info: CertificateInfo,
    /// What the issuer's name, the key's alias or our own request says.
    pub(super) stated_use: Option<Use>,
}

impl Candidate {
    /// `found` is what the user's files hold, and `known` is what the workstation already has.
    pub(super) fn new(leaf: &Certificate, found: &KeyFiles, known: &KeyFiles) -> Result<Self> {
        let file = leaf.file.clone();
        let Some((certificate, info)) = parse(&leaf.der).zip(CertificateInfo::of(&leaf.der)) else {
            return Err(Cause::CertificateFormat { file }.into());
        };

        let mut keys = found.keys.iter().chain(&known.keys);
        let key = match keys.find(|key| key.fits(&leaf.der)) {
            Some(key) => key,
            None if has_stray_key(found) => return Err(Cause::KeyMismatch { file }.into()),
            None => return Err(Cause::KeyMissing { file }.into()),
        };

        let now = Timestamp::now();
        if info.not_after < now {
            let date = shown_date(info.not_after);
            return Err(Cause::CertificateExpired { file, date }.into());
        }
        if info.not_before > now {
            let date = shown_date(info.not_before);
            return Err(Cause::CertificateNotYetValid { file, date }.into());
        }

        let issuer = certificate.issuer().to_string();
        Ok(Self {
            identity: Identity {
                key: key.pkcs8.clone(),
                chain: chain_of(&leaf.der, found, known),
            },
            file,
            info,
            stated_use: use_named_in(&issuer).or_else(|| use_named_in(&key.alias)),
        })
    }

    /// The use that its file's name suggests, which is the weakest sign of all.
    pub(super) fn use_by_file_name(&self) -> Option<Use> {
        use_named_in(&self.file)
    }

    /// The mistake that it would be to put it to this use, if it states the other.
    pub(super) fn misused_as(&self, given: Use) -> Option<Cause> {
        let actual = self.stated_use.filter(|stated| *stated != given)?;

        Some(Cause::CertificateWrongUse {
            file: self.file.clone(),
            actual: actual.label().into(),
            given: given.label().into(),
        })
    }
}

/// The certificates that are not authorities. An authority whose key is here counts too, because a
/// self-signed test certificate looks like one.
pub(super) fn leaves(found: &KeyFiles) -> Vec<&Certificate> {
    let is_leaf = |der: &[u8]| {
        let Some(certificate) = parse(der) else {
            return false;
        };
        let is_authority = certificate.is_ca() || certificate.subject() == certificate.issuer();
        !is_authority || found.keys.iter().any(|key| key.fits(der))
    };

    let certificates = found.certificates.iter();
    certificates.filter(|found| is_leaf(&found.der)).collect()
}

/// Whether a key was given that fits none of the certificates given with it.
fn has_stray_key(found: &KeyFiles) -> bool {
    found.keys.iter().any(|key| {
        let mut certificates = found.certificates.iter();
        !certificates.any(|certificate| key.fits(&certificate.der))
    })
}

/// The certificate, then each of its issuers that is at hand.
fn chain_of(leaf: &[u8], found: &KeyFiles, known: &KeyFiles) -> Vec<Vec<u8>> {
    let mut chain = vec![leaf.to_vec()];
    let mut last = leaf;

    while !has_issued(last, last) {
        let issuer = found
            .certificates
            .iter()
            .chain(&known.certificates)
            .find(|other| !chain.contains(&other.der) && has_issued(&other.der, last));
        let Some(issuer) = issuer else {
            break;
        };

        chain.push(issuer.der.clone());
        last = &issuer.der;
    }
    chain
}

/// Judged by the names alone: P1 checks the signatures.
fn has_issued(issuer: &[u8], certificate: &[u8]) -> bool {
    match (parse(issuer), parse(certificate)) {
        (Some(issuer), Some(certificate)) => issuer.subject() == certificate.issuer(),
        _ => false,
    }
}

/// The use that an issuer's name, an alias or a file name speaks of, if it speaks of just one.
fn use_named_in(text: &str) -> Option<Use> {
    let text = fold(text).replace(['_', '-'], " ");
    let has_word = |wanted: &str| {
        let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
        words.any(|word| word == wanted)
    };

    let names_tls = has_word("tls") || text.contains("uwierzytelnienie systemu");
    let names_wss = has_word("wss") || text.contains("uwierzytelnienie danych");
    match (names_tls, names_wss) {
        (true, false) => Some(Use::Tls),
        (false, true) => Some(Use::Wss),
        _ => None,
    }
}
