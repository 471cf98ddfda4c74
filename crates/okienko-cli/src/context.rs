//! What the global options mean: which workstation, and who is at it.

use std::sync::atomic::{AtomicBool, Ordering};

use okienko_core::{
    CancellationToken, Cause, Home, PatientId, Problem, Result, Session, Workstation,
    p1::Identifier, say,
};

use crate::{arguments::Global, output::Output, prompt};

pub(crate) struct Context {
    pub(crate) output: Output,
    global: Global,
    stop: CancellationToken,
    stops_itself: AtomicBool,
}

impl Context {
    pub(crate) fn new(global: Global) -> Self {
        Self {
            output: Output::new(global.json),
            global,
            stop: CancellationToken::new(),
            stops_itself: AtomicBool::new(false),
        }
    }

    pub(crate) fn home(&self) -> Result<Home> {
        match &self.global.home {
            _ if self.global.training => Err(Cause::NotInTraining.into()),
            Some(folder) => Ok(Home::at(folder)),
            None => Ok(Home::usual()),
        }
    }

    pub(crate) async fn station(&self) -> Result<Workstation> {
        if self.global.training {
            Workstation::training().await
        } else {
            Workstation::open(&self.home()?)
        }
    }

    /// Signs in, and mentions what needs attention.
    pub(crate) async fn session(&self) -> Result<Session> {
        let station = self.station().await?;
        let preparing = station.prepare_connection();
        let session = self.sign_in(&station);
        preparing.join().map_err(|_| Cause::Internal)?;
        let session = session?;
        session
            .warnings()?
            .iter()
            .for_each(|warning| self.output.warn(warning));
        Ok(session)
    }

    pub(crate) fn sign_in(&self, station: &Workstation) -> Result<Session> {
        let session = match (station.trainee(), self.global.user.clone()) {
            (Some(trainee), login) => station.sign_in(
                &login.unwrap_or_else(|| trainee.staff[0].login.clone()),
                &trainee.password,
            )?,
            (None, login) => {
                let login = login.map_or_else(|| prompt::line("OKIENKO_USER", "Login"), Ok)?;
                station.sign_in(&login, &prompt::secret("OKIENKO_PASSWORD", &login)?)?
            }
        };
        let Global {
            post, acting_for, ..
        } = &self.global;
        if post.is_none() && acting_for.is_none() {
            return Ok(session);
        }
        let by_role = |name: &str| {
            session
                .member()
                .posts
                .iter()
                .position(|post| post.role.code().eq_ignore_ascii_case(name))
        };
        let named =
            |name: &String| by_role(name).or_else(|| name.parse::<usize>().ok()?.checked_sub(1));
        session.switch(
            post.as_ref()
                .map_or(Some(0), named)
                .ok_or(Cause::NoSuchMember)?,
            acting_for.as_deref(),
        )
    }

    /// A wrong check digit is asked about on a terminal. In a script it only warns, as test patients have them.
    pub(crate) fn patient(&self, text: &str) -> Result<Identifier> {
        let patient = PatientId::from_text(text)?;
        if !patient.check_digit_matches() {
            self.doubt(
                &Cause::CheckDigit.into(),
                say("Użyć tego numeru?", "Use this number?"),
            )?;
        }
        Ok(patient)
    }

    /// Asks on a terminal, and only warns in a script.
    pub(crate) fn doubt(&self, problem: &Problem, question: &str) -> Result<()> {
        self.output.warn(problem);
        if prompt::has_terminal() {
            self.confirm(question)
        } else {
            Ok(())
        }
    }

    pub(crate) fn confirm(&self, question: &str) -> Result<()> {
        if self.global.yes || prompt::agrees(question) {
            Ok(())
        } else {
            Err(Cause::NotConfirmed.detail(question))
        }
    }

    /// For a job that ends in good order by itself on Ctrl+C. A second Ctrl+C still drops it.
    pub(crate) fn stop_token(&self) -> &CancellationToken {
        self.stops_itself.store(true, Ordering::Relaxed);
        &self.stop
    }

    pub(crate) async fn interrupted(&self) {
        loop {
            if tokio::signal::ctrl_c().await.is_err() {
                std::future::pending::<()>().await;
            }
            if !self.stops_itself.swap(false, Ordering::Relaxed) {
                return;
            }
            self.stop.cancel();
        }
    }
}
