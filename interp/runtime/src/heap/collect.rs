//! The copying collector. A local collection touches no global term, and so stops nobody.

use super::{Address, Extent, Header, Heap, Kind, SMALLEST_OLD_BUDGET};
use crate::hardware::Hardware;
use crate::link::Reachable;
use crate::terms::Fault;
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Collection {
    /// The nursery and the survivors.
    Minor,
    /// The whole local heap.
    Major,
    /// That, and the global terms that this worker reaches. The others must be waiting at the barrier.
    Global,
}

/// A collection in progress. The heap's owner shows it every value that it holds.
pub struct Tracer<'h, 'p, H> {
    pub(crate) heap: &'h mut Heap<'p, H>,
    pub collection: Collection,
    /// The words of stack that were shown, which count as live data.
    pub(crate) stack_words: usize,
    /// How many of the values shown are young still. Counting collections would not tell: an indirection that is cut
    /// out can leave a younger term in its place.
    pub(crate) young_roots: usize,
    /// The top-level bindings that can still be used, when this collection finds that out.
    pub(crate) reachable: Option<Reachable<'p>>,
    has_traced_constants: bool,
    nursery: Extent,
    /// The nursery and the survivors of the last collection.
    condemned_young: Extent,
    condemned_global: Extent,
    shared: Extent,
    next_survivor: Address,
}

impl<'p, H: Hardware> Heap<'p, H> {
    pub fn due_collection(&self) -> Collection {
        // Under stress, full collections are as frequent as they can be without making a run quadratic.
        let is_stressed =
            self.limits.stress && self.counters.minor_collections.is_multiple_of(7 + self.old.used() as u64 / 64);
        if self.old.words > self.old_budget || is_stressed { Collection::Major } else { Collection::Minor }
    }

    /// Values that `roots` does not show the tracer become invalid.
    pub fn collect_as(
        &mut self,
        collection: Collection,
        roots: impl FnOnce(&mut Tracer<'_, 'p, H>),
    ) -> Result<(), Fault> {
        let nursery = self.nursery();
        let memory = &self.program.memory;
        let (condemned_start, survivors) = match self.survivors_are_low {
            true => (self.young.start(), nursery.end()),
            false => (nursery.start(), self.young.start()),
        };
        self.survivors_are_low ^= true;
        self.counters.allocated_words += self.next.words_after(nursery.start()) as u64;
        self.counters.minor_collections += 1;
        let evacuated = (collection != Collection::Minor).then(|| self.old.evacuate());
        let condemned_global = match collection {
            Collection::Global => self.slice.flip(),
            _ => Extent::new(nursery.start(), 0),
        };
        let sees_all = collection == if self.is_alone() { Collection::Major } else { Collection::Global };
        let old_before = self.old.used();
        let mut tracer = Tracer {
            collection,
            stack_words: 0,
            young_roots: 0,
            reachable: (sees_all && !self.keeps_constants).then(|| self.program.find_reachable()).flatten(),
            has_traced_constants: false,
            nursery,
            condemned_young: Extent::new(condemned_start, 2 * nursery.words()),
            condemned_global,
            shared: memory.extent(),
            next_survivor: survivors,
            heap: self,
        };
        tracer.trace_remembered();
        roots(&mut tracer);
        tracer.finish();
        let beside_old = tracer.stack_words + tracer.next_survivor.words_after(survivors);
        if let Some(tile) = self.hardware.tile() {
            tile.copy_locally(beside_old + self.old.used().saturating_sub(old_before));
        }

        self.next = nursery.start();
        self.limit = if self.limits.stress {
            self.next.plus(self.wanted.take().max(1))
        } else {
            nursery.end().minus(super::OVERDRAFT_WORDS)
        };
        let Some(evacuated) = evacuated else {
            if self.counters.major_collections == 0 {
                self.note_live(self.old.used() + beside_old);
            }
            return Ok(());
        };
        self.old.recycle(evacuated);
        self.counters.major_collections += 1;
        self.counters.global_collections += u64::from(collection == Collection::Global);
        let live = self.old.used() + if collection == Collection::Global { self.slice.set_budget() } else { 0 };
        self.note_live(live + beside_old);
        // Growing by a factor keeps the copying linear in what is allocated.
        let most = self.limits.heap / 8;
        self.old_budget = (3 * self.old.words + beside_old).max(SMALLEST_OLD_BUDGET).min(most + most / 4);
        if live > most || self.slice.is_nearly_full() { Err(Fault::HeapOverflow) } else { Ok(()) }
    }

