//! `heddle check` and `heddle verify`: the outcomes and faults of a file, or of each file in a folder.

mod case;
mod checker;
mod folder;
mod guard;
mod json;
mod notes;
mod page;
mod reference;
mod report;
mod text;
mod verdict;

pub use case::Case;
pub use folder::files_under;
pub use report::{Evidence, Found, Question, Report, Status};

use crate::capture::Input;
use crate::failure::Failure;
use crate::options::{Command, Options};
use crate::plan::Plan;
use crate::subject::{Subject, is_litmus};
use crate::watch::Cancellation;
use crate::{Engine, usage};
use checker::Checker;
use guard::guarded;
use reference::Reference;
use std::sync::Arc;
use std::time::Duration;

const TIME_TO_COMPILE: Duration = Duration::from_secs(20);

/// All that a search found, for a front end that lays it out itself.
pub struct Answer {
    pub status: u8,
    pub text: String,
    /// A line for each model.
    pub json: String,
    /// The data of the trace page: for every model if `html` is set, and otherwise for those that were asked for.
    pub page: serde_json::Value,
}

/// What is asked of each file.
#[derive(Clone)]
struct Task {
    question: Question,
    input: Input,
    reference: Option<Arc<Reference>>,
    /// A file that is alone gets a full report, and one of many gets its verdicts.
    is_alone: bool,
}

impl Task {
    fn new(question: Question, input: Input) -> Task {
        Task { question, input, reference: None, is_alone: true }
    }

    fn of(engine: &Engine, question: Question, options: &Options) -> Result<Task, Failure> {
        Plan::to_search(options)?;
        engine.host.interrupt().arm();
        let input = Input::to_search(engine);
        let reference = Reference::search(engine, options, &input)?.map(Arc::new);
        Ok(Task { reference, is_alone: !engine.is_folder(&options.file), ..Task::new(question, input) })
    }

    /// Loads the file, and gives the work a checker for it.
    fn on_file<T>(
        &self,
        engine: &Engine,
        options: &Options,
        work: impl FnOnce(&mut Checker) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let task = Task { input: self.input.until_stopped(engine), ..self.clone() };
        // However short the time to search, the compiler gets enough for an ordinary program.
        engine.allow(options.timeout.map(|timeout| timeout.max(TIME_TO_COMPILE)));
        let subject = Subject::load(engine, options, task.input.clone())?;
        work(&mut Checker::new(engine, options, &subject, &task))
    }

    /// Gives the status, and what to print.
    fn check_file(&self, engine: &Engine, options: &Options) -> Result<(Status, String), Failure> {
        let (task, own) = (self.clone(), options.clone());
        let work = move |engine: &Engine| task.on_file(engine, &own, |checker| checker.check());
        // A litmus test has no pure code, and a folder may hold thousands.
        if is_litmus(&options.file) {
            return work(&engine.for_one_program());
        }
        guarded(engine, work).unwrap_or_else(|why| {
            let (reports, file) = (self.abandoned(options, why)?, options.file_name());
            let told = |report: &Report| match options.json {
                true => json::line_of_nothing(report, &file),
                false => {
                    verdict::line(report, &file, engine.out) + &format!("  It stopped because {}.\n", report.caveat())
                }
            };
            Ok((Status::Incomplete, reports.iter().map(told).collect()))
        })
    }

    /// The reports of a search that had to be left behind.
    fn abandoned(&self, options: &Options, why: Cancellation) -> Result<Vec<Report>, Failure> {
        let report = |plan: Plan| Report::abandoned(&plan, self.question, why);
        Ok(Plan::to_search(options)?.into_iter().map(report).collect())
    }
}

pub fn run(engine: &Engine, question: Question, options: &Options) -> Result<u8, Failure> {
    let task = Task::of(engine, question, options)?;
    if !task.is_alone {
        return Ok(folder::check(engine, options, &task)?.code());
    }
    let (status, output) = task.check_file(engine, options)?;
    engine.print(output);
    Ok(status.code())
}

/// Searches an action of the REPL.
pub fn show(engine: &Engine, question: Question, options: &Options, subject: &Subject) -> Result<(), Failure> {
    engine.print(Checker::new(engine, options, subject, &Task::new(question, Input::empty())).check()?.1);
    Ok(())
}

/// The outcomes and faults of one file, under each of these options. They differ only in their models.
pub fn reports(engine: &Engine, searches: Vec<Options>, input: &Input) -> Result<Vec<Report>, Failure> {
    let (task, first) = (Task { is_alone: false, ..Task::new(Question::Outcomes, input.clone()) }, searches[0].clone());
    let own = task.clone();
    let work = move |engine: &Engine| {
        own.on_file(engine, &searches[0], |checker| {
            let each = searches.iter().map(|options| checker.with_options(options).search());
            Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
        })
    };
    guard::surviving(&first.file_name(), || guarded(engine, work).unwrap_or_else(|why| task.abandoned(&first, why)))
}

impl Engine {
    /// Searches one file as `command` does, and prints nothing.
    pub fn search(&self, command: Command, options: &Options) -> Result<Answer, Failure> {
        usage::check(self, command, options)?;
        let question = if command == Command::Verify { Question::Faults } else { Question::Outcomes };
        Task::of(self, question, options)?.on_file(&self.for_one_program(), options, |checker| {
            let reports = checker.search()?;
            let text = checker.text(&reports);
            self.host.preview(&text);
            let columns = if options.html.is_some() { checker.on_every_model(&reports) } else { reports.clone() };
            let page = serde_json::to_value(checker.page(&columns, &reports)).expect("every key is a string");
            Ok(Answer { status: Status::of(&reports).code(), text, json: checker.json(&reports), page })
        })
    }
}
