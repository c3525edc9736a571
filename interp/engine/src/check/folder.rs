//! Checking every file under a folder.

use super::Checker;
use super::report::Status;
use crate::console::Style;
use crate::explain::counted;
use crate::failure::Failure;
use crate::load;
use crate::subject::{is_litmus, is_program};
use heddle_compile::{CompileError, LoadError, LoadErrorKind, Session};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Results are printed after each batch of this many files.
const BATCH: usize = 256;

/// Links to folders are not followed, since they may go round in a circle.
fn files_under(folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), Failure> {
    let unreadable = |error| Failure::Message(format!("cannot read {}: {error}", folder.display()));
    for entry in folder.read_dir().map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let path = entry.path();
        if entry.file_type().map_err(unreadable)?.is_dir() {
            files_under(&path, files)?;
        } else if is_program(&path) {
            files.push(path);
        }
    }
    Ok(())
}

impl Checker<'_> {
    pub(super) fn check_folder(&self, folder: &Path) -> Result<Status, Failure> {
        let (console, mut files) = (self.context.console, Vec::new());
        files_under(folder, &mut files)?;
        if files.is_empty() {
            return Err(Failure::Message(format!("{} holds no .hs, .lhs or .litmus file", folder.display())));
        }
        files.sort();
        let mut statuses = Vec::new();
        for batch in files.chunks(BATCH) {
            for (file, early) in batch.iter().zip(self.check_litmus_files(batch)) {
                match early.into_inner().map_or_else(|| self.check_unless_stopped(file), Ok) {
                    Ok((status, output)) => {
                        console.print(output);
                        statuses.push(status);
                    }
                    Err(_) if self.is_library_module(file) => {}
                    Err(failure) => {
                        failure.report(&console);
                        statuses.push(Status::Rejected);
                    }
                }
            }
        }
        if statuses.is_empty() {
            return Err(Failure::Message(format!("{} holds modules, but no program", folder.display())));
        }
        if !self.arguments.json {
            let summary = console.out.paint(Style::Bold, summary(&statuses));
            console.print(format_args!("\n{summary} Check one file to see its outcomes.\n"));
        }
        Ok(statuses.into_iter().max().unwrap_or(Status::Passed))
    }

    /// A module that is only there to be imported is checked as part of each program that imports it.
    fn is_library_module(&self, file: &Path) -> bool {
        let options = load::options(&self.arguments.common, self.arguments.start.entry.as_deref(), false);
        let errors = Session::new(self.context.image.clone(), options).compile_file(file).err().unwrap_or_default();
        matches!(&errors[..], [CompileError::Load(LoadError { kind: LoadErrorKind::NoEntry { module, .. }, .. })] if *module != "Main")
    }

    fn check_unless_stopped(&self, file: &Path) -> Result<(Status, String), Failure> {
        if self.stop.load(Ordering::Relaxed) {
            Ok((Status::Incomplete, String::new()))
        } else {
            self.check_file(file, false)
        }
    }

    /// Litmus tests are many and small, so they are checked ahead, on all cores. A Haskell program may need all the
    /// memory there is, and a timeout stops every search at once.
    fn check_litmus_files(&self, files: &[PathBuf]) -> Vec<OnceLock<(Status, String)>> {
        let results: Vec<_> = files.iter().map(|_| OnceLock::new()).collect();
        let taken = AtomicUsize::new(0);
        let work = || {
            let indices = std::iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed));
            for index in indices.take_while(|&index| index < files.len()).filter(|&index| is_litmus(&files[index])) {
                if let Ok(result) = self.check_unless_stopped(&files[index]) {
                    results[index].get_or_init(|| result);
                }
            }
        };
        if self.arguments.timeout.is_none() {
            let available = std::thread::available_parallelism().map_or(1, usize::from);
            let cores = self.arguments.start.cores.unwrap_or(available);
            std::thread::scope(|scope| (0..cores).for_each(|_| drop(scope.spawn(work))));
        }
        results
    }
}

fn summary(statuses: &[Status]) -> String {
    let kinds = [
        (Status::Passed, "passed"),
        (Status::Failed, "failed"),
        (Status::Incomplete, "incomplete"),
        (Status::Rejected, "rejected"),
    ];
    let tallies = kinds.map(|(kind, word)| (statuses.iter().filter(|&&status| status == kind).count(), word));
    let tallies = tallies.iter().filter(|(count, _)| *count > 0).map(|(count, word)| format!("{count} {word}"));
    format!("{}: {}.", counted(statuses.len(), "file"), tallies.collect::<Vec<_>>().join(", "))
}
