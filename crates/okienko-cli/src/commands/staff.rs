//! `staff`: the people who may sign in.

use clap::{Args, Subcommand};
use okienko_core::{
    Cause, Code, Language, Result, Session,
    jobs::staff,
    messages,
    station::staff::{MemberForm, PostForm},
};

use crate::{
    context::Context,
    json::{self, administration::Staff},
    output::Exit,
    prompt,
    text::columns,
};

pub(super) const NEW_PASSWORD_VARIABLE: &str = "OKIENKO_NEW_PASSWORD";

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List everyone
    List,
    /// Add a person [env: OKIENKO_NEW_PASSWORD]
    Add(NewMember),
    /// Stop a person from signing in
    Disable { login: String },
    /// Let them sign in again
    Enable { login: String },
    /// Set a person's password [env: OKIENKO_NEW_PASSWORD]
    Reset { login: String },
}

#[derive(Args)]
pub(crate) struct NewMember {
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
}

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    let session = context.session().await?;

    match command {
        Command::List => {}
        Command::Add(given) => add(&session, given, context).await?,
        Command::Disable { login } => {
            let mut member = find(&session, &login).await?;
            member.disabled = true;
            staff::change(&session, member).await?;
        }
        Command::Enable { login } => {
            let mut member = find(&session, &login).await?;
            member.disabled = false;
            staff::change(&session, member).await?;
        }
        Command::Reset { login } => {
            let mut member = find(&session, &login).await?;
            member.password = Some(new_password(&login, context)?);
            staff::change(&session, member).await?;
        }
    }

    list(&session, context).await
}

async fn add(session: &Session, given: NewMember, context: &Context) -> Result<()> {
    let post = PostForm {
        role: given.role.parse()?,
        number: given.number,
        number_confirmed: false,
        workplace_code: given.workplace,
        workplace_name: String::new(),
    };
    let password = new_password(&given.login, context)?;
    let mut form = MemberForm {
        login: given.login,
        given_name: given.given_name,
        family_name: given.family_name,
        admin: given.admin,
        disabled: false,
        posts: vec![post],
        password: Some(password),
    };

    match staff::add(session, form.clone()).await {
        Err(error) if error.code() == Code::CheckDigit => {
            context.confirm(&error.problem(context.language()).message)?;
            form.posts[0].number_confirmed = true;
            staff::add(session, form).await
        }
        outcome => outcome,
    }
}

async fn find(session: &Session, login: &str) -> Result<MemberForm> {
    let login = login.to_lowercase();
    let members = staff::list(session).await?;

    let found = members.into_iter().find(|member| member.login == login);
    Ok(found.ok_or(Cause::NoSuchMember)?)
}

fn new_password(login: &str, context: &Context) -> Result<String> {
    prompt::new_secret(NEW_PASSWORD_VARIABLE, login, context.language())
}

async fn list(session: &Session, context: &Context) -> Result<Exit> {
    let language = context.language();
    let members = staff::list(session).await?;

    let json = Staff {
        staff: json::list(&members),
    };
    let rows = members.iter().map(|member| member_row(member, language));
    context.output().done(&json, || columns(rows, language))
}

fn member_row(member: &MemberForm, language: Language) -> [String; 4] {
    let name = format!("{} {}", member.given_name, member.family_name);
    let roles: Vec<&str> = member.posts.iter().map(|post| post.role.code()).collect();

    let mut marks = Vec::new();
    if member.admin {
        marks.push(language.text(messages::cli_member_administrator()));
    }
    if member.disabled {
        marks.push(language.text(messages::cli_member_disabled()));
    }

    [
        member.login.clone(),
        name,
        roles.join(", "),
        marks.join(", "),
    ]
}
