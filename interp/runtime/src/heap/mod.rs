//! One worker's heap.
//!
//! A term is born in the nursery. If it outlives a collection it moves to a survivor space, and if it outlives
//! two, to the old generation. All three are *local*: no other worker can reach them. A term that another worker
//! may need is promoted to the *global* heap, with all that it reaches, so global never points to local.

mod access;
mod collect;
mod promote;
mod sharing;
mod space;
mod weak;

use std::cell::Cell;

pub use access::Shape;
pub use collect::{Collection, Tracer};
pub use weak::{Deaths, WeakTable};

pub use crate::memory::{Address, Extent, Header, Kind, LINE_WORDS, OutOfMemory, SharedMemory, out_of_memory};

use crate::hardware::Hardware;
use crate::link::Executable;
use crate::memory::{HAS_LAZY_PAGES, MAX_PAYLOAD, Region};
use crate::terms::Fault;
use crate::value::Value;
use space::Space;

/// Small enough to stay in a core's cache, and larger than any term that bytecode builds.
const NURSERY_WORDS: usize = (1 << 16) + 8 + OVERDRAFT_WORDS;
/// The end of the nursery, which only a primitive may use. One that ran out of room would build old terms that point
/// to young ones, and a dead old cell of a lazy list keeps all the later cells alive.
const OVERDRAFT_WORDS: usize = 1 << 12;
/// Larger terms are born old, so that they are not copied twice.
const LARGE_WORDS: usize = 1 << 12;
const SMALLEST_OLD_BUDGET: usize = 1 << 19;
const MOST_REMEMBERED: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most bytes of live terms.
    pub heap: usize,
    /// The most bytes of any one thread's stack.
    pub stack: usize,
    /// How many bytes a worker makes global, beyond what survived, before it asks for a global collection.
    pub global_growth: usize,
    /// Collect at every chance, to find a missing root at once.
    pub stress: bool,
    /// Keep to the reducer's plain loop, even in a build that has threaded code.
    pub plain_loop: bool,
    pub native: Native,
}

/// Which bytecode becomes machine code, where the build and the system allow any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Native {
    Off,
    /// What runs often, on a thread beside the program.
    #[default]
    Hot,
    /// Everything, before it first runs.
    All,
}

impl Native {
    pub const ALL: [Native; 3] = [Native::Off, Native::Hot, Native::All];

    pub fn name(self) -> &'static str {
        match self {
            Native::Off => "off",
            Native::Hot => "hot",
            Native::All => "all",
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        // A collection needs the heap twice over, and WebAssembly has 4 GiB for everything.
        let (heap, stack) = if HAS_LAZY_PAGES { (2 << 30, 512 << 20) } else { (768 << 20, 256 << 20) };
        Limits { heap, stack, global_growth: 8 << 20, stress: false, plain_loop: false, native: Native::Hot }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct HeapCounters {
    pub allocated_words: u64,
    pub promoted_words: u64,
    pub max_live_words: u64,
    pub minor_collections: u64,
    pub major_collections: u64,
    pub global_collections: u64,
    /// Updates of a global thunk that another worker had updated already.
    pub duplicate_reductions: u64,
}

pub struct Heap<'p, H> {
    /// The next free word of the nursery.
    pub(crate) next: Address,
    /// Where the nursery ends, or anything lower to force a collection.
    pub(crate) limit: Address,
    /// A survivor space, the nursery, and the other survivor space: so either, with the nursery, is one extent.
    pub(crate) young: Extent,
    /// All of shared memory, or nothing while the worker is alone, when static terms behave as old ones.
    global: Extent,
    pub(crate) hardware: H,
    pub(crate) program: &'p Executable,
    pub(crate) limits: Limits,
    /// The words that the allocation which asked for a collection needs.
    pub(crate) wanted: Cell<usize>,
    /// Whether every top-level value is kept, even if the program is sealed and its roots do not lead there.
    pub(crate) keeps_constants: bool,
    _young_region: Region,
    survivors_are_low: bool,
    old: Space,
    /// The size of `old` at which it is collected next.
    old_budget: usize,
    /// The words outside `young` that may point into it.
    remembered: Vec<Address>,
    /// Terms that a collection has copied but not scanned.
    unscanned: Vec<Address>,
    slice: promote::Slice<'p>,
    counters: HeapCounters,
}

impl<'p, H: Hardware> Heap<'p, H> {
    pub fn new(program: &'p Executable, hardware: H, core: usize, limits: Limits) -> Self {
        let region = Region::new(3 * NURSERY_WORDS);
        let nursery = region.extent.part(1, 3);
        let shared = &program.memory;
        Heap {
            next: nursery.start(),
            limit: if limits.stress { nursery.start() } else { nursery.end().minus(OVERDRAFT_WORDS) },
            young: region.extent,
            global: if shared.cores == 1 { Extent::new(nursery.start(), 0) } else { shared.extent() },
            hardware,
            program,
            limits,
            wanted: Cell::new(0),
            // Marking reads global terms directly, which a simulated core may not.
            keeps_constants: shared.cores > 1 && !H::IS_REAL,
            _young_region: region,
            survivors_are_low: true,
            old: Space::new(),
            old_budget: SMALLEST_OLD_BUDGET,
            remembered: Vec::new(),
            unscanned: Vec::new(),
            slice: promote::Slice::new(shared, core),
            counters: HeapCounters::default(),
        }
    }

    fn nursery(&self) -> Extent {
        self.young.part(1, 3)
    }

