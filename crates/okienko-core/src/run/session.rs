//! A signed-in person. Every job passes through [`Session::act`] or [`Session::call`], which check
//! the role first and write the journal before any result is handed over.

use p1_client::{Caller, Client, Role, Scope};
use serde::Serialize;

use crate::{
    Cause, Result, Workstation,
    config::Clinic,
    journal::{Action, Deed},
    mutex::lock,
    staff::{Member, Post},
};

#[derive(Clone)]
pub struct Session {
    station: Workstation,
    member: Member,
    post: usize,
    acting_for: Option<Member>,
    /// Kept, because tokens are reused among equal callers; made again if the clinic changes.
    caller: std::sync::Arc<std::sync::Mutex<Option<(Clinic, Caller)>>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Job {
    Vaccination,
    Reports,
    Documents,
    PatientProfile,
    Administration,
    /// What anyone may do: change their own password, test the connection, report a problem.
    Own,
}

#[derive(Serialize, specta::Type)]
pub struct SignedIn {
    pub member: Member,
    /// An index into the member's posts.
    pub post: usize,
    pub workplace: Option<String>,
    pub acting_for: Option<String>,
    /// Whom an assistant may act for; empty for other roles.
    pub principals: Vec<Principal>,
    pub jobs: Vec<Job>,
}

#[derive(Serialize, specta::Type)]
pub struct Principal {
    pub login: String,
    pub name: String,
}

/// Journals a job as cancelled if its future is dropped before it ends.
struct Unfinished<'a>(Option<(&'a Session, &'a Deed)>);

impl Session {
    pub(crate) fn new(station: Workstation, member: Member) -> Self {
        Self {
            station,
            member,
            post: 0,
            acting_for: None,
            caller: Default::default(),
        }
    }

    pub fn station(&self) -> &Workstation {
        &self.station
    }

    pub fn member(&self) -> &Member {
        &self.member
    }

    pub(crate) fn describe(&self) -> Result<SignedIn> {
        use Job::*;
        let clinic = self.station.config()?.clinic;
        let workplace = self.post().workplace.as_ref().or(clinic.workplace.as_ref());
        let principal = |member: Member| Principal {
            name: member.name(),
            login: member.login,
        };
        Ok(SignedIn {
            member: self.member.clone(),
            post: self.post,
            workplace: self
                .post()
                .workplace_name
                .clone()
                .or(workplace.map(|id| crate::config::workplace_code(&clinic.id, Some(id)))),
            acting_for: self.acting_for.as_ref().map(|member| member.login.clone()),
            principals: self.principals()?.into_iter().map(principal).collect(),
            jobs: [
                Vaccination,
                Reports,
                Documents,
                PatientProfile,
                Administration,
            ]
            .into_iter()
            .filter(|&job| self.allow(job).is_ok())
            .collect(),
        })
    }

    /// The same person in another of their posts; an assistant also names whom they act for.
    pub fn switch(&self, post: usize, acting_for: Option<&str>) -> Result<Self> {
        self.allow(Job::Own)?;
        self.member.posts.get(post).ok_or(Cause::NoSuchMember)?;
        let mut switched = Self {
            post,
            ..Self::new(self.station.clone(), self.member.clone())
        };
        if let Some(login) = acting_for {
            let principal = switched
                .principals()?
                .into_iter()
                .find(|member| member.login == login.trim().to_lowercase());
            switched.acting_for = Some(principal.ok_or(Cause::AssistantActsForNobody)?);
        }
        switched.journal(
            &Deed::new(Action::SwitchRole).on(acting_for.unwrap_or_default()),
            Ok(()),
        )?;
        Ok(switched)
    }

    /// Opens the connection and fetches tokens ahead. No patient's data is sent.
    pub(crate) async fn warm_up(&self) {
        let Ok((client, caller)) = self.p1() else {
            return;
        };
        for (job, scope) in [
            (Job::Vaccination, Scope::Fhir),
            (Job::Reports, Scope::Reports),
        ] {
            if self.allow(job).is_ok() && !self.needs_principal() {
                self.station.observe(
                    "token",
                    client
                        .prepare(&caller, scope)
                        .await
                        .map_err(Into::into)
                        .err()
                        .as_ref(),
                );
            }
        }
    }

    pub(crate) fn post(&self) -> &Post {
        &self.member.posts[self.post]
    }

