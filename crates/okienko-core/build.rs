//! Turns the message catalogue into Rust: a function for each message, with an argument for each of
//! its variables. The build fails if a message or a variable is missing in one language.

use std::{
    collections::{BTreeMap, BTreeSet},
    env,
    error::Error,
    fmt::Write,
    fs,
    path::{Path, PathBuf},
};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each message's variables, in the order in which they first appear.
type Signatures = BTreeMap<String, Vec<String>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=messages");
    let out = PathBuf::from(env::var("OUT_DIR")?);

    let english = gather("en", &out)?;
    let polish = gather("pl", &out)?;
    for id in english.keys().chain(polish.keys()) {
        if variables_of(&english, id) != variables_of(&polish, id) {
            return Err(format!("the message {id} differs between the languages").into());
        }
    }

    fs::write(out.join("messages.rs"), functions(&english)?)?;
    Ok(())
}

fn variables_of<'a>(signatures: &'a Signatures, id: &str) -> Option<BTreeSet<&'a String>> {
    signatures.get(id).map(BTreeSet::from_iter)
}

/// Joins a language's files into one, which the program embeds.
fn gather(language: &str, out: &Path) -> Result<Signatures> {
    let mut files = Vec::new();
    for entry in fs::read_dir(Path::new("messages").join(language))? {
        files.push(entry?.path());
    }
    files.sort();

    let mut signatures = Signatures::new();
    let mut joined = String::new();
    for file in files {
        let source = fs::read_to_string(&file)?.replace("\r\n", "\n");
        read_signatures(&source, &mut signatures)
            .map_err(|error| format!("{}: {error}", file.display()))?;
        writeln!(joined, "{source}")?;
    }

    fs::write(out.join(format!("{language}.ftl")), joined)?;
    Ok(signatures)
}

fn read_signatures(source: &str, signatures: &mut Signatures) -> Result<()> {
    let resource =
        fluent_syntax::parser::parse(source).map_err(|(_, errors)| format!("{errors:?}"))?;

    for entry in resource.body {
        let Entry::Message(message) = entry else {
            continue;
        };

        let mut variables = Vec::new();
        let attributes = message.attributes.iter().map(|attribute| &attribute.value);
        for pattern in message.value.iter().chain(attributes) {
            collect_variables(pattern, &mut variables);
        }

        let id = message.id.name;
        if signatures.insert(id.to_owned(), variables).is_some() {
            return Err(format!("{id} is defined twice").into());
        }
    }
    Ok(())
}

fn collect_variables(pattern: &Pattern<&str>, variables: &mut Vec<String>) {
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else {
            continue;
        };
        let (value, variants) = match expression {
            Expression::Inline(value) => (value, &[][..]),
            Expression::Select { selector, variants } => (selector, &variants[..]),
        };

        if let InlineExpression::VariableReference { id } = value
            && !variables.iter().any(|known| known == id.name)
        {
            variables.push(id.name.to_owned());
        }
        for variant in variants {
            collect_variables(&variant.value, variables);
        }
    }
}

/// Error codes are in upper case, and get no function: `Cause` stands for them.
fn functions(signatures: &Signatures) -> Result<String> {
    let mut code = String::new();

    for (id, variables) in signatures {
        if id.starts_with(char::is_uppercase) {
            continue;
        }

        let mut parameters = String::new();
        let mut facts = String::new();
        for name in variables {
            write!(parameters, "{name}: impl Into<Fact>, ")?;
            write!(facts, "({name:?}, {name}.into()), ")?;
        }
        writeln!(
            code,
            "pub fn {id}({parameters}) -> Message {{ Message {{ id: {id:?}, facts: vec![{facts}] }} }}"
        )?;
    }

    let errors: Vec<_> = signatures
        .iter()
        .filter(|(id, _)| id.starts_with(char::is_uppercase))
        .map(|(id, variables)| format!("({id:?}, &{variables:?})"))
        .collect();
    writeln!(
        code,
        "#[cfg(test)] pub(crate) const ERROR_VARIABLES: &[(&str, &[&str])] = &[{}];",
        errors.join(", ")
    )?;
    Ok(code)
}
