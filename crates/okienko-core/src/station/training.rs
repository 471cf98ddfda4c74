//! A workstation whose P1 is the sandbox. It has no keyring and keeps nothing.

use std::collections::BTreeMap;

use p1_client::TlsBackend;
use p1_sandbox::{CLINIC, Options, PATIENTS, STAFF, Sandbox};
use serde::Serialize;

use crate::{
    Cause, Home, Result, Workstation,
    certificates::{Identity, Pair},
    config::{Clinic, Config, Der, Environment, EnvironmentKind, MachineSettings, ProxySettings},
    files,
    home::{Silence, Store, Vault},
    setup::Plan,
    staff::{Member, Post, password},
};

const PASSWORD: &str = "szkolenie";

pub(crate) struct Training {
    pub(crate) sandbox: Sandbox,
    /// Downloads go here unless the trainee picks a folder.
    _scratch: tempfile::TempDir,
    _silence: Silence,
}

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

    /// With some keys of the profile overridden.
    pub async fn training_with(options: Options, profile: &[(&str, &str)]) -> Result<Self> {
        let silence = Silence::begin();
        let sandbox = Sandbox::start(options)
            .await
            .map_err(|error| Cause::Internal.detail(error))?;
        sandbox.change(|settings| settings.log = false);
        let scratch = tempfile::Builder::new()
            .prefix("okienko-szkolenie-")
            .tempdir();
        let scratch =
            scratch.map_err(|error| files::cannot_write(&std::env::temp_dir(), &error))?;
        let (vault, store) = (Vault::in_memory(), Store::in_memory()?);
        let mut plan = plan(&sandbox)?;
        plan.config.environment.overrides.extend(
            profile
                .iter()
                .map(|&(key, value)| (key.into(), value.into())),
        );
        plan.apply(&vault, &store, None)?;
        Ok(Self::assemble(
            Home::at(scratch.path()),
            MachineSettings::default(),
            vault,
            store,
            Some(Training {
                sandbox,
                _scratch: scratch,
                _silence: silence,
            }),
        ))
    }

    /// The stand-in for P1, in training only.
    pub fn sandbox(&self) -> Option<&Sandbox> {
        self.training_parts().map(|training| &training.sandbox)
    }

    pub fn trainee(&self) -> Option<Trainee> {
        let patient = |patient: &p1_sandbox::Patient| TrainingPatient {
            pesel: patient.pesel.into(),
            name: format!("{} {}", patient.given_names, patient.family_name),
            case: patient.case.into(),
        };
        let staff = self.training_parts().and_then(|_| members().ok())?;
        Some(Trainee {
            password: PASSWORD.into(),
            staff,
            patients: PATIENTS.iter().map(patient).collect(),
        })
    }
}

fn plan(sandbox: &Sandbox) -> Result<Plan> {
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
    let identity = |issued: &p1_sandbox::Identity| {
        Some(Identity {
            key: issued.key.clone().into(),
            chain: issued.chain.clone(),
        })
    };
    let hash = password::hash(PASSWORD)?;
    Ok(Plan {
        config: Config {
            trusted: vec![Der(sandbox.root_certificate().to_vec())],
            proof_key: Some(Der(sandbox.proof_public_key())),
            ..Config::new(clinic, environment)
        },
        certificates: Pair {
            tls: identity(sandbox.tls()),
            wss: identity(sandbox.wss()),
        },
        staff: members()?
            .into_iter()
            .map(|member| (member, Some(hash.clone())))
            .collect(),
    })
}

fn members() -> Result<Vec<Member>> {
    let member = |person: &p1_sandbox::StaffMember| {
        Ok(Member {
            login: person.login.into(),
            given_name: person.given_name.into(),
            family_name: person.family_name.into(),
            admin: person.admin,
            disabled: false,
            posts: vec![Post {
                role: person.role.parse()?,
                id: person.id.parse()?,
                workplace: None,
                workplace_name: None,
            }],
        })
    };
    STAFF.iter().map(member).collect()
}
