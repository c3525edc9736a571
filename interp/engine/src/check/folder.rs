//! Checking every file under a folder.

use super::guard::surviving;
use super::report::{Question, Status};
use super::{Task, json};
use crate::explain::counted;
use crate::failure::{Failure, refuse};
use crate::options::Options;
use crate::palette::Style;
use crate::subject::{is_litmus, is_program};
use crate::{Engine, load};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Results are printed after each batch of this many files.
const BATCH: usize = 256;

type Checked = Result<(Status, String), Failure>;

/// The programs and litmus tests under a folder, in order.
pub fn files_under(engine: &Engine, folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        let names = engine.system.entries(&folder);
        for name in names.map_err(|error| Failure::Message(format!("cannot read {}: {error}", folder.display())))? {
            let path = folder.join(name);
            // Links to folders are not followed, since they may go round in a circle.
            if engine.is_folder(&path) && !engine.system.is_symbolic_link(&path) {
                folders.push(path);
            } else if is_program(&path) {
                files.push(path);
            }
        }
    }
    refuse(files.is_empty(), format!("{} holds no .hs, .lhs or .litmus file", folder.display()))?;
    files.sort();
    Ok(files)
}

pub(super) fn check(engine: &Engine, options: &Options, task: &Task) -> Result<Status, Failure> {
    let of = |file: &Path| Options { file: file.into(), ..options.clone() };
    let check = |file: &Path| match engine.host.interrupt().was_pressed() {
        true => Ok((Status::Incomplete, String::new())),
        false => surviving(&file.display().to_string(), || task.check_file(engine, &of(file))),
    };
    let (cores, mut statuses) = (options.cores.unwrap_or(engine.host.cores()), Vec::new());
    for batch in files_under(engine, &options.file)?.chunks(BATCH) {
        for (file, early) in batch.iter().zip(check_litmus_files(batch, cores, &check)) {
            match early.into_inner().unwrap_or_else(|| check(file)) {
                Ok((status, output)) => {
                    engine.print(output);
                    statuses.push(status);
                }
                Err(_) if load::is_library_module(engine, &of(file)) => {}
                Err(failure) => {
                    engine.reject(&failure);
                    let name = file.display().to_string();
                    engine.print(match options.json {
                        true => json::line_of_rejection(&name, &failure),
                        false => format!(
                            "{} {}\n",
                            engine.out.paint(Style::Red, "✗"),
                            engine.out.paint(Style::Bold, name + " is rejected.")
                        ),
                    });
                    statuses.push(Status::Rejected);
                }
            }
        }
    }
    refuse(statuses.is_empty(), format!("{} holds modules, but no program", options.file.display()))?;
    if !options.json {
        let summary = engine.out.paint(Style::Bold, summary(&statuses));
        let advice = match task.question {
            Question::Outcomes => "Check one file to see its outcomes.",
            Question::Faults => "Verify one file to see its fault.",
        };
        engine.print(format_args!("\n{summary} {advice}\n"));
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Passed))
}

/// Litmus tests are many and small, so they are checked ahead, on all cores. A Haskell program may need all the memory
/// there is.
fn check_litmus_files(
    files: &[PathBuf],
    cores: usize,
    check: &(dyn Fn(&Path) -> Checked + Sync),
) -> Vec<OnceLock<Checked>> {
    let results: Vec<_> = files.iter().map(|_| OnceLock::new()).collect();
    let taken = AtomicUsize::new(0);
    let work = || {
        let indices = std::iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < files.len()).filter(|&index| is_litmus(&files[index])) {
            results[index].get_or_init(|| check(&files[index]));
        }
    };
    if cores > 1 {
        std::thread::scope(|scope| (0..cores).for_each(|_| drop(scope.spawn(work))));
    }
    results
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
