//! A member of staff as the administrator types one.

use p1_client::{IdError, Identifier, Role};
use serde::{Deserialize, Serialize};

use super::{Account, Member, Post, password};
use crate::{
    base::{
        Cause, Error, Field, Result,
        text::{optional, required},
    },
    station::clinic::{Clinic, parse_workplace, workplace_code},
};

/// In characters.
const LONGEST_LOGIN: usize = 64;

/// A member of staff as typed. An error in a post has the post's position as its item.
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

/// A role at a workplace, as typed.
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
    pub(crate) fn of(member: &Member, clinic: &Clinic) -> Self {
        let posts = member.posts.iter().map(|post| PostForm::of(post, clinic));

        Self {
            login: member.login.clone(),
            given_name: member.given_name.clone(),
            family_name: member.family_name.clone(),
            admin: member.admin,
            disabled: member.disabled,
            posts: posts.collect(),
            password: None,
        }
    }

    /// The member, with the hash of their new password if they have one.
    pub(crate) fn parse(&self, clinic: &Clinic) -> Result<Account> {
        let given_name = required(&self.given_name, Field::GivenName)?;
        let family_name = required(&self.family_name, Field::FamilyName)?;

        let mut posts = Vec::new();
        for (position, post) in self.posts.iter().enumerate() {
            posts.push(post.parse(position, clinic)?);
        }

        let login = parse_login(&self.login)?;
        if posts.is_empty() {
            return Err(Cause::Required.in_field(Field::Posts));
        }

        Ok(Account {
            member: Member {
                login,
                given_name,
                family_name,
                admin: self.admin,
                disabled: self.disabled,
                posts,
            },
            password_hash: self.password.as_deref().map(password::hash).transpose()?,
        })
    }
}

impl PostForm {
    fn of(post: &Post, clinic: &Clinic) -> Self {
        let number = match Identifier::staff(post.role, post.id.extension()) {
            Ok(composed) if composed == post.id => post.id.extension().to_owned(),
            _ => post.id.to_string(),
        };

        Self {
            role: post.role,
            number,
            number_confirmed: true,
            workplace_code: workplace_code(&clinic.id, post.workplace.as_ref()),
            workplace_name: post.workplace_name.clone().unwrap_or_default(),
        }
    }

    /// `position` says which of the member's posts an error is in.
    pub(crate) fn parse(&self, position: usize, clinic: &Clinic) -> Result<Post> {
        let id = self
            .parse_id()
            .map_err(|error| Error::from(error).in_item(Field::PostNumber, position))?;
        if !id.check_digit_matches() && !self.number_confirmed {
            return Err(Error::from(Cause::CheckDigit).in_item(Field::PostNumber, position));
        }

        let workplace = parse_workplace(&clinic.id, &self.workplace_code)
            .map_err(|error| Error::from(error).in_item(Field::PostWorkplaceCode, position))?;

        Ok(Post {
            role: self.role,
            id,
            workplace,
            workplace_name: optional(&self.workplace_name),
        })
    }

    fn parse_id(&self) -> Result<Identifier, IdError> {
        if self.number.contains(':') {
            self.number.parse()
        } else {
            Identifier::staff(self.role, &self.number)
        }
    }
}

/// A login as it is kept: in lower case, since logins ignore letter case.
pub(crate) fn parse_login(text: &str) -> Result<String> {
    let login = text.trim().to_lowercase();
    let is_allowed = |c: char| c.is_alphanumeric() || "._-@".contains(c);

    let has_right_length = (1..=LONGEST_LOGIN).contains(&login.chars().count());
    if !has_right_length || !login.chars().all(is_allowed) {
        return Err(Cause::BadLogin.in_field(Field::Login));
    }
    Ok(login)
}
