//! Makes moves, and describes each as it goes: which write a read saw, and which it missed.

use super::naming::Naming;
use super::{Action, Broken, Cell, Death, MVarUse, Place, Read, Step, ThreadInfo, Wait, WaitReason, Write};
use crate::program::{
    Answer, AtomicKind, Location, MVarOperation, Mark, Name, Pending, Request, SiteInfo, ThreadId, Value, Variable,
};
use crate::state::{Move, State, Thread};
use crate::step::{Journal, Readiness, Stepper};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Recorder {
    naming: Naming,
    steps_taken: usize,
    histories: FxHashMap<Location, History>,
    /// The machine's buffered writes, in its order.
    buffered: Vec<(Location, Write)>,
    /// The writes that have reached memory early, until their threads get to them.
    promised: Vec<Write>,
    /// The threads that only stand for invariants. They take no step, and have no number.
    watchers: Vec<(ThreadId, Broken)>,
    first_values: FxHashMap<Variable, String>,
    last_mvar_changes: FxHashMap<Variable, (usize, Option<SiteInfo>)>,
}

/// The writes to one location that still matter.
#[derive(Default)]
struct History {
    /// The last to be made, which is the one that `sc` would read.
    newest: Option<Write>,
    in_memory: Option<Write>,
    /// The step that last took each value to memory, for tracing a stale copy.
    sources: FxHashMap<Value, usize>,
}

/// The step being described.
struct Scene<'a, 'p> {
    stepper: &'a mut Stepper<'p>,
    /// As it is after the step.
    state: &'a State,
    thread: usize,
    site: Option<SiteInfo>,
    stored: Vec<Cell>,
}

pub(super) fn site_of(stepper: &Stepper, pending: Pending) -> Option<SiteInfo> {
    pending.site.map(|site| stepper.program.site_info(site))
}

impl Recorder {
    pub(super) fn for_another_pass(self) -> Recorder {
        Recorder { naming: self.naming.for_another_pass(), ..Recorder::default() }
    }

    pub fn threads(&self) -> &[ThreadInfo] {
        &self.naming.threads
    }

    pub(super) fn globals(&mut self, stepper: &mut Stepper) -> Vec<Cell> {
        let mvars = self.last_mvar_changes.keys().map(|variable| variable.cell(0));
        let used = std::collections::BTreeSet::from_iter(self.histories.keys().copied().chain(mvars));
        let first_value = |location: Location| {
            location.variable.as_global()?;
            let name = self.naming.location(stepper, location)?;
            let value = stepper.program.initial(location).map(|value| self.naming.value(stepper, value));
            Some(Cell { key: location, location: name, value })
        };
        used.into_iter().filter_map(first_value).collect()
    }

    /// As [`Stepper::apply`], on a state that only this recorder has moved. `None` if a transaction retried.
    pub fn apply(&mut self, stepper: &mut Stepper, state: &mut State, made: Move) -> Option<Step> {
        let thread = made.thread().map(|thread| self.naming.thread(thread));
        let (action, site, stored) = match made {
            Move::Deadlock => {
                let waiting = self.waiting(stepper, state);
                stepper.apply(state, made);
                (Action::Deadlock { waiting }, None, Vec::new())
            }
            Move::Promise { thread: id, location, value } => {
                let pending = stepper.pending(state.thread(id)?);
                stepper.apply(state, made);
                let mut scene = Scene { stepper, state, thread: thread?, site: None, stored: Vec::new() };
                (self.promise(&mut scene, pending, location, value), None, scene.stored)
            }
            Move::Drain { location, .. } => {
                stepper.apply(state, made);
                let mut scene = Scene { stepper, state, thread: thread?, site: None, stored: Vec::new() };
                (self.drain(&mut scene, location), scene.site, scene.stored)
            }
            Move::Step { thread: id, .. } | Move::Choose { thread: id, .. } => {
                let copy = if let Move::Step { copy, .. } = made { copy } else { None };
                let pending = stepper.pending(state.thread(id)?);
                let (site, target) = (site_of(stepper, pending), target_of(stepper, state, pending.request));
                let may_make = matches!(pending.request, Request::New(..) | Request::Atomic(AtomicKind::Transaction));
                let callers = if may_make { stepper.program.callers(state.thread(id)?.at) } else { Vec::new() };
                stepper.apply(state, made).then_some(())?;
                self.naming.relabel(stepper, id);
                for &made in &stepper.journal.created {
                    if let Name::Variable(variable) = made {
                        self.naming.note_callers(stepper, variable, &callers);
                    }
                }
                let mut scene = Scene { stepper, state, thread: thread?, site, stored: Vec::new() };
                (self.action(&mut scene, pending.request, copy, target), scene.site, scene.stored)
            }
        };
        self.steps_taken += 1;
        Some(Step {
            thread,
            site,
            action,
            stdout: String::from_utf8_lossy(&stepper.journal.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&stepper.journal.stderr).into_owned(),
            stored,
            buffers: self.buffered.iter().map(|(_, write)| write.clone()).collect(),
            deaths: self.deaths(stepper),
        })
    }

