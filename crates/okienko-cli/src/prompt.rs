//! Secrets come from the environment or from a terminal, never from arguments.

use std::io::{IsTerminal, stdin};

use okienko_core::{Cause, Result, say};

pub(crate) fn has_terminal() -> bool {
    stdin().is_terminal()
}

/// `owner` says whose password or which file's is wanted.
pub(crate) fn secret(variable: &str, owner: &str) -> Result<String> {
    from(variable, || typed_secret(owner))
}

/// `None` with no terminal.
pub(crate) fn typed_secret(owner: &str) -> Option<String> {
    let label = format!("{} ({owner}): ", say("Hasło", "Password"));
    has_terminal()
        .then(|| rpassword::prompt_password(label).ok())
        .flatten()
}

/// Asked for twice, because a slip in a new password cannot be seen.
pub(crate) fn new_secret(variable: &str, owner: &str) -> Result<String> {
    loop {
        let first = secret(variable, owner)?;
        if first == secret(variable, say("jeszcze raz", "once more"))? {
            return Ok(first);
        }
        eprintln!("{}", say("Hasła się różnią.", "The two differ."));
    }
}

pub(crate) fn line(variable: &str, label: &str) -> Result<String> {
    from(variable, || ask(&format!("{label}: ")))
}

pub(crate) fn agrees(question: &str) -> bool {
    let answer = has_terminal()
        .then(|| ask(&format!("{question} {} ", say("[t/N]", "[y/N]"))))
        .flatten();
    answer.is_some_and(|answer| ["y", "yes", "t", "tak"].contains(&answer.to_lowercase().as_str()))
}

fn from(variable: &str, ask: impl FnOnce() -> Option<String>) -> Result<String> {
    let given = std::env::var(variable)
        .ok()
        .or_else(|| has_terminal().then(ask).flatten());
    Ok(given.ok_or(Cause::SecretNeeded {
        variable: variable.into(),
    })?)
}

fn ask(prompt: &str) -> Option<String> {
    eprint!("{prompt}");
    Some(stdin().lines().next()?.ok()?.trim().into())
}
