//! A workstation whose P1 is the sandbox. It has no keyring and keeps nothing.

use std::collections::BTreeMap;

use p1_client::TlsBackend;
use p1_sandbox::{CLINIC, Options, PATIENTS, STAFF, Sandbox};
use serde::Serialize;
use tokio::task::spawn_blocking;

use super::{
    certificates::{Identity, Pair},
    clinic::Clinic,
    home::Home,
    settings::{Config, Environment, EnvironmentKind, MachineSettings, ProxySettings},
    setup::Plan,
    staff::{Account, Member, Post, password},
    vault::Vault,
    workstation::{Parts, Training, Workstation},
};
use crate::{
    base::{Cause, Error, Result},
    store::Store,
};

const PASSWORD: &str = "szkolenie";

/// What a trainee needs to be told.
#[derive(Serialize, specta::Type)]
pub struct Trainee {
    pub password: String,
    pub staff: Vec<Member>,
    pub patients: Vec<TrainingPatient>,
}

#[derive(Serialize, specta::Type)]
pub struct TrainingPatient {
    pub pesel: String,
    pub name: String,
    /// `complete`, `dose_missing`, `not_signed`, `cyrillic`, `expired` or `many_documents`.
    pub case: String,
}

impl Workstation {
    pub async fn training() -> Result<Self> {
        Self::training_with(Options::default(), &[]).await
    }

    /// Training with some keys of the profile overridden.
    pub async fn training_with(options: Options, profile: &[(&str, &str)]) -> Result<Self> {
        let sandbox = Sandbox::start(options)
            .await
            .map_err(|error| Cause::Internal.detail(error))?;
        sandbox.change(|settings| settings.log = false);

        let mut config = config(&sandbox)?;
        for &(key, value) in profile {
            config
                .environment
                .overrides
                .insert(key.into(), value.into());
        }

        spawn_blocking(move || assemble(sandbox, config)).await?
    }

    pub fn trainee(&self) -> Option<Trainee> {
        if !self.is_training() {
            return None;
        }

        let patients = PATIENTS.iter().map(|patient| TrainingPatient {
            pesel: patient.pesel.into(),
            name: format!("{} {}", patient.given_names, patient.family_name),
            case: patient.case.into(),
        });
        Some(Trainee {
            password: PASSWORD.into(),
            staff: members().ok()?,
            patients: patients.collect(),
        })
    }
}

fn assemble(sandbox: Sandbox, config: Config) -> Result<Workstation> {
    // Downloads go here unless the trainee picks a folder.
    let folder = tempfile::Builder::new()
        .prefix("okienko-szkolenie-")
        .tempdir()
        .map_err(|error| Error::cannot_write(&std::env::temp_dir(), &error))?;
    let parts = Parts {
        home: Home::at(folder.path()),
        machine: MachineSettings::default(),
        vault: Vault::in_memory(),
        store: Store::in_memory()?,
    };

    plan(&sandbox, config)?.apply_first(&parts.vault, &parts.store)?;

    let training = Training {
        sandbox,
        _home: folder,
    };
    Workstation::assemble(parts, Some(training))
}

fn config(sandbox: &Sandbox) -> Result<Config> {
    let clinic = Clinic {
        name: CLINIC.name.into(),
        id: CLINIC.id.parse()?,
        workplace: Some(CLINIC.workplace.parse()?),
        oid_node: Some(CLINIC.oid_node.parse()?),
        specialty: Some("1008".into()),
        medical_field: Some("05".into()),
    };
    let environment = Environment {
        kind: EnvironmentKind::Training,
        overrides: BTreeMap::from([
            ("base_url".into(), sandbox.url()),
            ("audit_address".into(), sandbox.audit_address()),
        ]),
        tls: TlsBackend::default(),
        proxy: ProxySettings::Direct,
    };

    Ok(Config {
        trusted: vec![sandbox.root_certificate().to_vec()],
        proof_key: Some(sandbox.proof_public_key()),
        ..Config::new(clinic, environment)
    })
}

fn plan(sandbox: &Sandbox, config: Config) -> Result<Plan> {
    let identity = |issued: &p1_sandbox::Identity| Identity {
        key: issued.key.clone().into(),
        chain: issued.chain.clone(),
    };
    let certificates = Pair {
        tls: Some(identity(sandbox.tls())),
        wss: Some(identity(sandbox.wss())),
    };

    let hash = password::hash(PASSWORD)?;
    let staff = members()?.into_iter().map(|member| Account {
        member,
        password_hash: Some(hash.clone()),
    });

    Ok(Plan {
        config,
        certificates,
        staff: staff.collect(),
    })
}

fn members() -> Result<Vec<Member>> {
    STAFF.iter().map(member).collect()
}

fn member(person: &p1_sandbox::StaffMember) -> Result<Member> {
    let post = Post {
        role: person.role.parse()?,
        id: person.id.parse()?,
        workplace: None,
        workplace_name: None,
    };

    Ok(Member {
        login: person.login.into(),
        given_name: person.given_name.into(),
        family_name: person.family_name.into(),
        admin: person.admin,
        disabled: false,
        posts: vec![post],
    })
}
