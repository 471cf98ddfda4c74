use p1_client::{IdError, Identifier, Role};
use serde::{Deserialize, Serialize};

use super::{Member, Post, password};
use crate::{
    Cause, Error, Result,
    config::{Clinic, parse_workplace, workplace_code},
    text::{optional, required},
};

/// A member of staff as typed. An error's field is a name here, or `posts.0.number` and the like.
#[derive(Clone, Serialize, Deserialize, specta::Type)]
pub struct MemberForm {
    pub login: String,
    pub given_name: String,
    pub family_name: String,
    pub admin: bool,
    pub disabled: bool,
    pub posts: Vec<PostForm>,
    /// A new password. It is never read back.
    pub password: Option<String>,
}

#[derive(Clone, Serialize, Deserialize, specta::Type)]
pub struct PostForm {
    pub role: Role,
    /// An NPWZ or a PESEL. A whole `root:extension` is taken too.
    pub number: String,
    /// The user has confirmed a number whose check digit is wrong.
    pub number_confirmed: bool,
    pub workplace_code: String,
    pub workplace_name: String,
}

impl MemberForm {
    pub(super) fn of(member: &Member, clinic: &Clinic) -> Self {
        let post = |post: &Post| {
            let is_plain =
                Identifier::staff(post.role, post.id.extension()).is_ok_and(|id| id == post.id);
            PostForm {
                role: post.role,
                number: if is_plain {
                    post.id.extension().into()
                } else {
                    post.id.to_string()
                },
                number_confirmed: true,
                workplace_code: workplace_code(&clinic.id, post.workplace.as_ref()),
                workplace_name: post.workplace_name.clone().unwrap_or_default(),
            }
        };
        let Member {
            login,
            given_name,
            family_name,
            admin,
            disabled,
            ..
        } = member.clone();
        Self {
            login,
            given_name,
            family_name,
            admin,
            disabled,
            posts: member.posts.iter().map(post).collect(),
            password: None,
        }
    }

    /// The member, and the hash of their new password if they have one.
    pub(crate) fn parse(&self, clinic: &Clinic) -> Result<(Member, Option<String>)> {
        let member = Member {
            given_name: required(&self.given_name, "given_name")?,
            family_name: required(&self.family_name, "family_name")?,
            posts: self
                .posts
                .iter()
                .enumerate()
                .map(|(at, post)| post.parse(at, clinic))
                .collect::<Result<_>>()?,
            login: parse_login(&self.login)?,
            admin: self.admin,
            disabled: self.disabled,
        };
        if member.posts.is_empty() {
            return Err(Cause::Required.in_field("posts"));
        }
        Ok((
            member,
            self.password.as_deref().map(password::hash).transpose()?,
        ))
    }
}

impl PostForm {
    pub(crate) fn parse(&self, at: usize, clinic: &Clinic) -> Result<Post> {
        let field = |name: &str| format!("posts.{at}.{name}");
        let in_field = |name| move |error: IdError| Error::from(error).in_field(field(name));
        let id = if self.number.contains(':') {
            self.number.parse()
        } else {
            Identifier::staff(self.role, &self.number)
        };
        let id = id.map_err(in_field("number"))?;
        if !id.check_digit_matches() && !self.number_confirmed {
            return Err(Cause::CheckDigit.in_field(field("number")));
        }
        let workplace = parse_workplace(&clinic.id, &self.workplace_code)
            .map_err(in_field("workplace_code"))?;
        Ok(Post {
            role: self.role,
            id,
            workplace,
            workplace_name: optional(&self.workplace_name),
        })
    }
}

/// Logins ignore letter case.
pub(crate) fn parse_login(text: &str) -> Result<String> {
    let login = text.trim().to_lowercase();
    let is_plain = (1..=64).contains(&login.chars().count())
        && login
            .chars()
            .all(|c| c.is_alphanumeric() || "._-@".contains(c));
    if is_plain {
        Ok(login)
    } else {
        Err(Cause::BadLogin.in_field("login"))
    }
}