    fn action(&mut self, scene: &mut Scene, request: Request, copy: Option<Value>, target: Option<Pending>) -> Action {
        match (request, scene.stepper.journal.answer) {
            (Request::New(kind, initial), Some(Answer::Variable(variable))) => {
                let location = self.naming.variable(scene.stepper, variable).unwrap_or_default();
                let cell = Cell {
                    key: variable.cell(0),
                    location,
                    value: initial.map(|value| self.naming.value(scene.stepper, value)),
                };
                self.first_values.extend(cell.value.clone().map(|value| (variable, value)));
                scene.stored.push(cell.clone());
                Action::Create { kind, cell }
            }
            (Request::Read(location, _), Some(Answer::Value(value))) => {
                self.read(scene, location, value, copy.is_some()).map_or(Action::Local, Action::Read)
            }
            (Request::Write(location, value, _), _) => {
                if let Some(oldest) =
                    self.promised.iter().position(|it| it.key == location && it.thread == scene.thread)
                {
                    let promised = self.promised.remove(oldest);
                    return Action::Keep {
                        promised_at: promised.step,
                        write: Write { site: scene.site.clone(), ..promised },
                    };
                }
                let buffered = scene.stepper.journal.writes.is_empty();
                let fenced = scene.stepper.model().policy_fences(request);
                let write = self.write(scene, location, value);
                if buffered {
                    self.buffered.push((location, write.clone()));
                } else {
                    self.reach_memory(scene, location, value, &write);
                }
                Action::Write { write, buffered, fenced }
            }
            (Request::MVar(variable, operation), Some(answer)) => self.mvar(scene, variable, operation, answer),
            (Request::Atomic(AtomicKind::Call(label)), _) => {
                Action::Call { operation: scene.stepper.program.label(label) }
            }
            (Request::Atomic(AtomicKind::Return(label)), _) => {
                Action::Return { result: scene.stepper.program.label(label) }
            }
            (Request::Choose { count, .. }, Some(Answer::Number(index))) => {
                Action::Choose { index: index as u32, count }
            }
            (Request::Clock { .. }, Some(Answer::Number(microseconds))) => Action::Clock { microseconds },
            (Request::Mark(mark @ (Mark::Enter(_) | Mark::Leave(_)), label), _) => {
                Action::Mark { mark, name: scene.stepper.program.label(label) }
            }
            (Request::Watch(label), Some(Answer::Thread(watcher))) => {
                let (name, site) = (scene.stepper.program.label(label), scene.site.clone());
                self.watchers.push((watcher, Broken { name, site, reads: Vec::new() }));
                Action::Local
            }
            (Request::Atomic(kind), _) => Action::Atomic { kind, reads: self.transaction(scene) },
            (Request::Fork, Some(Answer::Thread(child))) => {
                Action::Fork { child: self.naming.add_thread(scene.stepper, child, scene.site.clone()) }
            }
            (Request::ThrowTo(id, exception), _) => Action::Throw {
                target: self.naming.thread(id),
                exception: self.naming.value(scene.stepper, exception),
                arrived: target.is_some(),
                interrupted_at: target.and_then(|pending| site_of(scene.stepper, pending)),
            },
            (Request::Delay(microseconds), _) => Action::Delay { microseconds },
            _ => Action::Local,
        }
    }

    fn read(&mut self, scene: &mut Scene, location: Location, value: Value, is_copy: bool) -> Option<Read> {
        let name = self.naming.location(scene.stepper, location)?;
        let shown = self.naming.value(scene.stepper, value);
        let history = self.histories.entry(location).or_default();
        let own = self.buffered.iter().rfind(|(other, write)| *other == location && write.thread == scene.thread);
        let (source, reads_from) = match own {
            Some((_, write)) => (Place::Buffer, Some(write.step)),
            None if is_copy => (Place::Cache, history.sources.get(&value).copied()),
            None => (Place::Memory, history.in_memory.as_ref().map(|write| write.step)),
        };
        let is_own_promise =
            |write: &Write| write.thread == scene.thread && self.promised.iter().any(|it| it.step == write.step);
        let missed =
            history.newest.as_ref().filter(|newest| newest.value != shown && !is_own_promise(newest)).and_then(
                |newest| {
                    let is_buffered = self.buffered.iter().any(|(_, write)| write.step == newest.step);
                    let place = if is_buffered { Place::Buffer } else { Place::Memory };
                    // If memory lost the newest write, the drain that overwrote it is to blame.
                    (is_buffered || source != Place::Memory).then(|| Box::new((newest.clone(), place)))
                },
            );
        let seen = history.newest.iter().chain(&history.in_memory).find(|write| Some(write.step) == reads_from);
        let change = seen.map_or(0, |write| write.change);
        Some(Read { change, key: location, location: name, value: shown, source, reads_from, missed })
    }

