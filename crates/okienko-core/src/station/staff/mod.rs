//! The people who may sign in, and the posts that they hold.

mod form;
pub(crate) mod password;
pub(crate) mod recovery_code;

use p1_client::{Identifier, Role};
use serde::Serialize;

pub(crate) use self::form::parse_login;
pub use self::form::{MemberForm, PostForm};
use crate::{
    base::{Cause, Field, Result},
    store::{Reader, Writer, format},
};

#[derive(Clone, PartialEq, Serialize, specta::Type)]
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
#[derive(Clone, PartialEq, Serialize, specta::Type)]
pub struct Post {
    pub role: Role,
    pub id: Identifier,
    pub workplace: Option<Identifier>,
    pub workplace_name: Option<String>,
}

/// A member to be saved.
pub(crate) struct Account {
    pub(crate) member: Member,
    /// Without a new one, someone who is already here keeps their password.
    pub(crate) password_hash: Option<String>,
}

impl Member {
    pub(crate) fn name(&self) -> String {
        format!("{} {}", self.given_name, self.family_name)
    }

    /// The post in which an assistant may act for them.
    pub(crate) fn post_with_assistant(&self) -> Option<&Post> {
        self.posts
            .iter()
            .find(|post| post.role.may_have_assistant())
    }

    pub(crate) fn may_be_principal(&self) -> bool {
        !self.disabled && self.post_with_assistant().is_some()
    }

    pub(crate) fn load(db: &Reader<'_>, login: &str) -> Result<Option<Self>> {
        let Some(stored) = db.member(login)? else {
            return Ok(None);
        };

        Ok(Some(Self::from_stored(stored).ok_or(Cause::StoreDamaged)?))
    }

    pub(crate) fn all(db: &Reader<'_>) -> Result<Vec<Self>> {
        Ok(db
            .members()?
            .into_iter()
            .filter_map(Self::from_stored)
            .collect())
    }

    /// The member in one of their posts, as the journal and lasting work name them.
    pub(crate) fn as_owner(&self, post: usize, acting_for: Option<&Self>) -> format::Owner {
        let post = self.posts[post].to_stored();

        format::Owner {
            login: self.login.clone(),
            role: post.role,
            id: post.id,
            workplace: post.workplace,
            acting_for: acting_for.map(|principal| principal.login.clone()),
        }
    }

    fn from_stored(stored: format::Member) -> Option<Self> {
        let posts: Option<Vec<Post>> = stored.posts.into_iter().map(Post::from_stored).collect();

        Some(Self {
            login: stored.login,
            given_name: stored.given_name,
            family_name: stored.family_name,
            admin: stored.admin,
            disabled: stored.disabled,
            posts: posts.filter(|posts| !posts.is_empty())?,
        })
    }

    fn to_stored(&self) -> format::Member {
        format::Member {
            login: self.login.clone(),
            given_name: self.given_name.clone(),
            family_name: self.family_name.clone(),
            admin: self.admin,
            disabled: self.disabled,
            posts: self.posts.iter().map(Post::to_stored).collect(),
        }
    }
}

impl Post {
    fn from_stored(stored: format::Post) -> Option<Self> {
        Some(Self {
            role: stored.role.parse().ok()?,
            id: stored.id.parse().ok()?,
            workplace: stored.workplace.map(|id| id.parse()).transpose().ok()?,
            workplace_name: stored.workplace_name,
        })
    }

    fn to_stored(&self) -> format::Post {
        format::Post {
            role: self.role.code().into(),
            id: self.id.to_string(),
            workplace: self.workplace.as_ref().map(Identifier::to_string),
            workplace_name: self.workplace_name.clone(),
        }
    }
}

impl Account {
    pub(crate) fn save(&self, db: &Writer<'_>) -> Result<()> {
        let login = &self.member.login;
        let hash = match &self.password_hash {
            Some(new) => {
                db.clear_guesses(login)?;
                new.clone()
            }
            None => db
                .password_hash(login)?
                .ok_or_else(|| Cause::Required.in_field(Field::Password))?,
        };

        db.set_member(&self.member.to_stored(), &hash)
    }
}

/// Logins ignore letter case, and the spaces around them.
pub(crate) fn normal_login(typed: &str) -> String {
    typed.trim().to_lowercase()
}

/// Run inside the transaction that changes staff, so that a failure undoes the change.
pub(crate) fn require_administrator(db: &Reader<'_>) -> Result<()> {
    let staff = Member::all(db)?;

    if !staff.iter().any(|member| member.admin && !member.disabled) {
        return Err(Cause::LastAdministrator.in_field(Field::Admin));
    }
    Ok(())
}
