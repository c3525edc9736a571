//! What a read holds back: accesses whose address it gives, and writes whose value it gives. An `if` gives neither.

use super::{Next, Scout, Stepper};
use crate::machine::{Moment, Role};
use crate::program::{Answer, Location, Term, Value};
use crate::state::State;

impl Stepper<'_> {
    /// Says whether the read holds back any other read.
    pub(super) fn note_read(
        &mut self,
        state: &State,
        scout: &mut Scout,
        read: Next,
        (value, moment): (Value, Moment),
    ) -> bool {
        // An acquire holds back everything, and with no past there is nothing to hold a read back from.
        let may_hold_back = scout.past.now() > 0 && !read.is_ordered && self.knowledge.is_in_use();
        let dependents = if may_hold_back { self.dependents(state, scout, read, value) } else { Vec::new() };
        let orders_reads = read.is_ordered || dependents.iter().any(|(role, _)| !matches!(role, Role::Data(_)));
        scout.past.read(read.location, moment, read.is_ordered);
        dependents.into_iter().for_each(|(role, location)| scout.past.raise(role, location, moment));
        orders_reads
    }

    fn dependents(&mut self, state: &State, scout: &Scout, read: Next, value: Value) -> Vec<(Role, Location)> {
        let (named, known) =
            (self.variables_in(Term::Value(value)), self.variables_in(Term::Continuation(scout.thread.at)));
        let learnt = named.iter().filter(|variable| !known.contains(variable));
        let mut found: Vec<_> = learnt.map(|variable| (Role::Learnt, variable.cell(0))).collect();
        let actual = self.course(state, scout, read, value);
        let mut alternatives = self.possible_values(state, scout, read);
        alternatives.extend(self.initial(read.location).filter(|first| !alternatives.contains(first)));
        for alternative in alternatives.into_iter().filter(|&other| other != value && !actual.is_empty()) {
            let other = self.course(state, scout, read, alternative);
            for (position, access) in actual.iter().enumerate() {
                let is_same_call = |other: &&Next| {
                    other.pending.site == access.pending.site && other.written.is_some() == access.written.is_some()
                };
                let earlier = &actual[..position];
                let Some(twin) = other.iter().filter(is_same_call).nth(earlier.iter().filter(is_same_call).count())
                else {
                    continue;
                };
                let (location, variable) = (access.location, access.location.variable);
                let others = earlier.iter().filter(|other| other.location == location).count() as u8;
                if twin.location != location && (twin.location.variable == variable || named.contains(&variable)) {
                    found.push((Role::Address(others), location));
                } else if twin.location == location && twin.written != access.written {
                    found.push((Role::Data(others), location));
                }
            }
        }
        found
    }

    /// The accesses that follow a read of this value, if each later read returns what is there now.
    fn course(&mut self, state: &State, scout: &Scout, read: Next, value: Value) -> Vec<Next> {
        let (mut scout, mut course) = (Scout { trail: Vec::new(), ..scout.clone() }, Vec::new());
        self.answer(&mut scout, read, Answer::Value(value));
        while let Some(next) = self.next_access(&mut scout) {
            course.push(next);
            match next.written {
                Some(value) => self.pass_write(&mut scout, next, value),
                None => {
                    let found =
                        if next.location == read.location { value } else { self.present(state, &scout, next.location) };
                    let own = scout.writes.iter().rfind(|write| write.0 == next.location).map(|write| write.1);
                    self.answer(&mut scout, next, Answer::Value(own.unwrap_or(found)));
                }
            }
        }
        course
    }

    /// What a read has been seen to return anywhere in the program, and what it can return here.
    pub(super) fn possible_values(&mut self, state: &State, scout: &Scout, read: Next) -> Vec<Value> {
        let mut values: Vec<Value> = self.readable(state, scout, read).into_iter().map(|choice| choice.0).collect();
        let seen = self.values_seen(scout.thread.at);
        values.extend(seen.into_iter().filter(|value| !values.contains(value)).collect::<Vec<_>>());
        values
    }
}
