//! Cuts a path to a violation down by delta debugging: leaves out a stretch of moves, and sees if it still gets there.

use crate::fault::FaultKind;
use crate::state::{Move, State};
use crate::step::{Stepper, Violation};

/// How many moves may be tried in all.
const EFFORT: usize = 200_000;

/// The first wanted violation on the way, and the moves that led to it. Moves that cannot be made are passed over.
pub(crate) fn first_violation(
    stepper: &mut Stepper,
    moves: impl IntoIterator<Item = Move>,
    kind: FaultKind,
    is_wanted: impl Fn(&Violation) -> bool,
) -> Option<(Violation, Vec<Move>)> {
    let is_wanted = |violation: &Violation| violation.kind == kind && is_wanted(violation);
    let (mut state, mut made) = (stepper.start(), Vec::new());
    let mut found = in_state(stepper, &state, kind).into_iter().find(is_wanted);
    for next in moves {
        if found.is_none() && stepper.moves(&state).contains(&next) {
            stepper.apply(&mut state, next);
            stepper.normalise(&mut state);
            made.push(next);
            found = stepper.deaths().into_iter().chain(in_state(stepper, &state, kind)).find(is_wanted);
        }
    }
    Some((found?, made))
}

fn in_state(stepper: &mut Stepper, state: &State, kind: FaultKind) -> Vec<Violation> {
    match kind {
        FaultKind::Race => stepper.races(state),
        // Threads that block each other in `throwTo` are a deadlock that nobody is told of.
        FaultKind::Deadlock if stepper.ending(state) == Some(crate::program::Ending::Deadlock) => {
            vec![Violation { kind, name: String::new(), parties: Vec::new() }]
        }
        _ => stepper.violations(state).unwrap_or_default(),
    }
}

/// Fewer of these moves that still lead to a violation like this one.
pub(crate) fn shortened(stepper: &mut Stepper, moves: Vec<Move>, like: &Violation) -> Option<(Violation, Vec<Move>)> {
    let is_like = |other: &Violation| other.name == like.name && other.places() == like.places();
    let mut best = first_violation(stepper, moves, like.kind, is_like)?;
    let (mut stretch, mut effort) = (best.1.len().div_ceil(2).max(1), EFFORT);
    loop {
        let mut end = best.1.len();
        while end > 0 && effort > best.1.len() {
            effort -= best.1.len();
            let start = end.saturating_sub(stretch);
            let rest = best.1[..start].iter().chain(&best.1[end..]).copied();
            best = first_violation(stepper, rest, like.kind, is_like).unwrap_or(best);
            end = start.min(best.1.len());
        }
        if stretch == 1 {
            return Some(best);
        }
        stretch = stretch.div_ceil(2);
    }
}

impl Violation {
    /// With its kind and name, what tells it from other violations.
    pub(crate) fn places(&self) -> Vec<Option<crate::program::Site>> {
        let parties = self.parties.iter().filter(|_| self.kind != FaultKind::Deadlock);
        let mut sites: Vec<_> = parties.map(|party| party.site).collect();
        sites.sort_unstable();
        sites.dedup();
        sites
    }
}
