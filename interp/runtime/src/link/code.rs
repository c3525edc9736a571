//! The packed form of bytecode that the reducer runs: whole words, with every operand ready to use.
//!
//! An instruction starts with a [`Head`]. If it can stop, call or allocate, a [`Link`] comes next, and then its
//! operands, a word each: a constant value, or a [`register`]. Just before the head stands the instruction's
//! handler, for threaded code. Before a function's first handler stand the address of its machine code, the header of
//! its closures, its node in the graph of what is reachable, and the link that describes its frame on entry.

use heddle_compile::bytecode::{Prim, Register};

use super::reachable::NodeId;
use crate::memory::{Address, HAS_LAZY_PAGES, OVERREAD_WORDS};
use crate::value::Value;

/// How many words of code a program can have. It is a power of two.
pub const CODE_WORDS: usize = if HAS_LAZY_PAGES { 1 << 23 } else { 1 << 21 };

/// How far before a function's first instruction the address of its machine code stands. The header comes next.
pub const NATIVE_WORD: usize = 5;

/// Entering a closure loads this many of its captures, and [`Opcode::Unpack`] loads any others.
pub const FIRST_CAPTURES: usize = OVERREAD_WORDS;

/// Words that a function may use above its frame's base without asking for them with [`Opcode::Reserve`].
pub const FRAME_ALLOWANCE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
#[rustfmt::skip]
pub enum Opcode {
    /// head, operand
    Move, Return, Enter, Update,
    /// head, link, operand
    Evaluate,
    /// head with the count, link, header, operands
    Allocate,
    /// head, term, value
    Patch,
    /// head with the count, link, entry, operands
    Call, TailCall,
    /// head with the count, link, the callee and the other operands
    Apply, TailApply,
    /// head with the count as its register, link, and a register and an operand for each move
    Jump,
    /// head with the target of a miss, link, atom, target of a hit
    MatchAtom,
    /// head with the target of a miss, link, header, target of a hit and count, two (field, register) a word
    Match,
    /// head with the count of tags, link, a target for each
    Switch,

    // head with the primitive and the target of a failure, link, two operands. These, and the primitives below,
    // handle the common case and leave the rest to `Test` and `Primitive`.
    TestEqual, TestNotEqual, TestLess, TestLessOrEqual, TestDoubleEqual, TestDoubleLess, TestDoubleLessOrEqual,
    Test,
    // head with the primitive, link, operands, and for one that can block, the link for after it
    Add, Subtract, Multiply, Quot, Rem, Div, Mod, And, Or, Xor, ShiftLeft, ShiftRight,
    Equal, NotEqual, Less, LessOrEqual,
    DoubleAdd, DoubleSubtract, DoubleMultiply, DoubleDivide, DoubleNegate, DoubleAbs, DoubleSqrt,
    RoundToFloat, DoubleTruncate, DoubleFloor,
    IntegerToInt, IntegerToDouble, CharToInt, IntToChar, DataToTag,
    BytesChar, IndexArray, ReadRef, ReadSTRef, WriteRef, WriteSTRef, ReadArray, ReadSTArray, WriteArray, WriteSTArray,
    Primitive,

    /// As `Primitive`, for one that only the driver can carry out.
    Request,

    /// Loads the later captures of the closure in its register. The head has the count of them all.
    Unpack,
    /// Makes room for a large frame.
    Reserve,
    /// Applies register 0 to the arguments that wait in the frame.
    ApplyWaiting,
    /// Continues an evaluation that an asynchronous exception interrupted.
    Thaw,
    /// The bottom of a thread's stack.
    Finish,
    /// The bottom of a stack that an exception has reached.
    Die,
}

impl Opcode {
    /// Which word of an instruction holds this operand.
    #[inline(always)]
    pub fn word_of(self, operand: usize) -> usize {
        use Opcode::*;
        match self {
            Move | Return | Enter | Update | Patch => 1 + operand,
            Allocate | Call | TailCall => 3 + operand,
            Jump => 3 + 2 * operand,
            _ => 2 + operand,
        }
    }
}

/// The first word of an instruction.
#[derive(Clone, Copy)]
pub struct Head {
    pub opcode: Opcode,
    /// How many operands are evaluated, and the two flags below.
    pub flags: u8,
    /// The register that is written or examined, or a test's primitive.
    pub register: u16,
    /// A count, a primitive, or a jump's distance in words.
    pub extra: i32,
}

impl Head {
    pub const EXPECTS_TRUE: u8 = 0x80;
    /// A test's operands have changed places, so the second is evaluated first.
    pub const SWAPPED: u8 = 0x40;

    pub fn new(opcode: Opcode, register: u16, extra: i32) -> Head {
        Head { opcode, flags: 0, register, extra }
    }

