//! An execution told in the program's own names, as plain data for a terminal or a page to lay out.

pub mod caches;
pub mod cycle;
mod naming;
mod recorder;
mod tidy;

pub use recorder::Recorder;
pub use tidy::{arrange, tidy};

use crate::fault::{Fault, FaultKind};
use crate::program::{AtomicKind, Ending, Location, Mark, Request, SiteInfo, VariableKind};
use crate::schedule::threads_in_order;
use crate::state::{Move, Path};
use crate::step::Stepper;
use serde::Serialize;

/// Threads are numbered by their place in `threads`, and steps by their place in `steps`. A location has a name for
/// people, which may be shared or cut short, and a `key` that tells it from every other.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Trace {
    /// In order of creation.
    pub threads: Vec<ThreadInfo>,
    /// The first values of the variables that no step makes, as far as the steps use them.
    pub globals: Vec<Cell>,
    pub steps: Vec<Step>,
    /// In a livelock, the steps from this one on repeat for ever.
    pub loop_start: Option<usize>,
    /// Who is blocked after the last step.
    pub waiting: Vec<Wait>,
    /// Who is blocked in some state of the loop.
    pub blocked_in_loop: Vec<Wait>,
    /// The invariants that are false after the last step.
    pub broken: Vec<Broken>,
    /// The threads that have not finished.
    pub alive: Vec<usize>,
    /// `None` if the program is still running.
    pub ending: Option<Ending>,
    /// Where the exception that ends the program was thrown, which includes a call of `exitWith`.
    pub ended_at: Option<SiteInfo>,
    /// Whether a stale value was read early, and not from a cache.
    pub runs_ahead: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct Broken {
    pub name: String,
    /// Where the invariant was stated.
    pub site: Option<SiteInfo>,
    pub reads: Vec<Read>,
}

#[derive(Clone, Debug, Serialize)]
pub struct ThreadInfo {
    pub name: String,
    pub forked_at: Option<SiteInfo>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Step {
    /// Whose step or buffer it is. A deadlock is nobody's.
    pub thread: Option<usize>,
    pub site: Option<SiteInfo>,
    pub action: Action,
    pub stdout: String,
    pub stderr: String,
    /// The cells of memory that this step made or changed.
    pub stored: Vec<Cell>,
    /// Every write that is buffered after this step, oldest first.
    pub buffers: Vec<Write>,
    /// The threads that this step left dead of an exception.
    pub deaths: Vec<Death>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "action", rename_all = "snake_case")]