    /// The survivors of the last collection are somewhere in this space.
    fn survivors(&self) -> Extent {
        self.young.part(if self.survivors_are_low { 0 } else { 2 }, 3)
    }

    /// Whether a term can be at this value's address. One that a collection was not shown mostly cannot.
    fn has_term_at(&self, value: Value) -> bool {
        let is_newborn = self.nursery().holds(value) && Address::of(value) < self.next;
        is_newborn
            || self.survivors().holds(value)
            || self.program.memory.extent().holds(value)
            || self.old.holds(value)
    }

    pub fn counters(&self) -> HeapCounters {
        let recent = self.next.words_after(self.nursery().start()) as u64;
        HeapCounters { allocated_words: self.counters.allocated_words + recent, ..self.counters }
    }

    #[inline(always)]
    pub fn is_global(&self, value: Value) -> bool {
        self.global.holds(value)
    }

    /// Whether the owner should call [`Heap::collect_as`] at its next chance.
    #[inline]
    pub fn wants_collection(&self) -> bool {
        self.next >= self.limit
    }

    fn request_collection(&mut self) {
        self.limit = self.nursery().start();
    }

    /// Room for a term, which the caller must fill in. It never collects, so no value moves.
    #[inline]
    fn allocate(&mut self, header: Header) -> Address {
        let words = 1 + header.size();
        let mut term = self.next;
        if words <= LARGE_WORDS && term.plus(words) <= self.nursery().end() {
            self.next = term.plus(words);
        } else {
            term = self.allocate_old(words);
        }
        term.write(header.0);
        term
    }

    #[cold]
    fn allocate_old(&mut self, words: usize) -> Address {
        self.counters.allocated_words += words as u64;
        let term = self.old.allocate(words);
        if words <= LARGE_WORDS || self.old.words > self.old_budget {
            self.request_collection();
        }
        term
    }

    /// A term whose payload is these values, of which there are as many as the header says.
    #[inline]
    pub fn new_term(&mut self, header: Header, payload: impl IntoIterator<Item = Value>) -> Value {
        let term = self.allocate(header);
        let is_old = !self.young.contains(term);
        for (index, value) in (1..1 + header.size()).zip(payload) {
            term.set(index, value);
            if is_old && self.young.holds(value) {
                self.remember(term.plus(index));
            }
        }
        term.value()
    }

    pub fn new_raw_term(&mut self, header: Header, payload: impl IntoIterator<Item = u64>) -> Value {
        let term = self.allocate(header);
        (1..1 + header.size()).zip(payload).for_each(|(index, word)| term.plus(index).write(word));
        term.value()
    }

    pub fn new_cells(&mut self, cells: &[Value]) -> Value {
        self.new_term(Header::sized(Kind::CELLS, cells.len()), cells.iter().copied())
    }

    pub fn new_array(&mut self, length: i64, element: Value) -> Result<Value, Fault> {
        let length = u64::try_from(length).map_err(|_| Fault::IndexOutOfRange)?;
        let length = usize::try_from(length).map_err(|_| Fault::HeapOverflow)?;
        self.check_room(length)?;
        Ok(self.new_term(Header::sized(Kind::CELLS, length), std::iter::repeat(element)))
    }

    fn check_room(&self, words: usize) -> Result<(), Fault> {
        if words as u64 > MAX_PAYLOAD.min(self.limits.heap as u64 / 8) { Err(Fault::HeapOverflow) } else { Ok(()) }
    }

    #[inline(never)]
    pub(crate) fn remember(&mut self, word: Address) {
        self.remembered.push(word);
        if self.remembered.len() > MOST_REMEMBERED {
            self.request_collection();
        }
    }

    /// Whether the write barrier has nothing to do for this write.
    #[inline(always)]
    pub(crate) fn is_plain_write(&self, word: Address, value: Value) -> bool {
        let is_remembered = || self.young.holds(word.get(0));
        self.young.contains(word) || !self.global.contains(word) && (!self.young.holds(value) || is_remembered())
    }

    /// Overwrites a word of a term's payload: the write barrier.
    #[inline(always)]
    pub(crate) fn write(&mut self, word: Address, value: Value) {
        if !self.is_plain_write(word, value) {
            if self.global.contains(word) {
                return self.write_global(word, value);
            }
            self.remember(word);
        }
        word.set(0, value);
    }

    /// Overwrites a field of a term, wherever it has moved to.
    #[inline]
    pub fn set_field(&mut self, term: Value, index: usize, value: Value) {
        self.write(Address::of(self.relocate(term)).plus(1 + index), value);
    }

    /// Overwrites a field or capture of a term that is still being built.
    #[inline(never)]
    pub(crate) fn patch(&mut self, term: Value, index: usize, value: Value) {
        let after_indirection = usize::from(self.header(term).kind() == Kind::THUNK);
        self.set_field(term, index + after_indirection, value);
    }

    /// Makes a thunk a black hole.
    #[inline(always)]
    pub(crate) fn claim(&self, thunk: Value, claim: Value) {
        self.hardware.store(Address::of(thunk).plus(1), claim.0);
    }

    /// Makes a thunk stand for its value from now on, and returns that value as others will see it.
    #[inline(never)]
    pub(crate) fn update(&mut self, thunk: Value, value: Value) -> Value {
        // A collection may have cut out a global thunk that another worker finished first.
        let thunk = self.relocate(thunk);
        if !thunk.is_address() || self.header(thunk).kind() != Kind::THUNK {
            return value;
        }
        let indirection = Address::of(thunk).plus(1);
        if self.is_global(thunk) {
            return self.update_global(indirection, value);
        }
        self.write(indirection, value);
        value
    }
}
