//! What can go wrong in a program, as plain data. The book's page on faults gives the rule for each kind.

mod shorten;

pub(crate) use shorten::{first_violation, shortened};

use crate::program::{Failure, Location, Section, SiteInfo};
use crate::schedule::threads_in_order;
use crate::state::Path;
use crate::step::{Stepper, Violation};
use serde::Serialize;

/// In the order in which faults are reported: a failed property says more than the exception or the deadlock that
/// follows from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum FaultKind {
    Race,
    Assertion,
    Invariant,
    Exclusion,
    Linearizability,
    Exception,
    Deadlock,
    Starvation,
    Livelock,
    Stuck,
    Unreached,
}

impl FaultKind {
    pub const ALL: [FaultKind; 11] = {
        use FaultKind::*;
        [
            Race,
            Assertion,
            Invariant,
            Exclusion,
            Linearizability,
            Exception,
            Deadlock,
            Starvation,
            Livelock,
            Stuck,
            Unreached,
        ]
    };

    pub fn name(self) -> &'static str {
        match self {
            FaultKind::Race => "race",
            FaultKind::Assertion => "assertion",
            FaultKind::Invariant => "invariant",
            FaultKind::Exclusion => "exclusion",
            FaultKind::Linearizability => "linearizability",
            FaultKind::Exception => "exception",
            FaultKind::Deadlock => "deadlock",
            FaultKind::Starvation => "starvation",
            FaultKind::Livelock => "livelock",
            FaultKind::Stuck => "stuck",
            FaultKind::Unreached => "unreached",
        }
    }

    /// Whether a finite run shows the fault. The others are about what can never happen afterwards.
    pub fn is_safety(self) -> bool {
        self <= FaultKind::Deadlock
    }
}

impl From<Failure> for FaultKind {
    fn from(failure: Failure) -> FaultKind {
        match failure {
            Failure::Assertion => FaultKind::Assertion,
            Failure::Invariant => FaultKind::Invariant,
            Failure::Linearizability => FaultKind::Linearizability,
        }
    }
}

impl From<Section> for FaultKind {
    fn from(section: Section) -> FaultKind {
        match section {
            Section::Exclusive => FaultKind::Exclusion,
            Section::Eventually => FaultKind::Starvation,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: FaultKind,
    /// That of the property; the text of the exception; or `exit 3`. Empty for the other kinds.
    pub name: String,
    /// Who dies, fails, starves or is stuck; who spins in a livelock; the two who race or are inside together.
    pub culprits: Vec<Culprit>,
    /// Short and tidy. Only [`FaultKind::Unreached`] has none.
    pub path: Option<Path>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Culprit {
    /// Its place in order of creation, as in a trace.
    pub thread: usize,
    /// Where it is, where its exception was thrown, or where it entered its section.
    pub site: Option<SiteInfo>,
    pub access: Option<RacingAccess>,
}

/// What a thread is about to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RacingAccess {
    pub location: Location,
    pub writes: bool,
    pub is_plain: bool,
}

/// A property that a program states, by the fault that its failure is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Property {
    pub kind: FaultKind,
    pub name: String,
}

impl Fault {
    /// `violation` is about the state at the end of the path, or at the start of its loop.
    pub(crate) fn new(stepper: &mut Stepper, violation: Violation, path: Path) -> Fault {
        let threads = threads_in_order(stepper, &path);
        let culprit = |party: &crate::step::Party| {
            let thread = threads.iter().position(|&thread| thread == party.thread)?;
            Some(Culprit {
                thread,
                site: party.site.map(|site| stepper.program().site_info(site)),
                access: party.access,
            })
        };
        let culprits = violation.parties.iter().filter_map(culprit).collect();
        Fault { kind: violation.kind, name: violation.name, culprits, path: Some(path) }
    }
}
