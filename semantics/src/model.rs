//! A model is a machine and a fence policy.

use crate::machine::{Machine, Pso, Relaxed, Sc, Tso};
use crate::program::{Monad, Pending, Request, Site};

/// Each machine allows all that the one before it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum MachineKind {
    Sc,
    Tso,
    Pso,
    Relaxed,
}

impl MachineKind {
    pub const ALL: [MachineKind; 4] = [MachineKind::Sc, MachineKind::Tso, MachineKind::Pso, MachineKind::Relaxed];

    pub fn name(self) -> &'static str {
        match self {
            MachineKind::Sc => "sc",
            MachineKind::Tso => "tso",
            MachineKind::Pso => "pso",
            MachineKind::Relaxed => "relaxed",
        }
    }

    pub fn rules(self) -> &'static dyn Machine {
        match self {
            MachineKind::Sc => &Sc,
            MachineKind::Tso => &Tso,
            MachineKind::Pso => &Pso,
            MachineKind::Relaxed => &Relaxed,
        }
    }
}

/// Which plain `IO` accesses are followed by a fence. No policy fences `ST`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fences {
    None,
    Writes,
    All,
}

impl Fences {
    pub const ALL: [Fences; 3] = [Fences::None, Fences::Writes, Fences::All];

    pub fn name(self) -> &'static str {
        match self {
            Fences::None => "none",
            Fences::Writes => "writes",
            Fences::All => "all",
        }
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub machine: MachineKind,
    pub fences: Fences,
    pub delays: Delays,
    /// Calls to treat as if the source had a fence after them.
    pub fenced_sites: Vec<Site>,
    /// Off only to find out whether a print is the fence that hides an outcome.
    pub prints_fence: bool,
    /// Whether threads that are known to be waiting are served in turn. Off only to replay a `v1` schedule.
    pub serves_in_turn: bool,
}

impl Model {
    pub fn new(machine: MachineKind, fences: Fences) -> Model {
        Model {
            machine,
            fences,
            delays: Delays::Any,
            fenced_sites: Vec::new(),
            prints_fence: true,
            serves_in_turn: true,
        }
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
            Request::Write(_, _, Monad::Io | Monad::OrderedIo) => self.fences != Fences::None,
            Request::Read(_, Monad::Io | Monad::OrderedIo) => self.fences == Fences::All,
            _ => false,
        }
    }
    // ANCHOR_END: policy

    pub(crate) fn site_is_fenced(&self, pending: Pending) -> bool {
        pending.site.is_some_and(|site| self.fenced_sites.contains(&site))
    }
}
