//! Partial-order reduction by stubborn sets.
//!
//! Each thread is an actor, and so is each thread's buffer. A set of actors is *stubborn* if nothing that the others
//! may ever do can enable, disable or fail to commute with the next move of one of its members. Whatever the others
//! do first, they can then do afterwards just as well, so only the members' moves need exploring.
//!
//! A set grows from one enabled actor, its seed. Take three threads on `sc`:
//!
//! | thread | next move | may-access set |
//! |---|---|---|
//! | A | writes `x` | writes `x`, reads `y` |
//! | B | writes `y` | writes `y`, reads `x` |
//! | C | writes `z` | writes `z` |
//!
//! From A, the set takes in B, which may read `x`; B's write of `y` asks for A, which is in already. From C it takes in
//! nobody. So C moves alone, and the orders that differ only in when C wrote are never explored.
//!
//! On a machine that runs ahead, a thread that is not at a fence has a third actor, its *window*. Any access of its
//! may-access set may take effect there, so whoever needs the thread needs the window too.

use super::footprint::{Access, Resource};
use super::may_access::{LocalState, MayAccess, side_access};
use crate::program::{AtomicKind, Location, Request, ThreadId};
use crate::shared::Shared;
use crate::state::{Move, State, Thread};
use crate::step::{Readiness, Stepper};
use std::ops::Range;

/// A write into a buffer commutes with everything, so it is the first choice. Past this many it is no choice at all,
/// so that a thread that keeps writing does not fill its buffer without end.
const LONG_BUFFER: usize = 4;

#[derive(Clone, Copy)]
enum Role {
    Thread,
    Buffer,
    Window,
}

/// When a set is built round this actor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Priority {
    /// Its next move touches nothing shared.
    First,
    Usual,
    /// Also for a `main` that sleeps, so that the search sees all that the others can do meanwhile.
    Never,
}

struct Buffered {
    thread: ThreadId,
    /// That of the buffer.
    actor: usize,
    location: Location,
    resource: Resource,
}

struct Actor {
    thread: ThreadId,
    role: Role,
    is_enabled: bool,
    priority: Priority,
    /// The location, if its next move is a plain read.
    plain_read: Option<Location>,
    /// What its next move touches, or what it waits on.
    accesses: Range<usize>,
    /// The thread whose buffer must drain before it can move.
    awaits_buffer: Option<ThreadId>,
    dependencies: Option<Range<usize>>,
    /// The number of the last set that took it in.
    last_set: u32,
    was_seed: bool,
}

/// The actors of one state. It is reused from state to state, for its allocations.
#[derive(Default)]
pub struct Cast {
    /// Whether the order of prints matters.
    pub orders_prints: bool,
    /// Whether an atomic write counts as one even if it changes nothing.
    pub heeds_every_write: bool,
    /// Where threads may write in the same move as their pending reads.
    pub fused_writes: Vec<(ThreadId, Location)>,
    /// The first actors are the threads, in the order of the state.
    actors: Vec<Actor>,
    threads: Vec<(ThreadId, LocalState)>,
    accesses: Vec<Access>,
    buffered: Vec<Buffered>,
    promises: Vec<Move>,
    keeps_write_order: bool,
    runs_ahead: bool,
    dependencies: Vec<usize>,
    /// The set being built, and the best one so far.
    members: Vec<usize>,
    best: Vec<usize>,
    sets_built: u32,
}

