//! Printing straight to a CUPS queue, and remembering how this workstation prints.

mod cups;

use serde::{Deserialize, Serialize};

use super::proofs::{Layout, Style};
use crate::{
    base::{Cause, Language, Result},
    run::{Permission, Session},
    station::journal::{Action, Entry},
    store::format::{self, PRINT_HABITS, PrintLanguage, PrintLayout},
};

/// What this workstation printed with last.
#[derive(Debug, Clone, Default, Serialize, Deserialize, specta::Type)]
pub struct PrintHabits {
    pub printer: Option<String>,
    pub style: Style,
}

#[derive(Serialize, specta::Type)]
pub struct Printers {
    /// Empty where there is no CUPS, as on Windows.
    pub names: Vec<String>,
    /// Its printer is the remembered one, or else the system's default, if that is among `names`.
    pub habits: PrintHabits,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Printed {
    Done,
    /// Still in the queue of a printer that reports no fault.
    Queued,
}

pub async fn printers(session: &Session) -> Result<Printers> {
    let job = session.start(Permission::Own).await?;
    let mut habits = PrintHabits::from(job.look(|db| db.note(&PRINT_HABITS)).await?);

    let names = cups::printers().await;
    let preferred = [habits.printer, cups::default_printer().await];
    habits.printer = preferred
        .into_iter()
        .flatten()
        .find(|name| names.contains(name));

    Ok(Printers { names, habits })
}

pub async fn remember_habits(session: &Session, habits: PrintHabits) -> Result<()> {
    let job = session.start(Permission::Own).await?;

    job.note(|db| db.change_note(&PRINT_HABITS, |stored| *stored = habits.into()))
        .await
}

/// Prints to the named printer, or to the remembered one.
pub async fn print(
    session: &Session,
    pdf: &[u8],
    layout: Layout,
    printer: Option<&str>,
) -> Result<Printed> {
    let Printers { names, habits } = printers(session).await?;
    let printer = printer
        .map(str::to_owned)
        .or(habits.printer)
        .filter(|name| names.contains(name))
        .ok_or(Cause::NoPrinter)?;

    // Stopping would not call the pages back, and would leave a failed job in the queue.
    let job = session
        .start(Permission::Own)
        .await?
        .with_stop(Default::default());
    let entry = Entry::new(Action::Print).on(&printer);

    job.perform(entry, async {
        let printed = cups::print(pdf, layout, &printer).await;
        printed.map_err(|words| Cause::PrinterFailed { printer }.detail(words))
    })
    .await
}

impl From<format::PrintHabits> for PrintHabits {
    fn from(stored: format::PrintHabits) -> Self {
        let layout = match stored.style.layout {
            PrintLayout::A4 => Layout::A4,
            PrintLayout::A6 => Layout::A6,
            PrintLayout::Receipt => Layout::Receipt,
        };
        let language = match stored.style.language {
            PrintLanguage::Pl => Language::Polish,
            PrintLanguage::En => Language::English,
        };

        Self {
            printer: stored.printer,
            style: Style { layout, language },
        }
    }
}

impl From<PrintHabits> for format::PrintHabits {
    fn from(habits: PrintHabits) -> Self {
        let layout = match habits.style.layout {
            Layout::A4 => PrintLayout::A4,
            Layout::A6 => PrintLayout::A6,
            Layout::Receipt => PrintLayout::Receipt,
        };
        let language = match habits.style.language {
            Language::Polish => PrintLanguage::Pl,
            Language::English => PrintLanguage::En,
        };

        Self {
            printer: habits.printer,
            style: format::PrintStyle { layout, language },
        }
    }
}
