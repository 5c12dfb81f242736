//! Imports within `vcard-types` point down the layers that `docs/architecture.md` lists.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Each module with the number of its row in the page's table of layers.
fn layers() -> HashMap<String, usize> {
    let page = fs::read_to_string(checkout().join("docs/architecture.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with("Layers")).unwrap();
    let rows = section.lines().filter(|line| line.starts_with("| `"));
    let modules = |(layer, row): (usize, &str)| -> Vec<_> {
        let cell = row.split('|').nth(1).unwrap();
        cell.split('`').skip(1).step_by(2).map(|module| (module.to_owned(), layer)).collect()
    };
    rows.enumerate().flat_map(modules).collect()
}

/// The module behind each name that the crate's root re-exports.
fn re_exports() -> HashMap<String, String> {
    let root = fs::read_to_string(checkout().join("vcard-types/src/lib.rs")).unwrap();
    let mut modules = HashMap::new();
    for path in root.lines().filter_map(|line| line.strip_prefix("pub use ")) {
        let mut words = path.split(|c| !is_word(c)).filter(|word| !word.is_empty());
        let module = words.next().unwrap();
        for name in words.filter(|word| word.starts_with(char::is_uppercase)) {
            modules.entry(name.to_owned()).or_insert(module.to_owned());
        }
    }
    modules
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The first segment of each path that begins at the crate's root. `depth` counts the `super`s that lead there.
fn imported(source: &str, depth: usize) -> Vec<String> {
    let code: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.join(" ").replace(&format!(" {}", "super::".repeat(depth)), " crate::");
    let first_word = |text: &str| text.trim_start().chars().take_while(|&c| is_word(c)).collect::<String>();
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        if !path.starts_with('{') {
            names.push(first_word(path));
            continue;
        }
        let mut open = 0;
        for (at, c) in path.char_indices() {
            open += i32::from(c == '{') - i32::from(c == '}');
            match (open, c) {
                (0, _) => break,
                (1, '{' | ',') => names.push(first_word(&path[at + 1..])),
                _ => {}
            }
        }
    }
    names
}

/// What the file at `path`, within `src`, imports from a layer above its own.
fn upward(path: &Path, source: &str) -> Vec<String> {
    let (layers, re_exports) = (layers(), re_exports());
    let module = path.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
    let own = layers.get(module).unwrap_or_else(|| panic!("docs/architecture.md gives `{module}` no layer"));
    let depth = path.iter().count() - usize::from(path.ends_with("mod.rs"));
    let is_above = |name: &String| layers.get(re_exports.get(name).unwrap_or(name)).is_some_and(|layer| layer < own);
    imported(source, depth).into_iter().filter(is_above).collect()
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn imports_point_down() {
    let root = checkout().join("vcard-types/src");
    let mut found = Vec::new();
    for file in sources(&root).iter().filter(|file| !file.ends_with("lib.rs") && file.extension().unwrap() == "rs") {
        let path = file.strip_prefix(&root).unwrap();
        let names = upward(path, &fs::read_to_string(file).unwrap());
        found.extend(names.iter().map(|name| format!("{} imports {name}", path.display())));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn each_spelling_of_an_upward_import_is_found() {
    let found = |source| upward(Path::new("value/text.rs"), source);
    assert_eq!(found("use crate::format::detect;"), ["format"]);
    assert_eq!(found("use crate::{Error, raw::{Card, Line},\n Reader};"), ["Reader"]);
    assert_eq!(found("let card = super::super::card::VCard::new(name);"), ["card"]);
    assert!(found("/// See [`crate::Reader`].\nuse super::escape;").is_empty());
}
