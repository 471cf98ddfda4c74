//! Holds the core to its layers, by reading its source.

#![allow(clippy::unwrap_used)]

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use syn::{UseTree, visit::Visit};

/// Each may import only those before it.
const LAYERS: [&str; 6] = ["base", "store", "station", "run", "jobs", "desk"];

/// What would let a job reach P1, the keyring or the store behind the runner's back.
const NOT_FOR_JOBS: [&str; 6] = [
    "Workstation",
    "Store",
    "Vault",
    "Home",
    "Credential",
    "reqwest",
];

/// The only places that may name these.
const CONFINED: [(&str, &str); 3] = [
    ("rusqlite", "store"),
    ("keyring", "station"),
    ("keyring_core", "station"),
];

/// A module's path from the crate's root, with its source.
type Source = (Vec<String>, String);

/// Every path that a file names outside its tests, with `crate`, `super` and `self` resolved.
struct Paths {
    module: Vec<String>,
    internal: BTreeSet<Vec<String>>,
    names: BTreeSet<String>,
}

impl Paths {
    fn of((module, text): &Source) -> Self {
        let mut paths = Self {
            module: module.clone(),
            internal: BTreeSet::new(),
            names: BTreeSet::new(),
        };

        paths.visit_file(&syn::parse_file(text).unwrap());
        paths
    }

    fn add(&mut self, path: &[String]) {
        self.names.extend(path.iter().cloned());

        let mut resolved = match path[0].as_str() {
            "crate" => Vec::new(),
            "super" | "self" => self.module.clone(),
            _ => return,
        };
        for segment in path {
            match segment.as_str() {
                "crate" | "self" => {}
                "super" => resolved.truncate(resolved.len().saturating_sub(1)),
                _ => resolved.push(segment.clone()),
            }
        }
        self.internal.insert(resolved);
    }

    fn add_tree(&mut self, prefix: &[String], tree: &UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();

        match tree {
            UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            UseTree::Name(name) => self.add(&with(&name.ident)),
            UseTree::Rename(rename) => self.add(&with(&rename.ident)),
            UseTree::Glob(_) => self.add(prefix),
            UseTree::Group(group) => {
                for item in &group.items {
                    self.add_tree(prefix, item);
                }
            }
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let segments: Vec<_> = path
            .segments
            .iter()
            .map(|part| part.ident.to_string())
            .collect();

        self.add(&segments);
        syn::visit::visit_path(self, path);
    }

    /// `pub(in crate::jobs)` imports nothing.
    fn visit_vis_restricted(&mut self, _: &syn::VisRestricted) {}

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            self.module.push(module.ident.to_string());
            syn::visit::visit_item_mod(self, module);
            self.module.pop();
        }
    }
}

fn violations(sources: &[Source]) -> Vec<String> {
    let mut found = Vec::new();
    let mut imports = BTreeMap::<String, BTreeSet<String>>::new();

    for source in sources {
        let module = &source.0;
        let paths = Paths::of(source);
        let mut report = |what: String| found.push(format!("{} {what}", module.join("::")));

        for path in &paths.internal {
            if let Some(what) = forbidden_import(module, path) {
                report(what);
            } else if let ([layer, from, ..], [target_layer, to, ..]) = (&module[..], &path[..])
                && layer == target_layer
                && from != to
            {
                let targets = imports.entry(format!("{layer}::{from}")).or_default();
                targets.insert(format!("{layer}::{to}"));
            }
        }
        for name in paths
            .names
            .iter()
            .filter(|name| is_forbidden_name(&module[0], name))
        {
            report(format!("names {name}"));
        }
    }

    let in_cycle = imports
        .keys()
        .filter(|module| reaches_itself(module, &imports));
    found.extend(in_cycle.map(|module| format!("{module} is in a cycle")));
    found
}

