//! `heddle check`: every outcome of a file, or of each file in a folder, on one model or all.

mod report;
mod text;
mod watch;

use crate::Context;
use crate::arguments::{CheckArguments, ModelName};
use crate::console::Style;
use crate::explain::counted;
use crate::failure::Failure;
use crate::subject::Subject;
use heddle_semantics::explore::{Options, Reduction, Refusal};
use heddle_semantics::model::Model;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::suggest_fences;
use heddle_semantics::verdict::Judge;
use report::{Report, Status};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use text::Text;
use watch::{Cancellation, Watch};

const SIDE_BY_SIDE: [ModelName; 5] =
    [ModelName::Sc, ModelName::ScHaskell, ModelName::Tso, ModelName::Pso, ModelName::Relaxed];

struct Checker<'a> {
    context: &'a Context,
    arguments: &'a CheckArguments,
    models: Vec<(ModelName, Model)>,
    /// Raised by Ctrl-C, and by the timer.
    stop: Arc<AtomicBool>,
}

pub fn run(context: &Context, arguments: &CheckArguments) -> Result<u8, Failure> {
    let checker = Checker { context, arguments, models: models(arguments)?, stop: context.interrupt.arm() };
    let path = arguments.program.file();
    Ok(if path.is_dir() { checker.check_folder(path)? } else { checker.check_file(path, true)? }.code())
}

fn models(arguments: &CheckArguments) -> Result<Vec<(ModelName, Model)>, Failure> {
    let asked = arguments.common.model.unwrap_or_default();
    let names = if asked == ModelName::All { &SIDE_BY_SIDE[..] } else { &[asked] };
    let model =
        |&name: &ModelName| Some((name, Model { delays: arguments.delays, ..name.model(arguments.common.fences)? }));
    let only_runs =
        || Failure::message("real cores cannot be explored: --model native is for `heddle run`. Try --model tso.");
    names.iter().map(model).collect::<Option<_>>().ok_or_else(only_runs)
}

/// Links to folders are not followed, since they may go round in a circle.
fn files_under(folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), Failure> {
    let unreadable = |error| Failure::Message(format!("cannot read {}: {error}", folder.display()));
    for entry in folder.read_dir().map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let path = entry.path();
        if entry.file_type().map_err(unreadable)?.is_dir() {
            files_under(&path, files)?;
        } else if path
            .extension()
            .is_some_and(|extension| ["hs", "lhs", "litmus"].iter().any(|known| extension == *known))
        {
            files.push(path);
        }
    }
    Ok(())
}

impl Checker<'_> {
    fn options(&self) -> Options {
        let (usual, arguments) = (Options::default(), self.arguments);
        Options {
            reduction: if arguments.no_reduction { Reduction::None } else { Reduction::Stubborn },
            max_states: arguments.max_states.unwrap_or(usual.max_states),
            max_local_states: arguments.max_states.unwrap_or(usual.max_local_states).max(usual.max_local_states),
            max_bytes: arguments.common.max_heap.unwrap_or(usual.max_bytes),
            ..usual
        }
    }

    fn check_folder(&self, folder: &Path) -> Result<Status, Failure> {
        let (console, mut files) = (self.context.console, Vec::new());
        files_under(folder, &mut files)?;
        if files.is_empty() {
            return Err(Failure::Message(format!("{} holds no .hs, .lhs or .litmus file", folder.display())));
        }
        files.sort();
        let check = |file: &PathBuf| match self.stop.load(Ordering::Relaxed) {
            true => Status::Incomplete,
            false => self.check_file(file, false).unwrap_or_else(|failure| {
                failure.report(&console);
                Status::Rejected
            }),
        };
        let statuses: Vec<Status> = files.iter().map(check).collect();
        if !self.arguments.json {
            let kinds = [
                (Status::Passed, "passed"),
                (Status::Failed, "failed"),
                (Status::Incomplete, "incomplete"),
                (Status::Rejected, "rejected"),
            ];
            let tallies = kinds.map(|(kind, word)| (statuses.iter().filter(|&&status| status == kind).count(), word));
            let tallies: Vec<String> =
                tallies.iter().filter(|tally| tally.0 > 0).map(|(count, word)| format!("{count} {word}")).collect();
            let summary =
                console.out.paint(Style::Bold, format!("{}: {}.", counted(files.len(), "file"), tallies.join(", ")));
            console.print(format_args!("\n{summary} Check one file to see its outcomes.\n"));
        }
        Ok(statuses.into_iter().max().unwrap_or(Status::Passed))
    }

    fn check_file(&self, path: &Path, is_alone: bool) -> Result<Status, Failure> {
        let arguments = self.arguments;
        let subject = Subject::load(self.context, path, &arguments.common, &arguments.start, &arguments.program)?;
        let (mut stepper, mut judge) = (subject.interned(Model::sc_haskell()), Judge::new(self.options()));
        let mut reports: Vec<Report> = Vec::new();
        for (name, model) in &self.models {
            stepper.set_model(model.clone());
            let report =
                self.check_model(&mut stepper, &mut judge, *name).map_err(|refusal| subject.refused(&refusal))?;
            if arguments.json {
                self.context.console.print(report.json(&mut stepper, subject.file(), subject.litmus()));
            }
            let is_interrupted = report.cancellation == Some(Cancellation::Interrupt);
            reports.push(report);
            if is_interrupted {
                break;
            }
        }
        let text = Text { subject: &subject, reports: &reports, palette: self.context.console.out };
        match (arguments.json, is_alone) {
            (true, _) => {}
            (_, true) => self.context.console.print(text.in_full(&mut stepper)),
            (_, false) => self.context.console.print(text.verdicts() + &text.suggestions()),
        }
        Ok(reports.iter().map(Report::status).max().unwrap_or(Status::Incomplete))
    }

    fn check_model(&self, stepper: &mut Stepper, judge: &mut Judge, name: ModelName) -> Result<Report, Refusal> {
        let mut watch = Watch::start(self.context.console, self.stop.clone(), self.arguments.timeout);
        let mut watcher = |progress| watch.look(progress);
        let found = judge.check(stepper, &mut watcher).and_then(|verdict| {
            let suggestion =
                self.arguments.suggest_fences.then(|| suggest_fences(stepper, judge, &verdict, &mut watcher));
            Ok((verdict, suggestion.transpose()?))
        });
        let cancellation = watch.finish();
        let (verdict, suggestion) = found?;
        Ok(Report { name, model: stepper.model().clone(), verdict, suggestion, cancellation })
    }
}
