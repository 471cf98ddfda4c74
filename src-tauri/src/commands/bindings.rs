//! Keeps the TypeScript bindings and the app manifest in step with the commands.

use std::{collections::BTreeMap, env, fs, process};

use specta_typescript::Typescript;

/// With `UPDATE_BINDINGS=1` it writes both files instead of comparing them.
#[test]
fn the_bindings_and_the_manifest_match_the_commands() {
    let bindings = bindings();

    compare_or_update("../ui/src/lib/bindings.ts", &bindings);
    compare_or_update("permissions/commands.toml", &manifest(&bindings));
}

fn bindings() -> String {
    // Only the bindings hold a constant, so the program does not work it out at every start.
    let folded_letters = BTreeMap::from_iter(okienko_text::folded_letters());
    let builder = super::all().constant("FOLDED_LETTERS", folded_letters);

    let scratch = env::temp_dir().join(format!("okienko-bindings-{}.ts", process::id()));
    builder.export(Typescript::default(), &scratch).unwrap();

    let bindings = fs::read_to_string(&scratch).unwrap();
    fs::remove_file(scratch).unwrap();
    bindings
}

fn manifest(bindings: &str) -> String {
    // The name's first occurrence is its import.
    let calls = bindings.split("__TAURI_INVOKE").skip(2);
    let names = calls.filter_map(|call| call.split_once("(\"")?.1.split('"').next());
    let lines: String = names.map(|name| format!("  \"{name}\",\n")).collect();

    format!(
        "# Generated from src/commands/mod.rs.\n\
         [[permission]]\n\
         identifier = \"commands\"\n\
         commands.allow = [\n{lines}]\n"
    )
}

fn compare_or_update(path: &str, content: &str) {
    let kept = fs::read_to_string(path).unwrap_or_default();
    if kept.replace("\r\n", "\n") == content {
        return;
    }

    assert!(
        env::var_os("UPDATE_BINDINGS").is_some(),
        "{path} is stale: run UPDATE_BINDINGS=1 cargo test --workspace bindings"
    );
    fs::write(path, content).unwrap();
}
