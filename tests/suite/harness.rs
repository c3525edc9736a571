//! Finding test files, and running the binary on them.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

/// Not a measure of speed: it only turns a hang into a failure.
pub const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Debug, PartialEq)]
pub struct Output {
    /// `None` if a signal ended the process.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn root() -> &'static Path {
    static ROOT: LazyLock<PathBuf> =
        LazyLock::new(|| std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into()).into());
    &ROOT
}

/// The `heddle` that cargo has just built, or the one that `HEDDLE` names.
pub fn binary() -> PathBuf {
    std::env::var_os("HEDDLE").unwrap_or(env!("CARGO_BIN_EXE_heddle").into()).into()
}

/// Keeps the binary away from the cache and the packages of whoever runs the tests.
pub const ISOLATION: [(&str, &str); 2] =
    [("HEDDLE_CACHE", concat!(env!("CARGO_TARGET_TMPDIR"), "/cache")), ("HEDDLE_PACKAGES", "")];

pub fn command() -> Command {
    let mut command = Command::new(binary());
    command.envs(ISOLATION);
    command
}

/// Runs `heddle` from the root of the project, with no input.
pub fn heddle(arguments: &[&str]) -> Output {
    heddle_in(root(), arguments, b"")
}

pub fn heddle_in(folder: &Path, arguments: &[impl AsRef<OsStr>], stdin: &[u8]) -> Output {
    finish(command().args(arguments).current_dir(folder), stdin)
}

/// Saves `source` as `Main.hs` in a fresh folder, and runs `heddle ARGUMENTS Main.hs`.
pub fn heddle_on(source: impl AsRef<[u8]>, arguments: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Main.hs"), source).unwrap();
    heddle_in(folder.path(), &[arguments, &["Main.hs"]].concat(), b"")
}

pub fn finish(command: &mut Command, stdin: &[u8]) -> Output {
    let [stdout, stderr] = [(); 2].map(|()| tempfile::tempfile().unwrap());
    let status = wait_for(command, stdin, &stdout, &stderr);
    Output { status, stdout: contents(stdout), stderr: contents(stderr) }
}

/// Standard output and errors together, in the order in which a terminal would show them.
pub fn transcript(command: &mut Command, stdin: &[u8]) -> String {
    let both = tempfile::tempfile().unwrap();
    wait_for(command, stdin, &both, &both);
    contents(both)
}

/// Files, unlike pipes, never fill up, so nothing has to read while we wait.
fn wait_for(command: &mut Command, stdin: &[u8], stdout: &File, stderr: &File) -> Option<i32> {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(stdin).and_then(|()| input.rewind()).unwrap();
    command.stdin(input).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
    let (mut child, start) = (command.spawn().unwrap(), Instant::now());
    loop {
        match child.try_wait().unwrap() {
            Some(status) => return status.code(),
            None if start.elapsed() > PATIENCE => child.kill().unwrap(),
            None => std::thread::sleep(Duration::from_millis(2)),
        }
    }
}

fn contents(mut file: File) -> String {
    let mut bytes = Vec::new();
    file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

pub fn haskell_files(folder: &str) -> Vec<PathBuf> {
    files_under(folder, &["hs", "lhs"])
}

/// The files under a folder of the project, in order. `ONLY=word` keeps those whose path has the word.
pub fn files_under(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let (mut found, mut pending) = (Vec::new(), vec![root().join(folder)]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|own| extensions.iter().any(|&wanted| own == wanted)) {
            found.push(path);
        }
    }
    assert!(!found.is_empty(), "{folder} has no file that ends in one of {extensions:?}");
    let only = std::env::var("ONLY").unwrap_or_default();
    found.retain(|path| path.to_string_lossy().contains(&only));
    found.sort();
    found
}

/// The text of the file beside `path` that has another extension.
pub fn beside(path: &Path, extension: &str) -> Option<String> {
    std::fs::read_to_string(path.with_extension(extension)).ok()
}

/// Tests the files on all cores, and reports every failure, not just the first.
pub fn test_each(files: Vec<PathBuf>, test: impl Fn(&Path) -> Result<(), String> + Sync) {
    let (queue, failures) = (Mutex::new(files.iter()), Mutex::new(Vec::new()));
    let next = || queue.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(file) = next() {
                    if let Err(why) = test(file) {
                        failures.lock().unwrap().push(format!("{}: {why}", file.display()));
                    }
                }
            });
        }
    });
    let failures = failures.into_inner().unwrap();
    assert!(failures.is_empty(), "{} of {} failed:\n{}", failures.len(), files.len(), failures.join("\n"));
}
