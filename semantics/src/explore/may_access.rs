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
use crate::state::Thread;
use crate::step::Stepper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalState(pub u32);

#[derive(Default)]
struct Node {
    set: Footprint,
    predecessors: smallvec::SmallVec<[LocalState; 4]>,
    /// The last [`MayAccess::version`] that concerned this node.
    grown_at: u32,
    /// The oldest state whose stubborn set rests on this node.
    first_user: Option<StateId>,
}

#[derive(Default)]
pub struct MayAccess {
    nodes: IndexMap<Thread, Node, FxBuildHasher>,
    edges: FxHashMap<(LocalState, Thread), LocalState>,
    version: u32,
    pub aliases: Aliases,
    /// The last version at which two resources became aliases.
    aliased_at: u32,
    /// No state before this one has a set that is out of date.
    pub first_outdated: Option<StateId>,
    throw_links: FxHashSet<(ThreadId, ThreadId)>,
}

impl MayAccess {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn size_in_bytes(&self) -> usize {
        self.nodes.len() * size_of::<(Thread, Node)>() + self.edges.capacity() * size_of::<(LocalState, Thread)>()
    }

    /// Goes up whenever a set grows.
    pub fn version(&self) -> u32 {
        self.version
    }

    pub fn has_grown_since(&self, local: LocalState, version: u32) -> bool {
        self.nodes[local.0 as usize].grown_at.max(self.aliased_at) > version
    }

    pub fn note_user(&mut self, local: LocalState, user: StateId) {
        let first = &mut self.nodes[local.0 as usize].first_user;
        *first = older(*first, Some(user));
    }

    pub fn conflicts(&self, local: LocalState, access: Access) -> bool {
        self.set(local).conflicts_with(access, &self.aliases)
    }

    pub fn alias_variables(&mut self, stepper: &Stepper, one: Variable, other: Variable) {
        let is_array = stepper.names.origin(one).is_some_and(|origin| origin.kind == VariableKind::Array);
        for index in 0..if is_array { Resource::ARRAY_PERIOD } else { 0 } {
            self.alias(Resource::cell(one.cell(index)), Resource::cell(other.cell(index)));
        }
        [false, true]
            .into_iter()
            .for_each(|is_full| self.alias(Resource::mvar(one, is_full), Resource::mvar(other, is_full)));
    }

    pub fn alias_threads(&mut self, one: ThreadId, other: ThreadId) {
        if self.throw_links.insert((one, other)) {
            self.alias(Resource::thread(one), Resource::thread(other));
            let (from, to) = (self.throw_at(one), self.throw_at(other));
            self.link(from, to);
        }
    }

    fn alias(&mut self, one: Resource, other: Resource) {
        if self.aliases.join(one, other) {
            self.version += 1;
            self.aliased_at = self.version;
            self.first_outdated = Some(StateId::START);
        }
    }

    pub fn thread(&self, local: LocalState) -> Thread {
        *self.nodes.get_index(local.0 as usize).expect("local states come from this table").0
    }

    pub fn set(&self, local: LocalState) -> &Footprint {
        &self.nodes[local.0 as usize].set
    }

    pub fn intern(&mut self, stepper: &Stepper, thread: Thread) -> LocalState {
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
        (local, is_new)
    }

    /// Records that a thread in one local state led to this one: as itself, or as its child.
    pub fn learn_step(&mut self, stepper: &Stepper, from: LocalState, to: Thread) -> LocalState {
        if let Some(&known) = self.edges.get(&(from, to)) {
            return known;
        }
        let local = self.intern(stepper, to);
        self.edges.insert((from, to), local);
        self.link(from, local);
        local
    }

    /// Records an access that a transaction turned out to make.
    pub fn learn_access(&mut self, local: LocalState, pending: Pending, access: Access) {
        self.add(local, access);
        if pending.masking == Masking::Interruptible && !access.changes {
            let throw = self.throw_at(self.thread(local).id);
            self.add(throw, access);
        }
    }

    /// A stand-in whose set is what a `throwTo` at this thread depends on: where the thread is, and whatever decides
    /// whether it is blocked under `mask`.
    pub fn throw_at(&mut self, target: ThreadId) -> LocalState {
        let (local, is_new) = self.node(Thread::new(target, Continuation(u32::MAX)));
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
                let throw = self.throw_at(target);
                self.link(local, throw);
            }
            // The outcome is whatever has been printed by then.
            Request::Exit => self.add(local, Access::read(Resource::STDOUT)),
            _ => {}
        }
    }

    fn add(&mut self, local: LocalState, access: Access) {
        let set = &mut self.nodes[local.0 as usize].set;
        if !set.contains(access) {
            set.insert(access);
            self.spread(local);
        }
    }

    fn link(&mut self, from: LocalState, to: LocalState) {
        self.nodes[to.0 as usize].predecessors.push(from);
        let set = *self.set(to);
        if self.nodes[from.0 as usize].set.absorb(&set) {
            self.spread(from);
        }
    }

    /// Passes a set that has just grown on to everything that leads to it.
    fn spread(&mut self, grown: LocalState) {
        self.version += 1;
        let mut work = smallvec::SmallVec::<[LocalState; 16]>::from_slice(&[grown]);
        while let Some(local) = work.pop() {
            let node = &mut self.nodes[local.0 as usize];
            node.grown_at = self.version;
            self.first_outdated = older(self.first_outdated, node.first_user);
            let (set, count) = (node.set, node.predecessors.len());
            for index in 0..count {
                let before = self.nodes[local.0 as usize].predecessors[index];
                let predecessor = &mut self.nodes[before.0 as usize];
                // A pending `throwTo` is affected by its stand-in, even if its own set has all of that already.
                predecessor.grown_at = self.version;
                self.first_outdated = older(self.first_outdated, predecessor.first_user);
                if predecessor.set.absorb(&set) {
                    work.push(before);
                }
            }
        }
    }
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
        Request::Clock { .. } | Request::Delay(_) if stepper.program().assumptions().tells_time => {
            Some(Access::write(Resource::CLOCK))
        }
        _ => None,
    }
}
