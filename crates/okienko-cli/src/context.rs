//! What the global options mean: which workstation, and who is at it.

use std::sync::Arc;

use okienko_core::{
    Cause, Home, Language, PatientId, Problem, Result, Session, Stop, Workstation,
    jobs::attention,
    messages::{self, Message},
    p1::Identifier,
    patient,
    station::staff::Member,
};

use crate::{arguments::Global, output::Output, prompt, stopping::Stopping};

/// What every command is given. It holds no session, so that the workstation closes with the command.
pub(crate) struct Context {
    global: Global,
    output: Arc<Output>,
    stopping: Stopping,
}

struct Credentials {
    login: String,
    password: String,
}

impl Context {
    pub(crate) fn new(global: Global, output: Arc<Output>, stopping: Stopping) -> Self {
        Self {
            global,
            output,
            stopping,
        }
    }

    pub(crate) fn output(&self) -> &Output {
        &self.output
    }

    pub(crate) fn language(&self) -> Language {
        self.output.language()
    }

    pub(crate) fn home(&self) -> Result<Home> {
        if self.global.training {
            return Err(Cause::NotInTraining.into());
        }

        Ok(self.global.home.as_ref().map_or_else(Home::usual, Home::at))
    }

    pub(crate) async fn station(&self) -> Result<Workstation> {
        if self.global.training {
            Workstation::training().await
        } else {
            Workstation::open(&self.home()?).await
        }
    }

    /// Opens the workstation, signs in, and warns of what needs attention.
    pub(crate) async fn session(&self) -> Result<Session> {
        let station = self.station().await?;
        let ((), signed_in) = tokio::join!(station.prepare_connection(), self.sign_in(&station));
        let session = signed_in?;

        self.output
            .warn_of_each(&attention::warnings(&session).await);
        Ok(session)
    }

    pub(crate) async fn sign_in(&self, station: &Workstation) -> Result<Session> {
        let Credentials { login, password } = self.credentials(station)?;
        let session = Session::sign_in(station, &login, &password)
            .await?
            .with_language(self.language())
            .with_stop(self.stopping.stop().clone());

        self.refuse_if_stopped()?;
        self.take_post(session).await
    }

    /// Lets the command finish despite a stop, because it has a result that must not be lost.
    pub(crate) fn let_finish(&self) {
        self.stopping.let_finish();
    }

    /// As [`Context::let_finish`], with a session for the last steps that nothing stops.
    pub(crate) fn finishing_session(&self, session: &Session) -> Session {
        self.let_finish();
        session.with_stop(Stop::default())
    }

    /// Reads a typed patient, and raises any doubt about their number.
    pub(crate) fn patient(&self, text: &str) -> Result<Identifier> {
        let patient = PatientId::from_text(text)?;

        if let Some(doubt) = patient::doubt(&patient) {
            let doubts = [doubt.problem(self.language())];
            self.raise_doubts(&doubts, messages::cli_use_this_number())?;
        }
        Ok(patient)
    }

    /// Warns of each doubt. On a terminal it then asks whether to go on, and a script just goes on.
    pub(crate) fn raise_doubts(&self, doubts: &[Problem], question: Message) -> Result<()> {
        self.output.warn_of_each(doubts);

        if prompt::has_terminal() {
            self.confirm(&self.language().text(question))?;
        }
        Ok(())
    }

    /// Fails unless the answer is yes. A script gives that with `--yes`.
    pub(crate) fn confirm(&self, question: &str) -> Result<()> {
        let is_confirmed = self.global.yes || prompt::agrees(question, self.language());
        self.refuse_if_stopped()?;

        if !is_confirmed {
            return Err(Cause::NotConfirmed.detail(question));
        }
        Ok(())
    }

    /// A local change cannot be stopped once it has begun, so this comes after the waits before it.
    pub(crate) fn refuse_if_stopped(&self) -> Result<()> {
        if self.stopping.stop().is_requested() {
            return Err(Cause::Cancelled.into());
        }
        Ok(())
    }

    fn credentials(&self, station: &Workstation) -> Result<Credentials> {
        let language = self.language();
        let user = self.global.user.clone();

        if let Some(trainee) = station.trainee() {
            return Ok(Credentials {
                login: user.unwrap_or_else(|| trainee.staff[0].login.clone()),
                password: trainee.password,
            });
        }

        let login = match user {
            Some(login) => login,
            None => prompt::line("OKIENKO_USER", &language.text(messages::cli_login()))?,
        };
        let password = prompt::secret("OKIENKO_PASSWORD", &login, language)?;
        Ok(Credentials { login, password })
    }

    /// Applies `--post` and `--acting-for`.
    async fn take_post(&self, session: Session) -> Result<Session> {
        let acting_for = self.global.acting_for.as_deref();

        let post = match &self.global.post {
            Some(name) => find_post(session.member(), name).ok_or(Cause::NoSuchMember)?,
            None if acting_for.is_some() => 0,
            None => return Ok(session),
        };
        session.switch(post, acting_for).await
    }
}

/// The index of the post that is named by its role, or by its position from 1.
fn find_post(member: &Member, name: &str) -> Option<usize> {
    let by_role = member
        .posts
        .iter()
        .position(|post| post.role.code().eq_ignore_ascii_case(name));

    by_role.or_else(|| name.parse::<usize>().ok()?.checked_sub(1))
}
