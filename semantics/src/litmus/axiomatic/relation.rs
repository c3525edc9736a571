//! Sets of events and relations between them, as bits and matrices of bits.

use std::ops::{BitAnd, BitOr, Sub};

pub type Set = u128;
pub const MOST_EVENTS: usize = Set::BITS as usize;

pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

/// For each event, the events that it leads to.
#[derive(Clone, Debug)]
pub struct Relation(Vec<Set>);

impl Relation {
    pub fn empty(size: usize) -> Relation {
        Relation(vec![0; size])
    }

    pub fn from_successors(size: usize, successors: impl Fn(usize) -> Set) -> Relation {
        Relation((0..size).map(successors).collect())
    }

    pub fn from_predecessors(size: usize, predecessors: impl Fn(usize) -> Set) -> Relation {
        let mut relation = Relation::empty(size);
        (0..size).for_each(|to| members(predecessors(to)).for_each(|from| relation.add(from, to)));
        relation
    }

    pub fn add(&mut self, from: usize, to: usize) {
        self.0[from] |= 1 << to;
    }

    pub fn has(&self, from: usize, to: usize) -> bool {
        self.0[from] >> to & 1 == 1
    }

    pub fn after(&self, event: usize) -> Set {
        self.0[event]
    }

    fn image(&self, set: Set) -> Set {
        members(set).fold(0, |image, event| image | self.0[event])
    }

    /// The events that anything leads to.
    pub fn range(&self) -> Set {
        self.0.iter().fold(0, |range, row| range | row)
    }

    pub fn inverse(&self) -> Relation {
        Relation::from_predecessors(self.0.len(), |event| self.0[event])
    }

    /// The pairs that start in this set.
    pub fn from(&self, set: Set) -> Relation {
        Relation::from_successors(self.0.len(), |event| if set >> event & 1 == 1 { self.0[event] } else { 0 })
    }

    /// The pairs that end in this set.
    pub fn to(&self, set: Set) -> Relation {
        Relation(self.0.iter().map(|row| row & set).collect())
    }

    /// One step of this relation, and then one of the next.
    pub fn then(&self, next: &Relation) -> Relation {
        Relation(self.0.iter().map(|&row| next.image(row)).collect())
    }

    /// One or more steps.
    pub fn closure(mut self) -> Relation {
        for middle in 0..self.0.len() {
            let onwards = self.0[middle];
            self.0.iter_mut().filter(|row| **row >> middle & 1 == 1).for_each(|row| *row |= onwards);
        }
        self
    }

    /// The closure of this, which is closed already, and more pairs. `None` if that has a cycle.
    pub fn extended(&self, more: &Relation) -> Option<Relation> {
        let mut closed = self.clone();
        for (event, &row) in more.0.iter().enumerate() {
            let new = row & !closed.0[event];
            if new == 0 {
                continue;
            }
            let reached = new | closed.image(new);
            if reached >> event & 1 == 1 {
                return None;
            }
            closed.0[event] |= reached;
            closed.0.iter_mut().filter(|row| **row >> event & 1 == 1).for_each(|row| *row |= reached);
        }
        Some(closed)
    }

    /// The events of a shortest cycle, in order.
    pub fn shortest_cycle(&self) -> Option<Vec<usize>> {
        let through = |start: usize| {
            let (mut layers, mut seen): (Vec<Set>, Set) = (vec![1 << start], 1 << start);
            loop {
                let next = self.image(*layers.last()?);
                if next >> start & 1 == 1 {
                    break;
                }
                layers.push(Some(next & !seen).filter(|&layer| layer != 0)?);
                seen |= next;
            }
            let mut cycle = Vec::new();
            for layer in layers.into_iter().rev() {
                cycle.insert(0, members(layer).find(|&event| self.has(event, *cycle.first().unwrap_or(&start)))?);
            }
            Some(cycle)
        };
        (0..self.0.len()).filter_map(through).min_by_key(Vec::len)
    }

    fn combined(mut self, other: &Relation, combine: fn(Set, Set) -> Set) -> Relation {
        self.0.iter_mut().zip(&other.0).for_each(|(row, &other)| *row = combine(*row, other));
        self
    }
}

impl BitOr<&Relation> for Relation {
    type Output = Relation;

    fn bitor(self, other: &Relation) -> Relation {
        self.combined(other, |left, right| left | right)
    }
}

impl BitAnd<&Relation> for Relation {
    type Output = Relation;

    fn bitand(self, other: &Relation) -> Relation {
        self.combined(other, |left, right| left & right)
    }
}

impl Sub<&Relation> for Relation {
    type Output = Relation;

    fn sub(self, other: &Relation) -> Relation {
        self.combined(other, |left, right| left & !right)
    }
}