    /// Reads the account again, so that disabling someone takes effect at once, in every process.
    pub fn allow(&self, job: Job) -> Result<()> {
        let current = self
            .station
            .store()
            .read(|db| Member::load(db, &self.member.login))?;
        let current = current
            .filter(|current| current.posts.contains(self.post()))
            .ok_or(Cause::SignedOut)?;
        if let Some(principal) = &self.acting_for {
            let principal = self
                .station
                .store()
                .read(|db| Member::load(db, &principal.login))?;
            principal
                .filter(|member| !member.disabled && member.post_with_assistant().is_some())
                .ok_or(Cause::SignedOut)?;
        }
        let role = self.post().role;
        let role_allows = match job {
            _ if current.disabled => return Err(Cause::AccountDisabled.into()),
            Job::Administration if !current.admin => return Err(Cause::AdministratorOnly.into()),
            Job::Vaccination => p1_client::vaccination::ROLES.contains(&role),
            Job::PatientProfile => p1_client::patient_profile::ROLES.contains(&role),
            _ => true,
        };
        if role_allows {
            Ok(())
        } else {
            Err(Cause::RoleNotAllowed {
                role: role.code().into(),
            }
            .into())
        }
    }

    /// A job done on the workstation alone.
    pub(crate) fn act<T>(
        &self,
        job: Job,
        deed: Deed,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let outcome = self.allow(job).and_then(|()| work());
        self.journal(&deed, outcome.as_ref().map(drop))?;
        outcome
    }

    /// A job that calls P1.
    pub(crate) async fn call<T, F>(
        &self,
        job: Job,
        deed: Deed,
        work: impl FnOnce(Client, Caller) -> F,
    ) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        let mut unfinished = Unfinished(Some((self, &deed)));
        let outcome = self
            .call_unjournalled(job, deed.action().name(), work)
            .await;
        unfinished.0 = None;
        self.journal(&deed, outcome.as_ref().map(drop))?;
        outcome
    }

    /// For polling, and for the steps of a job that has its own entry.
    pub(crate) async fn call_unjournalled<T, F>(
        &self,
        job: Job,
        operation: &str,
        work: impl FnOnce(Client, Caller) -> F,
    ) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        self.allow(job)?;
        let (client, caller) = self.p1()?;
        let outcome = work(client, caller).await;
        self.station.observe(operation, outcome.as_ref().err());
        outcome
    }

    pub(crate) fn journal(&self, deed: &Deed, outcome: Result<(), &crate::Error>) -> Result<()> {
        self.station
            .store()
            .write(|db| deed.append(db, Some(self), outcome))
    }

    pub(crate) fn p1(&self) -> Result<(Client, Caller)> {
        Ok((self.station.client()?, self.caller()?))
    }

    /// A name in the store for what holds in the present environment of P1 only.
    pub(crate) fn in_environment(&self, name: &str) -> Result<String> {
        Ok(self.station.config()?.environment.kind.own(name))
    }

    pub(crate) fn needs_principal(&self) -> bool {
        self.post().role == Role::MedicalAssistant && self.acting_for.is_none()
    }

    pub(crate) fn caller(&self) -> Result<Caller> {
        let clinic = self.station.config()?.clinic;
        let mut kept = lock(&self.caller);
        if let Some((_, caller)) = kept.as_ref().filter(|kept| kept.0 == clinic) {
            return Ok(caller.clone());
        }
        let post = self.post();
        let mut caller = Caller::new(clinic.id.clone(), post.id.clone(), post.role);
        if let Some(workplace) = post.workplace.as_ref().or(clinic.workplace.as_ref()) {
            caller = caller.at(workplace.clone());
        }
        if let Some(principal) = self
            .acting_for
            .as_ref()
            .and_then(Member::post_with_assistant)
        {
            caller = caller.acting_for(principal.id.clone());
        }
        *kept = Some((clinic, caller.clone()));
        Ok(caller)
    }

    fn principals(&self) -> Result<Vec<Member>> {
        if self.post().role != Role::MedicalAssistant {
            return Ok(Vec::new());
        }
        let mut members = self.station.store().read(Member::all)?;
        members.retain(|member| !member.disabled && member.post_with_assistant().is_some());
        Ok(members)
    }
}

impl Drop for Unfinished<'_> {
    fn drop(&mut self) {
        if let Some((session, deed)) = self.0 {
            let _ = session.journal(deed, Err(&Cause::Cancelled.into()));
        }
    }
}