pub enum Action {
    Create {
        kind: VariableKind,
        cell: Cell,
    },
    Read(Read),
    Write {
        write: Write,
        buffered: bool,
        fenced: bool,
    },
    /// `overtakes` is an older write of the same thread that is still buffered. `overwrites` is a write to the same
    /// location that was made later, and reached memory sooner.
    Drain {
        write: Write,
        overtakes: Option<Box<Write>>,
        overwrites: Option<Box<Write>>,
    },
    /// A write reaches memory while its thread has still to read `overtakes`, at `read_at`.
    Promise {
        write: Write,
        overtakes: String,
        read_at: Option<SiteInfo>,
    },
    /// The thread gets to the write that it promised at this step.
    Keep {
        write: Write,
        promised_at: usize,
    },
    /// `value` is what was taken, read or put; `None` if a `try` operation failed.
    MVar {
        operation: MVarUse,
        is_try: bool,
        #[serde(skip)]
        key: Location,
        variable: String,
        value: Option<String>,
    },
    /// Its writes are the step's `stored`.
    Atomic {
        kind: AtomicKind,
        reads: Vec<Read>,
    },
    Fork {
        child: usize,
    },
    /// `interrupted_at` is where the target was. It has not `arrived` if the target had finished.
    Throw {
        target: usize,
        exception: String,
        arrived: bool,
        interrupted_at: Option<SiteInfo>,
    },
    Delay {
        microseconds: u64,
    },
    /// The thread got this one of so many values.
    Choose {
        index: u32,
        count: u32,
    },
    Clock {
        microseconds: u64,
    },
    /// The thread enters or leaves a section.
    Mark {
        #[serde(skip)]
        mark: Mark,
        name: String,
    },
    /// The start and the end of an operation whose history is being recorded.
    Call {
        operation: String,
    },
    Return {
        result: String,
    },
    /// A step that touches nothing, such as `yield`, or entering a `catch`.
    Local,
    Deadlock {
        waiting: Vec<Wait>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum MVarUse {
    Take,
    Read,
    Put,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Cell {
    #[serde(skip)]
    pub key: Location,
    pub location: String,
    /// `None` is an empty `MVar`.
    pub value: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Write {
    /// The step that made it.
    pub step: usize,
    pub thread: usize,
    pub site: Option<SiteInfo>,
    #[serde(skip)]
    pub key: Location,
    pub location: String,
    pub value: String,
    /// How many characters of the value are as they were before. What follows them matters most.
    #[serde(skip)]
    pub change: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct Read {
    #[serde(skip)]
    pub key: Location,
    pub location: String,
    pub value: String,
    /// As for the write that it saw.
    #[serde(skip)]
    pub change: usize,
    pub source: Place,
    /// The step that wrote the value; `None` for a variable's first value.
    pub reads_from: Option<usize>,
    /// The write that `sc` would have read at this point, if that is another, and where it was.
    pub missed: Option<Box<(Write, Place)>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Place {
    Memory,
    Buffer,
    Cache,
}

#[derive(Clone, Debug, Serialize)]
pub struct Wait {
    pub thread: usize,
    pub site: Option<SiteInfo>,
    pub reason: WaitReason,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "on", rename_all = "snake_case")]
pub enum WaitReason {
    /// `left_by` is the thread that last emptied or filled it, and where.
    MVar {
        operation: MVarUse,
        #[serde(skip)]
        key: Location,
        variable: String,
        left_by: Option<(usize, Option<SiteInfo>)>,
    },
    Retry {
        variables: Vec<String>,
    },
    Throw {
        target: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Death {
    pub thread: usize,
    pub exception: String,
    pub thrown_at: Option<SiteInfo>,
}

impl Action {
    /// Whether memory changes with no step of a thread's own.
    pub fn is_the_machines(&self) -> bool {
        matches!(self, Action::Drain { .. } | Action::Promise { .. })
    }
}

/// Where a promised write stands in the source is known only once its thread gets there.
fn place_promises(steps: &mut [Step]) {
    for number in 0..steps.len() {
        let Action::Keep { promised_at, .. } = steps[number].action else { continue };
        let site = steps[number].site.clone();
        if let Action::Promise { write, .. } = &mut steps[promised_at].action {
            write.site = site.clone();
        }
        steps[promised_at].site = site;
    }
}

impl Trace {
    /// Replays a path of an interned program.
    pub fn of(stepper: &mut Stepper, path: &Path) -> Trace {
        // A first pass finds the names that several variables share, so that all of those can be numbered.
        let first_pass = Trace::recorded(stepper, path, Recorder::default()).1;
        Trace::recorded(stepper, path, first_pass.for_another_pass()).0
    }

    /// The path to a fault. That of a race goes on to its two accesses.
    pub fn of_fault(stepper: &mut Stepper, fault: &Fault) -> Trace {
        match fault.path.clone() {
            None => Trace::default(),
            Some(mut path) if fault.kind == FaultKind::Race => stepper.under(stepper.model().sequential(), |stepper| {
                let threads = threads_in_order(stepper, &path);
                path.moves.extend(fault.culprits.iter().map(|culprit| Move::step(threads[culprit.thread])));
                Trace::of(stepper, &path)
            }),
            Some(path) => Trace::of(stepper, &path),
        }
    }

    fn recorded(stepper: &mut Stepper, path: &Path, mut recorder: Recorder) -> (Trace, Recorder) {
        let mut state = stepper.start();
        let (mut steps, mut blocked_in_loop) = (Vec::new(), Vec::<Wait>::new());
        for (position, &made) in path.moves.iter().enumerate() {
            if path.loop_start.is_some_and(|start| position >= start) {
                let mut waiting = recorder.waiting(stepper, &state);
                waiting.retain(|wait| blocked_in_loop.iter().all(|known| known.thread != wait.thread));
                blocked_in_loop.extend(waiting);
            }
            steps.extend(recorder.apply(stepper, &mut state, made));
        }
        place_promises(&mut steps);
        let (alive, broken) = (recorder.alive(stepper, &state), recorder.broken(stepper, &state));
        let ending = if path.loop_start.is_some() { Some(Ending::Livelock) } else { stepper.ending(&state) };
        let waiting = recorder.waiting(stepper, &state);
        let (threads, globals) = (recorder.threads().to_vec(), recorder.globals(stepper));
        let exit = state.threads.iter().map(|&thread| stepper.pending(thread)).find(|it| it.request == Request::Exit);
        let ended_at = exit.and_then(|pending| recorder::site_of(stepper, pending));
        (
            Trace {
                threads,
                globals,
                steps,
                loop_start: path.loop_start,
                waiting,
                blocked_in_loop,
                alive,
                broken,
                ending,
                ended_at,
                runs_ahead: stepper.machine.runs_ahead(),
            },
            recorder,
        )
    }

    pub fn stdout(&self) -> String {
        self.steps.iter().map(|step| step.stdout.as_str()).collect()
    }
}