fn forbidden_import(module: &[String], path: &[String]) -> Option<String> {
    let rank = |path: &[String]| {
        LAYERS
            .iter()
            .position(|layer| path.first().is_some_and(|first| first == layer))
    };
    let is_frozen = module.len() > 1 && module[0] == "store" && module[1] == "format";
    let is_migration = module.len() > 2 && module[0] == "store" && module[1] == "migrations";
    // A type that a layer exports again would hide which of its modules is meant.
    let hides_a_sibling = module.len() > 1
        && path.len() == 2
        && path[0] == module[0]
        && path[1].starts_with(char::is_uppercase);

    let is_against_layers = rank(path).is_none() || rank(path) > rank(module);
    let is_unfrozen = (is_frozen || is_migration) && !path.starts_with(&module[..2]);
    (is_against_layers || is_unfrozen || hides_a_sibling)
        .then(|| format!("imports {}", path.join("::")))
}

fn is_forbidden_name(layer: &str, name: &str) -> bool {
    let is_confined_elsewhere = CONFINED
        .iter()
        .any(|(confined, to)| name == *confined && layer != *to);
    let is_live_type = layer == "store" && name == "p1_client";

    is_confined_elsewhere || is_live_type || (layer == "jobs" && NOT_FOR_JOBS.contains(&name))
}

fn reaches_itself(start: &String, imports: &BTreeMap<String, BTreeSet<String>>) -> bool {
    let mut seen = BTreeSet::new();
    let mut next = vec![start];

    while let Some(module) = next.pop() {
        for target in imports.get(module).into_iter().flatten() {
            if seen.insert(target) {
                next.push(target);
            }
        }
    }
    seen.contains(start)
}

fn read_sources(folder: &Path, parent: &[String], sources: &mut Vec<Source>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = match name {
            "lib" | "tests" => continue,
            "mod" => parent.to_vec(),
            _ => [parent, &[name.to_owned()]].concat(),
        };

        if path.is_dir() {
            read_sources(&path, &module, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            sources.push((module, fs::read_to_string(path).unwrap()));
        }
    }
}

fn source(module: &str, text: &str) -> Source {
    (module.split("::").map(String::from).collect(), text.into())
}

#[test]
fn the_core_keeps_to_its_layers() {
    let mut sources = Vec::new();
    read_sources(Path::new("src"), &[], &mut sources);

    let layers: BTreeSet<&str> = sources
        .iter()
        .map(|(module, _)| module[0].as_str())
        .collect();
    assert_eq!(layers, LAYERS.into());
    assert_eq!(violations(&sources), [""; 0]);
}

#[test]
fn each_way_round_the_layers_is_caught() {
    for (module, text, expected) in [
        (
            "store::work",
            "use crate::{base::Result, jobs::audit};",
            "imports jobs::audit",
        ),
        (
            "station::home",
            "fn f() { super::super::run::go() }",
            "imports run::go",
        ),
        ("base::text", "use crate::Session;", "imports Session"),
        ("run::job", "use super::Stop;", "imports run::Stop"),
        (
            "store::format::staff",
            "use crate::base::Code;",
            "imports base::Code",
        ),
        (
            "store::migrations::to_2",
            "use crate::store::format::Order;",
            "imports store::format::Order",
        ),
        (
            "store::format::staff",
            "struct A(p1_client::Role);",
            "names p1_client",
        ),
        (
            "jobs::audit",
            "use crate::station::workstation::Workstation as W;",
            "names Workstation",
        ),
        (
            "jobs::audit",
            "fn f() { crate::store::Store::in_memory(); }",
            "names Store",
        ),
        (
            "jobs::audit",
            "fn f() { p1_client::Credential::new(key, chain); }",
            "names Credential",
        ),
        ("run::job", "use rusqlite::Connection;", "names rusqlite"),
    ] {
        assert_eq!(
            violations(&[source(module, text)]),
            [format!("{module} {expected}")]
        );
    }
}

#[test]
fn a_cycle_within_a_layer_is_caught() {
    let sources = [
        source("jobs::audit", "use super::reports::orders;"),
        source("jobs::reports::sets", "use crate::jobs::audit;"),
        source("jobs::attention", "use super::audit;"),
    ];

    assert_eq!(
        violations(&sources),
        ["jobs::audit is in a cycle", "jobs::reports is in a cycle"]
    );
}
