//! `edm repository`: the clinic's repositories in P1's directory, and the address book.

use clap::Subcommand;
use okienko_core::{Result, Session, jobs::repositories, messages};

use crate::{
    context::Context,
    json::documents::{AccessData, Published, Registered, Repositories},
    output::Exit,
    text::columns,
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List the clinic's repositories and the address book
    List,
    /// Ask P1 for the id of the clinic's repository, which it makes if there is none
    Register {
        /// Make a further one; this cannot be undone
        #[arg(long)]
        another: bool,
    },
    /// Show the access data that P1 holds
    Show { oid: String },
    /// Tell P1 the address of one of the clinic's repositories
    Publish { oid: String, address: String },
    /// Note an address to use instead of asking P1; with none, forget it
    Note {
        oid: String,
        address: Option<String>,
    },
}

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    let session = context.session().await?;

    match command {
        Command::List => list(&session, context).await,
        Command::Register { another } => register(&session, another, context).await,
        Command::Show { oid } => show(&session, &oid, context).await,
        Command::Publish { oid, address } => publish(&session, &oid, &address, context).await,
        Command::Note { oid, address } => {
            repositories::note_address(&session, oid, address).await?;
            list(&session, context).await
        }
    }
}

async fn list(session: &Session, context: &Context) -> Result<Exit> {
    let language = context.language();
    let known = repositories::list(session).await?;

    let mut rows = Vec::new();
    for id in &known.own {
        rows.push([id.clone(), language.text(messages::cli_own_repository())]);
    }
    for (id, address) in &known.address_book {
        rows.push([id.clone(), address.clone()]);
    }

    context
        .output()
        .done(&Repositories::from(&known), || columns(rows, language))
}

async fn register(session: &Session, another: bool, context: &Context) -> Result<Exit> {
    if another {
        let question = messages::cli_register_another_repository();
        context.confirm(&context.language().text(question))?;
    }

    let id = repositories::register(session, another).await?;
    context
        .output()
        .done(&Registered { repository: &id }, || id.clone())
}

async fn show(session: &Session, oid: &str, context: &Context) -> Result<Exit> {
    let data = repositories::access_data(session, oid).await?;

    let json = AccessData::of(&data);
    let rows = data.into_iter().map(<[String; 2]>::from);
    context
        .output()
        .done(&json, || columns(rows, context.language()))
}

async fn publish(session: &Session, oid: &str, address: &str, context: &Context) -> Result<Exit> {
    repositories::publish_address(session, oid, address).await?;

    let json = Published {
        repository: oid,
        address,
    };
    let text = || context.language().text(messages::cli_address_published());
    context.output().done(&json, text)
}