    pub fn bits(self) -> u64 {
        self.opcode as u64 | u64::from(self.flags) << 8 | u64::from(self.register) << 16 | (self.extra as u64) << 32
    }
}

/// The address of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction(pub Address);

impl Instruction {
    #[inline(always)]
    pub fn opcode(self) -> Opcode {
        self.0.read_part(0)
    }

    /// How many of a primitive's first operands it evaluates.
    #[inline(always)]
    pub fn strict_operands(self) -> usize {
        usize::from(self.0.read_part::<u8>(1) & (Head::SWAPPED - 1))
    }

    /// The word of the operand that a primitive evaluates first.
    #[inline(always)]
    pub fn first_evaluated(self) -> usize {
        2 + usize::from(self.0.read_part::<u8>(1) & Head::SWAPPED != 0)
    }

    #[inline(always)]
    pub fn expects_true(self) -> bool {
        self.0.read_part::<u8>(1) & Head::EXPECTS_TRUE != 0
    }

    #[inline(always)]
    pub fn register(self) -> usize {
        self.0.read_part::<u16>(1).into()
    }

    #[inline(always)]
    pub fn extra(self) -> usize {
        self.0.read_part::<u32>(1) as usize
    }

    #[inline]
    pub fn is_test(self) -> bool {
        (Opcode::TestEqual as u8..=Opcode::Test as u8).contains(&(self.opcode() as u8))
    }

    #[inline]
    pub fn prim(self) -> Prim {
        Prim::ALL[if self.is_test() { self.register() } else { self.extra() }]
    }

    #[inline(always)]
    pub fn link(self) -> Link {
        Link(self.word(1))
    }

    /// Where an instruction with a speculative link goes when it gives up.
    #[inline(always)]
    pub fn fallback(self) -> Instruction {
        Instruction(self.0.offset(self.0.plus(1).read_part::<i32>(0) >> 1))
    }

    #[inline(always)]
    pub fn word(self, index: usize) -> u64 {
        self.0.plus(index).read()
    }

    /// The next instruction, if this one has so many words.
    #[inline(always)]
    pub fn skip(self, words: usize) -> Instruction {
        Instruction(self.0.plus(words + 1))
    }

    #[inline(always)]
    pub fn handler_word(self) -> Address {
        self.0.minus(1)
    }

    /// How many operands it has, or for a match, how many fields it loads.
    #[inline(always)]
    pub fn count(self) -> usize {
        use Opcode::*;
        match self.opcode() {
            Allocate | Call | TailCall | Apply | TailApply => self.extra(),
            Jump => self.register(),
            Match => self.0.plus(3).read_part::<u32>(0) as usize,
            Move | Return | Enter | Update | Evaluate => 1,
            Patch => 2,
            MatchAtom | Switch | Unpack | Reserve | ApplyWaiting | Thaw | Finish | Die => 0,
            _ => self.prim().arity(),
        }
    }

    /// For a match, the word of the term that a field is loaded from, and the register that it goes to.
    #[inline(always)]
    pub fn load(self, index: usize) -> (usize, usize) {
        let loads = self.0.plus(4);
        (loads.read_part::<u16>(2 * index).into(), loads.read_part::<u16>(2 * index + 1).into())
    }

    /// Where a direct call goes.
    #[inline(always)]
    pub fn callee(self) -> Instruction {
        Instruction(Address::from_bits(self.word(2)))
    }

    /// Follows the distance in the upper half of a word of this instruction.
    #[inline(always)]
    pub fn target(self, word: usize) -> Instruction {
        Instruction(self.0.offset(self.0.plus(word).read_part(1)))
    }

    /// The register that an operand names, unless it is a constant.
    #[inline(always)]
    pub fn operand_register(self, word: usize) -> Option<usize> {
        let operand = self.0.plus(word);
        (operand.read_part::<u8>(0) == REGISTER).then(|| operand.read_part::<u32>(1) as usize)
    }

    /// An operand that is known to be a register.
    #[inline(always)]
    pub fn register_operand(self, word: usize, frame: Address) -> Value {
        frame.get(self.0.plus(word).read_part::<u32>(1) as usize)
    }

    #[inline(always)]
    pub fn operand(self, word: usize, frame: Address) -> Value {
        let operand = self.0.plus(word);
        let register = frame.plus(operand.read_part::<u32>(1) as usize);
        std::hint::select_unpredictable(operand.read_part::<u8>(0) == REGISTER, register, operand).get(0)
    }

    /// For a function's first instruction, how its frame looks on entry.
    #[inline(always)]
    pub fn entry_link(self) -> Link {
        Link(self.0.minus(2).read())
    }

