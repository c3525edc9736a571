//! The lazy graph reducer: runs one thread until it needs the world, and knows no memory model.

mod apply;
mod arithmetic;
mod detour;
mod form;
mod handlers;
mod limbs;
mod many_core;
#[cfg_attr(not(native), path = "no_native.rs")]
mod native;
mod primitive;
mod quicken;
mod step;
mod thread;
mod threaded;
mod unwind;
mod wide;

pub use crate::link::Frame;
pub use native::Tier;
pub use thread::{Mask, Thread};
pub use threaded::{HAS_TAIL_CALLS, install_handler};

use heddle_compile::bytecode::Prim;
use heddle_semantics::model::Fences;

use crate::hardware::{Hardware, OnHardware};
use crate::heap::{Address, Heap, Kind};
use crate::link::Executable;
use crate::link::code::Instruction;
use crate::terms::Fault;
use crate::value::Value;
use form::Form;
use step::{Cursor, Flow};

/// Whether this build can turn bytecode into machine code.
pub const HAS_NATIVE_TIER: bool = cfg!(native) && HAS_TAIL_CALLS;

/// Why a thread has stopped. Running it again goes on from there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It wants a primitive carried out. [`Thread::arguments`] has the arguments, evaluated where the primitive
    /// says so; the driver sets [`Thread::answer`], or raises an exception.
    Request(Prim),
    /// The heap must be collected first.
    Collect,
    OutOfFuel,
    /// It needs the term in [`Thread::arguments`], which another thread is evaluating.
    Stalled,
    /// It is over, with the result in [`Thread::arguments`].
    Finished,
    /// It is over, because nothing caught the exception in [`Thread::arguments`].
    Uncaught,
}

/// Where the references and arrays that `IO` makes live.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variables {
    /// In the heap, where the reducer accesses them in line, with fences where other cores can tell.
    InHeap(Fences),
    /// In a memory model's machine. Making one is a request, whose answer is a [`Kind::LOCATION`] term; so is every
    /// access to such a term, and so are [`Prim::InterruptPoint`], [`Prim::Unsafely`] and [`Prim::Raise`].
    ///
    /// [`Kind::LOCATION`]: crate::heap::Kind::LOCATION
    InMachine,
}

/// The accesses that the reducer has made in line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Accesses {
    pub io_writes: u64,
    pub st_writes: u64,
    /// Those that the policy called for. With one core nobody could tell if they were made, so they are only counted.
    pub fences: u64,
}

pub struct Reducer<'p, H> {
    pub heap: Heap<'p, H>,
    /// How many more calls and jumps to make before [`Stop::OutOfFuel`].
    pub fuel: i64,
    pub accesses: Accesses,
    variables: Variables,
    fences_reads: bool,
    fences_writes: bool,
    has_company: bool,
    /// The most of Rust's stack that threaded code has been seen to hold. It stays small unless a call is no jump.
    pub handler_stack_bytes: usize,
    /// How often bytecode has handed over to machine code.
    pub native_entries: u64,
    /// Where Rust's stack was when threaded code last started.
    stack_on_entry: usize,
    /// The arguments of a long call, on their way to a frame that may overlap them.
    scratch: Vec<Value>,
    /// The magnitude of a big result, before it is in the heap.
    limbs: Vec<u64>,
    /// Where the program's code starts.
    code: Address,
    /// Why the inner loop last gave up.
    exit: Exit,
    native: native::Context<'p>,
}

/// The running frame, and its next instruction.
#[derive(Clone, Copy)]
struct Position {
    frame: Address,
    next: Instruction,
}

/// Why the inner loop gave up. Unless a variant has a position, the thread is suspended.
#[derive(Clone, Copy)]
enum Exit {
    Stop(Stop),
    /// The instruction here is a primitive or a test with no fast path for its operands.
    Primitive(Position),
    /// Apply this callee to so many arguments, which lie at the top of the stack.
    Apply(Value, usize),
    /// This thunk is wanted, and is a spark or under evaluation.
    BlackHole(Value),
    /// The frame here is that of a thunk whose evaluation was interrupted.
    Thaw(Address),
    StackOverflow,
}

