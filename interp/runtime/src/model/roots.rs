//! A numbered table of terms that the collector keeps alive. A minor collection visits only the recent ones.

use super::Heap;
use crate::hardware::RealMemory;
use crate::heap::Collection;
use crate::value::Value;

pub type Tracer<'h, 'p> = crate::heap::Tracer<'h, 'p, RealMemory>;

#[derive(Default)]
pub struct Roots {
    terms: Vec<Value>,
    /// The numbers of the terms that a minor collection may move.
    young: Vec<u32>,
}

impl Roots {
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn get(&self, number: u32) -> Value {
        self.terms[number as usize]
    }

    pub fn push(&mut self, heap: &Heap, term: Value) -> u32 {
        self.terms.push(Value::UNIT);
        let number = self.terms.len() as u32 - 1;
        self.fill(heap, number, term);
        number
    }

    /// Sets an entry that is new, or that [`Roots::keep_only`] has emptied.
    pub fn fill(&mut self, heap: &Heap, number: u32, term: Value) {
        self.terms[number as usize] = term;
        if heap.young.holds(term) {
            self.young.push(number);
        }
    }

    /// Empties all other entries, and gives their numbers.
    pub fn keep_only(&mut self, kept: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut is_kept = vec![false; self.terms.len()];
        kept.for_each(|number| is_kept[number as usize] = true);
        self.young.retain(|&number| is_kept[number as usize]);
        let emptied: Vec<u32> = (0..self.terms.len() as u32).filter(|&number| !is_kept[number as usize]).collect();
        emptied.iter().for_each(|&number| self.terms[number as usize] = Value::UNIT);
        emptied
    }

    /// Tells `visited` of each term that may have moved, with its number.
    pub fn trace(&mut self, tracer: &mut Tracer, mut visited: impl FnMut(&Heap, u32, Value)) {
        if tracer.collection != Collection::Minor {
            self.young = (0..self.terms.len() as u32).collect();
        }
        self.young.retain(|&number| {
            let term = &mut self.terms[number as usize];
            tracer.value(term);
            visited(tracer.heap, number, *term);
            tracer.heap.young.holds(*term)
        });
    }
}