impl Cast {
    /// Looks at what every actor does next, and teaches `may_access` what transactions touch.
    pub fn assemble(
        &mut self,
        stepper: &mut Stepper,
        may_access: &mut Shared<MayAccess>,
        state: &State,
        locals: &[LocalState],
    ) {
        self.actors.clear();
        self.accesses.clear();
        self.buffered.clear();
        self.promises.clear();
        self.dependencies.clear();
        self.sets_built = 0;
        (self.keeps_write_order, self.runs_ahead) = (stepper.machine.keeps_write_order(), stepper.machine.runs_ahead());
        self.threads.clear();
        self.threads.extend(state.threads.iter().zip(locals).map(|(thread, &local)| (thread.id, local)));
        for (&thread, &local) in state.threads.iter().zip(locals) {
            self.add_thread(stepper, may_access, state, thread, local);
        }
        if self.runs_ahead {
            (0..locals.len()).for_each(|position| self.add_window(stepper, may_access, state, position));
        }
        // A normalised state keeps each thread's writes together.
        let mut position = 0;
        for buffer in state.private.buffered.chunk_by(|older, newer| older.thread == newer.thread) {
            let first_access = self.accesses.len();
            for entry in buffer {
                let resource = Resource::cell(entry.location);
                let (thread, location) = (entry.thread, entry.location);
                self.buffered.push(Buffered { thread, actor: self.actors.len(), location, resource });
                if stepper.machine.may_drain(&state.private, position) {
                    self.accesses.push(Access::write(resource));
                }
                position += 1;
            }
            self.actors.push(Actor {
                thread: buffer[0].thread,
                role: Role::Buffer,
                is_enabled: true,
                priority: Priority::Usual,
                plain_read: None,
                accesses: first_access..self.accesses.len(),
                awaits_buffer: None,
                dependencies: None,
                last_set: 0,
                was_seed: false,
            });
        }
    }

    fn add_thread(
        &mut self,
        stepper: &mut Stepper,
        may_access: &mut Shared<MayAccess>,
        state: &State,
        thread: Thread,
        local: LocalState,
    ) {
        let pending = stepper.pending(thread);
        let readiness = stepper.readiness_for(state, thread, pending.request);
        let first_access = self.accesses.len();
        let mut awaits_buffer = None;
        match pending.request {
            _ if readiness == Readiness::Draining => awaits_buffer = Some(thread.id),
            Request::Read(location, _) => {
                self.accesses.push(Access::read(Resource::cell(location)));
                let writes = self.fused_writes.iter().filter(|write| write.0 == thread.id);
                self.accesses.extend(writes.map(|write| Access::write(Resource::cell(write.1))));
            }
            Request::Write(location, _, monad) if !stepper.buffers_writes(monad) => {
                self.accesses.push(Access::write(Resource::cell(location)));
            }
            Request::MVar(variable, operation) => {
                let is_full = stepper.load(state, variable.cell(0)).is_some();
                self.accesses.push(Access::mvar(variable, operation, is_full));
            }
            Request::Atomic(kind) => {
                self.add_transaction(stepper, state, kind);
                self.accesses[first_access..]
                    .iter()
                    .for_each(|&access| may_access.learn_access(local, pending, access));
                // A history in which a call returns sooner is only harder to linearize, so no later one is needed.
                if let AtomicKind::Return(_) = kind {
                    self.accesses.truncate(first_access);
                }
            }
            Request::ThrowTo(target, _) => {
                let throw = may_access.throw_at(target);
                self.accesses.extend(may_access.set(throw).accesses());
                awaits_buffer = (readiness == Readiness::Blocked).then_some(target);
            }
            request => self.accesses.extend(side_access(stepper, request)),
        }
        let priority = match pending.request {
            _ if stepper.is_dormant_main(thread) => Priority::Never,
            Request::Write(..) if state.private.buffer(thread.id).count() >= LONG_BUFFER => Priority::Never,
            _ if self.accesses.len() == first_access => Priority::First,
            _ => Priority::Usual,
        };
        if may_access.has_throws {
            self.accesses.push(Access::read(Resource::thread(thread.id)));
        }
        self.actors.push(Actor {
            thread: thread.id,
            role: Role::Thread,
            is_enabled: readiness == Readiness::Ready,
            priority,
            plain_read: if let Request::Read(location, _) = pending.request { Some(location) } else { None },
            accesses: first_access..self.accesses.len(),
            awaits_buffer,
            dependencies: None,
            last_set: 0,
            was_seed: false,
        });
    }

