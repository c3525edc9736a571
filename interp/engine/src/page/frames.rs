//! A trace as a film: the start, a frame for each step that is worth showing, and the end.

use crate::explain::calls::is_bookkeeping;
use crate::explain::columns::Layout;
use crate::explain::one_line;
use crate::explain::steps::describe;
use heddle_semantics::fault::FaultKind;
use heddle_semantics::program::{AtomicKind, Ending, Mark, Section, SiteInfo, VariableKind};
use heddle_semantics::trace::caches::{CachedCopy, copies};
use heddle_semantics::trace::{Action, Cell, MVarUse, Place, Read, Step, Trace, Wait, Write};
use serde::Serialize;
use std::collections::BTreeSet;

#[derive(Default, Serialize)]
pub struct Frame {
    /// Its place in the trace. The start, the end and the making of a copy have none.
    step: Option<usize>,
    thread: Option<usize>,
    site: Option<SiteInfo>,
    /// Whether the machine took this step of its own accord.
    is_machine_step: bool,
    title: String,
    /// The rule that the step follows, for a learner.
    rule: &'static str,
    /// What is surprising here.
    notes: Vec<String>,
    transfers: Vec<Transfer>,
    forked: Option<usize>,
    /// The sections that are open after this frame.
    inside: Vec<Inside>,
    waiting: Vec<Wait>,
    /// Whether this step is among those that repeat for ever.
    is_in_loop: bool,
    /// What this frame adds to memory and to the output.
    stored: Vec<Cell>,
    printed: String,
    /// All that is private to a thread after this frame.
    buffers: Vec<Write>,
    caches: Vec<CachedCopy>,
}

#[derive(Clone, Serialize)]
struct Inside {
    thread: usize,
    name: String,
    kind: Section,
}

impl Frame {
    /// Makes the last frame tell of a fault.
    pub fn end_in(&mut self, kind: FaultKind, trace: &Trace) {
        let (title, rule) = match kind {
            FaultKind::Race => ("A data race", "Nothing orders the last two accesses, and one of them writes."),
            FaultKind::Assertion => ("An assertion fails", ""),
            FaultKind::Invariant => ("An invariant is broken", ""),
            FaultKind::Exclusion => ("Two threads are inside together", ""),
            FaultKind::Linearizability => ("The history is not linearizable", ""),
            FaultKind::Exception if trace.ending.is_none() => ("A thread has died of an exception", ""),
            FaultKind::Starvation => ("Starvation", "The steps marked ↻ may repeat for ever, and that is fair."),
            FaultKind::Stuck => ("A thread is stuck", "Whatever the others go on to do, its wait never ends."),
            _ => return,
        };
        (self.title, self.rule) = (title.into(), rule);
        if !kind.is_safety() {
            self.waiting = trace.waiting.clone();
        }
    }
}

