//! The inner loop. It handles the common case of each instruction, and leaves by an [`Exit`] for the rest.

use super::{Exit, Position, Reducer, Stop, Thread, arithmetic};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::link::code::{Instruction, Link, Opcode};
use crate::value::Value;

/// The machine's registers. Every method is inlined, so that they stay in the processor's.
struct Cursor<'r, 'p, H> {
    reducer: &'r mut Reducer<'p, H>,
    thread: &'r mut Thread,
    frame: Address,
    at: Instruction,
    fuel: i64,
}

type Flow = Result<(), Exit>;

/// In place of an operand count: the instruction says how many it has.
const COUNTED: usize = 0;

/// Pops the link under `top`, and gives `value` to the frame that it describes.
#[inline(always)]
pub(super) fn return_to(top: Address, value: Value) -> Position {
    let link = top.minus(2);
    let next = Instruction::from_value(top.minus(1).get(0));
    let link = Link(link.read());
    let frame = top.minus(link.size());
    frame.set(link.result_register(), value);
    Position { frame, next }
}

impl<H: Hardware> Reducer<'_, H> {
    #[inline(never)]
    pub(super) fn dispatch(&mut self, thread: &mut Thread, Position { frame, next }: Position) -> Exit {
        let mut cursor = Cursor { fuel: self.fuel, reducer: self, thread, frame, at: next };
        let exit = loop {
            if let Err(exit) = cursor.step() {
                break exit;
            }
        };
        self.fuel = cursor.fuel;
        exit
    }

    /// Where a frame is once the stack has room for `words` above it, unless that passes the limit.
    #[cold]
    pub(super) fn grow_stack(&self, thread: &mut Thread, frame: Address, words: usize) -> Option<Address> {
        thread.top = frame;
        ((thread.stack_words() + words) * 8 <= self.heap.limits.stack).then(|| thread.make_room(frame, words))
    }
}

impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    fn step(&mut self) -> Flow {
        self.reducer.heap.hardware.tick();
        let was_fast = match self.at.opcode() {
            Opcode::Move => self.finish(2, Some(self.operand(1))),
            Opcode::Evaluate => return self.evaluate(),
            Opcode::Allocate1 => return self.allocate::<1>(),
            Opcode::Allocate2 => return self.allocate::<2>(),
            Opcode::Allocate3 => return self.allocate::<3>(),
            Opcode::Allocate4 => return self.allocate::<4>(),
            Opcode::Allocate5 => return self.allocate::<5>(),
            Opcode::AllocateN => return self.allocate::<COUNTED>(),
            Opcode::Patch => self.patch(),
            Opcode::Call1 => return self.call::<1, false>(),
            Opcode::Call2 => return self.call::<2, false>(),
            Opcode::Call3 => return self.call::<3, false>(),
            Opcode::Call4 => return self.call::<4, false>(),
            Opcode::Call5 => return self.call::<5, false>(),
            Opcode::CallN => return self.call::<COUNTED, false>(),
            Opcode::TailCall1 => return self.call::<1, true>(),
            Opcode::TailCall2 => return self.call::<2, true>(),
            Opcode::TailCall3 => return self.call::<3, true>(),
            Opcode::TailCall4 => return self.call::<4, true>(),
            Opcode::TailCall5 => return self.call::<5, true>(),
            Opcode::TailCallN => return self.call::<COUNTED, true>(),
            Opcode::Apply1 => return self.apply::<1, false>(),
            Opcode::Apply2 => return self.apply::<2, false>(),
            Opcode::Apply3 => return self.apply::<3, false>(),
            Opcode::Apply4 => return self.apply::<4, false>(),
            Opcode::Apply5 => return self.apply::<5, false>(),
            Opcode::ApplyN => return self.apply::<COUNTED, false>(),
            Opcode::TailApply1 => return self.apply::<1, true>(),
            Opcode::TailApply2 => return self.apply::<2, true>(),
            Opcode::TailApply3 => return self.apply::<3, true>(),
            Opcode::TailApply4 => return self.apply::<4, true>(),
            Opcode::TailApply5 => return self.apply::<5, true>(),
            Opcode::TailApplyN => return self.apply::<COUNTED, true>(),
            Opcode::Return => return self.leave(self.operand(1)),
            Opcode::Enter => return self.enter(),
            Opcode::Update => return self.update(),
            Opcode::Jump0 => return self.jump::<0>(),
            Opcode::Jump1 => return self.jump::<1>(),
            Opcode::Jump2 => return self.jump::<2>(),
            Opcode::Jump3 => return self.jump::<3>(),
            Opcode::Jump4 => return self.jump::<4>(),
            Opcode::MatchAtom => return self.match_atom(),
            Opcode::Match1 => return self.match_term::<1>(),
            Opcode::Match2 => return self.match_term::<2>(),
            Opcode::MatchN => return self.match_term::<COUNTED>(),
            Opcode::Switch => return self.switch(),

            Opcode::TestEqual => self.test(arithmetic::equal),
            Opcode::TestNotEqual => self.test(arithmetic::not_equal),
            Opcode::TestLess => self.test(arithmetic::less),
            Opcode::TestLessOrEqual => self.test(arithmetic::less_or_equal),
            Opcode::TestDoubleEqual => self.test_doubles(|left, right| left == right),
            Opcode::TestDoubleLess => self.test_doubles(|left, right| left < right),
            Opcode::TestDoubleLessOrEqual => self.test_doubles(|left, right| left <= right),
            Opcode::Add => self.binary(arithmetic::add),
            Opcode::Subtract => self.binary(arithmetic::subtract),
            Opcode::Multiply => self.binary(arithmetic::multiply),
            Opcode::Quot => self.binary(arithmetic::quot),
            Opcode::Rem => self.binary(arithmetic::rem),
            Opcode::Div => self.binary(arithmetic::div),
            Opcode::Mod => self.binary(arithmetic::modulo),
            Opcode::And => self.binary(arithmetic::and),
            Opcode::Or => self.binary(arithmetic::or),
            Opcode::Xor => self.binary(arithmetic::xor),
            Opcode::ShiftLeft => self.binary(arithmetic::shift_left),
            Opcode::ShiftRight => self.binary(arithmetic::shift_right),
            Opcode::Equal => self.compare(arithmetic::equal),
            Opcode::NotEqual => self.compare(arithmetic::not_equal),
            Opcode::Less => self.compare(arithmetic::less),
            Opcode::LessOrEqual => self.compare(arithmetic::less_or_equal),
            Opcode::DoubleAdd => self.doubles(|left, right| left + right),
            Opcode::DoubleSubtract => self.doubles(|left, right| left - right),
            Opcode::DoubleMultiply => self.doubles(|left, right| left * right),
            Opcode::DoubleDivide => self.doubles(|left, right| left / right),
            Opcode::DoubleNegate => self.unary(|number| Value::try_double(-number.as_double()?)),
            Opcode::DoubleSqrt => self.unary(|number| Value::try_double(number.as_double()?.sqrt())),
            Opcode::RoundToFloat => self.unary(|number| Value::try_double((number.as_double()? as f32).into())),
            Opcode::IntegerToInt => self.unary(|number| number.as_small().map(|_| number)),
            Opcode::IntegerToDouble => self.unary(|number| Value::try_double(number.as_small()? as f64)),
            Opcode::CharToInt => self.unary(|letter| Some(Value::small(letter.as_char()?.into()))),
            Opcode::IntToChar => self.unary(|number| Some(Value::char(number.as_small()? as u32))),
            Opcode::DataToTag => self.finish(3, self.tag(self.operand(2)).map(|tag| Value::small(tag as i64))),
            Opcode::IndexArray => self.index(),
            Opcode::ReadRef => self.read_io(4, self.only_cell()),
            Opcode::ReadSTRef => self.read(4, self.only_cell()),
            Opcode::ReadArray => self.read_io(5, self.element()),
            Opcode::ReadSTArray => self.read(5, self.element()),
            Opcode::WriteRef => self.write::<true>(5, self.only_cell()),
            Opcode::WriteSTRef => self.write::<false>(5, self.only_cell()),
            Opcode::WriteArray => self.write::<true>(6, self.element()),
            Opcode::WriteSTArray => self.write::<false>(6, self.element()),
            Opcode::Test | Opcode::Primitive => false,

            Opcode::Reserve => return self.reserve(),
            Opcode::ApplyWaiting => return Err(self.apply_waiting()),
            Opcode::Thaw => return Err(Exit::Thaw(self.frame)),
            Opcode::Finish => return Err(self.finish_thread(Stop::Finished)),
            Opcode::Die => return Err(self.finish_thread(Stop::Uncaught)),
        };
        if was_fast { Ok(()) } else { self.force_operands() }
    }

    #[inline(always)]
    fn operand(&self, word: usize) -> Value {
        self.at.operand(word, self.frame)
    }

    #[inline(always)]
    fn count<const N: usize>(&self) -> usize {
        if N == COUNTED { self.at.extra() } else { N }
    }

    #[inline(always)]
    fn header(&self, term: Value) -> Header {
        self.reducer.heap.header(term)
    }

    /// Ends an instruction of so many words with its result, if it has one.
    #[inline(always)]
    fn finish(&mut self, words: usize, result: Option<Value>) -> bool {
        let Some(result) = result else { return false };
        self.frame.set(self.at.register(), result);
        self.at = self.at.skip(words);
        true
    }

    /// Suspends the thread so that it goes on from the current instruction.
    #[inline(always)]
    fn stop(&mut self, link: Link, stop: Stop) -> Flow {
        self.thread.suspend(self.frame, link, self.at);
        Err(Exit::Stop(stop))
    }

    #[inline(always)]
    fn finish_thread(&mut self, stop: Stop) -> Exit {
        self.thread.arguments.push(self.frame.get(0));
        self.thread.top = self.frame;
        Exit::Stop(stop)
    }
}

