//! Global terms: making them, publishing them, and copying them in a global collection.
//!
//! Every access to one goes through the hardware, and the atomic-free paper's rules are kept here.

use super::{Address, Extent, Header, Heap, Kind, LINE_WORDS, SharedMemory};
use crate::hardware::{Hardware, Rule};
use crate::link::Reachable;
use crate::value::Value;

/// The words that a worker makes global between collections, under stress.
const STRESSED_GROWTH: usize = 1 << 8;
/// Fewer words than this are kept to be used again.
const WORTH_RELEASING: usize = 1 << 21;
/// A slice is committed this many words at a time.
const COMMIT_WORDS: usize = 1 << 18;

/// Where one worker puts the terms that it makes global.
pub(super) struct Slice<'p> {
    memory: &'p SharedMemory,
    pub core: usize,
    extent: Extent,
    next: Address,
    /// The end of the part that can be used.
    committed: Address,
    collections: u64,
    /// The words that were in use after the last global collection.
    pub survived: usize,
    /// What the half that is not in use held when it was left.
    abandoned: Extent,
    /// Terms that are copied here but not scanned.
    unscanned: Vec<Address>,
}

impl<'p> Slice<'p> {
    pub fn new(memory: &'p SharedMemory, core: usize) -> Self {
        let extent = memory.slice(0, core);
        let abandoned = Extent::new(extent.start(), 0);
        Slice {
            memory,
            core,
            extent,
            next: extent.start(),
            committed: extent.start(),
            collections: 0,
            survived: 0,
            abandoned,
            unscanned: Vec::new(),
        }
    }

    fn used(&self) -> usize {
        self.next.words_after(self.extent.start())
    }

    /// Moves to the other half of the global heap, and returns the half that every worker is leaving.
    pub fn flip(&mut self) -> Extent {
        self.abandoned = Extent::new(self.extent.start(), self.used());
        self.collections += 1;
        self.extent = self.memory.slice(self.collections, self.core);
        (self.next, self.committed) = (self.extent.start(), self.extent.start());
        self.memory.half(self.collections - 1)
    }

    pub fn clear(&mut self) {
        (self.next, self.survived) = (self.extent.start(), 0);
    }

    pub fn set_budget(&mut self) -> usize {
        self.survived = self.used();
        self.survived
    }

    pub fn is_nearly_full(&self) -> bool {
        self.survived > self.extent.words() / 2
    }

    fn allocate(&mut self, words: usize) -> Address {
        let term = self.next;
        self.next = term.plus(words);
        if self.next > self.committed {
            self.commit();
        }
        term
    }

    #[cold]
    fn commit(&mut self) {
        if self.next > self.extent.end() {
            super::out_of_memory();
        }
        let end = self.extent.start().plus(self.used().next_multiple_of(COMMIT_WORDS)).min(self.extent.end());
        self.memory.region.commit(Extent::new(self.committed, end.words_after(self.committed)));
        self.committed = end;
    }

    /// Starts a new cache line. Nobody has read it since the last collection, so nobody holds a stale copy.
    fn align(&mut self) -> Address {
        self.next = self.extent.start().plus(self.used().next_multiple_of(LINE_WORDS));
        self.next
    }
}

/// Which terms a copy into the global heap takes.
#[derive(Clone, Copy)]
enum Source {
    Local,
    Global(Extent),
}