/// A value on the move. Every part but memory and the output is that of the frame's thread.
#[derive(Serialize)]
struct Transfer {
    from: Part,
    to: Part,
    location: String,
    value: String,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Part {
    Thread,
    Buffer,
    Cache,
    Memory,
    Output,
}

fn transfer(from: Part, to: Part, location: &str, value: &str) -> Transfer {
    Transfer { from, to, location: location.into(), value: value.into() }
}

pub fn of(layout: &Layout) -> Vec<Frame> {
    let (trace, shown, copies) = (layout.trace, layout.shown_steps(), copies(layout.trace));
    let notes = |step| layout.reasons.iter().filter(move |reason| reason.step == step);
    let notes = |step| Vec::from_iter(notes(step).map(|reason| reason.sentence.clone()));
    let mut frames = vec![Frame { title: "At first".into(), stored: trace.globals.clone(), ..Frame::default() }];
    let (mut unshown_output, mut inside) = (String::new(), Vec::<Inside>::new());
    for (number, step) in trace.steps.iter().enumerate() {
        let held = copies.iter().filter(|copy| copy.is_held_at(number)).cloned();
        let (fresh, mut caches): (Vec<_>, Vec<_>) = held.partition(|copy| copy.made_before == number);
        let is_in_loop = trace.loop_start.is_some_and(|start| number >= start);
        for copy in fresh {
            caches.push(copy.clone());
            let buffers = last(&mut frames).buffers.clone();
            frames.push(Frame {
                buffers,
                caches: caches.clone(),
                is_in_loop,
                inside: inside.clone(),
                ..copying(&copy, trace.runs_ahead)
            });
        }
        if shown.binary_search(&number).is_ok() {
            frames.push(Frame { notes: notes(Some(number)), caches, is_in_loop, ..stepping(trace, number) });
        } else {
            unshown_output += &step.stdout;
        }
        match (&step.action, step.thread) {
            (Action::Mark { mark: Mark::Enter(kind), name }, Some(thread)) => {
                inside.push(Inside { thread, name: name.clone(), kind: *kind })
            }
            (Action::Mark { mark: Mark::Leave(_), .. }, Some(thread)) => {
                inside.iter().rposition(|open| open.thread == thread).map(|innermost| inside.remove(innermost));
            }
            _ => {}
        }
        last(&mut frames).inside = inside.clone();
        if !is_bookkeeping(step) {
            last(&mut frames).stored.extend(stores(trace, step));
        }
    }
    let buffers = last(&mut frames).buffers.clone();
    let blocked_at_deadlock = frames.iter().rfind(|frame| !frame.waiting.is_empty()).map(|frame| frame.waiting.clone());
    let waiting = match trace.ending {
        Some(Ending::Deadlock) => blocked_at_deadlock.unwrap_or_else(|| trace.waiting.clone()),
        Some(Ending::Livelock) => trace.waiting.clone(),
        _ => Vec::new(),
    };
    let (title, rule) = ending(trace);
    frames.push(Frame {
        title,
        rule,
        notes: notes(None),
        waiting,
        buffers,
        inside,
        printed: unshown_output,
        ..Frame::default()
    });
    frames
}

fn last(frames: &mut [Frame]) -> &mut Frame {
    frames.last_mut().expect("the start is a frame")
}

/// A new array stands for those of its cells that the trace goes on to use.
fn stores(trace: &Trace, step: &Step) -> Vec<Cell> {
    let Action::Create { kind: VariableKind::Array, cell } = &step.action else { return step.stored.clone() };
    let touched = trace.steps.iter().flat_map(|step| match &step.action {
        Action::Read(read) => vec![(read.key, &read.location)],
        Action::Write { write, .. } => vec![(write.key, &write.location)],
        Action::Atomic { reads, .. } => reads.iter().map(|read| (read.key, &read.location)).collect(),
        _ => Vec::new(),
    });
    let cells = BTreeSet::from_iter(touched.filter(|(key, _)| key.variable == cell.key.variable));
    cells.into_iter().map(|(key, name)| Cell { key, location: name.clone(), value: cell.value.clone() }).collect()
}

fn copying(copy: &CachedCopy, runs_ahead: bool) -> Frame {
    Frame {
        thread: Some(copy.thread),
        is_machine_step: true,
        title: format!("↳ the {} {}", if runs_ahead { "core reads ahead:" } else { "cache copies" }, copy.location),
        rule: "A cache may copy a location at any moment. Nothing will tell it when memory changes.",
        transfers: vec![transfer(Part::Memory, Part::Cache, &copy.location, &copy.value)],
        ..Frame::default()
    }
}

fn stepping(trace: &Trace, number: usize) -> Frame {
    let step = &trace.steps[number];
    Frame {
        step: Some(number),
        thread: step.thread,
        site: step.site.clone(),
        is_machine_step: step.action.is_the_machines(),
        title: describe(step, &trace.threads),
        rule: rule(&step.action, trace.runs_ahead),
        transfers: transfers(step),
        forked: if let Action::Fork { child } = step.action { Some(child) } else { None },
        waiting: if let Action::Deadlock { waiting } = &step.action { waiting.clone() } else { Vec::new() },
        printed: step.stdout.clone(),
        buffers: step.buffers.clone(),
        ..Frame::default()
    }
}

fn transfers(step: &Step) -> Vec<Transfer> {
    let reading = |read: &Read| {
        let from = match read.source {
            Place::Memory => Part::Memory,
            Place::Buffer => Part::Buffer,
            Place::Cache => Part::Cache,
        };
        transfer(from, Part::Thread, &read.location, &read.value)
    };
    let stores = step.stored.iter().filter_map(|cell| Some((&cell.location, cell.value.as_ref()?)));
    let stores = stores.map(|(location, value)| transfer(Part::Thread, Part::Memory, location, value));
    let prints = (!step.stdout.is_empty()).then(|| transfer(Part::Thread, Part::Output, "", &one_line(&step.stdout)));
    match &step.action {
        Action::Read(read) => vec![reading(read)],
        Action::Write { write, buffered: true, .. } => {
            vec![transfer(Part::Thread, Part::Buffer, &write.location, &write.value)]
        }
        Action::Drain { write, .. } => vec![transfer(Part::Buffer, Part::Memory, &write.location, &write.value)],
        Action::MVar { operation: MVarUse::Take | MVarUse::Read, variable, value, .. } => {
            vec![transfer(Part::Memory, Part::Thread, variable, value.as_deref().unwrap_or("empty"))]
        }
        Action::Atomic { reads, .. } => reads.iter().map(reading).chain(stores).chain(prints).collect(),
        _ => stores.collect(),
    }
}

fn rule(action: &Action, runs_ahead: bool) -> &'static str {
    match action {
        Action::Create { .. } => "A new variable starts in memory.",
        Action::Read(read) => match read.source {
            Place::Memory => "The value comes from memory.",
            Place::Buffer => "A thread sees its own buffered write, before any other thread can.",
            Place::Cache if runs_ahead => "The core made this read ahead of time, and kept the value.",
            Place::Cache => "The cache has a copy, so memory is not asked.",
        },
        Action::Write { buffered: true, .. } => {
            "The write waits in the store buffer, where no other thread can see it."
        }
        Action::Write { fenced: true, .. } => "The fence holds the thread back until the write is in memory.",
        Action::Write { .. } => "The write goes straight to memory.",
        Action::Promise { .. } => "The write does not depend on the read before it, so it need not wait.",
        Action::Keep { .. } => "The write has reached memory already.",
        Action::Drain { .. } => "The machine drains a write, at a moment of its own choosing. Now others can see it.",
        Action::Atomic { kind: AtomicKind::Handle, .. } => "Input and output synchronise, as a fence does.",
        Action::MVar { .. } | Action::Atomic { .. } => {
            "It synchronises: one step, on memory, with nothing left in the thread's buffer or cache."
        }
        Action::Mark { .. } | Action::Call { .. } | Action::Return { .. } => "It only marks a moment, and is no fence.",
        Action::Fork { .. } => "The new thread sees all that its parent has written.",
        _ => "",
    }
}

fn ending(trace: &Trace) -> (String, &'static str) {
    match &trace.ending {
        Some(Ending::Livelock) => {
            ("Livelock".into(), "The steps marked ↻ repeat for ever, and no choice can end them.")
        }
        Some(Ending::Deadlock) => ("Deadlock".into(), "No thread can ever move again."),
        Some(ending) => (format!("The program ends with {}", one_line(&ending.to_string())), ""),
        None => ("The program is still running".into(), ""),
    }
}
