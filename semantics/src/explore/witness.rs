//! From hops in the graph to moves that the program can make.
//!
//! A hop may end in a state that has other names than its move would give. From there on, the graph's moves are
//! translated into the names of one real run, which is played alongside.

use super::fusion::Fusing;
use super::graph::{Arrival, Hop};
use super::search::Search;
use crate::machine::Entry;
use crate::program::{Location, Name, ThreadId};
use crate::state::{Move, State};
use rustc_hash::FxHashMap;

/// The real run's name for each of the graph's, where they differ.
#[derive(Default)]
pub struct Translation(FxHashMap<Name, Name>);

impl Translation {
    fn of(&self, name: Name) -> Name {
        self.0.get(&name).copied().unwrap_or(name)
    }

    pub fn thread(&self, thread: ThreadId) -> ThreadId {
        if let Name::Thread(real) = self.of(Name::Thread(thread)) { real } else { thread }
    }

    fn location(&self, location: Location) -> Location {
        if let Name::Variable(real) = self.of(Name::Variable(location.variable)) {
            real.cell(location.index)
        } else {
            location
        }
    }
}

impl Search<'_, '_> {
    /// The moves of a real run along these hops from the start, and the translation at their end. `None` only if the
    /// program runs into a limit on the way.
    pub fn realise(&mut self, hops: &[Hop]) -> Option<(Vec<Move>, Translation)> {
        let mut translation = Translation::default();
        if !hops.iter().any(|&(_, edge)| edge.arrival() == Arrival::Renamed) {
            let moves = hops.iter().flat_map(|&(_, edge)| self.graph.transition(edge).moves()).collect();
            let moves = if self.fusing == Fusing::On { self.unfused(moves) } else { moves };
            return Some((moves, translation));
        }
        let (mut real, mut moves) = (self.start.clone(), Vec::new());
        for &(source, edge) in hops {
            self.load(source);
            for made in self.graph.transition(edge).moves() {
                let translated = self.translate(made, &real, &translation)?;
                self.stepper.apply(&mut real, translated);
                self.stepper.normalise(&mut real);
                moves.push(translated);
                let created = self.stepper.journal.created.clone();
                self.stepper.apply(&mut self.current.state, made);
                self.stepper.normalise(&mut self.current.state);
                translation.0.extend(self.stepper.journal.created.iter().copied().zip(created));
            }
            if edge.arrival() == Arrival::Renamed {
                let real_names: Vec<Name> =
                    self.names_in_order().into_iter().map(|name| translation.of(name)).collect();
                self.load(edge.target);
                translation = Translation(self.names_in_order().into_iter().zip(real_names).collect());
            }
        }
        Some((moves, translation))
    }

    fn names_in_order(&mut self) -> Vec<Name> {
        self.canonical.compute(self.stepper, &mut self.current.state, &[]);
        let roster = &self.canonical.roster;
        let variables = roster.variables.iter().copied().map(Name::Variable);
        roster.threads.iter().copied().map(Name::Thread).chain(variables).collect()
    }

    fn translate(&mut self, made: Move, real: &State, translation: &Translation) -> Option<Move> {
        let offered = self.stepper.moves(real);
        let translated = match made {
            Move::Step { thread, copy: None } => Move::step(translation.thread(thread)),
            Move::Step { thread, copy: Some(value) } => {
                let thread = translation.thread(thread);
                let (pattern, names) = self.canonical.shape(self.stepper, value);
                let wanted = (pattern, names.into_iter().map(|name| translation.of(name)).collect());
                let is_offered = |copy: &&Entry| {
                    copy.note.has_value() && offered.contains(&Move::Step { thread, copy: Some(copy.value) })
                };
                let mut copies = real.private.copies.iter().filter(is_offered);
                let copy = copies.find(|copy| self.canonical.shape(self.stepper, copy.value) == wanted)?;
                Move::Step { thread, copy: Some(copy.value) }
            }
            Move::Choose { thread, index } => Move::Choose { thread: translation.thread(thread), index },
            Move::Drain { thread, location } => {
                Move::Drain { thread: translation.thread(thread), location: translation.location(location) }
            }
            Move::Promise { thread, location, value } => {
                // The value may name a variable that is yet to be made, and so has no translation.
                let (place, (pattern, names)) = (
                    (translation.thread(thread), translation.location(location)),
                    self.canonical.shape(self.stepper, value),
                );
                let alike = offered.iter().filter_map(|&other| {
                    let Move::Promise { thread, location, value } = other else { return None };
                    let (found, theirs) = self.canonical.shape(self.stepper, value);
                    let agreeing = names.iter().zip(theirs).filter(|&(&name, theirs)| translation.of(name) == theirs);
                    ((thread, location) == place && found == pattern).then_some((agreeing.count(), other))
                });
                alike.max_by_key(|found| found.0)?.1
            }
            Move::Deadlock => Move::Deadlock,
        };
        offered.contains(&translated).then_some(translated)
    }
}
