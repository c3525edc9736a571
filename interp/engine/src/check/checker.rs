//! The searches of one program.

use super::report::{Question, Report, Status};
use super::text::Text;
use super::{Task, json};
use crate::chip::Target;
use crate::failure::{Failure, refuse};
use crate::options::{ModelName, Options};
use crate::plan::{Chip, Plan, is_weak, model_to_search};
use crate::subject::Subject;
use crate::watch::Watch;
use crate::{Engine, axiomatic};
use heddle_semantics::explore::{self, Faults, Outcome, Reduction, Refusal, Verification, Watcher, explore, verify};
use heddle_semantics::fault::{Fault, FaultKind};
use heddle_semantics::litmus::Litmus;
use heddle_semantics::model::{Delays, MachineKind, Model};
use heddle_semantics::program::SiteInfo;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::suggest_fences;
use heddle_semantics::trace::Trace;
use heddle_semantics::verdict::Judge;
use std::time::Duration;

/// A search that only adds a note must not turn a quick check into a long one.
const STATES_UNASKED: usize = 20_000;
/// Nor may it add much to a `--timeout`.
const TIME_WITH_LONG_DELAYS: Duration = Duration::from_millis(400);

pub struct Checker<'a> {
    pub engine: &'a Engine,
    pub options: &'a Options,
    pub subject: &'a Subject,
    task: &'a Task,
    pub stepper: Stepper<'a>,
}

impl<'a> Checker<'a> {
    pub(super) fn new(engine: &'a Engine, options: &'a Options, subject: &'a Subject, task: &'a Task) -> Self {
        Checker { engine, options, subject, task, stepper: subject.interned(Model::sc_haskell()) }
    }

