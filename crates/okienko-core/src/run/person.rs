//! Someone at work: a member of staff in one of their posts.

use p1_client::{Caller, Role};

use super::permission::Permission;
use crate::{
    base::{Cause, Result},
    station::{
        clinic::Clinic,
        staff::{Member, Post},
        workstation::Workstation,
    },
    store::{Reader, format::Owner},
};

pub(super) struct Person {
    pub(super) member: Member,
    /// An index into the member's posts.
    pub(super) post: usize,
    /// An assistant's principal.
    pub(super) acting_for: Option<Member>,
}

impl Person {
    /// The owner of some lasting work, as their account is now.
    pub(super) fn of(owner: &Owner, db: &Reader<'_>) -> Result<Self> {
        let member = Member::load(db, &owner.login)?.ok_or(Cause::SignedOut)?;
        let acting_for = match &owner.acting_for {
            Some(login) => Some(Member::load(db, login)?.ok_or(Cause::SignedOut)?),
            None => None,
        };

        // A post is still the same after its workplace has been corrected.
        let posts = (0..member.posts.len()).map(|post| (post, member.as_owner(post, None)));
        let (post, _) = posts
            .filter(|(_, held)| held.role == owner.role && held.id == owner.id)
            .min_by_key(|(_, held)| held.workplace != owner.workplace)
            .ok_or(Cause::SignedOut)?;

        Ok(Self {
            member,
            post,
            acting_for,
        })
    }

    pub(super) fn post(&self) -> &Post {
        &self.member.posts[self.post]
    }

    pub(super) fn as_owner(&self) -> Owner {
        self.member.as_owner(self.post, self.acting_for.as_ref())
    }

    pub(super) fn is_assistant(&self) -> bool {
        self.post().role == Role::MedicalAssistant
    }

    /// Reads the account again, so that disabling someone takes effect at once, in every process.
    pub(super) fn check(&self, permission: Permission, db: &Reader<'_>) -> Result<()> {
        let current = Member::load(db, &self.member.login)?
            .filter(|current| current.posts.contains(self.post()))
            .ok_or(Cause::SignedOut)?;

        if let Some(principal) = &self.acting_for {
            Member::load(db, &principal.login)?
                .filter(Member::may_be_principal)
                .ok_or(Cause::SignedOut)?;
        }
        if current.disabled {
            return Err(Cause::AccountDisabled.into());
        }

        permission.check(self.post().role, current.admin)
    }

    /// The person as P1 is told of them.
    pub(super) fn caller(&self, clinic: &Clinic, station: &Workstation) -> Caller {
        let post = self.post();
        let workplace = post.workplace.as_ref().or(clinic.workplace.as_ref());
        let principal = self
            .acting_for
            .as_ref()
            .and_then(Member::post_with_assistant);
        let principal = principal.map(|post| &post.id);

        let identifiers = [Some(&clinic.id), Some(&post.id), workplace, principal];
        let identity = (post.role, identifiers.map(Option::<&_>::cloned));

        station.caller(&self.member.login, identity, || {
            let mut caller = Caller::new(clinic.id.clone(), post.id.clone(), post.role);
            if let Some(workplace) = workplace {
                caller = caller.at(workplace.clone());
            }
            if let Some(principal) = principal {
                caller = caller.acting_for(principal.clone());
            }
            caller
        })
    }
}
