//! Questions on a terminal. Secrets come from there or from the environment, never from arguments.

use std::{
    env,
    io::{ErrorKind, IsTerminal, stdin},
};

use okienko_core::{Cause, Error, Language, Result, messages};

/// Either language's yes counts, whichever the question was in.
const YES: [&str; 4] = ["y", "yes", "t", "tak"];

pub(crate) fn has_terminal() -> bool {
    stdin().is_terminal()
}

/// A password from a variable, or else typed. `owner` says whose password or which file's is wanted.
pub(crate) fn secret(variable: &str, owner: &str, language: Language) -> Result<String> {
    if let Ok(secret) = env::var(variable) {
        return Ok(secret);
    }

    typed_secret(owner, language)?.ok_or_else(|| missing(variable))
}

/// A password that is typed unseen, or `None` with no terminal.
pub(crate) fn typed_secret(owner: &str, language: Language) -> Result<Option<String>> {
    if !has_terminal() {
        return Ok(None);
    }

    let label = language.text(messages::cli_password(owner));
    match rpassword::prompt_password(format!("{label} ")) {
        Err(error) if error.kind() == ErrorKind::Interrupted => Err(Cause::Cancelled.into()),
        typed => Ok(typed.ok()),
    }
}

/// A new password. It is asked for twice, because a slip in it cannot be seen.
pub(crate) fn new_secret(variable: &str, owner: &str, language: Language) -> Result<String> {
    let once_more = language.text(messages::cli_once_more());

    loop {
        let first = secret(variable, owner, language)?;
        let second = secret(variable, &once_more, language)?;
        if first == second {
            return Ok(first);
        }

        eprintln!("{}", language.text(messages::cli_passwords_differ()));
    }
}

/// A value from a variable, or else typed in plain sight.
pub(crate) fn line(variable: &str, label: &str) -> Result<String> {
    if let Ok(value) = env::var(variable) {
        return Ok(value);
    }

    ask(&format!("{label}:")).ok_or_else(|| missing(variable))
}

/// Whether the answer is yes. With no terminal it is no.
pub(crate) fn agrees(question: &str, language: Language) -> bool {
    let answer = ask(&language.text(messages::cli_yes_or_no(question)));

    answer.is_some_and(|answer| YES.contains(&answer.to_lowercase().as_str()))
}

fn ask(prompt: &str) -> Option<String> {
    if !has_terminal() {
        return None;
    }

    eprint!("{prompt} ");
    let answer = stdin().lines().next()?.ok()?;
    Some(answer.trim().into())
}

fn missing(variable: &str) -> Error {
    let variable = variable.into();
    Cause::SecretNeeded { variable }.into()
}
