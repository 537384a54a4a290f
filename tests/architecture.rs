//! The layout that docs/architecture.md describes, checked on the source's own imports.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Each folder may use only those before it.
const FOLDERS: [&str; 12] = [
    "text", "refusal", "model", "sim", "solver", "analysis", "scenario", "play", "import", "plan",
    "plot", "web",
];

type Imports = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

/// The source files under a folder of the project, without the tests.
fn sources(folder: &str, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut folders = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)];
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|it| it == extension)
                && !path.ends_with("tests.rs")
            {
                found.push(path);
            }
        }
    }
    assert!(!found.is_empty(), "{folder} has no source");
    found
}

/// What follows each `prefix` in a file's code, for as long as `belongs` holds.
fn named_after(file: &Path, prefix: &str, belongs: fn(char) -> bool) -> BTreeSet<String> {
    let text = std::fs::read_to_string(file).unwrap();
    let code = text.split("\n#[cfg(test)]\nmod tests {").next().unwrap();
    let is_comment = |line: &&str| ["//", "/*", "*"].iter().any(|it| line.trim().starts_with(it));
    let lines = code.lines().filter(|line| !is_comment(line));
    let rests = lines.flat_map(|line| line.split(prefix).skip(1));
    rests.map(|rest| rest.chars().take_while(|&c| belongs(c)).collect()).collect()
}

fn is_in_a_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Files that import nothing that is left are taken away, until only circles and their users remain.
fn in_circles(mut imports: Imports) -> Imports {
    loop {
        let left: BTreeSet<PathBuf> = imports.keys().cloned().collect();
        imports.values_mut().for_each(|used| used.retain(|file| left.contains(file)));
        imports.retain(|_, used| !used.is_empty());
        if imports.len() == left.len() {
            return imports;
        }
    }
}

#[test]
fn each_folder_uses_only_those_before_it() {
    for (place, folder) in FOLDERS.iter().enumerate() {
        for file in sources(&format!("src/{folder}"), "rs") {
            let used = named_after(&file, "crate::", is_in_a_name);
            let later = FOLDERS[place + 1..].iter().find(|later| used.contains(**later));
            assert_eq!(later, None, "{}", file.display());
        }
    }
}

#[test]
fn no_rust_files_of_one_folder_import_each_other_in_a_circle() {
    let siblings = |file: PathBuf| {
        let names = named_after(&file, "super::", is_in_a_name);
        let used = names.iter().map(|name| file.with_file_name(format!("{name}.rs"))).collect();
        (file, used)
    };
    let imports = sources("src", "rs").into_iter().map(siblings).collect();
    assert_eq!(in_circles(imports), Imports::new());
}

#[test]
fn no_scripts_import_each_other_in_a_circle() {
    let imported = |file: PathBuf| {
        let paths = named_after(&file, " from \"", |character| character != '"');
        let used = paths.iter().filter_map(|path| file.with_file_name(path).canonicalize().ok());
        (file.canonicalize().unwrap(), used.collect())
    };
    let imports = sources("www", "js").into_iter().map(imported).collect();
    assert_eq!(in_circles(imports), Imports::new());
}
