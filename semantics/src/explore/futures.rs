//! What each thread may still touch, as far as the search has seen.
//!
//! The local states of threads form a graph, with an edge for each step that has been taken anywhere in the search.
//! The future of a local state is every access that can be reached from it, by its thread or by a descendant.

use super::footprint::{Access, Footprint, Resource};
use crate::program::{Continuation, MVarOperation, Masking, Pending, Request, ThreadId};
use crate::state::Thread;
use crate::step::Stepper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalState(pub u32);

#[derive(Default)]
struct Node {
    future: Footprint,
    predecessors: smallvec::SmallVec<[LocalState; 4]>,
    /// The last [`Futures::version`] that concerned this node.
    grown_at: u32,
}

#[derive(Default)]
pub struct Futures {
    nodes: IndexMap<Thread, Node, FxBuildHasher>,
    edges: FxHashMap<(LocalState, Thread), LocalState>,
    version: u32,
}

impl Futures {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn size_in_bytes(&self) -> usize {
        self.nodes.len() * size_of::<(Thread, Node)>() + self.edges.capacity() * size_of::<(LocalState, Thread)>()
    }

    /// Goes up whenever a future grows.
    pub fn version(&self) -> u32 {
        self.version
    }

    pub fn has_grown_since(&self, local: LocalState, version: u32) -> bool {
        self.nodes[local.0 as usize].grown_at > version
    }

    pub fn thread(&self, local: LocalState) -> Thread {
        *self.nodes.get_index(local.0 as usize).expect("local states come from this table").0
    }

    pub fn future(&self, local: LocalState) -> &Footprint {
        &self.nodes[local.0 as usize].future
    }

    pub fn intern(&mut self, stepper: &Stepper, thread: Thread) -> LocalState {
        let (local, is_new) = self.node(thread);
        if is_new {
            self.learn_request(local, thread.id, stepper.pending(thread));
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

    /// A stand-in whose future is what a `throwTo` at this thread depends on: where the thread is, and whatever decides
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
        let future = &mut self.nodes[local.0 as usize].future;
        if !future.contains(access) {
            future.insert(access);
            self.spread(local);
        }
    }

    fn link(&mut self, from: LocalState, to: LocalState) {
        self.nodes[to.0 as usize].predecessors.push(from);
        let future = *self.future(to);
        if self.nodes[from.0 as usize].future.absorb(&future) {
            self.spread(from);
        }
    }

    /// Passes a future that has just grown on to everything that leads to it.
    fn spread(&mut self, grown: LocalState) {
        self.version += 1;
        let mut work = smallvec::SmallVec::<[LocalState; 16]>::from_slice(&[grown]);
        while let Some(local) = work.pop() {
            let node = &mut self.nodes[local.0 as usize];
            node.grown_at = self.version;
            let (future, count) = (node.future, node.predecessors.len());
            for index in 0..count {
                let before = self.nodes[local.0 as usize].predecessors[index];
                let predecessor = &mut self.nodes[before.0 as usize];
                // A pending `throwTo` is affected by its stand-in, even if its own future has all of that already.
                predecessor.grown_at = self.version;
                if predecessor.future.absorb(&future) {
                    work.push(before);
                }
            }
        }
    }
}
