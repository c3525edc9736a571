//! `heddle check`: every outcome of a file, or of each file in a folder, on one model or all.

mod folder;
mod input;
mod page;
mod report;
mod text;
mod watch;

use crate::Context;
use crate::arguments::{CheckArguments, Common, ModelName};
use crate::failure::Failure;
use crate::subject::Subject;
use heddle_semantics::explore::{Options, Reduction, Refusal};
use heddle_semantics::model::Model;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::suggest_fences;
use heddle_semantics::verdict::Judge;
use input::Input;
use report::{Report, Status};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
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
    if path.is_dir() {
        return Ok(checker.check_folder(path)?.code());
    }
    let (status, output) = checker.check_file(path, true)?;
    context.console.print(output);
    Ok(status.code())
}

/// Checks an action of the REPL, with no options but those of every command.
pub fn show(context: &Context, subject: &Subject, common: &Common) -> Result<(), Failure> {
    let arguments = &CheckArguments { common: common.clone(), ..CheckArguments::default() };
    let checker = Checker { context, arguments, models: models(arguments)?, stop: context.interrupt.arm() };
    context.console.print(checker.check_subject(subject, true)?.1);
    Ok(())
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

impl Checker<'_> {
    fn options(&self) -> Options {
        let (usual, arguments) = (Options::default(), self.arguments);
        Options {
            reduction: if arguments.no_reduction { Reduction::None } else { Reduction::Stubborn },
            max_states: arguments.max_states.unwrap_or(usual.max_states),
            max_local_states: arguments.max_states.unwrap_or(usual.max_local_states).max(usual.max_local_states),
            max_distant_bytes: arguments.max_states.map_or(usual.max_distant_bytes, |_| usize::MAX),
            max_bytes: arguments.common.max_heap.unwrap_or(usual.max_bytes),
            ..usual
        }
    }

    /// Gives the status, and what to print.
    fn check_file(&self, path: &Path, is_alone: bool) -> Result<(Status, String), Failure> {
        let arguments = self.arguments;
        let input = Box::new(Input::new(self.context.console));
        let subject =
            Subject::load(self.context, path, &arguments.common, &arguments.start, (&arguments.program, input))?;
        self.check_subject(&subject, is_alone)
    }

    fn check_subject(&self, subject: &Subject, is_alone: bool) -> Result<(Status, String), Failure> {
        let (mut stepper, mut judge) = (subject.interned(Model::sc_haskell()), Judge::new(self.options()));
        let mut reports: Vec<Report> = Vec::new();
        for (name, model) in &self.models {
            stepper.set_model(model.clone());
            let report =
                self.check_model(&mut stepper, &mut judge, *name).map_err(|refusal| subject.refused(&refusal))?;
            let is_interrupted = report.cancellation == Some(Cancellation::Interrupt);
            reports.push(report);
            if is_interrupted {
                break;
            }
        }
        if let Some(path) = &self.arguments.html {
            self.write_page(path, subject, &mut stepper, &reports)?;
        }
        let text = Text { subject, reports: &reports, palette: self.context.console.out };
        let output = match (self.arguments.json, is_alone) {
            (true, _) => reports.iter().map(|report| report.json(&mut stepper, subject)).collect(),
            (_, true) => text.in_full(&mut stepper),
            (_, false) => text.verdicts() + &text.suggestions(),
        };
        Ok((reports.iter().map(Report::status).max().unwrap_or(Status::Incomplete), output))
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
