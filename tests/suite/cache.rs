//! The cache of compiled modules: it is used, and it changes no result.

use crate::harness::{Output, command, finish};
use crate::imports::{assert_prints, folder_of};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use tempfile::TempDir;

fn program() -> TempDir {
    folder_of(&[
        ("Main.hs", "import Middle\nmain = middle >>= print"),
        ("Middle.hs", "module Middle where\nimport Data.IORef\nimport Low\nmiddle = newIORef low >>= readIORef"),
        ("Low.hs", "{-# LANGUAGE CPP #-}\nmodule Low where\n#include \"low.h\"\nlow = LOW :: Int"),
        ("low.h", "#ifndef LOW\n#define LOW 1\n#endif"),
    ])
}

fn heddle(folder: &Path, words: &str) -> Output {
    finish(command().args(words.split(' ')).current_dir(folder).env("HEDDLE_CACHE", folder.join("cache")), b"")
}

fn entries(folder: &Path) -> BTreeMap<PathBuf, SystemTime> {
    let paths = folder.join("cache/modules").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let entries = paths.filter(|path| !path.ends_with("pruned"));
    entries.map(|path| (path.clone(), path.metadata().unwrap().modified().unwrap())).collect()
}

#[test]
fn a_second_run_compiles_nothing_and_an_edit_only_what_is_above_it() {
    let folder = program();
    let folder = folder.path();
    assert_prints(heddle(folder, "run Main.hs"), "1\n");
    let old = SystemTime::now() - std::time::Duration::from_secs(100);
    entries(folder)
        .keys()
        .for_each(|path| fs::File::options().write(true).open(path).unwrap().set_modified(old).unwrap());
    let before = entries(folder);
    assert_eq!(before.len(), 3, "two modules and the program");
    assert_prints(heddle(folder, "run Main.hs"), "1\n");
    assert_eq!(entries(folder), before);

    fs::write(folder.join("Middle.hs"), "module Middle where\nimport Low\nmiddle = return (-low) :: IO Int").unwrap();
    assert_prints(heddle(folder, "run Main.hs"), "-1\n");
    let after = entries(folder);
    assert_eq!((after.len(), after.iter().filter(|&(path, time)| before[path] == *time).count()), (3, 1));
}

#[test]
fn every_input_is_part_of_the_key() {
    let folder = program();
    let folder = folder.path();
    assert_prints(heddle(folder, "run Main.hs"), "1\n");
    assert_prints(heddle(folder, "run -DLOW=2 Main.hs"), "2\n");
    assert_prints(heddle(folder, "run Main.hs"), "1\n");
    assert_prints(heddle(folder, "run --entry middle Main.hs"), "");
    for (file, text, stdout) in [
        ("low.h", "#define LOW 3", "3\n"),
        ("Low.hs", "module Low where low = 'a'", "'a'\n"),
        ("Main.hs", "import Middle\nmain = middle >>= print . succ", "'b'\n"),
        (
            "Data/IORef.hs",
            "module Data.IORef where { newIORef _ = pure () :: IO (); readIORef () = pure 'y' }",
            "'z'\n",
        ),
    ] {
        fs::create_dir_all(folder.join("Data")).and_then(|()| fs::write(folder.join(file), text)).unwrap();
        assert_prints(heddle(folder, "run Main.hs"), stdout);
    }
}

#[test]
fn a_trace_names_the_same_lines_from_the_cache() {
    let folder = program();
    assert_prints(heddle(folder.path(), "run Main.hs"), "1\n");
    let [fresh, cached] = [(); 2].map(|()| heddle(folder.path(), "run --seed 1 --trace Main.hs"));
    assert!(fresh.stderr.contains("Middle.hs:4"), "{fresh:?}");
    assert_eq!(cached, fresh);
}

#[test]
fn a_damaged_cache_changes_no_result() {
    let folder = program();
    let damages: [fn(&mut Vec<u8>); 4] = [
        Vec::clear,
        |bytes| bytes.truncate(bytes.len() / 2),
        |bytes| bytes.extend([0; 9]),
        |bytes| bytes.iter_mut().rev().skip(40).take(20).for_each(|byte| *byte ^= 1),
    ];
    for damage in damages {
        assert_prints(heddle(folder.path(), "run Main.hs"), "1\n");
        for path in entries(folder.path()).keys() {
            let mut bytes = fs::read(path).unwrap();
            damage(&mut bytes);
            fs::write(path, bytes).unwrap();
        }
    }
    assert_prints(heddle(folder.path(), "run Main.hs"), "1\n");
    let paths: Vec<PathBuf> = entries(folder.path()).into_keys().collect();
    fs::rename(&paths[0], &paths[1]).and_then(|()| fs::create_dir(&paths[0])).unwrap();
    assert_prints(heddle(folder.path(), "run Main.hs"), "1\n");
    assert_eq!(Vec::from_iter(entries(folder.path()).into_keys()), paths, "no draft is left");
}

#[test]
fn a_cache_that_cannot_be_written_changes_no_result() {
    let folder = program();
    fs::write(folder.path().join("cache"), "a file").unwrap();
    assert_prints(heddle(folder.path(), "run Main.hs"), "1\n");
}

#[test]
fn a_lone_file_leaves_nothing_behind() {
    let folder = folder_of(&[("Main.hs", "main = print 1")]);
    assert_prints(heddle(folder.path(), "run Main.hs"), "1\n");
    assert!(!folder.path().join("cache").exists());
}

#[test]
fn old_entries_are_removed_and_nothing_else() {
    let stale = format!("cache/modules/{}", "a".repeat(32));
    let folder = program();
    fs::create_dir_all(folder.path().join("cache/modules")).unwrap();
    for file in [&stale, "cache/modules/notes.txt"] {
        fs::File::create(folder.path().join(file)).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    assert_prints(heddle(folder.path(), "run Main.hs"), "1\n");
    assert_eq!([&stale, "cache/modules/notes.txt"].map(|file| folder.path().join(file).exists()), [false, true]);
}
