//! Accounts and passwords. Nobody is ever deleted, because the journal names them.

use crate::{
    base::{Cause, Field, Result},
    run::{Permission, Session},
    station::{
        journal::{Action, Entry},
        staff::{Account, Member, MemberForm, password, recovery_code, require_administrator},
    },
};

pub async fn list(session: &Session) -> Result<Vec<MemberForm>> {
    let job = session.start(Permission::Administration).await?;
    let members = job.look(Member::all).await?;

    let clinic = &job.config().clinic;
    Ok(members
        .iter()
        .map(|member| MemberForm::of(member, clinic))
        .collect())
}

pub async fn add(session: &Session, form: MemberForm) -> Result<()> {
    save(session, form, Action::AddMember).await
}

/// Also disables, enables, and resets the password.
pub async fn change(session: &Session, form: MemberForm) -> Result<()> {
    save(session, form, Action::ChangeMember).await
}

pub async fn change_own_password(session: &Session, current: String, new: String) -> Result<()> {
    let entry = Entry::new(Action::ChangePassword);
    let job = session.attempt(Permission::Own, &entry).await?;
    let login = job.member().login.clone();

    job.locally(entry, move |local| {
        local
            .check_password(&current)
            .map_err(|error| error.in_field(Field::Current))?;
        let password_hash = Some(password::hash(&new)?);

        local.commit(move |db| {
            let member = Member::load(db, &login)?.ok_or(Cause::SignedOut)?;
            Account {
                member,
                password_hash,
            }
            .save(db)
        })
    })
    .await
}

/// Voids the old recovery code, and returns the new one.
pub async fn replace_recovery_code(session: &Session) -> Result<String> {
    let entry = Entry::new(Action::NewRecoveryCode);
    let job = session.attempt(Permission::Administration, &entry).await?;

    job.change(entry, recovery_code::replace).await
}

async fn save(session: &Session, form: MemberForm, action: Action) -> Result<()> {
    let entry = Entry::new(action).on(&form.login);
    let job = session.attempt(Permission::Administration, &entry).await?;

    job.locally(entry, move |local| {
        let account = form.parse(&local.context().config().clinic)?;

        local.commit(move |db| {
            let login = account.member.login.clone();
            let exists = db.member(&login).is_ok_and(|member| member.is_some());
            if action == Action::AddMember && exists {
                return Err(Cause::LoginTaken { login }.in_field(Field::Login));
            }
            if action == Action::ChangeMember && !exists {
                return Err(Cause::NoSuchMember.into());
            }

            account.save(db)?;
            require_administrator(db)
        })
    })
    .await
}
