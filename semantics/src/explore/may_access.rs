//! May-access sets: what each thread may still touch, as far as the search has seen.
//!
//! The local states of threads form a graph, with an edge for each step that has been taken anywhere in the search.
//! The set of a local state is every access that can be reached from it, by its thread or by a descendant.
//!
//! When a state turns out to be an earlier one under other names, its threads go on as that one's did. So they inherit
//! those sets, and the two names of each variable become aliases: an access to one counts as an access to the other.

use super::footprint::{Access, Aliases, Footprint, Resource};
use super::visited::StateId;
use crate::program::{
    Continuation, MVarOperation, Mark, Masking, Pending, Request, Section, ThreadId, Variable, VariableKind,
};
use crate::shared::Shared;
use crate::state::Thread;
use crate::step::Stepper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalState(pub u32);

impl LocalState {
    /// For after a miss.
    const ANY: LocalState = LocalState(0);
}

#[derive(Default)]
struct Node {
    predecessors: smallvec::SmallVec<[LocalState; 4]>,
    /// The last [`MayAccess::version`] that concerned this node.
    grown_at: u32,
    /// The oldest state whose stubborn set rests on this node.
    first_user: Option<StateId>,
}

#[derive(Default)]
pub struct MayAccess {
    nodes: IndexMap<Thread, Node, FxBuildHasher>,
    /// By local state, apart from the nodes because every stubborn set looks at them.
    sets: Vec<Footprint>,
    edges: FxHashMap<(LocalState, Thread), LocalState>,
    version: u32,
    pub aliases: Aliases,
    /// The last version at which two resources became aliases.
    aliased_at: u32,
    /// No state before this one has a set that is out of date.
    pub first_outdated: Option<StateId>,
    /// Some thread has been seen at a `throwTo`.
    pub has_throws: bool,
    throw_links: FxHashSet<(ThreadId, ThreadId)>,
}

/// What a search does with the sets. Each of these first looks whether it has anything to add, which is seldom.
impl Shared<MayAccess> {
    pub fn note_user(&mut self, local: LocalState, user: StateId) {
        if self.nodes[local.0 as usize].first_user.is_none_or(|first| user < first)
            && let Some(sets) = self.learner()
        {
            sets.nodes[local.0 as usize].first_user = Some(user);
        }
    }

    pub fn intern(&mut self, stepper: &Stepper, thread: Thread) -> LocalState {
        let known = self.nodes.get_index_of(&thread).map(|index| LocalState(index as u32));
        known.or_else(|| Some(self.learner()?.intern(stepper, thread))).unwrap_or(LocalState::ANY)
    }

    /// Records that a thread in one local state led to this one: as itself, or as its child.
    #[inline]
    pub fn learn_step(&mut self, stepper: &Stepper, from: LocalState, to: &Thread) -> LocalState {
        let known = self.edges.get(&(from, *to)).copied();
        known.or_else(|| Some(self.learner()?.add_edge(stepper, from, *to))).unwrap_or(LocalState::ANY)
    }

    /// Records an access that a transaction turned out to make.
    pub fn learn_access(&mut self, local: LocalState, pending: Pending, access: Access) {
        let decides_interruption = pending.masking == Masking::Interruptible && !access.changes;
        let throw = decides_interruption.then(|| self.throw_at(self.thread(local).id));
        for local in [local].into_iter().chain(throw) {
            if !self.set(local).contains(access)
                && let Some(sets) = self.learner()
            {
                sets.add(local, access);
            }
        }
    }

    /// A stand-in whose set is what a `throwTo` at this thread depends on: where the thread is, and whatever decides
    /// whether it is blocked under `mask`.
    pub fn throw_at(&mut self, target: ThreadId) -> LocalState {
        let known = self.nodes.get_index_of(&stand_in(target)).map(|index| LocalState(index as u32));
        known.or_else(|| Some(self.learner()?.throw_at(target))).unwrap_or(LocalState::ANY)
    }

    pub fn alias_variables(&mut self, stepper: &Stepper, one: Variable, other: Variable) {
        let is_array = stepper.names.origin(one).is_some_and(|origin| origin.kind == VariableKind::Array);
        let cells = (0..if is_array { Resource::ARRAY_PERIOD } else { 0 })
            .map(|index| (Resource::cell(one.cell(index)), Resource::cell(other.cell(index))));
        let mvars = [false, true].map(|is_full| (Resource::mvar(one, is_full), Resource::mvar(other, is_full)));
        for (one, other) in cells.chain(mvars) {
            if !self.aliases.are_joined(one, other)
                && let Some(sets) = self.learner()
            {
                sets.alias(one, other);
            }
        }
    }

    pub fn alias_threads(&mut self, one: ThreadId, other: ThreadId) {
        if !self.throw_links.contains(&(one, other))
            && let Some(sets) = self.learner()
        {
            sets.throw_links.insert((one, other));
            sets.alias(Resource::thread(one), Resource::thread(other));
            let (from, to) = (sets.throw_at(one), sets.throw_at(other));
            sets.link(from, to);
        }
    }
}

impl MayAccess {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn size_in_bytes(&self) -> usize {
        self.nodes.len() * size_of::<(Thread, Node, Footprint, [usize; 3])>()
            + self.edges.capacity() * size_of::<(LocalState, Thread, LocalState, u8)>()
    }

    /// For a search with states of its own.
    pub fn forget_users(&mut self) {
        self.nodes.values_mut().for_each(|node| node.first_user = None);
        self.first_outdated = None;
    }

    /// Goes up whenever a set grows.
    pub fn version(&self) -> u32 {
        self.version
    }

