//! A worker that is left alone takes the global heap for its own, and later shares it again.
//!
//! In between, its heap is that of a run on one core: no term is global, and top-level thunks behave as old ones.

use super::{Address, Extent, Header, Heap, Kind};
use crate::hardware::Hardware;
use crate::value::Value;

impl<H: Hardware> Heap<'_, H> {
    /// Whether no other worker is running.
    #[inline(always)]
    pub fn is_alone(&self) -> bool {
        self.global.words() == 0
    }

    /// About how many words a collection of all that this worker holds would copy.
    pub fn kept_words(&self) -> usize {
        self.old.words + self.slice.survived
    }

    /// Gives up this worker's slice of the global heap, once another worker is to demote all that lives there.
    pub fn vacate_slice(&mut self) {
        self.slice.clear();
    }

    /// A major collection must follow at once, which *demotes* each global term that it reaches to the old generation.
    /// No other worker may hold a term, and no two threads may be evaluating one thunk.
    pub fn stop_sharing(&mut self) {
        for thunk in self.program.constants() {
            if Header::at(thunk).kind() == Kind::MOVED {
                self.take_back(thunk);
            } else if thunk.get(1) == Value::SPARKED {
                thunk.set(1, Value::UNCLAIMED);
            }
        }
        self.vacate_slice();
        self.global = Extent::new(self.global.start(), 0);
    }

    /// Undoes [`Heap::reissue`] for a top-level thunk.
    fn take_back(&self, thunk: Address) {
        let mut contents = self.resolve(thunk.value());
        if self.is_black_hole(contents) && !self.program.memory.statics().holds(contents) {
            let black_hole = Address::of(contents);
            contents = black_hole.get(1);
            black_hole.write(Header::moved(thunk.value()).0);
        }
        thunk.write(Header::BLACK_HOLE.0);
        thunk.set(1, contents);
    }

    /// Makes the values of top-level thunks global, since any worker can reach those.
    pub fn start_sharing(&mut self) {
        self.global = self.program.memory.extent();
        for thunk in self.program.constants() {
            thunk.set(1, self.promote(thunk.get(1)));
        }
    }
}
