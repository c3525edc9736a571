//! `heddle check`: every outcome of a file, or of each file in a folder, on one model or all.

mod folder;
mod json;
mod page;
mod report;
mod text;

pub use report::{Evidence, Found, Report, Status};

use crate::capture::Input;
use crate::chip::Target;
use crate::failure::{Failure, refuse};
use crate::options::{Command, ModelName, Options};
use crate::plan::{Chip, Plan, model_to_search};
use crate::subject::Subject;
use crate::watch::Watch;
use crate::{Engine, usage};
use heddle_semantics::explore::{self, Reduction};
use heddle_semantics::model::Model;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::suggest_fences;
use heddle_semantics::verdict::Judge;
use text::Text;

/// All that a search found, for a front end that lays it out itself.
pub struct Answer {
    pub status: u8,
    pub text: String,
    /// A line for each model.
    pub json: String,
    /// The data of the trace page: for every model if `html` is set, and otherwise for those that were asked for.
    pub page: serde_json::Value,
}

/// The searches of one program.
struct Checker<'a> {
    engine: &'a Engine,
    options: &'a Options,
    subject: &'a Subject,
    input: &'a Input,
    stepper: Stepper<'a>,
}

pub fn run(engine: &Engine, options: &Options) -> Result<u8, Failure> {
    Plan::to_search(options)?;
    engine.host.interrupt().arm();
    let input = Input::new(engine.host.input());
    if engine.is_folder(&options.file) {
        return Ok(folder::check(engine, options, &input)?.code());
    }
    let (status, output) = check_file(engine, options, &input, true)?;
    engine.print(output);
    Ok(status.code())
}

/// Checks an action of the REPL.
pub fn show(engine: &Engine, options: &Options, subject: &Subject) -> Result<(), Failure> {
    let input = Input::new(Box::new(std::io::empty()));
    engine.print(Checker::new(engine, options, subject, &input).check(true)?.1);
    Ok(())
}

/// Gives the status, and what to print.
fn check_file(engine: &Engine, options: &Options, input: &Input, is_alone: bool) -> Result<(Status, String), Failure> {
    let subject = Subject::load(engine, options, Box::new(input.clone()))?;
    Checker::new(engine, options, &subject, input).check(is_alone)
}

impl Engine {
    /// Searches one file as `command` does, and prints nothing.
    pub fn search(&self, command: Command, options: &Options) -> Result<Answer, Failure> {
        usage::check(self, command, options)?;
        self.host.interrupt().arm();
        let input = Input::new(self.host.input());
        let subject = Subject::load(self, options, Box::new(input.clone()))?;
        let mut checker = Checker::new(self, options, &subject, &input);
        let reports = checker.search()?;
        let columns = if options.html.is_some() { checker.on_every_model(&reports) } else { reports.clone() };
        let page = serde_json::to_value(checker.page(&columns, &reports)).expect("every key is a string");
        let (text, json) = (checker.text(&reports, true), checker.json(&reports));
        Ok(Answer { status: Status::of(&reports).code(), text, json, page })
    }
}

impl<'a> Checker<'a> {
    fn new(engine: &'a Engine, options: &'a Options, subject: &'a Subject, input: &'a Input) -> Self {
        Checker { engine, options, subject, input, stepper: subject.interned(Model::sc_haskell()) }
    }

    fn check(&mut self, is_alone: bool) -> Result<(Status, String), Failure> {
        let reports = self.search()?;
        if let Some(path) = &self.options.html {
            let all = self.on_every_model(&reports);
            self.engine.write_file("--html", path, &self.page(&all, &reports).render())?;
        }
        Ok((Status::of(&reports), if self.options.json { self.json(&reports) } else { self.text(&reports, is_alone) }))
    }

    fn text(&mut self, reports: &[Report], is_alone: bool) -> String {
        let text = Text { subject: self.subject, options: self.options, reports, palette: self.engine.out };
        if is_alone { text.in_full(&mut self.stepper) } else { text.verdicts() + &text.suggestions() }
    }

    fn json(&mut self, reports: &[Report]) -> String {
        reports.iter().map(|report| json::line(report, self.subject, &mut self.stepper)).collect()
    }

    fn bounds(&self) -> explore::Options {
        let (usual, options) = (explore::Options::default(), self.options);
        explore::Options {
            reduction: if options.no_reduction { Reduction::None } else { Reduction::Stubborn },
            max_states: options.max_states.unwrap_or(usual.max_states),
            max_local_states: options.max_states.unwrap_or(usual.max_local_states).max(usual.max_local_states),
            max_distant_bytes: options.max_states.map_or(usual.max_distant_bytes, |_| usize::MAX),
            max_bytes: options.max_heap.unwrap_or(usual.max_bytes),
            ..usual
        }
    }

    /// A report for each plan, until Ctrl-C.
    fn search(&mut self) -> Result<Vec<Report>, Failure> {
        let (mut judge, mut reports) = (Judge::new(self.bounds()), Vec::new());
        for plan in Plan::to_search(self.options)? {
            reports.push(match plan {
                Plan::Model(name, model) => self.search_model(&mut judge, name, model)?,
                Plan::Chip(chip) => self.search_chip(&mut judge, chip)?,
                Plan::Cores(_) => unreachable!("no search is planned on real cores"),
            });
            if self.engine.host.interrupt().was_pressed() {
                break;
            }
        }
        Ok(reports)
    }

    fn search_model(&mut self, judge: &mut Judge, name: ModelName, model: Model) -> Result<Report, Failure> {
        let Checker { engine, options, subject, stepper, .. } = self;
        stepper.set_model(model.clone());
        let mut watch = Watch::start(engine, &subject.stop, options.timeout);
        let (mut watcher, refused) = (|progress| watch.look(progress), |refusal| subject.refused(&refusal));
        let verdict = judge.check(stepper, &mut watcher).map_err(refused)?;
        let suggestion = options.suggest_fences.then(|| suggest_fences(stepper, judge, &verdict, &mut watcher));
        let suggestion = suggestion.transpose().map_err(refused)?;
        let report = Report { suggestion, cancellation: watch.finish(), ..Report::new(name, model) };
        Ok(report.with_verdict(verdict, subject.file()))
    }

    /// Races on the program's own variables are explored faster, and in full, on the chip's machine alone.
    fn search_chip(&mut self, judge: &mut Judge, chip: Chip) -> Result<Report, Failure> {
        let target = Target::new(self.engine, self.options, chip, self.input.clone())?;
        let concern = target.concern()?;
        if chip.broken.is_none() && (concern.has_threads || !concern.has_sparks) {
            let name = if concern.has_sparks { ModelName::Relaxed } else { ModelName::AtomicFree };
            let model = model_to_search(name, self.options).expect("it has a machine");
            return Ok(Report { skips_sparks: concern.has_sparks, ..self.search_model(judge, name, model)? });
        }
        refuse(
            self.options.html.is_some() || self.options.suggest_fences,
            "--html and --suggest-fences are about a program's own variables, not its heap",
        )?;
        target.check(self.subject, &mut self.stepper, concern)
    }
}
