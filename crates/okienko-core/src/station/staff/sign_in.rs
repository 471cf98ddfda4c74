//! Proving who you are: by password, or by the recovery code. Wrong guesses slow the next one down.

use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension, params};

use super::{Member, password};
use crate::{
    Cause, Job, Result, Session, Workstation,
    home::{Fingerprint, Records, random_bytes},
    journal::{Action, Deed},
};

const RECOVERY: &str = "recovery_code";
/// No login holds a space, so this shares a count with nobody.
const RECOVERY_SUBJECT: &str = "recovery code";
const FREE_GUESSES: u32 = 4;
const LONGEST_WAIT_SECONDS: i64 = 900;

impl Workstation {
    pub fn sign_in(&self, login: &str, password: &str) -> Result<Session> {
        let login = login.trim().to_lowercase();
        let member = self.store().read(|db| Member::load(db, &login))?;
        let session = member.map(|member| Session::new(self.clone(), member));
        let outcome = self.check_password(&login, password).and_then(|()| {
            session
                .as_ref()
                .ok_or(Cause::WrongPassword)?
                .allow(Job::Own)
        });
        self.store().write(|db| {
            Deed::new(Action::SignIn).append(db, session.as_ref(), outcome.as_ref().copied())
        })?;
        outcome?;
        Ok(session.ok_or(Cause::WrongPassword)?)
    }

    /// Sets an administrator's password. The code is used up, and its successor is returned.
    pub fn recover(&self, code: &str, login: &str, new_password: &str) -> Result<String> {
        let new_hash = password::hash(new_password)?;
        let member = self
            .store()
            .read(|db| Member::load(db, &login.trim().to_lowercase()))?
            .filter(|member| member.admin);
        let hash: Option<String> = self.store().read(|db| db.record(RECOVERY))?;
        let is_right = || password::matches(&plain_code(code), hash.as_deref()) && member.is_some();
        let outcome = self.guess(
            RECOVERY_SUBJECT,
            is_right,
            Cause::WrongRecoveryCode.in_field("code"),
        );
        self.store().write(|db| {
            let login = member.as_ref().map_or("", |member| &member.login);
            Deed::new(Action::Recover)
                .on(login)
                .append(db, None, outcome.as_ref().copied())
        })?;
        outcome?;
        self.store().write(|db| {
            Member {
                disabled: false,
                ..member.ok_or(Cause::WrongRecoveryCode)?
            }
            .save(db, Some(&new_hash))?;
            new_recovery_code(db)
        })
    }

    fn check_password(&self, login: &str, password: &str) -> Result<()> {
        let stored = |db: &Connection| {
            Ok(db
                .query_row(
                    "SELECT password FROM staff WHERE login = ?1",
                    [login],
                    |row| row.get(0),
                )
                .optional()?)
        };
        let hash: Option<String> = self.store().read(stored)?;
        self.guess(
            login,
            || password::matches(password, hash.as_deref()),
            Cause::WrongPassword.in_field("password"),
        )
    }

    /// The guess is counted before it is judged, so killing the process does not make it free.
    fn guess(
        &self,
        subject: &str,
        is_right: impl FnOnce() -> bool,
        wrong: crate::Error,
    ) -> Result<()> {
        // Otherwise commands started together would count as each other's wrong guesses.
        let _in_turn = self.home().wait_for_lock("sign-in");
        let (key, now) = (
            Fingerprint::of(subject.as_bytes()).0,
            Timestamp::now().as_second(),
        );
        self.store().write(|db| {
            db.execute("DELETE FROM guesses WHERE last < ?1", [now - 86_400])?;
            let earlier = db.query_row(
                "SELECT count, last FROM guesses WHERE subject = ?1",
                [&key],
                |row| row.try_into(),
            );
            let (count, last): (u32, i64) = earlier.optional()?.unwrap_or((0, now));
            let wait = count
                .checked_sub(FREE_GUESSES + 1)
                .map_or(0, |over| (5i64 << over.min(10)).min(LONGEST_WAIT_SECONDS));
            // A clock that was set back must not lock someone out for longer than the wait.
            if (last..last + wait).contains(&now) {
                return Err(Cause::TooManyAttempts {
                    seconds: last + wait - now,
                }
                .into());
            }
            Ok(db.execute(
                "REPLACE INTO guesses VALUES (?1, ?2, ?3)",
                params![key, count + 1, now],
            )?)
        })?;
        if is_right() {
            self.store().write(|db| forgive(db, subject))
        } else {
            Err(wrong)
        }
    }
}

impl Session {
    pub fn change_password(&self, current: &str, new: &str) -> Result<()> {
        self.act(Job::Own, Deed::new(Action::ChangePassword), || {
            let login = &self.member().login;
            self.station()
                .check_password(login, current)
                .map_err(|error| error.in_field("current"))?;
            let hash = password::hash(new)?;
            self.station().store().write(|db| {
                Member::load(db, login)?
                    .ok_or(Cause::SignedOut)?
                    .save(db, Some(&hash))
            })
        })
    }

    /// Voids the old code.
    pub fn replace_recovery_code(&self) -> Result<String> {
        self.act(
            Job::Administration,
            Deed::new(Action::NewRecoveryCode),
            || self.station().store().write(new_recovery_code),
        )
    }
}

/// 100 bits, in an alphabet with no look-alike letters. Only its hash is kept.
pub(crate) fn new_recovery_code(db: &Connection) -> Result<String> {
    const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    let letters = random_bytes::<20>().map(|byte| char::from(ALPHABET[usize::from(byte % 32)]));
    db.set_record(RECOVERY, &password::hash(&String::from_iter(letters))?)?;
    Ok(letters
        .chunks(5)
        .map(String::from_iter)
        .collect::<Vec<_>>()
        .join("-"))
}

pub(super) fn forgive(db: &Connection, subject: &str) -> Result<()> {
    Ok(db
        .execute(
            "DELETE FROM guesses WHERE subject = ?1",
            [Fingerprint::of(subject.as_bytes()).0],
        )
        .map(drop)?)
}

fn plain_code(typed: &str) -> String {
    typed
        .to_uppercase()
        .replace('O', "0")
        .replace(['I', 'L'], "1")
        .replace(|c: char| !c.is_ascii_alphanumeric(), "")
}
