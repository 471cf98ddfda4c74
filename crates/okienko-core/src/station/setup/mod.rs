//! Setting a workstation up, from the wizard or from a file. Both make a [`Plan`], which is
//! applied whole or not at all.

mod file;
mod sections;

use std::path::{Path, PathBuf};

pub(crate) use self::file::read_machine_file;
use crate::{
    Home, Job, Result, Session, Workstation,
    certificates::{CertificateFiles, Pair},
    config::{Change, ClinicForm, Config, Environment, MachineSettings},
    home::{Store, Vault, random_bytes},
    journal::{Action, Deed},
    staff::{self, Member, MemberForm},
};

/// Finds a password: by the name of its environment variable, or by asking for what is described.
pub type Secrets<'a> = &'a dyn Fn(Option<&str>, &str) -> Result<String>;

pub(crate) struct Plan {
    pub(crate) config: Config,
    pub(crate) certificates: Pair,
    /// Each with the hash of a new password, if they get one.
    pub(crate) staff: Vec<(Member, Option<String>)>,
}

/// The wizard's answers.
pub struct Wizard {
    pub environment: Environment,
    pub trust: Vec<PathBuf>,
    pub certificates: CertificateFiles,
    pub clinic: ClinicForm,
    pub administrator: MemberForm,
}

/// A new workstation, and its recovery code, which is shown this once.
pub struct Created {
    pub station: Workstation,
    pub recovery_code: String,
}

impl Workstation {
    pub fn create_from_file(home: &Home, file: &Path, secrets: Secrets<'_>) -> Result<Created> {
        file::plan(file, None, secrets)?.create(home)
    }

    pub fn create(home: &Home, answers: Wizard) -> Result<Created> {
        let mut config = Config::new(answers.clinic.parse()?, answers.environment.checked()?);
        let machine = MachineSettings::load()?;
        machine.preset(&mut config);
        config.apply(Change::Trust(answers.trust))?;
        machine.admit(&config)?;
        let administrator = MemberForm {
            admin: true,
            disabled: false,
            ..answers.administrator
        }
        .parse(&config.clinic)?;
        Plan {
            config,
            certificates: answers.certificates.pair()?,
            staff: vec![administrator],
        }
        .create(home)
    }
}

impl Session {
    /// Applies a set-up file to this home. Staff whom it does not name stay as they are.
    pub fn apply_setup_file(&self, file: &Path, secrets: Secrets<'_>) -> Result<()> {
        let station = self.station();
        let applied = self
            .allow(Job::Administration)
            .and_then(|()| station.refuse_in_training())
            .and_then(|()| {
                file::plan(file, Some(station), secrets)?.apply(
                    station.vault(),
                    station.store(),
                    Some(self),
                )
            });
        applied.or_else(|error| {
            self.journal(&Deed::new(Action::Setup), Err(&error))
                .and(Err(error))
        })
    }
}

impl Plan {
    pub(crate) fn apply(&self, vault: &Vault, store: &Store, by: Option<&Session>) -> Result<()> {
        self.certificates.install(vault, store, |db| {
            self.config.save(db)?;
            self.staff
                .iter()
                .try_for_each(|(member, hash)| member.save(db, hash.as_deref()))?;
            staff::require_administrator(db)?;
            Deed::new(Action::Setup).append(db, by, Ok(()))
        })
    }

    fn create(&self, home: &Home) -> Result<Created> {
        let key = zeroize::Zeroizing::new(random_bytes::<32>());
        let mut recovery_code = String::new();
        home.create(&*key, |vault, path| {
            let store = Store::open(path, &*key)?;
            self.apply(vault, &store, None)?;
            recovery_code = store.write(staff::new_recovery_code)?;
            Ok(())
        })?;
        Ok(Created {
            station: Workstation::open(home)?,
            recovery_code,
        })
    }
}