impl<H: Hardware> Heap<'_, H> {
    /// Makes a term global, with all that it reaches, and returns where it now is. On one core nothing needs to be.
    ///
    /// This is *promotion*, as in a collector with thread-local heaps. Take `par y …`, where `y` is the local thunk
    /// `sum xs`, and `xs` is the local cell `1 : ys`, whose tail is global already:
    ///
    /// ```text
    ///          local                                   this worker's slice of the global heap
    /// before   y = THUNK sum xs    xs = CONS 1 ys      … ys
    /// after    y = MOVED y'        xs = MOVED xs'      … ys | y' = THUNK sum xs'   xs' = CONS 1 ys
    /// ```
    ///
    /// 1. The copies start on a fresh cache line (the `|`), of which no core can hold a stale copy.
    /// 2. `y` is copied, and its old header becomes a forwarding pointer. Other local terms may still point there. They
    ///    follow it when they are next read, until a local collection cuts it out. So `y` is still evaluated only once,
    ///    and a mutable cell is still one cell.
    /// 3. Scanning `y'` finds that `xs` is local, and treats it likewise. Scanning `xs'` stops at `ys`: global never
    ///    points to local, so nothing behind it needs a look.
    /// 4. The new words are flushed. Only then may the caller store `y'` where another worker can find it.
    ///
    /// A thunk that has its value is left behind, and the value is taken in its place. One that is under evaluation
    /// becomes a global black hole with no captures, which its owner will update. Promotion can copy far more than the
    /// other worker ever reads, which is what `promoted_bytes` shows.
    #[inline]
    pub fn promote(&mut self, value: Value) -> Value {
        self.promote_under(Rule::Construction, value)
    }

    #[inline]
    fn promote_under(&mut self, rule: Rule, value: Value) -> Value {
        if self.is_alone() || !value.is_address() {
            return value;
        }
        if self.is_global(value) {
            self.hardware.pass_on();
            return value;
        }
        let start = self.slice.align();
        let value = self.copy_graph(value, Source::Local, |_, _| {});
        let words = self.slice.next.words_after(start);
        self.counters.promoted_words += words as u64;
        // Rules 1 and 2: the terms reach memory before any pointer to them does.
        self.hardware.publish(start, words, rule);
        value
    }

    #[inline(never)]
    pub(super) fn write_global(&mut self, word: Address, value: Value) {
        let value = self.promote(value);
        self.hardware.store(word, value.0);
    }

    /// Two workers may race to do this. They write equal values, so it does not matter who wins. One that sees that it
    /// has lost goes on with the winner's value, so that the two do not each build all that follows.
    pub(super) fn update_global(&mut self, indirection: Address, value: Value) -> Value {
        let known = Value(self.hardware.load(indirection));
        if !known.is_pending() {
            self.counters.duplicate_reductions += 1;
            return self.follow(known).unwrap_or(value);
        }
        let value = self.promote_under(Rule::Indirection, value);
        self.hardware.redirect(indirection, value.0);
        value
    }

    /// Makes an unclaimed thunk global, and marks it as one that several workers may want at the same moment.
    pub(crate) fn promote_spark(&mut self, spark: Value) -> Value {
        if let Err(thunk) = self.follow(spark)
            && self.payload(thunk, 0) == Value::UNCLAIMED
        {
            self.claim(thunk, Value::SPARKED);
        }
        self.promote(spark)
    }

    /// Tries to make a spark this thread's black hole, as in Fischer's lock: each rival writes its own claim, waits
    /// for the others' to land, and looks whose is left. A rival that is slow enough wins too, which only wastes work.
    pub(crate) fn win_spark(&self, thunk: Value, claim: Value) -> bool {
        let indirection = Address::of(thunk).plus(1);
        let look = || {
            self.hardware.flush(indirection, 1);
            Value(self.hardware.load(indirection))
        };
        look() == Value::SPARKED && {
            self.claim(thunk, claim);
            self.hardware.fence();
            self.hardware.let_stores_land();
            look() == claim
        }
    }

    /// Moves a global thunk to a black hole that was never unclaimed, so that no other worker can race for it.
    pub(crate) fn reissue(&mut self, thunk: Value, claim: Value) {
        let black_hole = self.new_term(Header::BLACK_HOLE, [claim]);
        let black_hole = self.promote(black_hole);
        self.hardware.store(Address::of(thunk), Header::moved(black_hole).0);
    }

    pub fn wants_global_collection(&self) -> bool {
        let growth = if self.limits.stress { STRESSED_GROWTH } else { self.limits.global_growth / 8 };
        self.slice.used() > (2 * self.slice.survived + growth).min(self.slice.extent.words() / 4 * 3)
    }

    /// Lets go of the half of the global heap that the last collection left, once every worker has left it.
    pub fn release_abandoned(&mut self) {
        // Rule 4: that memory will hold other terms, so no copy of it may stay in a cache.
        let abandoned = self.program.memory.half(self.slice.collections - 1);
        self.hardware.forget(abandoned.start(), abandoned.words());
        if self.slice.abandoned.words() > WORTH_RELEASING {
            self.program.memory.region.release(self.slice.abandoned);
        }
    }

    /// Keeps a global or static term, and marks what it leads to in the program.
    pub(super) fn copy_global(
        &mut self,
        mut value: Value,
        condemned: Extent,
        mut reachable: Option<&mut Reachable>,
    ) -> Value {
        if condemned.holds(value) {
            let start = self.slice.next;
            value = self.copy_graph(value, Source::Global(condemned), |term, header| {
                let Some(reachable) = &mut reachable else { return };
                reachable.mark_code_of(term, header);
                (1..=header.size()).for_each(|index| reachable.mark_if_static(term.get(index)));
            });
            self.hardware.publish(start, self.slice.next.words_after(start), Rule::Collection);
        }
        if let Some(reachable) = reachable {
            reachable.mark_if_static(value);
        }
        value
    }

    /// Keeps the value of a top-level thunk, which itself stays where it is.
    pub(super) fn copy_constant(&mut self, thunk: Address, condemned: Extent, reachable: Option<&mut Reachable>) {
        let header = self.header(thunk.value());
        let is_reissued = header.kind() == Kind::MOVED;
        let value = if is_reissued { header.destination() } else { self.payload(thunk.value(), 0) };
        if !value.is_address() {
            return;
        }
        let value = self.copy_global(value, condemned, reachable);
        if is_reissued {
            // The frame that is evaluating it has to find the black hole that others wait for.
            if self.is_black_hole(value) {
                return self.hardware.store(thunk, Header::moved(value).0);
            }
            self.hardware.store(thunk, Header::BLACK_HOLE.0);
        }
        self.hardware.store(thunk.plus(1), value.0);
    }

    #[inline(always)]
    fn takes(&self, source: Source, value: Value) -> bool {
        match source {
            Source::Local => value.is_address() && !self.is_global(value),
            Source::Global(condemned) => condemned.holds(value),
        }
    }

    /// `scanned` is told of each copy that can point to others, once its fields are final.
    #[inline(never)]
    fn copy_graph(&mut self, value: Value, source: Source, mut scanned: impl FnMut(Address, Header)) -> Value {
        let value = self.copy_term(value, source);
        while let Some(term) = self.slice.unscanned.pop() {
            let header = self.header(term.value());
            for index in (0..header.size()).rev() {
                let field = self.payload(term.value(), index);
                if self.takes(source, field) {
                    let field = self.copy_term(field, source);
                    self.hardware.store(term.plus(1 + index), field.0);
                }
            }
            scanned(term, header);
            if let Some(tile) = self.hardware.tile().filter(|_| header.is_placed()) {
                tile.self_invalidate(term, 1 + header.size());
            }
        }
        value
    }

    /// Room for an array whose cells share no cache line with anything else, not even with its header.
    #[cold]
    fn place(&mut self, header: Header) -> Address {
        let words = LINE_WORDS + header.size().next_multiple_of(LINE_WORDS);
        self.slice.align();
        let start = self.slice.allocate(words);
        if let Some(tile) = self.hardware.tile() {
            tile.place(start, words, header.home());
        }
        start.plus(LINE_WORDS - 1)
    }

    fn copy_term(&mut self, mut value: Value, source: Source) -> Value {
        while self.takes(source, value) {
            let mut header = self.header(value);
            if header.kind() == Kind::MOVED {
                value = header.destination();
                continue;
            }
            if header.kind() == Kind::THUNK {
                match self.payload(value, 0) {
                    Value::UNCLAIMED | Value::SPARKED => {}
                    running if running.is_pending() => header = header.without_captures(),
                    result => {
                        value = result;
                        continue;
                    }
                }
            }
            let copy = if header.is_placed() { self.place(header) } else { self.slice.allocate(1 + header.size()) };
            self.hardware.store(copy, header.0);
            (0..header.size())
                .for_each(|index| self.hardware.store(copy.plus(1 + index), self.payload(value, index).0));
            self.hardware.store(Address::of(value), Header::moved(copy.value()).0);
            if !header.kind().is_raw() {
                self.slice.unscanned.push(copy);
            }
            return copy.value();
        }
        value
    }
}