    fn add_window(&mut self, stepper: &mut Stepper, may_access: &MayAccess, state: &State, position: usize) {
        let (thread, local) = (state.threads[position], self.threads[position].1);
        if stepper.awaits_fence(thread) {
            return;
        }
        let (first_access, first_promise) = (self.accesses.len(), self.promises.len());
        stepper.promises(state, thread, &mut self.promises);
        self.accesses.extend(may_access.set(local).accesses());
        self.accesses.push(Access::read(Resource::thread(thread.id)));
        self.actors.push(Actor {
            thread: thread.id,
            role: Role::Window,
            is_enabled: self.promises.len() > first_promise,
            priority: Priority::Never,
            plain_read: None,
            accesses: first_access..self.accesses.len(),
            awaits_buffer: Some(thread.id),
            dependencies: None,
            last_set: 0,
            was_seed: false,
        });
    }

    /// What the transaction in the journal touches.
    fn add_transaction(&mut self, stepper: &Stepper, state: &State, kind: AtomicKind) {
        let journal = stepper.journal();
        if kind == AtomicKind::Input {
            return self.accesses.push(Access::write(Resource::STDIN));
        }
        self.accesses.extend(journal.reads.iter().map(|&location| Access::read(Resource::cell(location))));
        if kind == AtomicKind::Invariant {
            self.accesses.extend(journal.reads.iter().map(|it| Access::read(Resource::mvar(it.variable, true))));
        }
        self.accesses.extend(journal.writes.iter().map(|&(location, value)| Access {
            resource: Resource::cell(location),
            changes: self.heeds_every_write || stepper.load(state, location) != Some(value),
        }));
        if self.orders_prints && !journal.stdout.is_empty() {
            self.accesses.push(Access::write(Resource::STDOUT));
        }
    }

    /// The actors that must be in any stubborn set with this one.
    fn dependencies(&mut self, may_access: &MayAccess, index: usize) -> Range<usize> {
        let actor = &self.actors[index];
        if let Some(known) = &actor.dependencies {
            return known.clone();
        }
        let start = self.dependencies.len();
        let accesses = &self.accesses[actor.accesses.clone()];
        let buffer_of = |thread| self.buffered.iter().filter(move |write| write.thread == thread);
        self.dependencies
            .extend(actor.awaits_buffer.and_then(|thread| buffer_of(thread).next()).map(|write| write.actor));
        if let Role::Window = actor.role {
            self.dependencies.extend(self.actors.iter().position(|other| other.thread == actor.thread));
        }
        if accesses.is_empty() {
            return self.remember(index, start);
        }
        // Most steps touch one thing, on a machine that holds nothing back.
        if let &[access] = accesses
            && self.buffered.is_empty()
            && !self.runs_ahead
            && may_access.aliases.is_empty()
        {
            for (other, &(_, local)) in self.threads.iter().enumerate() {
                if may_access.set(local).plainly_conflicts_with(access) && other != index {
                    self.dependencies.push(other);
                }
            }
            return self.remember(index, start);
        }
        // A thread's reads see its own writes, whether or not they have drained, so only other threads matter.
        for (other, &(thread, local)) in self.threads.iter().enumerate().filter(|(_, other)| other.0 != actor.thread) {
            let set = may_access.set(local);
            let conflicts = |access: &&Access| set.conflicts_with(**access, &may_access.aliases);
            if !accesses.iter().any(|access| conflicts(&access)) {
                continue;
            }
            // What the other thread changes later must wait for any buffered write that it has to follow.
            let is_ahead = |write: &&Buffered| self.keeps_write_order || actor.plain_read == Some(write.location);
            let only_reads = |_: &_| accesses.iter().filter(conflicts).all(|access| !access.changes);
            let ahead = buffer_of(thread).find(is_ahead).filter(only_reads);
            self.dependencies.push(ahead.map_or(other, |write| write.actor));
            if self.runs_ahead {
                self.dependencies.extend(self.actors.iter().position(|it| it.is_window_of(thread)));
            }
        }
        for write in self.buffered.iter().filter(|write| write.thread != actor.thread) {
            if accesses.iter().any(|access| access.resource == write.resource) {
                self.dependencies.push(write.actor);
            }
        }
        self.remember(index, start)
    }

    fn remember(&mut self, actor: usize, first_dependency: usize) -> Range<usize> {
        self.actors[actor].dependencies.insert(first_dependency..self.dependencies.len()).clone()
    }

