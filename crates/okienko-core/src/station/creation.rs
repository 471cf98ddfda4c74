//! Making a new workstation: from the wizard's answers, a set-up file or a backup.

use std::path::{Path, PathBuf};

use tokio::task::spawn_blocking;
use zeroize::Zeroizing;

use super::{
    backup,
    certificates::CertificateFiles,
    clinic::ClinicForm,
    home::Home,
    settings::{Change, Config, Environment},
    setup::{self, Plan, Secrets},
    staff::{MemberForm, recovery_code},
    workstation::Workstation,
};
use crate::{
    base::{Result, hash::random_bytes},
    store::Store,
};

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
    pub async fn create(home: &Home, answers: Wizard) -> Result<Created> {
        create(home, || answers.into_plan()).await
    }

    pub async fn create_from_file(
        home: &Home,
        file: &Path,
        secrets: impl Secrets + 'static,
    ) -> Result<Created> {
        let file = file.to_owned();
        let read_plan = move || Plan::from_file(&file, &setup::machine_settings()?, None, &secrets);

        create(home, read_plan).await
    }

    /// Restores into a home that is not set up.
    pub async fn restore(home: &Home, file: &Path, passphrase: String) -> Result<Self> {
        let target = home.clone();
        let file = file.to_owned();
        spawn_blocking(move || backup::restore(&target, &file, &passphrase)).await??;

        Self::open(home).await
    }
}

impl Wizard {
    fn into_plan(self) -> Result<Plan> {
        let mut config = Config::new(self.clinic.parse()?, self.environment.checked()?);
        let machine = setup::machine_settings()?;
        machine.preset(&mut config);
        config.apply(Change::Trust(self.trust))?;
        machine.admit(&config)?;

        let administrator = MemberForm {
            admin: true,
            disabled: false,
            ..self.administrator
        };
        Ok(Plan {
            staff: vec![administrator.parse(&config.clinic)?],
            certificates: self.certificates.pair()?,
            config,
        })
    }
}

async fn create(
    home: &Home,
    plan: impl FnOnce() -> Result<Plan> + Send + 'static,
) -> Result<Created> {
    let target = home.clone();
    let recovery_code = spawn_blocking(move || fill(&target, plan()?)).await??;

    Ok(Created {
        station: Workstation::open(home).await?,
        recovery_code,
    })
}

/// Returns the recovery code.
fn fill(home: &Home, plan: Plan) -> Result<String> {
    let key = Zeroizing::new(random_bytes::<32>());

    home.create(&*key, |vault, path| {
        let store = Store::open(path, &*key)?;
        plan.apply_first(vault, &store)?;

        store.write(recovery_code::replace).wait()
    })
}