    fn write(&mut self, scene: &mut Scene, location: Location, value: Value) -> Write {
        let shown = self.naming.value(scene.stepper, value);
        let before = self.histories.get(&location).and_then(|history| history.newest.as_ref());
        let before = before.map(|write| &write.value).or(self.first_values.get(&location.variable));
        let write = Write {
            change: before
                .map_or(0, |before| before.chars().zip(shown.chars()).take_while(|(old, new)| old == new).count()),
            step: self.steps_taken,
            thread: scene.thread,
            site: scene.site.clone(),
            key: location,
            location: self.naming.location(scene.stepper, location).unwrap_or_default(),
            value: shown,
        };
        self.histories.entry(location).or_default().newest = Some(write.clone());
        write
    }

    /// Gives the write that this one replaces.
    fn reach_memory(&mut self, scene: &mut Scene, location: Location, value: Value, write: &Write) -> Option<Write> {
        scene.stored.push(Cell { key: location, location: write.location.clone(), value: Some(write.value.clone()) });
        let history = self.histories.entry(location).or_default();
        if scene.stepper.machine.has_caches() {
            history.sources.insert(value, write.step);
        }
        history.in_memory.replace(write.clone())
    }

    fn promise(&mut self, scene: &mut Scene, pending: Pending, location: Location, value: Value) -> Action {
        let write = self.write(scene, location, value);
        self.reach_memory(scene, location, value, &write);
        self.promised.push(write.clone());
        let Request::Read(read, _) = pending.request else { unreachable!("a thread promises only at a read") };
        let overtakes = self.naming.location(scene.stepper, read).unwrap_or_default();
        Action::Promise { write, overtakes, read_at: site_of(scene.stepper, pending) }
    }

    fn drain(&mut self, scene: &mut Scene, location: Location) -> Action {
        let oldest = self.buffered.iter().position(|(other, write)| *other == location && write.thread == scene.thread);
        let oldest = oldest.expect("the recorder mirrors the buffers");
        let (_, write) = self.buffered.remove(oldest);
        let overtaken = self.buffered[..oldest].iter().find(|(_, older)| older.thread == scene.thread);
        let overtakes = overtaken.map(|(_, older)| Box::new(older.clone()));
        let value = scene.stepper.journal.writes[0].1;
        let replaced = self.reach_memory(scene, location, value, &write);
        let overwrites = replaced.filter(|later| later.step > write.step && later.value != write.value).map(Box::new);
        scene.site = write.site.clone();
        Action::Drain { write, overtakes, overwrites }
    }

    fn mvar(&mut self, scene: &mut Scene, variable: Variable, operation: MVarOperation, answer: Answer) -> Action {
        let Some(name) = self.naming.variable(scene.stepper, variable) else { return Action::Local };
        let value = match (operation, answer) {
            (_, Answer::Value(value)) | (MVarOperation::Put(value) | MVarOperation::TryPut(value), Answer::Done) => {
                Some(self.naming.value(scene.stepper, value))
            }
            _ => None,
        };
        let (operation, is_try) = mvar_use(operation);
        if value.is_some() && operation != MVarUse::Read {
            self.last_mvar_changes.insert(variable, (scene.thread, scene.site.clone()));
            scene.stored.push(Cell {
                key: variable.cell(0),
                location: name.clone(),
                value: value.clone().filter(|_| operation == MVarUse::Put),
            });
        }
        Action::MVar { operation, is_try, key: variable.cell(0), variable: name, value }
    }