/// How a thread goes on.
enum Next {
    /// From a position.
    At(Position),
    /// By giving its answer to its newest frame.
    Resume,
    Stop(Stop),
}

impl<'p> OnHardware for Reducer<'p, ()> {
    type On<H> = Reducer<'p, H>;
}

impl<'p, H: Hardware> Reducer<'p, H> {
    pub fn new(heap: Heap<'p, H>, variables: Variables) -> Self {
        let fences = match variables {
            Variables::InHeap(fences) => fences,
            Variables::InMachine => Fences::None,
        };
        Reducer {
            code: heap.program.code,
            exit: Exit::StackOverflow,
            has_company: heap.program.memory.cores > 1,
            handler_stack_bytes: 0,
            native_entries: 0,
            stack_on_entry: 0,
            heap,
            fuel: 0,
            accesses: Accesses::default(),
            variables,
            fences_reads: matches!(fences, Fences::All | Fences::AcquireRelease),
            fences_writes: fences != Fences::None,
            scratch: Vec::new(),
            limbs: Vec::new(),
            native: native::Context::new(None),
        }
    }

    /// The program must have been linked for this tier.
    pub fn with_tier(self, tier: Option<&'p Tier>) -> Self {
        Reducer { native: native::Context::new(tier), ..self }
    }

    pub fn program(&self) -> &'p Executable {
        self.heap.program
    }

    #[inline]
    pub fn run(&mut self, thread: &mut Thread) -> Stop {
        thread.arguments.clear();
        let mut next = Next::Resume;
        loop {
            let position = match next {
                Next::At(position) => position,
                Next::Resume => step::return_to(thread.top, std::mem::replace(&mut thread.answer, Value::UNIT)),
                Next::Stop(stop) => return stop,
            };
            match H::as_real::<Reducer<'p, ()>>(self)
                .filter(|reducer| HAS_TAIL_CALLS && !reducer.heap.limits.plain_loop)
            {
                Some(reducer) => threaded::start(reducer, thread, position),
                None => self.run_plainly(thread, position),
            }
            next = match self.exit {
                // The native tier has withheld fuel, to take a sample.
                Exit::Stop(Stop::OutOfFuel) if self.fuel >= 0 => Next::Resume,
                Exit::Stop(stop) => return stop,
                Exit::Primitive(position) => self.primitive(thread, position),
                Exit::Apply(callee, count) => self.apply(thread, callee, count),
                Exit::BlackHole(thunk) => self.meet_black_hole(thread, thunk),
                Exit::Thaw(frame) => self.thaw_over(thread, frame),
                Exit::StackOverflow => self.fail(thread, Fault::StackOverflow),
            };
        }
    }

    /// The inner loop, one instruction at a time.
    #[inline(never)]
    fn run_plainly(&mut self, thread: &mut Thread, position: Position) {
        let mut cursor = Cursor::new(self, thread, position);
        loop {
            debug_assert!(cursor.thread.has_room_at(cursor.frame), "the running frame has left its stack");
            let mut flow = cursor.step(Form::any(cursor.at.opcode()));
            while let Flow::Detour(detour) = flow {
                flow = cursor.take(detour);
            }
            if let Flow::Exit = flow {
                return;
            }
        }
    }

    fn fail(&mut self, thread: &mut Thread, fault: Fault) -> Next {
        self.throw(thread, self.program().exception(fault))
    }

    /// The frame at the top of the stack is ready for the thunk.
    fn meet_black_hole(&mut self, thread: &mut Thread, thunk: Value) -> Next {
        let header = self.heap.header(thunk);
        if header.kind() == Kind::THUNK && self.heap.is_global(thunk) && self.heap.win_spark(thunk, thread.claim) {
            self.load_captures(thread.top.plus(1), Address::of(thunk).plus(2), header.small_size() - 1);
            return Next::At(Position { frame: thread.top, next: self.entry(header) });
        }
        if self.holds_claim(thread, thunk) {
            return self.fail(thread, Fault::NonTermination);
        }
        thread.evaluate(self.program(), thunk);
        thread.arguments.push(thunk);
        Next::Stop(Stop::Stalled)
    }
}
