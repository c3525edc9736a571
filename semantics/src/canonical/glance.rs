//! A quick hash for a state that has nothing to rename and no garbage, which most states are once there are fixtures.

use super::shapes::Shapes;
use super::{Canonical, Fixtures, Renaming};
use crate::program::{Location, Term, Value};
use crate::state::State;
use crate::step::Stepper;

fn mix(one: u64, other: u64) -> u64 {
    let product = u128::from(one ^ 0x243f_6a88_85a3_08d3) * u128::from(other ^ 0x9e37_79b9_7f4a_7c15);
    product as u64 ^ (product >> 64) as u64
}

impl Canonical {
    /// Once [`Canonical::compute`] has seen them, states with one key all have the same answer.
    #[inline]
    pub fn glance(&mut self, stepper: &mut Stepper, state: &State, tags: &[u64]) -> Option<u64> {
        state.private.copies.is_empty().then_some(())?;
        if !self.has_siblings(state) {
            return self.glance_in_order(state, tags, 0..state.threads.len());
        }
        let mut order = std::mem::take(&mut self.order);
        self.arrange(stepper, state, tags, &mut order);
        let hash = self.glance_in_order(state, tags, order.iter().copied());
        self.order = order;
        hash
    }

    /// Drops the garbage of a state in which only threads name variables, and only fixtures. Leaves any other as it is.
    pub fn sweep_fixtures(&self, stepper: &Stepper, state: &mut State) -> Option<()> {
        let shapes = &*self.shapes;
        let is_bare = |value| shapes.nameless(Term::Value(value)).is_some_and(|shape| shape.fixtures == Fixtures::NONE);
        state.private.is_empty().then_some(())?;
        let mut met = Fixtures::NONE;
        for thread in &state.threads {
            met = met.with(shapes.nameless(Term::Continuation(thread.at))?.fixtures);
        }
        state.memory.cells().iter().all(|cell| cell.1.is_none_or(is_bare)).then_some(())?;
        state.memory.cells_mut().retain(|&(Location { variable, .. }, _)| {
            met.has(variable) || !shapes.fixtures.has(variable) || stepper.program.is_pinned(variable)
        });
        Some(())
    }

    fn glance_in_order(&self, state: &State, tags: &[u64], order: impl Iterator<Item = usize> + Clone) -> Option<u64> {
        let (shapes, mut hash, mut met) = (&*self.shapes, state.clock, Fixtures::NONE);
        for thread in order.clone().map(|place| &state.threads[place]) {
            let shape = shapes.nameless(Term::Continuation(thread.at))?;
            met = met.with(shape.fixtures);
            hash = mix(hash ^ thread.slept, u64::from(shape.furnished.0) << 32 | u64::from(thread.sections.0));
            hash ^= u64::from(thread.fencing);
        }
        if self.renaming == Renaming::Variables {
            hash = state.threads.iter().fold(hash, |hash, thread| mix(hash, thread.id.0.into()));
        }
        if !tags.is_empty() {
            hash = order.clone().fold(hash, |hash, place| mix(hash, tags[place]));
        }
        // The buffers are summed, since their order is that of the threads' numbers.
        for buffer in state.private.buffered.chunk_by(|older, newer| older.thread == newer.thread) {
            let owner = order.clone().position(|place| state.threads[place].id == buffer[0].thread);
            let mut own = owner.map_or(u64::MAX, |position| position as u64);
            for write in buffer {
                met = met.with(shapes.fixtures.among(write.location.variable));
                own = with_cell(shapes, own, (write.location, Some(write.value)), met)?;
            }
            hash = hash.wrapping_add(own);
        }
        state.memory.cells().iter().try_fold(hash, |hash, &cell| with_cell(shapes, hash, cell, met))
    }
}

#[inline(always)]
fn with_cell(shapes: &Shapes, hash: u64, (at, contents): (Location, Option<Value>), met: Fixtures) -> Option<u64> {
    (met.has(at.variable) || at.variable.as_global().is_some()).then_some(())?;
    let Some(value) = contents else { return Some(mix(hash ^ u64::MAX, at.as_number())) };
    let shape = shapes.nameless(Term::Value(value)).filter(|shape| shape.fixtures == Fixtures::NONE)?;
    Some(mix(hash ^ u64::from(shape.furnished.0), at.as_number()))
}