    /// Grows `members` into a stubborn set and counts its enabled actors. Gives up on reaching `bound`, or an earlier
    /// seed, whose set this one would contain.
    fn close(&mut self, may_access: &MayAccess, bound: usize) -> Option<usize> {
        self.sets_built += 1;
        self.members.iter().for_each(|&member| self.actors[member].last_set = self.sets_built);
        let (mut enabled, mut next) = (0, 0);
        while let Some(&member) = self.members.get(next) {
            next += 1;
            enabled += usize::from(self.actors[member].is_enabled);
            if enabled >= bound || self.actors[member].was_seed {
                return None;
            }
            if self.members.len() == self.actors.len() {
                continue;
            }
            for dependency in self.dependencies(may_access, member) {
                let needed = self.dependencies[dependency];
                if std::mem::replace(&mut self.actors[needed].last_set, self.sets_built) != self.sets_built {
                    self.members.push(needed);
                }
            }
        }
        Some(enabled)
    }

    /// Picks a stubborn set with few enabled actors.
    pub fn choose_smallest(&mut self, may_access: &MayAccess) {
        self.best.clear();

        let mut fewest = usize::MAX;
        for priority in [Priority::First, Priority::Usual] {
            for seed in 0..self.actors.len() {
                let actor = &self.actors[seed];
                if !actor.is_enabled || actor.priority != priority {
                    continue;
                }
                self.members.clear();
                self.members.push(seed);
                if let Some(enabled) = self.close(may_access, fewest) {
                    fewest = enabled;
                    std::mem::swap(&mut self.best, &mut self.members);
                    if enabled == 1 {
                        return;
                    }
                }
                self.actors[seed].was_seed = true;
            }
        }
        if self.best.is_empty() {
            self.choose_all();
        }
    }

    /// Picks the least stubborn set that has the actors of these moves.
    pub fn choose_including(&mut self, may_access: &MayAccess, moves: &[Move]) {
        self.members.clear();
        self.members
            .extend((0..self.actors.len()).filter(|&index| moves.iter().any(|&made| self.actors[index].makes(made))));
        self.choose_closure(may_access);
    }

    /// Picks the least stubborn set that has the enabled actor whose turn it is.
    pub fn choose_in_turn(&mut self, may_access: &MayAccess, turn: usize) {
        let count = self.actors.len();
        let is_seed = |&index: &usize| self.actors[index].is_enabled && self.actors[index].priority != Priority::Never;
        let Some(seed) = (0..count).map(|offset| (turn + offset) % count).find(is_seed) else {
            return self.choose_all();
        };
        self.members.clear();
        self.members.push(seed);
        self.choose_closure(may_access);
    }

    fn choose_closure(&mut self, may_access: &MayAccess) {
        self.close(may_access, usize::MAX);
        std::mem::swap(&mut self.best, &mut self.members);
    }

    pub fn choose_all(&mut self) {
        self.best.clear();
        self.best.extend(0..self.actors.len());
    }

    /// Lists the moves of the chosen set, and tells whether they are all the moves that any actor has.
    pub fn chosen_moves(&self, stepper: &mut Stepper, state: &State, moves: &mut Vec<Move>) -> bool {
        let mut chosen = 0;
        for &index in self.best.iter().filter(|&&index| self.actors[index].is_enabled) {
            let actor = &self.actors[index];
            chosen += 1;
            match actor.role {
                Role::Thread => stepper.steps_of(state, state.threads[index], moves),
                Role::Buffer => stepper.drains(state, |thread| thread == actor.thread, moves),
                Role::Window => moves.extend(self.promises.iter().filter(|&&promise| actor.makes(promise))),
            }
        }
        chosen == self.actors.iter().filter(|actor| actor.is_enabled).count()
    }
}

impl Actor {
    fn makes(&self, made: Move) -> bool {
        made.thread() == Some(self.thread)
            && match self.role {
                Role::Thread => made.served().is_some(),
                Role::Buffer => matches!(made, Move::Drain { .. }),
                Role::Window => matches!(made, Move::Promise { .. }),
            }
    }

    fn is_window_of(&self, thread: ThreadId) -> bool {
        matches!(self.role, Role::Window) && self.thread == thread
    }
}
