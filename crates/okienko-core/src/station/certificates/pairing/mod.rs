//! Matches keys to certificates, tells TLS from WSS, and names each usual mistake.

mod candidate;

use std::{path::PathBuf, slice};

use okienko_keyfile::KeyFiles;
use serde::Serialize;

use self::candidate::{Candidate, leaves};
use super::{CertificateInfo, Identity, Use, files::read_key_files};
use crate::{
    base::{Cause, Result},
    station::clinic::ClinicForm,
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

/// A usable certificate among the files.
#[derive(Serialize, specta::Type)]
pub struct FoundCertificate {
    pub file: String,
    pub info: CertificateInfo,
    /// Missing where the user has to say.
    pub purpose: Option<Use>,
}

/// The two certificates to switch to. A missing half is one that is not being replaced.
#[derive(Default)]
pub(crate) struct Pair {
    pub(crate) tls: Option<Identity>,
    pub(crate) wss: Option<Identity>,
}

impl CertificateFiles {
    /// What the files hold, for the first set-up, which needs both certificates.
    pub fn inspect(&self) -> Result<Inspection> {
        let inspection = self.inspect_with(&KeyFiles::default())?;

        match &inspection.certificates[..] {
            [only] => Err(self.why_only_one(only.purpose).into()),
            _ => Ok(inspection),
        }
    }

    /// Both certificates, for the first set-up.
    pub(crate) fn pair(&self) -> Result<Pair> {
        self.inspect()?;
        self.pair_with(&KeyFiles::default())
    }

    /// What the files hold. `known` has the keys and issuers that the workstation already holds.
    pub(crate) fn inspect_with(&self, known: &KeyFiles) -> Result<Inspection> {
        let candidates = self.candidates(known)?;
        let uses = self.uses(&candidates)?;
        let clinic = clinic_named_in(&candidates);

        let mut certificates = Vec::new();
        for (candidate, purpose) in candidates.into_iter().zip(uses) {
            certificates.push(FoundCertificate {
                file: candidate.file,
                info: candidate.info,
                purpose,
            });
        }
        Ok(Inspection {
            certificates,
            clinic,
        })
    }

    /// One or both certificates. `known` has the keys and issuers that the workstation already holds.
    pub(crate) fn pair_with(&self, known: &KeyFiles) -> Result<Pair> {
        let candidates = self.candidates(known)?;
        let uses = self.uses(&candidates)?;

        // Of several for one use, as in a key store with last year's too, the longest-lived is meant.
        let longest_lived = |purpose: Use| {
            candidates
                .iter()
                .zip(&uses)
                .filter(|(_, found)| **found == Some(purpose))
                .map(|(candidate, _)| candidate)
                .max_by_key(|candidate| candidate.info.not_after)
                .map(|candidate| candidate.identity.clone())
        };
        let pair = Pair {
            tls: longest_lived(Use::Tls),
            wss: longest_lived(Use::Wss),
        };

        let is_whole = pair.tls.is_some() && pair.wss.is_some();
        if !is_whole && uses.contains(&None) {
            return Err(Cause::CertificateUseUnknown.into());
        }
        Ok(pair)
    }

    /// Every usable certificate with its key. One that cannot be used is an error unless two others can.
    fn candidates(&self, known: &KeyFiles) -> Result<Vec<Candidate>> {
        let found = read_key_files(&self.paths, &self.passwords)?;
        let leaves = leaves(&found);
        if leaves.is_empty() {
            return Err(missing(None).into());
        }

        let mut usable = Vec::new();
        let mut mistakes = Vec::new();
        for leaf in leaves {
            match Candidate::new(leaf, &found, known) {
                Ok(candidate) => usable.push(candidate),
                Err(mistake) => mistakes.push(mistake),
            }
        }

        if usable.len() >= 2 {
            return Ok(usable);
        }
        match mistakes.into_iter().next() {
            Some(mistake) => Err(mistake),
            None if self.is_given_twice() => Err(Cause::CertificatesIdentical.into()),
            None => Ok(usable),
        }
    }

    /// Each candidate's use, where anything tells it.
    fn uses(&self, candidates: &[Candidate]) -> Result<Vec<Option<Use>>> {
        let misuses: Vec<Cause> = candidates
            .iter()
            .filter_map(|candidate| candidate.misused_as(self.chosen_use(candidate)?))
            .collect();
        match &misuses[..] {
            [] => {}
            [only] => return Err(only.clone().into()),
            _ => return Err(Cause::CertificatesSwapped.into()),
        }

        let mut uses = Vec::new();
        for candidate in candidates {
            let told = candidate.stated_use.or(self.chosen_use(candidate));
            uses.push(told.or_else(|| candidate.use_by_file_name()));
        }

        // Of just two, one that is known gives the other away.
        if let [Some(known), unknown @ None] | [unknown @ None, Some(known)] = &mut uses[..] {
            *unknown = Some(other(*known));
        }
        Ok(uses)
    }

    fn chosen_use(&self, candidate: &Candidate) -> Option<Use> {
        self.chosen
            .iter()
            .find(|(name, _)| *name == candidate.info.fingerprint || *name == candidate.file)
            .map(|(_, purpose)| *purpose)
    }

    /// Whether two files each hold a certificate with its key, or the user has named one for each use.
    fn is_given_twice(&self) -> bool {
        let is_whole = |found: &KeyFiles| !found.keys.is_empty() && !found.certificates.is_empty();

        self.chosen.len() > 1 || self.count_files(is_whole) > 1
    }

    fn why_only_one(&self, found: Option<Use>) -> Cause {
        if self.count_files(|found| !leaves(found).is_empty()) > 1 {
            Cause::CertificatesIdentical
        } else {
            missing(found.map(other))
        }
    }

    /// How many of the files pass a test when each is read alone.
    fn count_files(&self, test: impl Fn(&KeyFiles) -> bool) -> usize {
        self.paths
            .iter()
            .filter_map(|path| read_key_files(slice::from_ref(path), &self.passwords).ok())
            .filter(test)
            .count()
    }

    /// The best certificate in files that are said to be for one use.
    fn best_for(&self, purpose: Use) -> Result<Candidate> {
        let merit = |candidate: &Candidate| {
            let is_allowed = candidate.misused_as(purpose).is_none();
            let is_named = candidate.stated_use.or(candidate.use_by_file_name()) == Some(purpose);
            (is_allowed, is_named, candidate.info.not_after)
        };

        let candidates = self.candidates(&KeyFiles::default())?;
        let best = candidates.into_iter().max_by_key(merit);
        best.ok_or_else(|| missing(Some(purpose)).into())
    }
}

impl Pair {
    /// A pair from files that are said to be one or the other, as in the set-up file.
    pub(crate) fn from_slots(tls: &CertificateFiles, wss: &CertificateFiles) -> Result<Self> {
        let tls = tls.best_for(Use::Tls)?;
        let wss = wss.best_for(Use::Wss)?;
        if tls.info.fingerprint == wss.info.fingerprint {
            return Err(Cause::CertificatesIdentical.into());
        }

        match (tls.misused_as(Use::Tls), wss.misused_as(Use::Wss)) {
            (Some(_), Some(_)) => Err(Cause::CertificatesSwapped.into()),
            (Some(mistake), None) | (None, Some(mistake)) => Err(mistake.into()),
            (None, None) => Ok(Self {
                tls: Some(tls.identity),
                wss: Some(wss.identity),
            }),
        }
    }
}

/// The first provider that a certificate names, or else only the first certificate's name.
fn clinic_named_in(candidates: &[Candidate]) -> ClinicForm {
    for Candidate { info, .. } in candidates {
        if let Some(provider) = &info.provider {
            return ClinicForm::of_provider(&info.subject, provider);
        }
    }

    let name = candidates.first().map_or("", |first| &first.info.subject);
    ClinicForm::named(name)
}

fn missing(purpose: Option<Use>) -> Cause {
    let purpose = purpose.map_or("TLS / WSS", Use::label).into();
    Cause::CertificateMissing { purpose }
}

fn other(purpose: Use) -> Use {
    match purpose {
        Use::Tls => Use::Wss,
        Use::Wss => Use::Tls,
    }
}
