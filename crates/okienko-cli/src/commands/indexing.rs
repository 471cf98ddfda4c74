//! `edm index`: registering a document in P1's index.

use std::{collections::BTreeMap, path::PathBuf};

use clap::Args;
use okienko_core::{
    Cause, Doubted, Result, Session,
    jobs::records::{self, IndexForm, Indexed, RelatedDocument},
    messages,
};

use super::document_search::entry_row;
use crate::{arguments::Assignment, context::Context, json, output::Exit, text::columns};

#[derive(Args)]
pub(crate) struct Indexing {
    /// Leave it out for a paper document, with --offline
    #[arg(required_unless_present = "offline")]
    file: Option<PathBuf>,
    /// The medical event, which P1 must know already
    #[arg(long, value_name = "ROOT:EXTENSION")]
    event: String,
    #[arg(long, value_name = "OID")]
    repository: String,
    /// Hand the file to the repository too (ITI-41)
    #[arg(long, conflicts_with = "offline")]
    store: bool,
    /// It can be had only from the clinic
    #[arg(long)]
    offline: bool,
    #[arg(long, value_name = "UNIQUE_ID", conflicts_with = "appends")]
    replaces: Option<String>,
    #[arg(long, value_name = "UNIQUE_ID")]
    appends: Option<String>,
    /// One of the patient's folders, or a new one
    #[arg(long, value_name = "TITLE", default_value = "")]
    folder: String,
    /// Give or override a field, such as title, class or patient
    #[arg(long, value_name = "FIELD=VALUE", value_parser = Assignment::parse)]
    set: Vec<Assignment>,
    /// Print what would be sent, and send nothing
    #[arg(long)]
    dry_run: bool,
}

pub(super) async fn run(given: Indexing, context: &Context) -> Result<Exit> {
    let language = context.language();
    let session = context.session().await?;

    let mut form = records::draft(&session, given.file.clone()).await?;
    given.apply_to(&mut form)?;
    if given.dry_run {
        return preview(&session, &form, given.file, context).await;
    }

    let indexed = index(&session, &form, given.file, context).await?;
    if indexed.already_there {
        context
            .output()
            .note(&language.text(messages::cli_already_indexed()));
    }

    let json = json::documents::Indexed {
        document: &indexed.entry,
        already_there: indexed.already_there,
    };
    let row = entry_row(&indexed.entry, language);
    context.output().done(&json, || columns([row], language))
}

async fn index(
    session: &Session,
    form: &IndexForm,
    file: Option<PathBuf>,
    context: &Context,
) -> Result<Indexed> {
    let mut accepted = Vec::new();

    loop {
        match records::index(session, form, file.clone(), &accepted).await? {
            Doubted::Done(indexed) => return Ok(indexed),
            Doubted::Doubtful(doubts) => {
                context.raise_doubts(&doubts, messages::cli_index_despite_doubts())?;
                accepted.extend(doubts.iter().map(|doubt| doubt.code));
            }
        }
    }
}

async fn preview(
    session: &Session,
    form: &IndexForm,
    file: Option<PathBuf>,
    context: &Context,
) -> Result<Exit> {
    let preview = records::preview(session, form, file).await?;
    let Some(xml) = &preview.xml else {
        let names: Vec<&str> = preview.missing.iter().map(|field| field.as_str()).collect();
        let fields = names.join(", ");
        return Err(Cause::FieldsMissing { fields }.into());
    };
    context.output().warn_of_each(&preview.doubts);

    let json = json::documents::IndexPreview {
        xml,
        document: preview.entry.as_ref(),
    };
    context.output().done(&json, || xml.clone())
}

impl Indexing {
    fn apply_to(&self, form: &mut IndexForm) -> Result<()> {
        form.event = self.event.clone();
        form.repository = self.repository.clone();
        form.folder = self.folder.clone();
        form.store = self.store;
        form.offline = self.offline;

        if let Some(unique_id) = &self.replaces {
            form.related = Some(RelatedDocument::Replaces(unique_id.clone()));
        } else if let Some(unique_id) = &self.appends {
            form.related = Some(RelatedDocument::Appends(unique_id.clone()));
        }

        if self.file.is_none() {
            form.number_by(&self.paper_identity()?);
        }
        for Assignment { name, value } in &self.set {
            form.set(name, value)?;
        }
        Ok(())
    }

    /// What sets a paper document apart: its event and its fields. Its id is derived from these
    /// bytes, so spelling them otherwise would make a repeated command index it twice.
    fn paper_identity(&self) -> Result<Vec<u8>> {
        let mut fields = BTreeMap::new();
        for Assignment { name, value } in &self.set {
            fields.insert(name, value);
        }

        serde_json::to_vec(&(&self.event, fields)).map_err(|error| Cause::Internal.detail(error))
    }
}