    pub fn with_options<'o>(&self, options: &'o Options) -> Checker<'o>
    where
        'a: 'o,
    {
        Checker::new(self.engine, options, self.subject, self.task)
    }

    /// Gives the status, and what to print.
    pub fn check(&mut self) -> Result<(Status, String), Failure> {
        let reports = self.search()?;
        if let Some(path) = &self.options.html {
            let all = self.on_every_model(&reports);
            self.engine.write_file("--html", path, &self.page(&all, &reports).render())?;
        }
        Ok((Status::of(&reports), if self.options.json { self.json(&reports) } else { self.text(&reports) }))
    }

    pub fn text(&mut self, reports: &[Report]) -> String {
        let text = Text { subject: self.subject, options: self.options, reports, palette: self.engine.out };
        if self.task.is_alone { text.in_full(&mut self.stepper) } else { text.verdicts() + &text.suggestions() }
    }

    pub fn json(&mut self, reports: &[Report]) -> String {
        reports.iter().map(|report| json::line(report, self.subject, &mut self.stepper)).collect()
    }

    pub fn bounds(&self) -> explore::Options {
        let (usual, options) = (explore::Options::default(), self.options);
        explore::Options {
            reduction: if options.no_reduction { Reduction::None } else { Reduction::Stubborn },
            faults: if options.all_faults || self.task.question == Question::Outcomes {
                Faults::All
            } else {
                Faults::First
            },
            races: options.races,
            // The litmus tests of a folder are checked side by side.
            cores: if !self.task.is_alone && self.subject.litmus().is_some() { 1 } else { self.cores() },
            max_states: options.max_states.unwrap_or(usual.max_states),
            max_local_states: options.max_states.unwrap_or(usual.max_local_states).max(usual.max_local_states),
            max_distant_bytes: options.max_states.map_or(usual.max_distant_bytes, |_| usize::MAX),
            max_bytes: options.max_heap.unwrap_or(usual.max_bytes),
            ..usual
        }
    }

    fn cores(&self) -> usize {
        let available = self.engine.host.cores();
        self.options.cores.map_or(available, |asked| asked.min(available))
    }

    /// A report for each plan, until Ctrl-C.
    pub fn search(&mut self) -> Result<Vec<Report>, Failure> {
        if let Some(test) = self.subject.axiomatic() {
            return self.decide(test, &axiomatic::models(test, self.options)?);
        }
        axiomatic::refuse_risc_v(self.options)?;
        let (mut searcher, mut reports) = (Searcher::new(self.bounds()), Vec::new());
        for plan in Plan::to_search(self.options)? {
            let mut report = match plan {
                Plan::Model(name, model) => self.search_model(&mut searcher, name, model)?,
                Plan::Chip(chip) => self.search_chip(&mut searcher, chip)?,
                Plan::Cores(_) => unreachable!("no search is planned on real cores"),
            };
            report.read_terminal = self.task.input.has_read_terminal();
            self.task.reference.iter().for_each(|reference| reference.judge(&mut report));
            reports.push(report);
            if self.engine.host.interrupt().was_pressed() {
                break;
            }
        }
        if let [report] = &mut reports[..] {
            report.hidden_by_print = self.hidden_by_print(report);
            report.passes_if_delays_are_long = self.passes_if_delays_are_long(report);
        }
        Ok(reports)
    }

    /// One search answers for `sc` and for the test's own architecture.
    pub(super) fn decide(&self, test: &Litmus, models: &[ModelName]) -> Result<Vec<Report>, Failure> {
        refuse(self.task.question == Question::Faults, "an AArch64 or RISC-V test has no faults: use `heddle check`")?;
        let mut watch = Watch::start(self.engine, Question::Outcomes, self.options.timeout);
        let decision = axiomatic::decide(self.subject, test, self.bounds(), &mut |progress| watch.look(progress))?;
        let cancellation = watch.finish();
        let report = |&name: &ModelName| {
            let empty = Report { cancellation, ..Report::new(name, name.model(None).expect("it has a machine")) };
            let mut report = axiomatic::report(empty, &decision, self.subject.file());
            self.task.reference.iter().for_each(|reference| reference.judge(&mut report));
            report
        };
        Ok(models.iter().map(report).collect())
    }

    pub fn search_model(&mut self, searcher: &mut Searcher, name: ModelName, model: Model) -> Result<Report, Failure> {
        let Checker { engine, options, subject, task, stepper } = self;
        stepper.set_model(model.clone());
        let mut watch = Watch::start(engine, task.question, options.timeout);
        let (mut watcher, refused) = (|progress| watch.look(progress), |refusal| subject.refused(&refusal));
        let report = Report { question: task.question, looked_for_races: options.races, ..Report::new(name, model) };
        if task.question == Question::Faults {
            let verification = searcher.verify(stepper, &mut watcher).map_err(refused)?;
            return Ok(
                Report { cancellation: watch.finish(), ..report }.with_verification(verification, subject.file())
            );
        }
        let verdict = searcher.judge.check(stepper, &mut watcher).map_err(refused)?;
        let suggestion =
            options.suggest_fences.then(|| suggest_fences(stepper, &mut searcher.judge, &verdict, &mut watcher));
        let suggestion = suggestion.transpose().map_err(refused)?;
        Ok(Report { suggestion, cancellation: watch.finish(), ..report }.with_verdict(verdict, subject.file()))
    }

    /// Races on the program's own variables are explored faster, and in full, on the chip's machine alone.
    fn search_chip(&mut self, searcher: &mut Searcher, chip: Chip) -> Result<Report, Failure> {
        let target = Target::new(self.engine, self.options, chip, self.task.input.clone())?;
        let concern = target.concern()?;
        if chip.broken.is_none() && (concern.has_threads || !concern.has_sparks) {
            let name = if concern.has_sparks { ModelName::Relaxed } else { ModelName::AtomicFree };
            let model = model_to_search(name, self.options).expect("it has a machine");
            return Ok(Report { skips_sparks: concern.has_sparks, ..self.search_model(searcher, name, model)? });
        }
        refuse(
            self.task.question == Question::Faults,
            "how workers race for sparks is for `heddle check --model atomic-free`. To verify, use --model relaxed.",
        )?;
        refuse(
            self.options.html.is_some() || self.options.suggest_fences || self.options.races,
            "--html, --races and --suggest-fences are about a program's own variables, not its heap",
        )?;
        target.check(self.subject, &mut self.stepper, concern)
    }

    /// A producer that sleeps can run ahead of its consumer for ever, unless a delay outlasts all other work.
    fn passes_if_delays_are_long(&mut self, report: &Report) -> bool {
        let is_read = self.task.is_alone && !self.options.json && !self.engine.host.interrupt().was_pressed();
        let has_delays = self.subject.calls_thread_delay && report.model.delays == Delays::Any;
        if !(is_read && has_delays && report.question == Question::Faults && report.is_too_large()) {
            return false;
        }
        // The first search may have left this one's threads stopped in the middle of pure code.
        let mut stepper = self.subject.interned(Model { delays: Delays::Last, ..report.model.clone() });
        let mut watch =
            Watch::start(self.engine, Question::Faults, self.options.timeout.map(|_| TIME_WITH_LONG_DELAYS));
        let bounds = explore::Options { max_states: self.bounds().max_states.min(STATES_UNASKED), ..self.bounds() };
        let found = Searcher::new(bounds).verify(&mut stepper, &mut |progress| watch.look(progress));
        found.is_ok_and(|found| found.limit.is_none() && found.faults.is_empty())
    }

    /// A print that empties a store buffer, and an outcome that there would be if it did not.
    fn hidden_by_print(&mut self, report: &Report) -> Option<(SiteInfo, Outcome)> {
        let is_read =
            self.task.is_alone && !self.options.json && self.subject.litmus().is_none() && report.chip.is_none();
        let is_clean = report.question == Question::Outcomes && report.status() == Status::Passed;
        (is_read && is_clean && is_weak(&report.model) && report.states < STATES_UNASKED).then_some(())?;
        let bounds =
            explore::Options { faults: Faults::None, races: false, max_states: STATES_UNASKED, ..self.bounds() };
        let mut watch = Watch::start(self.engine, Question::Outcomes, self.options.timeout);
        self.stepper.set_model(Model { prints_fence: false, ..report.model.clone() });
        let found = explore(&mut self.stepper, bounds, &mut |progress| watch.look(progress)).ok()?;
        let (outcome, path) = found.outcomes.into_iter().find(|(outcome, _)| report.finding_of(outcome).is_none())?;
        let trace = Trace::of(&mut self.stepper, &path);
        let prints = || trace.steps.iter().filter(|step| !step.stdout.is_empty() || !step.stderr.is_empty());
        let leaky = prints().find(|step| step.buffers.iter().any(|write| Some(write.thread) == step.thread));
        Some((leaky.or(prints().next())?.site.clone()?, outcome))
    }
}

/// Searches one program on any number of models.
pub struct Searcher {
    bounds: explore::Options,
    judge: Judge,
}

impl Searcher {
    pub fn new(bounds: explore::Options) -> Searcher {
        Searcher { bounds, judge: Judge::new(bounds) }
    }

    /// Races are looked for on `sc`. If there is none and nothing is acquired or released, `sc` stands for every model.
    fn verify(&self, stepper: &mut Stepper, watcher: Watcher) -> Result<Verification, Refusal> {
        let first = verify(stepper, self.bounds, watcher)?;
        if !self.bounds.races || stepper.model().machine == MachineKind::Sc {
            return Ok(first);
        }
        let is_race = |fault: &Fault| fault.kind == FaultKind::Race;
        let stands = match first.faults.first() {
            None => !first.has_ordered_accesses,
            Some(fault) => is_race(fault) && self.bounds.faults == Faults::First,
        };
        if stands {
            return Ok(first);
        }
        let mut on_model = verify(stepper, explore::Options { races: false, ..self.bounds }, watcher)?;
        on_model.add_races(first);
        Ok(on_model)
    }
}