    fn note_live(&mut self, words: usize) {
        self.counters.max_live_words = self.counters.max_live_words.max(words as u64);
    }
}

impl<H: Hardware> Tracer<'_, '_, H> {
    /// Keeps a value alive, and corrects it if it moves. Show each place once.
    #[inline]
    pub fn value(&mut self, value: &mut Value) {
        *value = self.copy(*value);
    }

    #[inline(always)]
    pub(crate) fn copy(&mut self, value: Value) -> Value {
        let is_minor = self.collection == Collection::Minor;
        let value = if is_minor { self.copy_in::<true>(value) } else { self.copy_in::<false>(value) };
        self.young_roots += usize::from(self.heap.young.holds(value));
        value
    }

    /// Whether this is a local term that the collection moves.
    #[inline(always)]
    fn condemns<const MINOR: bool>(&self, value: Value) -> bool {
        if MINOR { self.condemned_young.holds(value) } else { value.is_address() && !self.shared.holds(value) }
    }

    #[inline(always)]
    fn copy_in<const MINOR: bool>(&mut self, mut value: Value) -> Value {
        while self.condemns::<MINOR>(value) {
            let term = Address::of(value);
            let mut header = Header::at(term);
            if header.kind() == Kind::MOVED {
                value = header.destination();
                break;
            }
            if header.kind() == Kind::THUNK {
                if header.detail() != 0 && term.get(1) == Value::UNCLAIMED {
                    self.select_field(term, header);
                }
                match term.get(1) {
                    Value::UNCLAIMED => {}
                    running if running.is_pending() => header = header.without_captures(),
                    result => {
                        value = result;
                        continue;
                    }
                }
            }
            return self.evacuate(term, header);
        }
        if !MINOR && self.shared.holds(value) { self.copy_shared(value) } else { value }
    }

    #[inline(always)]
    fn evacuate(&mut self, term: Address, header: Header) -> Value {
        let size = header.size();
        let copy = if self.nursery.contains(term) {
            let copy = self.next_survivor;
            self.next_survivor = copy.plus(1 + size);
            copy
        } else {
            self.heap.old.allocate(1 + size)
        };
        copy.write(header.0);
        if size <= 8 {
            for index in 1..size + 1 {
                copy.plus(index).write(term.plus(index).read_alone());
            }
        } else {
            term.plus(1).copy_to(copy.plus(1), size);
        }
        term.write(Header::moved(copy.value()).0);
        if !header.kind().is_raw() {
            self.heap.unscanned.push(copy);
        }
        copy.value()
    }

    /// Evaluates a thunk that only selects a field of a constructor that is built already, so that the other
    /// fields can die. Without this, `let (line, rest) = break p text` would keep `line` alive through `rest`.
    #[inline(never)]
    fn select_field(&mut self, thunk: Address, header: Header) {
        let record = self.peek(thunk.get(2), None);
        if !record.is_address() || self.shared.holds(record) {
            return;
        }
        // A term that this collection has moved still has its old fields, which no scan has touched.
        let mut found = Header::at(Address::of(record));
        if found.kind() == Kind::MOVED && !self.shared.holds(found.destination()) {
            found = Header::at(Address::of(found.destination()));
        }
        if found.kind() == Kind::CONSTRUCTOR {
            let field = self.peek(Address::of(record).get(header.detail()), Some(thunk));
            if field != thunk.value() {
                thunk.set(1, field);
            }
        }
    }

    /// Follows the indirections of local thunks, but not past `stop`.
    fn peek(&self, mut value: Value, stop: Option<Address>) -> Value {
        while value.is_address() && !self.shared.holds(value) && Some(Address::of(value)) != stop {
            let term = Address::of(value);
            if Header::at(term).kind() != Kind::THUNK || term.get(1).is_pending() {
                break;
            }
            value = term.get(1);
        }
        value
    }

    #[inline(never)]
    fn copy_shared(&mut self, value: Value) -> Value {
        let value = if self.heap.is_alone() { self.demote(value) } else { value };
        self.heap.copy_global(value, self.condemned_global, self.reachable.as_mut())
    }

