//! Finds new moves for a schedule whose own no longer fit, because the library takes other steps.

use super::cursor::Cursor;
use super::{Aim, Replay, Schedule, digest, outcome_digest};
use crate::explore::{Faults, Options, explore_from, verify};
use crate::fault::{Fault, FaultKind};
use crate::state::Path;
use crate::step::Stepper;
use crate::trace::tidy;
use std::ops::ControlFlow;

impl Schedule {
    pub(super) fn adapt(&self, stepper: &mut Stepper) -> Option<Replay> {
        let (path, fault) = match self.aim {
            Aim::Outcome(outcome) => {
                // The more of the old choices are kept, the smaller the search and the closer the new schedule.
                let length = self.choices().count();
                let mut attempts = [length * 3 / 4, length / 2, length / 4, 0].into_iter();
                (attempts.find_map(|kept| self.path_to_outcome(stepper, kept, outcome))?, None)
            }
            Aim::Fault { kind, digest, .. } => {
                let fault = fault_like(stepper, kind, digest)?;
                (fault.path.clone()?, Some(fault))
            }
            Aim::Unrecorded | Aim::Nowhere => return None,
        };
        Some(Replay { path, fault, was_adapted: true })
    }

    /// Makes those of the first choices that can still be made, and searches from there.
    fn path_to_outcome(&self, stepper: &mut Stepper, kept: usize, wanted: u32) -> Option<Path> {
        let (mut cursor, mut stem, mut printed) = (Cursor::new(stepper), Vec::new(), Vec::new());
        for choice in self.choices().take(kept) {
            if let Some(made) = cursor.move_for(stepper, choice) {
                cursor.apply(stepper, made);
                stem.push(made);
                printed.extend_from_slice(&stepper.journal().stdout);
            }
        }
        let mut found = explore_from(stepper, cursor.state, Options::default())?.outcomes.into_iter();
        let (_, rest) = found.find(|(outcome, _)| {
            outcome_digest(&[&printed, outcome.stdout.as_bytes()].concat(), &outcome.ending) == wanted
        })?;
        let loop_start = rest.loop_start.map(|start| stem.len() + start);
        Some(tidy(stepper, &Path { moves: [stem, rest.moves].concat(), loop_start }))
    }
}

fn fault_like(stepper: &mut Stepper, kind: FaultKind, name: u32) -> Option<Fault> {
    let options = Options { faults: Faults::Several, races: kind == FaultKind::Race, ..Options::default() };
    let faults = verify(stepper, options, &mut |_| ControlFlow::Continue(())).ok()?.faults;
    faults.into_iter().find(|fault| fault.kind == kind && digest(fault.name.bytes()) == name)
}
