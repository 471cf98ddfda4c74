//! The command line's spellings. They are a promise: add to them, but never rename or remove one.

use std::{num::NonZeroUsize, path::PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use okienko_core::{Language, p1::xds::Availability};

use crate::commands::{administration, audit, certificates, documents, profile, proofs, reports};

/// Connects a Polish clinic to P1, the national e-health platform.
///
/// Passwords are asked for, or read from the environment: OKIENKO_PASSWORD is the user's.
/// The exit status is 0 when done, 1 after a failure or a partial one, and 2 for bad input.
#[derive(Parser)]
#[command(name = "okienko-cli", version)]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(crate) global: Global,
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Global {
    /// The workstation's folder [env: OKIENKO_HOME]
    #[arg(long, global = true, value_name = "DIR", conflicts_with = "training")]
    pub(crate) home: Option<PathBuf>,
    /// Practise on invented patients; needs no login and keeps nothing
    #[arg(long, global = true)]
    pub(crate) training: bool,
    /// Who signs in [env: OKIENKO_USER]
    #[arg(long, global = true, value_name = "LOGIN")]
    pub(crate) user: Option<String>,
    /// Which of the user's posts to work in: a role such as LEK, or a position from 1
    #[arg(long, global = true)]
    pub(crate) post: Option<String>,
    /// Whom an assistant acts for
    #[arg(long, global = true, value_name = "LOGIN")]
    pub(crate) acting_for: Option<String>,
    /// Print one JSON value
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Answer yes to a confirmation
    #[arg(long, global = true)]
    pub(crate) yes: bool,
    /// The language of messages [default: the system's]
    #[arg(long, global = true, env = "OKIENKO_LANG")]
    pub(crate) lang: Option<Lang>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Lang {
    Pl,
    En,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    #[command(flatten)]
    Administration(administration::Command),
    /// The clinic's two certificates
    #[command(subcommand)]
    Cert(certificates::Command),
    /// Vaccination proofs
    #[command(subcommand)]
    Proof(proofs::Command),
    /// Billing reports
    #[command(subcommand)]
    Report(reports::Command),
    /// Patients' documents
    #[command(subcommand)]
    Edm(documents::Command),
    /// Audit messages about fetched documents
    #[command(subcommand)]
    Audit(audit::Command),
    /// The e-Profil Pacjenta
    #[command(subcommand)]
    Epp(profile::Command),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

/// The column of a list that holds its ids.
#[derive(Args)]
pub(crate) struct ListColumn {
    /// The column of ids, from 1 [default: recognised]
    #[arg(long, value_name = "N")]
    column: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum WantedAvailability {
    Online,
    Offline,
}

/// An argument of the form `NAME=VALUE`.
#[derive(Clone)]
pub(crate) struct Assignment {
    pub(crate) name: String,
    pub(crate) value: String,
}

impl ListColumn {
    /// The chosen column, counted from zero.
    pub(crate) fn index(&self) -> Option<usize> {
        self.column.map(|column| column.get() - 1)
    }
}

impl Assignment {
    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;

        Ok(Self {
            name: name.trim().into(),
            value: value.into(),
        })
    }
}

impl From<Lang> for Language {
    fn from(lang: Lang) -> Self {
        match lang {
            Lang::Pl => Self::Polish,
            Lang::En => Self::English,
        }
    }
}

impl From<WantedAvailability> for Availability {
    fn from(wanted: WantedAvailability) -> Self {
        match wanted {
            WantedAvailability::Online => Self::Online,
            WantedAvailability::Offline => Self::Offline,
        }
    }
}