// Evaluation.
impl<H: Hardware> Cursor<'_, '_, H> {
    /// Starts a frame above the running one, which goes on at `resume` when that returns.
    #[inline(always)]
    fn push(&mut self, link: Link, resume: Instruction) {
        self.frame = self.frame.plus(link.size());
        self.frame.minus(2).write(link.0);
        self.frame.minus(1).set(0, resume.as_value());
    }

    #[inline(always)]
    fn leave(&mut self, value: Value) -> Flow {
        let Position { frame, next } = return_to(self.frame, value);
        (self.frame, self.at) = (frame, next);
        Ok(())
    }

    #[inline(always)]
    fn make_room(&mut self, words: usize) -> Flow {
        if self.frame.plus(words) >= self.thread.limit {
            self.frame = self.reducer.grow_stack(self.thread, self.frame, words).ok_or(Exit::StackOverflow)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn reserve(&mut self) -> Flow {
        self.make_room(self.at.extra())?;
        self.at = self.at.skip(1);
        Ok(())
    }

    /// Runs a thunk in the frame that is ready for it. The frame takes what the thunk captured, so that the
    /// thunk itself keeps nothing alive.
    #[inline(always)]
    fn start_thunk(&mut self, thunk: Value) -> Flow {
        let header = self.header(thunk);
        self.make_room(header.small_size())?;
        let heap = &self.reducer.heap;
        if heap.payload(thunk, 0) != Value::UNCLAIMED || header.kind() != Kind::THUNK {
            self.thread.top = self.frame;
            return Err(Exit::BlackHole(thunk));
        }
        // Two cores may both get this far. Then both evaluate the thunk, which wastes time and no more.
        heap.claim(thunk, self.thread.claim);
        self.frame.set(0, thunk);
        (1..header.small_size()).for_each(|index| self.frame.set(index, heap.payload(thunk, index)));
        self.at = heap.program.entry(header);
        Ok(())
    }

    /// Evaluates a term into the link's register, and goes on at `resume`.
    #[inline(always)]
    fn force(&mut self, term: Value, link: Link, resume: Instruction) -> Flow {
        match self.reducer.heap.follow(term) {
            Ok(value) => {
                self.frame.set(link.result_register(), value);
                self.at = resume;
                Ok(())
            }
            Err(thunk) => {
                self.push(link, resume);
                self.start_thunk(thunk)
            }
        }
    }

    #[inline(always)]
    fn evaluate(&mut self) -> Flow {
        self.force(self.operand(2), self.at.link(), self.at.skip(3))
    }

    #[inline(always)]
    fn enter(&mut self) -> Flow {
        match self.reducer.heap.follow(self.operand(1)) {
            Ok(value) => self.leave(value),
            Err(thunk) => self.start_thunk(thunk),
        }
    }

    #[inline(always)]
    fn update(&mut self) -> Flow {
        let (thunk, value) = (self.frame.get(0), self.operand(1));
        let heap = &mut self.reducer.heap;
        if heap.young.holds(thunk) && Header::at(Address::of(thunk)).kind() == Kind::THUNK {
            Address::of(thunk).set(1, value);
        } else {
            heap.update(thunk, value);
        }
        self.leave(value)
    }

    /// After a fast path has failed: evaluates an operand and tries again, or else takes the slow path.
    #[inline(always)]
    fn force_operands(&mut self) -> Flow {
        for word in self.at.strict_operands() {
            if let Some(register) = self.at.operand_register(word) {
                let operand = self.frame.get(register);
                if operand.is_address() && !self.header(operand).kind().is_evaluated() {
                    return self.force(operand, self.at.link().awaiting(register), self.at);
                }
            }
        }
        Err(Exit::Primitive(Position { frame: self.frame, next: self.at }))
    }
}

// Calls and jumps.
impl<H: Hardware> Cursor<'_, '_, H> {
    /// Moves to the callee's frame, with the arguments in place. Returns how many there are.
    #[inline(always)]
    fn pass_arguments<const N: usize, const TAIL: bool>(&mut self) -> usize {
        let count = self.count::<N>();
        let few: [Value; N] = std::array::from_fn(|index| self.operand(3 + index));
        if N == COUNTED {
            let (at, frame) = (self.at, self.frame);
            self.reducer.scratch.clear();
            self.reducer.scratch.extend((0..count).map(move |index| at.operand(3 + index, frame)));
        }
        if !TAIL {
            self.push(self.at.link(), self.at.skip(3 + count));
        }
        let arguments = if N == COUNTED { &self.reducer.scratch[..] } else { &few[..] };
        arguments.iter().enumerate().for_each(|(index, &argument)| self.frame.set(index, argument));
        count
    }

    #[inline(always)]
    fn start_function(&mut self, entry: Instruction) -> Flow {
        self.at = entry;
        self.fuel -= 1;
        if self.fuel < 0 { self.stop(entry.entry_link(), Stop::OutOfFuel) } else { Ok(()) }
    }

    #[inline(always)]
    fn call<const N: usize, const TAIL: bool>(&mut self) -> Flow {
        let entry = Instruction(Address::from_bits(self.at.word(2)));
        let count = self.pass_arguments::<N, TAIL>();
        if !TAIL || N == COUNTED {
            self.make_room(if N == COUNTED { count } else { 0 })?;
        }
        self.start_function(entry)
    }

    #[inline(always)]
    fn apply<const N: usize, const TAIL: bool>(&mut self) -> Flow {
        let callee = self.reducer.heap.resolve(self.operand(2));
        let count = self.pass_arguments::<N, TAIL>();
        let header = if callee.is_address() { self.header(callee) } else { Header::BLACK_HOLE };
        if header.kind() != Kind::FUNCTION || header.detail() != count {
            self.thread.top = self.frame;
            return Err(Exit::Apply(callee, count));
        }
        self.make_room(count + header.small_size())?;
        let entry = self.reducer.load_closure(self.frame.plus(count), callee, header);
        self.start_function(entry)
    }

    /// The frame holds a callee that has just been returned, how many arguments wait for it, and those.
    #[inline(always)]
    fn apply_waiting(&mut self) -> Exit {
        let (callee, count) = (self.frame.get(0), self.frame.get(1).as_small().unwrap_or(0) as usize);
        self.frame.plus(2).copy_to(self.frame, count);
        self.thread.top = self.frame;
        Exit::Apply(callee, count)
    }

    #[inline(always)]
    fn jump<const MOVES: usize>(&mut self) -> Flow {
        for word in (0..MOVES).map(|index| 2 + 2 * index) {
            self.frame.set(self.at.word(word) as usize, self.operand(word + 1));
        }
        let jump = self.at;
        self.at = jump.target(0);
        self.fuel -= 1;
        if self.fuel < 0 { self.stop(jump.link(), Stop::OutOfFuel) } else { Ok(()) }
    }
}

// Building and examining terms.
impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    fn allocate<const N: usize>(&mut self) -> Flow {
        let size = self.count::<N>();
        let heap = &mut self.reducer.heap;
        let term = heap.next;
        if term.plus(1 + size) > heap.limit {
            heap.wanted.set(1 + size);
            return self.stop(self.at.link(), Stop::Collect);
        }
        heap.next = term.plus(1 + size);
        term.write(self.at.word(2));
        (0..size).for_each(|index| term.set(1 + index, self.operand(3 + index)));
        self.finish(3 + size, Some(term.value()));
        Ok(())
    }

    #[inline(always)]
    fn patch(&mut self) -> bool {
        let (term, value) = (self.operand(1), self.operand(2));
        self.reducer.heap.patch(term, self.at.extra(), value);
        self.at = self.at.skip(3);
        true
    }

    /// Ends a match that failed, unless that is only because the value is not evaluated yet.
    #[inline(always)]
    fn miss(&mut self, value: Value) -> Flow {
        if value.is_address() && !self.header(value).kind().is_evaluated() {
            return self.force(value, self.at.link(), self.at);
        }
        self.at = self.at.target(0);
        Ok(())
    }

    #[inline(always)]
    fn match_atom(&mut self) -> Flow {
        let value = self.frame.get(self.at.register());
        if value.0 != self.at.word(2) {
            return self.miss(value);
        }
        self.at = self.at.target(3);
        Ok(())
    }

    #[inline(always)]
    fn match_term<const N: usize>(&mut self) -> Flow {
        let term = self.frame.get(self.at.register());
        if !term.is_address() || self.header(term).0 != self.at.word(2) {
            return self.miss(term);
        }
        let loads = self.at.0.plus(4);
        for load in 0..if N == COUNTED { self.at.0.plus(3).read_part::<u32>(0) as usize } else { N } {
            let field = Address::of(term).plus(loads.read_part::<u16>(2 * load).into());
            let register = loads.read_part::<u16>(2 * load + 1).into();
            self.frame.set(register, Value(self.reducer.heap.hardware.load(field)));
        }
        self.at = self.at.target(3);
        Ok(())
    }

    /// The tag of a value's constructor, if it is plain to see.
    #[inline(always)]
    fn tag(&self, value: Value) -> Option<usize> {
        if !value.is_address() {
            return value.as_nullary().map(|constructor| constructor.tag as usize);
        }
        let header = self.header(value);
        (header.kind() == Kind::CONSTRUCTOR).then(|| header.detail())
    }

    #[inline(always)]
    fn switch(&mut self) -> Flow {
        let value = self.frame.get(self.at.register());
        let Some(tag) = self.tag(value) else { return self.force(value, self.at.link(), self.at) };
        self.at = self.at.target(2 + tag);
        Ok(())
    }
}

// The fast paths of primitives. Each says whether it applied.
impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    fn unary(&mut self, operation: impl Fn(Value) -> Option<Value>) -> bool {
        self.finish(3, operation(self.operand(2)))
    }