    /// For a function's first instruction, the node of all that the function mentions.
    pub fn entry_node(self) -> NodeId {
        self.0.minus(3).read() as NodeId
    }

    /// As a return address. The tag makes it look like a number, so frames can be copied into the heap.
    #[inline(always)]
    pub fn as_value(self) -> Value {
        Value(self.0.bits() + 1)
    }

    /// Machine code gives its return addresses another tag.
    #[inline(always)]
    pub fn from_value(value: Value) -> Instruction {
        Instruction(Address::from_bits(value.0 & !7))
    }
}

/// The one kind of atom that no value is.
const REGISTER: u8 = 0b11_100;

pub fn register(number: Register) -> u64 {
    u64::from(number) << 32 | u64::from(REGISTER)
}

/// Whether the primitive's instruction ends with a link for the time that it is blocked.
pub fn may_suspend(prim: Prim) -> bool {
    prim.is_action() || prim == Prim::Spark
}

/// Describes a suspended frame. It lies on the stack above the frame, under the return address.
///
/// From the low end: a 1, so that it looks like a number; 2 bits for marks; 29 for the frame's [`FrameMap`]; 16 for
/// the register that awaits a result; and 16 for the frame's size, with these two words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link(pub u64);

impl Link {
    const SETTLED: u64 = 0b10;
    const EXCLUSIVE: u64 = 0b100;

    /// The result is thrown away: it lands on the link itself.
    pub fn new(map: usize, registers: usize) -> Link {
        Link(1 | (map as u64) << 3).resized(registers).awaiting(registers)
    }

    /// In place of a link, for an instruction that goes so many words on rather than start a thunk or stop.
    pub fn speculative(distance: i32) -> Link {
        Link(u64::from((distance << 1) as u32))
    }

    #[inline(always)]
    pub fn is_speculative(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn resized(self, registers: usize) -> Link {
        Link(self.0 & !(0xffff << 48) | (registers as u64 + 2) << 48)
    }

    #[inline(always)]
    pub fn awaiting(self, register: usize) -> Link {
        Link(self.0 & !(0xffff << 32) | (register as u64) << 32)
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        (self.0 >> 48) as usize
    }

    #[inline(always)]
    pub fn result_register(self) -> usize {
        (self.0 >> 32) as u16 as usize
    }

    pub fn map(self) -> usize {
        (self.0 as u32 >> 3) as usize
    }

    /// Whether the collector has found that this frame, and all below it, point to no young term.
    pub fn is_settled(self) -> bool {
        self.0 & Link::SETTLED != 0
    }

    pub fn settled(self, is_settled: bool) -> Link {
        Link(self.0 & !Link::SETTLED | if is_settled { Link::SETTLED } else { 0 })
    }

    /// Whether it is known that no other core is evaluating the thunk of this frame, or of any below it.
    pub fn is_exclusive(self) -> bool {
        self.0 & Link::EXCLUSIVE != 0
    }

    pub fn exclusive(self) -> Link {
        Link(self.0 | Link::EXCLUSIVE)
    }

    /// Without the marks that speak of the frames below.
    pub fn unmarked(self) -> Link {
        Link(self.0 & !(Link::SETTLED | Link::EXCLUSIVE))
    }
}

/// What a frame is for, as an exception or an inspection sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum FrameKind {
    Plain,
    /// Register 0 is a thunk under evaluation.
    Thunk,
    /// Register 0 is the handler, and register 1 the masking state.
    Catch,
    CatchInTransaction,
    /// Register 0 is the number of a source site.
    Site,
    SharedST,
    Unsafely,
    Bottom,
}

/// A frame's kind, the node of all that its code may still mention, and a bit for each live register.
#[derive(Clone, Copy)]
pub struct FrameMap(pub Address);

impl FrameMap {
    /// In place of the length of the bitmap, for a frame in which every register is live.
    pub const ALL_LIVE: u16 = u16::MAX;

    pub fn first_word(kind: FrameKind, bitmap_words: u16, node: NodeId) -> u64 {
        kind as u64 | u64::from(bitmap_words) << 16 | u64::from(node) << 32
    }

    pub fn kind(self) -> FrameKind {
        self.0.read_part(0)
    }

    pub fn node(self) -> NodeId {
        self.0.read_part(1)
    }

    #[inline(always)]
    pub fn for_each_live(self, link: Link, mut visit: impl FnMut(usize)) {
        let words = self.0.read_part::<u16>(1);
        if words == FrameMap::ALL_LIVE {
            return (0..link.size() - 2).for_each(visit);
        }
        for word in 0..usize::from(words) {
            let mut bits = self.0.plus(1 + word).read();
            while bits != 0 {
                visit(word * 64 + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }
}