    fn transaction(&mut self, scene: &mut Scene) -> Vec<Read> {
        let journal = &scene.stepper.journal;
        let (writes, overwritten) = (journal.writes.clone(), journal.overwritten.clone());
        let mut reads = Vec::new();
        for location in indexmap::IndexSet::<Location>::from_iter(journal.reads.clone()) {
            let written = writes.iter().position(|write| write.0 == location);
            let value = written.map_or_else(|| scene.stepper.load(scene.state, location), |first| overwritten[first]);
            reads.extend(value.and_then(|value| self.read(scene, location, value, false)));
        }
        for (location, value) in indexmap::IndexMap::<Location, Value>::from_iter(writes) {
            if self.naming.location(scene.stepper, location).is_some() {
                let write = self.write(scene, location, value);
                self.reach_memory(scene, location, value, &write);
            }
        }
        reads
    }

    fn deaths(&self, stepper: &mut Stepper) -> Vec<Death> {
        let changed: Vec<Thread> = stepper.journal.changes.iter().map(|change| change.1).collect();
        let death = |thread: Thread| match stepper.pending(thread).request {
            Request::Finish(Some(exception)) => {
                let (exception, thrown_at) =
                    (self.naming.value(stepper, exception), site_of(stepper, stepper.pending(thread)));
                Some(Death { thread: self.naming.thread(thread.id), exception, thrown_at })
            }
            _ => None,
        };
        changed.into_iter().filter_map(death).collect()
    }

    /// Who is blocked, and on what. A linear program's transactions must all be known to retry.
    pub fn waiting(&mut self, stepper: &mut Stepper, state: &State) -> Vec<Wait> {
        let mut waiting: Vec<Wait> =
            state.threads.iter().filter_map(|&thread| self.wait(stepper, state, thread)).collect();
        waiting.sort_by_key(|wait| wait.thread);
        waiting
    }

    pub(super) fn broken(&mut self, stepper: &mut Stepper, state: &State) -> Vec<Broken> {
        let watchers = self.watchers.clone();
        let check = |(watcher, invariant): (ThreadId, Broken)| {
            let is_looking =
                |thread: &Thread| stepper.pending(*thread).request == Request::Atomic(AtomicKind::Invariant);
            let watcher = state.thread(watcher).filter(is_looking)?;
            stepper.journal = Journal::default();
            stepper.attempt(state, watcher)?;
            // No thread has this number, so no buffer is its own.
            let mut scene = Scene { stepper, state, thread: usize::MAX, site: None, stored: Vec::new() };
            Some(Broken { reads: self.transaction(&mut scene), ..invariant })
        };
        watchers.into_iter().filter_map(check).collect()
    }

    pub(super) fn alive(&self, stepper: &Stepper, state: &State) -> Vec<usize> {
        let is_running = |thread: &&Thread| {
            !matches!(stepper.pending(**thread).request, Request::Finish(_))
                && self.watchers.iter().all(|(id, _)| *id != thread.id)
        };
        let mut alive =
            Vec::from_iter(state.threads.iter().filter(is_running).map(|thread| self.naming.thread(thread.id)));
        alive.sort_unstable();
        alive
    }

    fn wait(&mut self, stepper: &mut Stepper, state: &State, thread: Thread) -> Option<Wait> {
        (stepper.readiness(state, thread) == Readiness::Blocked).then_some(())?;
        let pending = stepper.pending(thread);
        let reason = match pending.request {
            Request::MVar(variable, operation) => WaitReason::MVar {
                operation: mvar_use(operation).0,
                key: variable.cell(0),
                variable: self.naming.variable(stepper, variable)?,
                left_by: self.last_mvar_changes.get(&variable).cloned(),
            },
            Request::ThrowTo(target, _) => WaitReason::Throw { target: self.naming.thread(target) },
            _ => {
                let names =
                    stepper.journal.reads.iter().filter_map(|&location| self.naming.location(stepper, location));
                WaitReason::Retry { variables: indexmap::IndexSet::<String>::from_iter(names).into_iter().collect() }
            }
        };
        Some(Wait { thread: self.naming.thread(thread.id), site: site_of(stepper, pending), reason })
    }
}

/// Where the target of a `throwTo` is, unless it has finished.
fn target_of(stepper: &Stepper, state: &State, request: Request) -> Option<Pending> {
    let Request::ThrowTo(target, _) = request else { return None };
    state.thread(target).map(|target| stepper.pending(target))
}

fn mvar_use(operation: MVarOperation) -> (MVarUse, bool) {
    match operation {
        MVarOperation::Take => (MVarUse::Take, false),
        MVarOperation::Read => (MVarUse::Read, false),
        MVarOperation::Put(_) => (MVarUse::Put, false),
        MVarOperation::TryTake => (MVarUse::Take, true),
        MVarOperation::TryRead => (MVarUse::Read, true),
        MVarOperation::TryPut(_) => (MVarUse::Put, true),
    }
}