    #[inline(always)]
    fn binary(&mut self, operation: impl Fn(Value, Value) -> Option<Value>) -> bool {
        self.finish(4, operation(self.operand(2), self.operand(3)))
    }

    #[inline(always)]
    fn compare(&mut self, comparison: impl Fn(Value, Value) -> Option<bool>) -> bool {
        self.binary(|left, right| comparison(left, right).map(Value::bool))
    }

    #[inline(always)]
    fn doubles(&mut self, operation: impl Fn(f64, f64) -> f64) -> bool {
        self.binary(|left, right| Value::try_double(operation(left.as_double()?, right.as_double()?)))
    }

    #[inline(always)]
    fn test(&mut self, comparison: impl Fn(Value, Value) -> Option<bool>) -> bool {
        match comparison(self.operand(2), self.operand(3)) {
            Some(true) => self.at = self.at.skip(4),
            Some(false) => self.at = self.at.target(0),
            None => return false,
        }
        true
    }

    #[inline(always)]
    fn test_doubles(&mut self, comparison: impl Fn(f64, f64) -> bool) -> bool {
        let expected = self.at.expects_true();
        self.test(|left, right| Some(comparison(left.as_double()?, right.as_double()?) == expected))
    }

    /// How many cells the first operand has, if it is an array or reference in the heap.
    #[inline(always)]
    fn cells(&self) -> Option<(Address, usize)> {
        let array = self.operand(2);
        let header = array.is_address().then(|| self.header(array))?;
        (header.kind() == Kind::CELLS).then(|| (Address::of(array).plus(1), header.large_size()))
    }