    pub fn has_grown_since(&self, local: LocalState, version: u32) -> bool {
        self.nodes[local.0 as usize].grown_at.max(self.aliased_at) > version
    }

    fn alias(&mut self, one: Resource, other: Resource) {
        if self.aliases.join(one, other) {
            self.version += 1;
            self.aliased_at = self.version;
            self.first_outdated = Some(StateId::START);
        }
    }

    #[inline]
    pub fn thread(&self, local: LocalState) -> Thread {
        *self.nodes.get_index(local.0 as usize).expect("local states come from this table").0
    }

    #[inline]
    pub fn set(&self, local: LocalState) -> &Footprint {
        &self.sets[local.0 as usize]
    }

    fn intern(&mut self, stepper: &Stepper, thread: Thread) -> LocalState {
        let (local, is_new) = self.node(thread);
        if is_new {
            let pending = stepper.pending(thread);
            self.learn_request(local, thread.id, pending);
            side_access(stepper, pending.request).inspect(|&access| self.add(local, access));
        }
        local
    }

    fn node(&mut self, thread: Thread) -> (LocalState, bool) {
        let entry = self.nodes.entry(thread);
        let local = LocalState(entry.index() as u32);
        let is_new = matches!(entry, indexmap::map::Entry::Vacant(_));
        entry.or_default();
        self.sets.resize(self.nodes.len(), Footprint::default());
        (local, is_new)
    }

    fn add_edge(&mut self, stepper: &Stepper, from: LocalState, to: Thread) -> LocalState {
        let local = self.intern(stepper, to);
        self.edges.insert((from, to), local);
        self.link(from, local);
        local
    }

    /// Each step that a thread has been seen to take.
    pub fn steps(&self) -> impl Iterator<Item = (Thread, Thread)> {
        self.edges.keys().map(|&(from, to)| (self.thread(from), to))
    }

    fn throw_at(&mut self, target: ThreadId) -> LocalState {
        let (local, is_new) = self.node(stand_in(target));
        if is_new {
            self.add(local, Access::write(Resource::thread(target)));
        }
        local
    }

    fn learn_request(&mut self, local: LocalState, thread: ThreadId, pending: Pending) {
        self.add(local, Access::read(Resource::thread(thread)));
        match pending.request {
            Request::Read(location, _) => self.add(local, Access::read(Resource::cell(location))),
            Request::Write(location, ..) => self.add(local, Access::write(Resource::cell(location))),
            Request::MVar(variable, operation) => {
                let waits_while_full = match operation {
                    MVarOperation::Take | MVarOperation::Read => Some(false),
                    MVarOperation::Put(_) => Some(true),
                    _ => None,
                };
                for is_full in [false, true] {
                    if waits_while_full != Some(is_full) {
                        self.add(local, Access::mvar(variable, operation, is_full));
                    }
                    if waits_while_full.is_some() && pending.masking == Masking::Interruptible {
                        let throw = self.throw_at(thread);
                        self.add(throw, Access::read(Resource::mvar(variable, is_full)));
                    }
                }
            }
            Request::ThrowTo(target, _) => {
                self.has_throws = true;
                let throw = self.throw_at(target);
                self.link(local, throw);
            }
            // The outcome is whatever has been printed by then.
            Request::Exit => self.add(local, Access::read(Resource::STDOUT)),
            _ => {}
        }
    }

    fn add(&mut self, local: LocalState, access: Access) {
        let set = &mut self.sets[local.0 as usize];
        if !set.contains(access) {
            set.insert(access);
            self.spread(local);
        }
    }

    fn link(&mut self, from: LocalState, to: LocalState) {
        self.nodes[to.0 as usize].predecessors.push(from);
        let set = *self.set(to);
        if self.sets[from.0 as usize].absorb(&set) {
            self.spread(from);
        }
    }

    /// Passes a set that has just grown on to everything that leads to it.
    fn spread(&mut self, grown: LocalState) {
        self.version += 1;
        let mut work = smallvec::SmallVec::<[LocalState; 16]>::from_slice(&[grown]);
        while let Some(local) = work.pop() {
            let is_stand_in = self.thread(local).at == NOWHERE;
            let node = &mut self.nodes[local.0 as usize];
            node.grown_at = self.version;
            self.first_outdated = older(self.first_outdated, node.first_user);
            let (set, count) = (self.sets[local.0 as usize], node.predecessors.len());
            for index in 0..count {
                let before = self.nodes[local.0 as usize].predecessors[index];
                let predecessor = &mut self.nodes[before.0 as usize];
                // A pending `throwTo` is affected by its stand-in, even if its own set has all of that already.
                if is_stand_in {
                    predecessor.grown_at = self.version;
                    self.first_outdated = older(self.first_outdated, predecessor.first_user);
                }
                if self.sets[before.0 as usize].absorb(&set) {
                    work.push(before);
                }
            }
        }
    }
}

const NOWHERE: Continuation = Continuation(u32::MAX);

fn stand_in(target: ThreadId) -> Thread {
    Thread::new(target, NOWHERE)
}

fn older(one: Option<StateId>, other: Option<StateId>) -> Option<StateId> {
    one.into_iter().chain(other).min()
}

/// What a request touches that is neither memory nor a thread.
pub fn side_access(stepper: &Stepper, request: Request) -> Option<Access> {
    match request {
        Request::Mark(Mark::Enter(Section::Exclusive) | Mark::Leave(Section::Exclusive), label) => {
            Some(Access::write(Resource::section(label)))
        }
        Request::Clock { .. } | Request::Delay(_) if stepper.program.assumptions().tells_time => {
            Some(Access::write(Resource::CLOCK))
        }
        _ => None,
    }
}
