use std::process::ExitCode;

use clap::Subcommand;
use okienko_core::{
    Cause, Result, Session, say,
    staff::{MemberForm, PostForm},
};
use serde_json::json;

use crate::{context::Context, output::columns, prompt};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List everyone
    List,
    /// Add a person [env: OKIENKO_NEW_PASSWORD]
    Add {
        login: String,
        #[arg(long)]
        given_name: String,
        #[arg(long)]
        family_name: String,
        /// Such as LEK, PIEL or PADM
        #[arg(long)]
        role: String,
        /// Their NPWZ or PESEL
        #[arg(long)]
        number: String,
        /// A unit's or a cell's code, such as 001
        #[arg(long, default_value = "")]
        workplace: String,
        #[arg(long)]
        admin: bool,
    },
    /// Stop a person from signing in
    Disable { login: String },
    /// Let them sign in again
    Enable { login: String },
    /// Set a person's password [env: OKIENKO_NEW_PASSWORD]
    Reset { login: String },
}

pub(super) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let session = context.session().await?;
    let new_password = |login: &str| prompt::new_secret("OKIENKO_NEW_PASSWORD", login).map(Some);
    match command {
        Command::List => {}
        Command::Add {
            login,
            given_name,
            family_name,
            role,
            number,
            workplace,
            admin,
        } => {
            let post = PostForm {
                role: role.parse()?,
                number,
                number_confirmed: false,
                workplace_code: workplace,
                workplace_name: String::new(),
            };
            let mut form = MemberForm {
                password: new_password(&login)?,
                login,
                given_name,
                family_name,
                admin,
                disabled: false,
                posts: vec![post],
            };
            match session.add_member(&form) {
                Err(error) if *error.cause() == Cause::CheckDigit => {
                    context.confirm(&error.problem().message)?;
                    form.posts[0].number_confirmed = true;
                    session.add_member(&form)?;
                }
                outcome => outcome?,
            }
        }
        Command::Disable { login } => session.change_member(&MemberForm {
            disabled: true,
            ..member(&session, &login)?
        })?,
        Command::Enable { login } => session.change_member(&MemberForm {
            disabled: false,
            ..member(&session, &login)?
        })?,
        Command::Reset { login } => {
            let member = member(&session, &login)?;
            session.change_member(&MemberForm {
                password: new_password(&login)?,
                ..member
            })?;
        }
    }
    let staff = session.staff()?;
    let roles = |member: &MemberForm| {
        member
            .posts
            .iter()
            .map(|post| post.role.code())
            .collect::<Vec<_>>()
    };
    let entry = |member: &MemberForm| {
        let MemberForm {
            login,
            given_name,
            family_name,
            admin,
            disabled,
            ..
        } = member;
        json!({ "login": login, "given_name": given_name, "family_name": family_name, "roles": roles(member), "admin": admin, "disabled": disabled })
    };
    let row = |member: &MemberForm| {
        let marks = [
            (member.admin, "administrator"),
            (member.disabled, say("wyłączone", "disabled")),
        ];
        let marks: Vec<&str> = marks
            .into_iter()
            .filter(|mark| mark.0)
            .map(|mark| mark.1)
            .collect();
        [
            member.login.clone(),
            format!("{} {}", member.given_name, member.family_name),
            roles(member).join(", "),
            marks.join(", "),
        ]
    };
    context.output.done(
        &json!({ "staff": staff.iter().map(entry).collect::<Vec<_>>() }),
        || columns(staff.iter().map(row)),
    )
}

fn member(session: &Session, login: &str) -> Result<MemberForm> {
    Ok(session
        .staff()?
        .into_iter()
        .find(|member| member.login == login.to_lowercase())
        .ok_or(Cause::NoSuchMember)?)
}