    #[inline(always)]
    fn only_cell(&self) -> Option<Address> {
        self.cells().map(|(first, _)| first)
    }

    #[inline(always)]
    fn element(&self) -> Option<Address> {
        let (first, length) = self.cells()?;
        let index = self.operand(3).as_small()? as usize;
        (index < length).then(|| first.plus(index))
    }

    #[inline(always)]
    fn read(&mut self, words: usize, cell: Option<Address>) -> bool {
        self.finish(words, cell.map(|cell| Value(self.reducer.heap.hardware.load(cell))))
    }

    /// A pure primitive gives a value, so an element that is not one yet takes the slow path.
    #[inline(always)]
    fn index(&mut self) -> bool {
        let heap = &self.reducer.heap;
        self.finish(4, self.element().and_then(|cell| heap.follow(Value(heap.hardware.load(cell))).ok()))
    }

    #[inline(always)]
    fn read_io(&mut self, words: usize, cell: Option<Address>) -> bool {
        let result = cell.map(|cell| self.reducer.read_io(cell));
        self.finish(words, result)
    }

    #[inline(always)]
    fn write<const IO: bool>(&mut self, words: usize, cell: Option<Address>) -> bool {
        let Some(cell) = cell else { return false };
        let value = self.operand(words - 2);
        if IO {
            self.reducer.write_io(cell, value)
        } else {
            self.reducer.write_st(cell, value)
        }
        self.finish(words, Some(Value::UNIT))
    }
}
