use std::process::ExitCode;

use clap::Subcommand;
use okienko_core::{Result, say};
use serde_json::{Map, Value, json};

use crate::{context::Context, output::columns};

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

pub(super) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let (session, output) = (context.session().await?, &context.output);
    match command {
        Command::Register { another } => {
            if another {
                context.confirm(say(
                    "Zarejestrować w P1 kolejne repozytorium?",
                    "Register a further repository in P1?",
                ))?;
            }
            let id = session.register_repository(another).await?;
            return output.done(&json!({ "repository": id }), || id.clone());
        }
        Command::Show { oid } => {
            let data = session.repository_access_data(&oid).await?;
            let named: Map<_, _> = data
                .iter()
                .map(|(name, value)| (name.clone(), Value::from(&**value)))
                .collect();
            return output.done(&json!({ "access_data": named }), || {
                columns(data.into_iter().map(<[String; 2]>::from))
            });
        }
        Command::Publish { oid, address } => {
            session.publish_repository_address(&oid, &address).await?;
            return output.done(&json!({ "repository": oid, "address": address }), || {
                say("P1 zna nowy adres.", "P1 has the new address.").into()
            });
        }
        Command::Note { oid, address } => {
            session.note_repository_address(&oid, address.as_deref())?
        }
        Command::List => {}
    }
    let known = session.repositories()?;
    let own = known
        .own
        .iter()
        .map(|id| [id.clone(), say("własne", "the clinic's own").into()]);
    output.done(&known, || {
        columns(own.chain(known.address_book.clone().into_iter().map(Into::into)))
    })
}
