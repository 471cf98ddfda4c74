//! The people who may sign in, and the posts that they hold.

mod form;
pub(crate) mod password;
mod sign_in;

use p1_client::{Identifier, Role};
use rusqlite::{Connection, OptionalExtension, params};
use serde::{Deserialize, Serialize};

pub use self::form::{MemberForm, PostForm};
pub(crate) use self::{form::parse_login, sign_in::new_recovery_code};
use crate::{
    Cause, Job, Result, Session,
    home::{from_json, to_json},
    journal::{Action, Deed},
};

#[derive(Clone, PartialEq, Serialize, Deserialize, specta::Type)]
pub struct Member {
    pub login: String,
    pub given_name: String,
    pub family_name: String,
    pub admin: bool,
    pub disabled: bool,
    /// At least one. The first is taken at sign-in.
    pub posts: Vec<Post>,
}

/// A role at a workplace.
#[derive(Clone, PartialEq, Serialize, Deserialize, specta::Type)]
pub struct Post {
    pub role: Role,
    pub id: Identifier,
    pub workplace: Option<Identifier>,
    pub workplace_name: Option<String>,
}

impl Member {
    pub(crate) fn name(&self) -> String {
        format!("{} {}", self.given_name, self.family_name)
    }

    pub(crate) fn post_with_assistant(&self) -> Option<&Post> {
        self.posts
            .iter()
            .find(|post| post.role.may_have_assistant())
    }

    pub(crate) fn load(db: &Connection, login: &str) -> Result<Option<Self>> {
        let mut query = db.prepare_cached("SELECT member FROM staff WHERE login = ?1")?;
        query
            .query_row([login], |row| row.get::<_, String>(0))
            .optional()?
            .as_deref()
            .map(from_json)
            .transpose()
    }

    pub(crate) fn all(db: &Connection) -> Result<Vec<Self>> {
        db.prepare("SELECT member FROM staff ORDER BY login")?
            .query_and_then([], |row| from_json(&row.get::<_, String>(0)?))?
            .collect()
    }

    /// With no password's hash, someone already here keeps theirs.
    pub(crate) fn save(&self, db: &Connection, password_hash: Option<&str>) -> Result<()> {
        let member = to_json(self)?;
        let changed = match password_hash {
            Some(hash) => {
                sign_in::forgive(db, &self.login)?;
                db.execute(
                    "REPLACE INTO staff VALUES (?1, ?2, ?3)",
                    params![self.login, member, hash],
                )?
            }
            None => db.execute(
                "UPDATE staff SET member = ?2 WHERE login = ?1",
                params![self.login, member],
            )?,
        };
        if changed == 0 {
            Err(Cause::Required.in_field("password"))
        } else {
            Ok(())
        }
    }
}

/// Run inside the transaction that changes staff, so that a failure undoes the change.
pub(crate) fn require_administrator(db: &Connection) -> Result<()> {
    let has_one = Member::all(db)?
        .iter()
        .any(|member| member.admin && !member.disabled);
    if has_one {
        Ok(())
    } else {
        Err(Cause::LastAdministrator.in_field("admin"))
    }
}

impl Session {
    pub fn staff(&self) -> Result<Vec<MemberForm>> {
        self.allow(Job::Administration)?;
        let clinic = self.station().config()?.clinic;
        Ok(self
            .station()
            .store()
            .read(Member::all)?
            .iter()
            .map(|member| MemberForm::of(member, &clinic))
            .collect())
    }

    pub fn add_member(&self, form: &MemberForm) -> Result<()> {
        self.save_member(form, Action::AddMember)
    }

    /// Also disables, enables, and resets the password. Nobody is deleted: the journal names them.
    pub fn change_member(&self, form: &MemberForm) -> Result<()> {
        self.save_member(form, Action::ChangeMember)
    }

    fn save_member(&self, form: &MemberForm, action: Action) -> Result<()> {
        self.act(
            Job::Administration,
            Deed::new(action).on(&form.login),
            || {
                let (member, hash) = form.parse(&self.station().config()?.clinic)?;
                self.station().store().write(|db| {
                    match (action, Member::load(db, &member.login)?) {
                        (Action::AddMember, Some(_)) => {
                            return Err(Cause::LoginTaken {
                                login: member.login.clone(),
                            }
                            .in_field("login"));
                        }
                        (Action::ChangeMember, None) => return Err(Cause::NoSuchMember.into()),
                        _ => member.save(db, hash.as_deref())?,
                    }
                    require_administrator(db)
                })
            },
        )
    }
}