    /// Copies a global term to the old generation.
    fn demote(&mut self, mut value: Value) -> Value {
        while self.shared.holds(value) && !self.heap.program.memory.statics().holds(value) {
            let term = Address::of(value);
            let mut header = Header::at(term);
            if header.kind() == Kind::MOVED {
                value = header.destination();
                continue;
            }
            if header.kind() == Kind::THUNK {
                match term.get(1) {
                    Value::UNCLAIMED | Value::SPARKED => term.set(1, Value::UNCLAIMED),
                    running if running.is_pending() => header = header.without_captures(),
                    result => {
                        value = result;
                        continue;
                    }
                }
            }
            return self.evacuate(term, header);
        }
        value
    }

    fn trace_remembered(&mut self) {
        let mut remembered = std::mem::take(&mut self.heap.remembered);
        if self.collection == Collection::Minor {
            // A word that is listed twice points to a survivor by the second time, and is not kept again.
            remembered.retain(|&word| {
                self.condemns::<true>(word.get(0)) && {
                    word.set(0, self.copy_in::<true>(word.get(0)));
                    self.heap.young.holds(word.get(0))
                }
            });
        } else {
            remembered.clear();
        }
        self.heap.remembered = remembered;
    }

    /// Whether a term has been kept so far. Ask after [`Tracer::catch_up`], and only of a place that has not been shown.
    pub fn has_reached(&self, mut value: Value) -> bool {
        let is_minor = self.collection == Collection::Minor;
        loop {
            let is_local = if is_minor { self.condemns::<true>(value) } else { self.condemns::<false>(value) };
            if !is_local && !self.condemned_global.holds(value) {
                return true;
            }
            let word = |index| self.heap.hardware.load(Address::of(value).plus(index));
            let header = Header(word(0));
            value = match header.kind() {
                Kind::MOVED if !self.condemned_global.holds(header.destination()) => return true,
                Kind::MOVED => header.destination(),
                Kind::THUNK if !Value(word(1)).is_pending() => Value(word(1)),
                _ => return false,
            };
        }
    }

    /// Copies all that the values which have been shown lead to.
    pub fn catch_up(&mut self) {
        if self.collection == Collection::Minor {
            return self.scan::<true>();
        }
        let program = self.heap.program;
        let is_first = self.heap.is_alone() || self.collection == Collection::Global && self.heap.slice.core == 0;
        if !std::mem::replace(&mut self.has_traced_constants, true) && self.reachable.is_none() && is_first {
            program.constants().for_each(|thunk| self.trace_constant(thunk));
        }
        self.scan::<false>();
        while let Some(thunk) = self.reachable.as_mut().and_then(Reachable::next_constant) {
            self.trace_constant(thunk);
            self.scan::<false>();
        }
    }

    fn trace_constant(&mut self, thunk: Address) {
        match self.heap.is_alone() {
            true => self.trace_word::<false>(thunk.plus(1), true),
            false => self.heap.copy_constant(thunk, self.condemned_global, self.reachable.as_mut()),
        }
    }

    fn finish(&mut self) {
        self.catch_up();
        let Some(reachable) = self.reachable.take() else { return };
        if !self.heap.is_alone() && self.heap.slice.core + 1 < self.heap.program.memory.cores {
            return reachable.pass_on();
        }
        for thunk in reachable.dead_constants() {
            // One that was reissued has lost its code, but nobody will enter it again.
            if Header::at(thunk).kind() == Kind::MOVED {
                thunk.write(Header::BLACK_HOLE.0);
            }
            thunk.set(1, Value::UNCLAIMED);
        }
    }

    #[inline(always)]
    fn trace_word<const MINOR: bool>(&mut self, word: Address, is_old: bool) {
        if word.get(0).is_address() {
            let value = self.copy_in::<MINOR>(word.get(0));
            word.set(0, value);
            if is_old && self.heap.young.holds(value) {
                self.heap.remembered.push(word);
            }
        }
    }

    fn scan<const MINOR: bool>(&mut self) {
        while let Some(term) = self.heap.unscanned.pop() {
            let header = Header::at(term);
            if !MINOR && let Some(reachable) = &mut self.reachable {
                reachable.mark_code_of(term, header);
            }
            let is_old = !self.heap.young.contains(term);
            // Last field first, so that a list's elements are scanned before its tail and few terms wait.
            let mut word = term.plus(header.size());
            while word != term {
                self.trace_word::<MINOR>(word, is_old);
                word = word.minus(1);
            }
        }
    }
}
