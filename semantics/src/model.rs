//! A model is a machine and a fence policy.

use crate::machine::{Arm, Machine, Pso, Relaxed, Sc, Tso};
use crate::program::{Monad, Pending, Request, Site};

/// Each of the first four allows all that the one before it does. `Arm` allows all that `Pso` does with plain accesses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum MachineKind {
    Sc,
    Tso,
    Pso,
    Relaxed,
    Arm,
}

impl MachineKind {
    pub const CHAIN: [MachineKind; 4] = [MachineKind::Sc, MachineKind::Tso, MachineKind::Pso, MachineKind::Relaxed];

    pub fn named(name: &str) -> Option<MachineKind> {
        MachineKind::CHAIN.into_iter().chain([MachineKind::Arm]).find(|kind| kind.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            MachineKind::Sc => "sc",
            MachineKind::Tso => "tso",
            MachineKind::Pso => "pso",
            MachineKind::Relaxed => "relaxed",
            MachineKind::Arm => "arm",
        }
    }

    pub fn rules(self) -> &'static dyn Machine {
        match self {
            MachineKind::Sc => &Sc,
            MachineKind::Tso => &Tso,
            MachineKind::Pso => &Pso,
            MachineKind::Relaxed => &Relaxed,
            MachineKind::Arm => &Arm,
        }
    }
}

/// Which plain `IO` accesses are followed by a fence. No policy fences `ST`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fences {
    None,
    Writes,
    All,
    /// No fence, but each read is an acquire and each write a release.
    AcquireRelease,
}

impl Fences {
    pub const ALL: [Fences; 4] = [Fences::None, Fences::Writes, Fences::All, Fences::AcquireRelease];

    pub fn name(self) -> &'static str {
        match self {
            Fences::None => "none",
            Fences::Writes => "writes",
            Fences::All => "all",
            Fences::AcquireRelease => "acquire-release",
        }
    }

    pub fn follow_writes(self) -> bool {
        matches!(self, Fences::Writes | Fences::All)
    }
}

/// When a `threadDelay` may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Default)]
pub enum Delays {
    /// At any time, because a delay guarantees no order.
    #[default]
    Any,
    /// Only when nothing else can move, earliest deadline first.
    Last,
}

impl Delays {
    pub const ALL: [Delays; 2] = [Delays::Any, Delays::Last];

    pub fn name(self) -> &'static str {
        match self {
            Delays::Any => "any",
            Delays::Last => "last",
        }
    }
}

/// What can be done to a call that reads or writes. The cheapest come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remedy {
    Acquire,
    Release,
    FenceAfter,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub machine: MachineKind,
    pub fences: Fences,
    pub delays: Delays,
    /// Calls to treat as if the source had been changed.
    pub mends: Vec<(Remedy, Site)>,
    /// Off only to find out whether a print is the fence that hides an outcome.
    pub prints_fence: bool,
    /// Whether threads that are known to be waiting are served in turn. Off only to replay a `v1` schedule.
    pub serves_in_turn: bool,
}

impl Model {
    pub fn new(machine: MachineKind, fences: Fences) -> Model {
        Model { machine, fences, delays: Delays::Any, mends: Vec::new(), prints_fence: true, serves_in_turn: true }
    }

    /// The design of the SC-Haskell paper.
    pub fn sc_haskell() -> Model {
        Model::new(MachineKind::Tso, Fences::Writes)
    }

    /// The model that this one's outcomes are judged against.
    pub fn sequential(&self) -> Model {
        Model { delays: self.delays, ..Model::new(MachineKind::Sc, Fences::None) }
    }

    // ANCHOR: policy
    /// Whether the policy puts a fence after this request.
    pub fn policy_fences(&self, request: Request) -> bool {
        match request {
            Request::Write(_, _, Monad::Io | Monad::OrderedIo) => self.fences.follow_writes(),
            Request::Read(_, Monad::Io | Monad::OrderedIo) => self.fences == Fences::All,
            _ => false,
        }
    }
    // ANCHOR_END: policy

    #[inline]
    pub(crate) fn is_mended(&self, remedy: Remedy, site: Option<Site>) -> bool {
        !self.mends.is_empty() && site.is_some_and(|site| self.mends.contains(&(remedy, site)))
    }

    /// Makes an access an acquire or a release, if the policy or a mend says so.
    #[inline]
    pub(crate) fn strengthen(&self, pending: &mut Pending) {
        if self.fences != Fences::AcquireRelease && self.mends.is_empty() {
            return;
        }
        let (remedy, monad) = match &mut pending.request {
            Request::Read(_, monad @ Monad::Io) => (Remedy::Acquire, monad),
            Request::Write(_, _, monad @ Monad::Io) => (Remedy::Release, monad),
            _ => return,
        };
        if self.fences == Fences::AcquireRelease || self.is_mended(remedy, pending.site) {
            *monad = Monad::OrderedIo;
        }
    }
}
