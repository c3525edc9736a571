//! Runs heddle, its bytecode alone and `ghc -O` side by side, checks what they print, and compares time and memory.

mod benchmark;
#[path = "../common/mod.rs"]
mod common;
mod generated;
mod peers;
mod scaling;
mod targets;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use benchmark::Benchmark;
use common::root;
use peers::Peers;

const USAGE: &str = "\
usage: cargo bench --bench speed -- [--alone] [--only WORD] [FOLDER...]

  --alone      measure heddle without ghc -O
  --only WORD  keep the programs and sections whose name has this word
  FOLDER       more programs: NAME.hs with NAME.stdout, .args and .stdin, or folders laid out as in nofib";

#[derive(Default)]
struct Options {
    is_alone: bool,
    only: String,
    folders: Vec<PathBuf>,
}

impl Options {
    fn parse() -> Option<Options> {
        let (mut options, mut words) = (Options::default(), common::arguments().into_iter());
        while let Some(word) = words.next() {
            match word.as_str() {
                "--alone" => options.is_alone = true,
                "--only" => options.only = words.next()?,
                _ if word.starts_with('-') => return None,
                _ => options.folders.push(word.into()),
            }
        }
        Some(options)
    }
}

fn main() -> ExitCode {
    let Some(options) = Options::parse() else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    let failures = run(&options);
    failures.iter().for_each(|failure| eprintln!("failed: {failure}"));
    if failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run(options: &Options) -> Vec<String> {
    let peers = if options.is_alone { Peers::default() } else { Peers::installed() };
    let mut failures = Vec::new();
    let mut compare = |folder: &Path| {
        let title = folder.file_name().unwrap_or(folder.as_os_str()).to_string_lossy().into_owned();
        let mut programs = Benchmark::all_in(folder).unwrap_or_else(|error| {
            failures.push(format!("{}: {error}", folder.display()));
            Vec::new()
        });
        programs.retain(|program| title.contains(&options.only) || program.name.contains(&options.only));
        let ratios = peers.compare(&title, &programs, &mut failures);
        (title, ratios)
    };
    let [run, everyday, ..] = ["run", "everyday", "library", "packages", "start"]
        .map(|name| compare(&root().join("benches/programs").join(name)).1);
    let mut groups = vec![("run and everyday".to_owned(), run.into_iter().chain(everyday).collect())];
    groups.extend(options.folders.iter().map(|folder| compare(folder)));
    targets::report(&groups);
    for (name, section) in scaling::SECTIONS {
        if name.contains(&options.only) {
            failures.extend(section().err());
        }
    }
    failures
}
