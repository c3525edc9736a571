//! How a term lies in memory: a header word, and then its payload.

use super::Address;
use crate::value::{ConstructorId, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind(u8);

impl Kind {
    /// Its fields.
    pub const CONSTRUCTOR: Kind = Kind(1);
    /// What it captured.
    pub const FUNCTION: Kind = Kind(2);
    /// A function, and fewer arguments than it takes.
    pub const PARTIAL: Kind = Kind(3);
    /// Mutable cells: an array, a reference, an `MVar` or a `TVar`. The only kind with an identity.
    pub const CELLS: Kind = Kind(4);
    /// A variable that lives in a memory model's machine: its number there, and how many cells it has.
    /// Or a `ThreadId`, which has only a number.
    pub const LOCATION: Kind = Kind(5);
    /// Frames copied from a stack, in which every word looks like a value.
    pub const FRAMES: Kind = Kind(6);
    /// The bits of a `Double` that is not immediate.
    pub const DOUBLE: Kind = Kind(7);
    /// The limbs of a number beyond 63 bits.
    pub const BIG: Kind = Kind(8);
    pub const BYTES: Kind = Kind(9);
    /// The indirection word, which is the only one that changes, and then what it captured.
    pub const THUNK: Kind = Kind(10);
    /// A term that now lives elsewhere. The header holds the new address.
    pub const MOVED: Kind = Kind(11);

    #[inline(always)]
    pub fn is_evaluated(self) -> bool {
        self.0 < Kind::THUNK.0
    }

    /// Whether the payload is plain data rather than values.
    #[inline(always)]
    pub fn is_raw(self) -> bool {
        (Kind::DOUBLE.0..=Kind::BYTES.0).contains(&self.0)
    }

    #[inline(always)]
    fn may_be_large(self) -> bool {
        (Kind::CELLS.0..=Kind::BYTES.0).contains(&self.0)
    }
}

/// From the low end: 8 bits of kind, 24 of identity, 16 of size, and 16 of detail or more size.
///
/// | kind | identity | detail |
/// |---|---|---|
/// | constructor | its number | its tag |
/// | function | where its code starts | its arity |
/// | thunk | where its code starts | 1 + the field that it selects, if that is all it does |
/// | cells | 0, or how they are [placed](Header::placed) | |
/// | big | 1 if negative | |
/// | bytes | how many bytes pad the last word | |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Header(pub(crate) u64);

/// The most words that a term's payload can have.
pub const MAX_PAYLOAD: u64 = u32::MAX as u64;

impl Header {
    #[inline(always)]
    pub const fn new(kind: Kind, identity: u32, size: usize, detail: u16) -> Header {
        Header(kind.0 as u64 | (identity as u64) << 8 | (size as u64) << 32 | (detail as u64) << 48)
    }

    #[inline(always)]
    pub const fn constructor(constructor: ConstructorId, fields: usize) -> Header {
        Header::new(Kind::CONSTRUCTOR, constructor.number, fields, constructor.tag as u16)
    }

    #[inline(always)]
    pub const fn sized(kind: Kind, size: usize) -> Header {
        Header::new(kind, 0, size, 0)
    }

    /// A thunk under evaluation, without what it captured.
    pub const BLACK_HOLE: Header = Header::sized(Kind::THUNK, 1);

    /// The same closure, with other code.
    pub fn starting_at(self, entry: usize) -> Header {
        Header(self.0 & !0xffff_ff00 | (entry as u64) << 8)
    }

    /// The same cells, which are to have cache lines of their own, with this home or else hashed ones.
    pub fn placed(self, home: Option<usize>) -> Header {
        Header::new(Kind::CELLS, home.map_or(1, |core| 2 + core as u32), self.size(), 0)
    }

    #[inline(always)]
    pub fn is_placed(self) -> bool {
        self.kind() == Kind::CELLS && self.identity() != 0
    }

    pub fn home(self) -> Option<usize> {
        (self.identity() as usize).checked_sub(2)
    }

    pub fn without_captures(self) -> Header {
        Header::new(Kind::THUNK, self.identity(), 1, 0)
    }

    #[inline(always)]
    pub fn moved(to: Value) -> Header {
        Header(to.0 << 8 | Kind::MOVED.0 as u64)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        Kind(self.0 as u8)
    }

    #[inline(always)]
    pub fn identity(self) -> u32 {
        self.0 as u32 >> 8
    }

    /// The words of the payload.
    #[inline(always)]
    pub fn size(self) -> usize {
        if self.kind().may_be_large() { self.large_size() } else { self.small_size() }
    }

    #[inline(always)]
    pub fn small_size(self) -> usize {
        (self.0 >> 32) as u16 as usize
    }

    #[inline(always)]
    pub fn large_size(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    pub fn detail(self) -> usize {
        (self.0 >> 48) as usize
    }

    #[inline(always)]
    pub fn destination(self) -> Value {
        Value(self.0 >> 8)
    }

    #[inline(always)]
    pub fn at(term: Address) -> Header {
        Header(term.read())
    }

    pub fn bits(self) -> u64 {
        self.0
    }
}
