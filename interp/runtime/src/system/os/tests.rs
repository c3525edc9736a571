//! The system in memory is held to the real one: the same calls must give the same answers.

use std::io::{Read, Seek, SeekFrom, Write};
use std::path::Path;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use super::*;

const NAMES: [&str; 8] = ["a", "b", "a/a", "a/b", "b/a", "a/b/c", "a/../b", "./a"];

/// Makes a random call under `root`, and describes what came of it.
fn call(os: &dyn OperatingSystem, root: &Path, random: &mut Pcg64) -> String {
    let [path, other] = [(); 2].map(|()| root.join(NAMES.choose(random).unwrap()));
    let (choice, number) = (random.random_range(0..11), random.random_range(0..9));
    let done = |()| String::new();
    let result = match choice {
        0 | 1 => os.create_directory(&path).map(done),
        2 => os.remove_directory(&path).map(done),
        3 => os.remove_file(&path).map(done),
        4 => os.write(&path, &b"abcdefgh"[..number]).map(done),
        5 => os.read(&path).map(|bytes| format!("{bytes:?}")),
        // Linux has several reasons to choose from when a rename is wrong in two ways.
        6 => return format!("rename {}", os.rename(&path, &other).is_ok()),
        7 => os.entries(&path).map(|names| format!("{:?}", std::collections::BTreeSet::from_iter(names))),
        8 => os.canonical(&path).map(|found| format!("{:?}", found.strip_prefix(root))),
        9 => os.open(&path, OpenMode::Append).and_then(|mut file| file.write_all(b"end")).map(done),
        _ => os.open(&path, OpenMode::ReadWrite).and_then(|mut file| {
            file.seek(SeekFrom::End(number as i64 - 4))?;
            file.write_all(b"x")?;
            file.rewind()?;
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes)?;
            Ok(format!("{bytes:?} {}", file.metadata()?.size))
        }),
    };
    format!("call {choice}: {:?}", result.map_err(crate::system::failure::Failure::from))
}

#[test]
fn files_in_memory_behave_as_real_ones() {
    for seed in 0..40 {
        let folder = tempfile::tempdir().unwrap();
        let real_root = ThisComputer.canonical(folder.path()).unwrap();
        let (memory, mut random) = (InMemory::default(), Pcg64::seed_from_u64(seed));
        for step in 0..60 {
            let real = call(&ThisComputer, &real_root, &mut random.clone());
            assert_eq!(call(&memory, Path::new("/"), &mut random), real, "seed {seed}, step {step}");
        }
    }
}

#[test]
fn a_file_brings_its_directories() {
    let os = InMemory::default().with_file("src/Data/Queue.hs", "module Data.Queue");
    os.change_directory(Path::new("src")).unwrap();
    assert_eq!(os.entries(Path::new(".")).unwrap(), ["Data"]);
    assert_eq!(os.read(Path::new("Data/Queue.hs")).unwrap(), b"module Data.Queue");
}
