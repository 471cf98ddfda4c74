//! A signed-in person, and the only door to the runner.

use std::sync::Arc;

use serde::Serialize;
use tokio::sync::broadcast;

use super::{context::Context, job::Job, permission::Permission, person::Person, stop::Stop};
use crate::{
    base::{Cause, Language, Result},
    station::{
        clinic::workplace_code,
        journal::{Action, Entry},
        staff::{Member, normal_login},
        workstation::{Event, Workstation},
    },
    store::Reader,
};

/// Who is working, in which language, and what stops their jobs. It is cheap to clone.
#[derive(Clone)]
pub struct Session {
    station: Workstation,
    person: Arc<Person>,
    language: Language,
    stop: Stop,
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
    pub jobs: Vec<Permission>,
}

#[derive(Serialize, specta::Type)]
pub struct Principal {
    pub login: String,
    pub name: String,
}

impl Session {
    /// Signs in to the person's first post.
    pub async fn sign_in(station: &Workstation, login: &str, password: &str) -> Result<Self> {
        let person = Person {
            member: station.authenticate(login, password).await?,
            post: 0,
            acting_for: None,
        };

        Ok(Self {
            station: station.clone(),
            person: Arc::new(person),
            language: Language::default(),
            stop: Stop::default(),
        })
    }

    /// The same person in another of their posts; an assistant also names whom they act for.
    pub async fn switch(&self, post: usize, acting_for: Option<&str>) -> Result<Self> {
        self.check(Permission::Own).await?;
        if post >= self.member().posts.len() {
            return Err(Cause::NoSuchMember.into());
        }

        let mut person = Person {
            member: self.member().clone(),
            post,
            acting_for: None,
        };
        if let Some(login) = acting_for.map(normal_login) {
            let member = self
                .station
                .store()
                .read(move |db| Member::load(db, &login))
                .await?;
            let principal =
                member.filter(|member| person.is_assistant() && member.may_be_principal());
            person.acting_for = Some(principal.ok_or(Cause::AssistantActsForNobody)?);
        }

        let switched = Self {
            person: Arc::new(person),
            ..self.clone()
        };
        switched
            .record(Entry::new(Action::SwitchRole).on(acting_for.unwrap_or_default()))
            .await?;
        Ok(switched)
    }

    #[must_use]
    pub fn with_language(&self, language: Language) -> Self {
        Self {
            language,
            ..self.clone()
        }
    }

    #[must_use]
    pub fn with_stop(&self, stop: Stop) -> Self {
        Self {
            stop,
            ..self.clone()
        }
    }

    pub fn member(&self) -> &Member {
        &self.person.member
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn stop(&self) -> &Stop {
        &self.stop
    }

    pub fn events(&self) -> broadcast::Receiver<Event> {
        self.station.events()
    }

    /// For refusing early, as before a file dialog. A job does not rely on it.
    pub async fn check(&self, permission: Permission) -> Result<()> {
        let person = self.person.clone();
        self.station
            .store()
            .read(move |db| person.check(permission, db))
            .await
    }

    /// Starts a job, whose person, environment and client are fixed from here on.
    pub(crate) async fn start(&self, permission: Permission) -> Result<Job> {
        let context = self.context().await?;
        Job::start(context, self.person.clone(), permission).await
    }

    /// As [`Session::start`], and a refusal is journalled as this entry.
    pub(crate) async fn attempt(&self, permission: Permission, entry: &Entry) -> Result<Job> {
        let context = self.context().await?;
        let started = Job::start(context.clone(), self.person.clone(), permission).await;

        if let Err(refusal) = &started {
            let line = entry.by(Some(&self.person.as_owner()));
            context
                .conclude(vec![(line, Err(refusal.code()))], |_| Ok(()))
                .await?;
        }
        started
    }

    /// Journals something about the session itself, such as its end, whatever the account's state.
    pub(crate) async fn record(&self, entry: Entry) -> Result<()> {
        let line = entry.by(Some(&self.person.as_owner()));
        self.context()
            .await?
            .conclude(vec![(line, Ok(()))], |_| Ok(()))
            .await
    }

    pub(crate) async fn describe(&self) -> Result<SignedIn> {
        let clinic = self.station.config().await?.clinic;
        let post = self.person.post();
        let workplace = post.workplace.as_ref().or(clinic.workplace.as_ref());
        let code = workplace.map(|id| workplace_code(&clinic.id, Some(id)));
        let workplace = post.workplace_name.clone().or(code);

        let person = self.person.clone();
        let describing = self.station.store().read(move |db| {
            let is_allowed = |area: &Permission| person.check(*area, db).is_ok();

            Ok(SignedIn {
                member: person.member.clone(),
                post: person.post,
                workplace,
                acting_for: person.as_owner().acting_for,
                principals: principals(&person, db)?,
                jobs: Permission::AREAS.into_iter().filter(is_allowed).collect(),
            })
        });
        describing.await
    }

    async fn context(&self) -> Result<Context> {
        Context::fix(&self.station, self.language, self.stop.clone()).await
    }
}

fn principals(person: &Person, db: &Reader<'_>) -> Result<Vec<Principal>> {
    if !person.is_assistant() {
        return Ok(Vec::new());
    }

    let members = Member::all(db)?
        .into_iter()
        .filter(Member::may_be_principal);
    let principals = members.map(|member| Principal {
        name: member.name(),
        login: member.login,
    });
    Ok(principals.collect())
}
