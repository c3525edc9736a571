//! A person as the scheduler, one move at a time: for the REPL's `:step`, and for a page.

use crate::Engine;
use crate::capture::Input;
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::explain::steps::describe;
use crate::explain::{limit_name, one_line, short_place};
use crate::failure::Failure;
use crate::options::Options;
use crate::page::Story;
use crate::subject::Subject;
use heddle_semantics::model::Model;
use heddle_semantics::program::{Ending, Obstacle, SiteInfo};
use heddle_semantics::schedule::Schedule;
use heddle_semantics::trace::Trace;
use heddle_semantics::walk::Walk as Moves;
use serde::Serialize;
use serde_json::{Value, json};

self_cell::self_cell!(
    struct Walking {
        owner: Subject,
        #[not_covariant]
        dependent: Moves,
    }
);

pub struct Walk(Walking, Model);

/// A move that can be made next.
#[derive(Serialize)]
pub struct Choice {
    pub thread: Option<usize>,
    pub title: String,
    /// Whether the machine would make it of its own accord.
    pub is_machine_step: bool,
    pub site: Option<SiteInfo>,
}

impl Engine {
    pub fn walk(&self, options: &Options) -> Result<Walk, Failure> {
        crate::axiomatic::refuse_risc_v(options)?;
        let model = options.model.unwrap_or_default().model(options.fences);
        let model = model.ok_or_else(|| Failure::message("choose one machine first, such as tso"))?;
        Ok(Walk::new(Subject::load(self, options, Input::to_search(self).until_stopped(self))?, model))
    }
}

impl Walk {
    pub(crate) fn new(subject: Subject, model: Model) -> Walk {
        Walk(Walking::new(subject, |subject| Moves::new(subject.interned(model.clone()))), model)
    }

    /// Starts at the end of a schedule, from where each of its moves can be taken back.
    pub(crate) fn along(subject: Subject, schedule: &Schedule) -> Result<Walk, Failure> {
        let model = schedule.model.clone();
        let walking = Walking::try_new(subject, |subject| Moves::along(subject.interned(model.clone()), schedule));
        Ok(Walk(walking.map_err(Failure::message)?, model))
    }

    pub(crate) fn with<T>(&mut self, work: impl FnOnce(&Subject, &mut Moves) -> T) -> T {
        self.0.with_dependent_mut(|subject, moves| work(subject, moves))
    }

    /// Makes the move at this place among the choices, if there is one.
    pub fn take(&mut self, choice: usize) -> bool {
        self.with(|_, moves| moves.take(choice))
    }

    /// Takes back the last move, if there is one.
    pub fn undo(&mut self) -> bool {
        self.with(|_, moves| moves.undo())
    }

    /// The `story` so far, as a page tells it, the `choices`, and what else a page needs to draw them.
    pub fn view(&mut self) -> Value {
        let machine = self.1.machine.name();
        self.with(|subject, moves| {
            let (trace, main_file, hides_main) = (&moves.trace(), subject.file(), subject.litmus().is_some());
            let reasons = &reasons(trace, main_file, true);
            let story = Story::of(&Layout { trace, main_file, reasons, hides_main, is_abridged: false }, None);
            let choices = choices(moves);
            let is_over = trace.ending.is_some();
            json!({
                "file": main_file,
                "machine": machine,
                "is_litmus": hides_main,
                "sources": subject.texts(),
                "story": story,
                "remarks": remarks(moves, trace, choices.is_empty(), main_file),
                "choices": choices,
                "replay": is_over.then(|| subject.replay_command(&moves.schedule())).flatten(),
            })
        })
    }
}

pub fn choices(moves: &mut Moves) -> Vec<Choice> {
    let steps = moves.choices().into_iter().enumerate();
    let choices = steps.map(|(index, step)| {
        // A fork names a thread that exists only once the step is taken.
        moves.take(index);
        let title = describe(&step, &moves.trace().threads);
        moves.undo();
        Choice { thread: step.thread, title, is_machine_step: step.action.is_the_machines(), site: step.site }
    });
    choices.collect()
}

/// A sentence for each thread that has died or cannot go on, and one if the program can end here.
pub fn remarks(moves: &Moves, trace: &Trace, is_still: bool, main_file: &str) -> Vec<String> {
    let deaths = trace.steps.iter().flat_map(|step| &step.deaths).map(|death| {
        let exception = death.exception.lines().next().unwrap_or_default();
        format!("{} has died: {}", trace.threads[death.thread].name, one_line(exception))
    });
    let obstacles = moves.obstacles().into_iter().map(|(obstacle, site)| match obstacle {
        Obstacle::Refused(what) => {
            let place = site.map(|site| format!(" at line {}", short_place(&site, main_file)));
            format!("A memory model cannot account for {what}{}.", place.unwrap_or_default())
        }
        Obstacle::Limit(overrun) => format!("A thread's pure code was stopped by {}.", limit_name(overrun)),
    });
    let verb = if is_still { "has ended" } else { "may end here" };
    let ending = match &trace.ending {
        Some(Ending::Exit(status)) => Some(format!("The program {verb}, with status {status}.")),
        Some(Ending::Exception(text)) => Some(format!("The program {verb}, of an exception: {}", one_line(text))),
        Some(_) => Some(format!("The program {verb}, in a deadlock.")),
        None => is_still.then(|| "Nothing can move.".to_owned()),
    };
    deaths.chain(obstacles).chain(ending).collect()
}
