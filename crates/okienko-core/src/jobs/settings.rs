//! Showing and changing the settings, one at a time or from a set-up file.

use std::path::PathBuf;

use serde::Serialize;

use crate::{
    base::Result,
    run::{Permission, Session},
    station::{
        certificates::CertificateInfo,
        clinic::ClinicForm,
        journal::{Action, Entry},
        settings::{Change, Config, Environment, Lock, ProfileEntry},
        setup::{Existing, Plan, Secrets},
        staff::Member,
    },
};

/// The settings as the administration screen shows them.
#[derive(Serialize, specta::Type)]
pub struct Settings {
    pub clinic: ClinicForm,
    /// Without the proxy's password.
    pub environment: Environment,
    pub profile: Vec<ProfileEntry>,
    pub trusted: Vec<CertificateInfo>,
    pub has_proof_key: bool,
    pub idle_minutes: u32,
    /// By the machine-wide file.
    pub locked: Vec<Lock>,
}

pub async fn show(session: &Session) -> Result<Settings> {
    let job = session.start(Permission::Administration).await?;
    let config = job.config();

    Ok(Settings {
        clinic: ClinicForm::of(&config.clinic),
        environment: config.environment.clone().without_password(),
        profile: config.environment.entries()?,
        trusted: config
            .trusted
            .iter()
            .filter_map(|der| CertificateInfo::of(der))
            .collect(),
        has_proof_key: config.proof_key.is_some(),
        idle_minutes: config.idle_minutes,
        locked: job.machine().locked.iter().copied().collect(),
    })
}

pub async fn change(session: &Session, change: Change) -> Result<Settings> {
    let subject = match change {
        Change::Clinic(_) => "clinic",
        Change::Environment(_) => "environment",
        Change::IdleMinutes(_) => "idle_minutes",
        Change::Trust(_) | Change::Distrust { .. } => "trust",
        Change::ProofKey(_) => "proof_key",
    };
    let entry = Entry::new(Action::ChangeSettings).on(subject);
    let job = session.attempt(Permission::Administration, &entry).await?;

    job.locally(entry, move |local| {
        // Training must not be pointed at a real host.
        if matches!(change, Change::Environment(_)) {
            local.context().refuse_in_training()?;
        }

        let machine = local.context().machine().clone();
        local.commit(move |db| {
            let mut config = machine.enforce(Config::load(db)?);
            config.apply(change)?;
            machine.admit(&config)?;

            config.save(db)
        })
    })
    .await?;

    show(session).await
}

/// Applies a set-up file to this home. Staff whom it does not name stay as they are.
pub async fn apply_file(
    session: &Session,
    file: PathBuf,
    secrets: impl Secrets + 'static,
) -> Result<()> {
    let entry = Entry::new(Action::Setup);
    let job = session.attempt(Permission::Administration, &entry).await?;

    job.locally(entry, move |local| {
        let context = local.context();
        context.refuse_in_training()?;

        let existing = Existing {
            config: context.config().clone(),
            staff: local.look(Member::all)?,
        };
        let plan = Plan::from_file(&file, context.machine(), Some(&existing), &secrets)?;

        let (certificates, change) = plan.into_change();
        local.commit_with_certificates(&certificates, change)
    })
    .await
}
