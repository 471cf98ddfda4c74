//! Proving who you are: by password, or by the recovery code. Wrong guesses slow the next one down.

use jiff::Timestamp;
use tokio::task::spawn_blocking;

use super::{
    journal::{self, Action, Entry, Outcome, outcome_of},
    staff::{Account, Member, normal_login, password, recovery_code},
    workstation::Workstation,
};
use crate::{
    base::{Cause, Field, Result},
    store::{
        Writer,
        format::{Guesses, Owner, RECOVERY_CODE_HASH},
    },
};

/// No login holds a space, so this shares a count with nobody.
const RECOVERY_SUBJECT: &str = "recovery code";
const FREE_GUESSES: u32 = 5;
const FIRST_WAIT_SECONDS: i64 = 5;
const LONGEST_WAIT_SECONDS: i64 = 900;
const REMEMBERED_SECONDS: i64 = 86_400;

impl Workstation {
    /// Sets an administrator's password. The code is used up, and its successor is returned.
    pub async fn recover(&self, code: String, login: &str, new_password: String) -> Result<String> {
        let station = self.clone();
        let login = normal_login(login);

        spawn_blocking(move || station.recover_now(&code, login, &new_password)).await?
    }

    /// Checks a login and its password, and journals the attempt.
    pub(crate) async fn authenticate(&self, login: &str, password: &str) -> Result<Member> {
        let station = self.clone();
        let login = normal_login(login);
        let password = password.to_owned();

        spawn_blocking(move || station.authenticate_now(&login, &password)).await?
    }

    /// Blocks while it hashes.
    pub(crate) fn check_password(&self, login: &str, password: &str) -> Result<()> {
        let owner = login.to_owned();
        let hash = self
            .store()
            .read(move |db| db.password_hash(&owner))
            .wait()?;

        if !self.guess(login, || password::matches(password, hash.as_deref()))? {
            return Err(Cause::WrongPassword.in_field(Field::Password));
        }
        Ok(())
    }

    fn authenticate_now(&self, login: &str, password: &str) -> Result<Member> {
        let wanted = login.to_owned();
        let member = self
            .store()
            .read(move |db| Member::load(db, &wanted))
            .wait()?;
        let person = member.as_ref().map(|member| member.as_owner(0, None));

        let admitted = self
            .check_password(login, password)
            .and_then(|()| match member {
                Some(member) if member.disabled => Err(Cause::AccountDisabled.into()),
                Some(member) => Ok(member),
                None => Err(Cause::WrongPassword.into()),
            });
        self.journal_attempt(
            &Entry::new(Action::SignIn),
            person.as_ref(),
            outcome_of(&admitted),
        )?;

        if admitted.is_ok() {
            self.forget_callers(login);
        }
        admitted
    }

    fn recover_now(&self, code: &str, login: String, new_password: &str) -> Result<String> {
        let new_hash = password::hash(new_password)?;
        let member = self
            .store()
            .read(move |db| Member::load(db, &login))
            .wait()?;
        let administrator = member.filter(|member| member.admin);
        let entry = Entry::new(Action::Recover)
            .on(administrator.as_ref().map_or("", |member| &member.login));

        let mut member = match self.check_recovery_code(code, administrator) {
            Ok(member) => member,
            Err(refusal) => {
                self.journal_attempt(&entry, None, Err(refusal.code()))?;
                return Err(refusal);
            }
        };
        member.disabled = false;

        let account = Account {
            member,
            password_hash: Some(new_hash),
        };
        let recovering = self.store().write(move |db| {
            account.save(db)?;
            journal::append(db, &entry.by(None), Ok(()))?;
            recovery_code::replace(db)
        });
        recovering.wait()
    }

    fn check_recovery_code(&self, code: &str, administrator: Option<Member>) -> Result<Member> {
        let hash = self.store().read(|db| db.get(&RECOVERY_CODE_HASH)).wait()?;
        let is_right = || recovery_code::matches(code, hash.as_deref()) && administrator.is_some();

        match (self.guess(RECOVERY_SUBJECT, is_right)?, administrator) {
            (true, Some(member)) => Ok(member),
            _ => Err(Cause::WrongRecoveryCode.in_field(Field::Code)),
        }
    }

    /// The guess is counted before it is judged, so killing the process does not make it free.
    fn guess(&self, subject: &str, is_right: impl FnOnce() -> bool) -> Result<bool> {
        // Otherwise commands started together would count as each other's wrong guesses.
        let _in_turn = self.home().wait_for_lock("sign-in");

        let counted = subject.to_owned();
        self.store()
            .write(move |db| count_guess(db, &counted))
            .wait()?;
        if !is_right() {
            return Ok(false);
        }

        let cleared = subject.to_owned();
        self.store()
            .write(move |db| db.clear_guesses(&cleared))
            .wait()?;
        Ok(true)
    }

    fn journal_attempt(
        &self,
        entry: &Entry,
        person: Option<&Owner>,
        outcome: Outcome,
    ) -> Result<()> {
        let line = entry.by(person);
        self.log(&line.action, outcome);

        self.store()
            .write(move |db| journal::append(db, &line, outcome))
            .wait()
    }
}

fn count_guess(db: &Writer<'_>, subject: &str) -> Result<()> {
    let now = Timestamp::now().as_second();
    db.clear_guesses_before(now - REMEMBERED_SECONDS)?;

    let earlier = db.guesses(subject)?.unwrap_or(Guesses {
        count: 0,
        last: now,
    });
    let free_at = earlier.last + wait_after(earlier.count);
    // A clock that was set back must not lock someone out for longer than the wait.
    if (earlier.last..free_at).contains(&now) {
        let seconds = free_at - now;
        return Err(Cause::TooManyAttempts { seconds }.into());
    }

    let count = earlier.count + 1;
    db.set_guesses(subject, Guesses { count, last: now })
}

/// In seconds. It doubles with each wrong guess past the free ones.
fn wait_after(wrong_guesses: u32) -> i64 {
    match wrong_guesses.checked_sub(FREE_GUESSES) {
        Some(doublings) => (FIRST_WAIT_SECONDS << doublings.min(10)).min(LONGEST_WAIT_SECONDS),
        None => 0,
    }
}
