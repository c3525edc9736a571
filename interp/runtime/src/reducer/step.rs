//! What each instruction does in the common case. Nothing here calls a function: the rest is a [`Detour`].

use super::detour::Detour;
use super::form::{Form, MOST_OPERANDS};
use super::{Exit, Position, Reducer, Stop, Thread, arithmetic};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::link::code::{FIRST_CAPTURES, Instruction, Link, Opcode};
use crate::native::packed;
use crate::terms::Terms;
use crate::value::Value;

/// The machine's registers. Every method is inlined, so that they stay in the processor's.
pub(super) struct Cursor<'r, 'p, H> {
    pub reducer: &'r mut Reducer<'p, H>,
    pub thread: &'r mut Thread,
    pub frame: Address,
    pub at: Instruction,
    pub form: Form,
}

/// Where an instruction has left the cursor.
#[derive(Clone, Copy)]
#[must_use]
pub(super) enum Flow {
    /// At its usual successor.
    Next,
    /// At some other instruction.
    Elsewhere,
    Detour(Detour),
    /// The reducer's `exit` says why.
    Exit,
}

pub(super) const SLOW: Flow = Flow::Detour(Detour::Operands);

/// Pops the link under `top`, and gives `value` to the frame that it describes.
#[inline(always)]
pub(super) fn return_to(top: Address, value: Value) -> Position {
    let next = Instruction::from_value(top.minus(1).get(0));
    let link = Link(top.minus(2).read());
    let frame = top.minus(link.size());
    frame.set(link.result_register(), value);
    Position { frame, next }
}

/// Calls `visit` for each index below `count`, with no loop left once a small count is known.
#[inline(always)]
fn unrolled(count: usize, mut visit: impl FnMut(usize)) {
    for index in 0..MOST_OPERANDS {
        if index >= count {
            return;
        }
        visit(index);
    }
    (MOST_OPERANDS..count).for_each(visit);
}

impl<'r, 'p, H: Hardware> Cursor<'r, 'p, H> {
    #[inline(always)]
    pub fn new(reducer: &'r mut Reducer<'p, H>, thread: &'r mut Thread, Position { frame, next }: Position) -> Self {
        Cursor { reducer, thread, frame, at: next, form: Form::any(Opcode::Primitive) }
    }

    /// Runs the instruction here, which has this form.
    #[inline(always)]
    pub fn step(&mut self, form: Form) -> Flow {
        self.form = form;
        self.reducer.heap.hardware.tick();
        match form.opcode {
            Opcode::Move => self.finish(2, Some(self.operand(0))),
            Opcode::Evaluate => self.force(self.operand(0), self.at.link(), self.at.skip(3)),
            Opcode::Allocate => self.allocate(),
            Opcode::Patch => self.patch(),
            Opcode::Call => self.call(false),
            Opcode::TailCall => self.call(true),
            Opcode::Apply => self.apply(false),
            Opcode::TailApply => self.apply(true),
            Opcode::Return => self.leave(self.operand(0)),
            Opcode::Enter => self.enter(),
            Opcode::Update => self.update(),
            Opcode::Jump => self.jump(),
            Opcode::MatchAtom => self.match_atom(),
            Opcode::Match => self.match_term(),
            Opcode::Switch => self.switch(),

            Opcode::TestEqual => self.test_equal(),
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
            Opcode::DataToTag => self.finish(3, self.tag(self.operand(0)).map(|tag| Value::small(tag as i64))),
            Opcode::BytesChar => self.finish(5, self.packed_character()),
            Opcode::IndexArray => self.index(),
            Opcode::ReadRef => self.read_io(4, self.only_cell()),
            Opcode::ReadSTRef => self.read(4, self.only_cell()),
            Opcode::ReadArray => self.read_io(5, self.element()),
            Opcode::ReadSTArray => self.read(5, self.element()),
            Opcode::WriteRef => self.write(true, 1, self.only_cell()),
            Opcode::WriteSTRef => self.write(false, 1, self.only_cell()),
            Opcode::WriteArray => self.write(true, 2, self.element()),
            Opcode::WriteSTArray => self.write(false, 2, self.element()),
            Opcode::Request => self.request(),
            Opcode::Test | Opcode::Primitive => SLOW,

            Opcode::Unpack => self.unpack(),
            Opcode::Reserve => self.reserve(),
            Opcode::ApplyWaiting => self.apply_waiting(),
            Opcode::Thaw => self.exit(Exit::Thaw(self.frame)),
            Opcode::Finish => self.finish_thread(Stop::Finished),
            Opcode::Die => self.finish_thread(Stop::Uncaught),
        }
    }

    #[inline(always)]
    pub fn operand(&self, index: usize) -> Value {
        let word = self.form.opcode.word_of(index);
        if self.form.has_register(index) {
            self.at.register_operand(word, self.frame)
        } else if self.form.has_constant(index) {
            Value(self.at.word(word))
        } else {
            self.at.operand(word, self.frame)
        }
    }

    #[inline(always)]
    fn count(&self) -> usize {
        self.form.count.map_or_else(|| self.at.count(), usize::from)
    }

    #[inline(always)]
    pub fn header(&self, term: Value) -> Header {
        self.reducer.heap.header(term)
    }

    #[inline(always)]
    fn go_on(&mut self, next: Instruction) -> Flow {
        self.at = next;
        Flow::Next
    }

    #[inline(always)]
    pub fn branch(&mut self, target: Instruction) -> Flow {
        self.at = target;
        Flow::Elsewhere
    }

    /// Ends an instruction of so many words with its result, if it has one.
    #[inline(always)]
    pub fn finish(&mut self, words: usize, result: Option<Value>) -> Flow {
        let Some(result) = result else { return SLOW };
        self.frame.set(self.at.register(), result);
        self.go_on(self.at.skip(words))
    }

    #[inline(always)]
    pub fn exit(&mut self, exit: Exit) -> Flow {
        self.reducer.exit = exit;
        Flow::Exit
    }

    #[inline(always)]
    fn finish_thread(&mut self, stop: Stop) -> Flow {
        self.thread.arguments.push(self.frame.get(0));
        self.thread.top = self.frame;
        self.exit(Exit::Stop(stop))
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
    pub fn leave(&mut self, value: Value) -> Flow {
        let Position { frame, next } = return_to(self.frame, value);
        self.frame = frame;
        self.branch(next)
    }

    /// Whether the stack must grow before it has `words` above the frame. If so, it notes how many.
    #[inline(always)]
    fn lacks_room(&mut self, words: usize) -> bool {
        let lacks_room = self.frame.plus(words) >= self.thread.limit;
        if lacks_room {
            self.thread.wanted = words;
        }
        lacks_room
    }

    #[inline(always)]
    fn reserve(&mut self) -> Flow {
        if self.lacks_room(self.at.extra()) { Flow::Detour(Detour::Stack) } else { self.go_on(self.at.skip(1)) }
    }

    #[inline(always)]
    fn unpack(&mut self) -> Flow {
        let register = self.at.register();
        // A thunk's captures follow its indirection word.
        let captures = Address::of(self.frame.get(register)).plus(1 + usize::from(register == 0));
        let registers = self.frame.plus(register + 1);
        unrolled(self.at.extra() - FIRST_CAPTURES, |index| {
            let index = FIRST_CAPTURES + index;
            registers.plus(index).write(self.reducer.heap.hardware.load(captures.plus(index)));
        });
        self.go_on(self.at.skip(1))
    }

    /// Runs a thunk in a frame above this one, or with no `caller`, in its place. The frame takes what the thunk
    /// captured, so that the thunk itself keeps nothing alive.
    #[inline(always)]
    fn start_thunk(&mut self, thunk: Value, caller: Option<(Link, Instruction)>) -> Flow {
        let header = self.header(thunk);
        if let Some((link, resume)) = caller {
            if self.lacks_room(link.size()) {
                return Flow::Detour(Detour::Stack);
            }
            self.push(link, resume);
        }
        self.frame.set(0, thunk);
        let reducer = &*self.reducer;
        if reducer.heap.payload(thunk, 0) != Value::UNCLAIMED || header.kind() != Kind::THUNK {
            return Flow::Detour(Detour::BlackHole);
        }
        // Two cores may both get this far. Then both evaluate the thunk, which wastes time and no more.
        reducer.heap.claim(thunk, self.thread.claim);
        reducer.load_captures(self.frame.plus(1), Address::of(thunk).plus(2), header.small_size() - 1);
        self.branch(reducer.entry(header))
    }

    /// Evaluates a term into the link's register, and goes on at `resume`.
    #[inline(always)]
    pub fn force(&mut self, term: Value, link: Link, resume: Instruction) -> Flow {
        match self.reducer.heap.follow(term) {
            Ok(value) => {
                self.frame.set(link.result_register(), value);
                self.go_on(resume)
            }
            Err(_) if link.is_speculative() => self.branch(self.at.fallback()),
            Err(thunk) => self.start_thunk(thunk, Some((link, resume))),
        }
    }

    #[inline(always)]
    fn enter(&mut self) -> Flow {
        match self.reducer.heap.follow(self.operand(0)) {
            Ok(value) => self.leave(value),
            Err(thunk) => self.start_thunk(thunk, None),
        }
    }

    #[inline(always)]
    fn update(&mut self) -> Flow {
        let (thunk, value) = (self.frame.get(0), self.operand(0));
        if !self.reducer.heap.young.holds(thunk) || Header::at(Address::of(thunk)).kind() != Kind::THUNK {
            return Flow::Detour(Detour::Update);
        }
        Address::of(thunk).set(1, value);
        self.leave(value)
    }
}

// Calls and jumps.
impl<H: Hardware> Cursor<'_, '_, H> {
    /// Moves to the callee's frame, with the operands from `first` on in place as its arguments.
    #[inline(always)]
    fn pass_arguments(&mut self, first: usize, is_tail: bool) {
        let count = self.count() - first;
        // The callee's frame may overlap the registers that the arguments are in.
        let mut few = [Value::UNIT; MOST_OPERANDS];
        if count > MOST_OPERANDS {
            self.reducer.scratch.clear();
        }
        unrolled(count, |index| {
            let argument = self.operand(first + index);
            match few.get_mut(index) {
                Some(place) => *place = argument,
                None => self.reducer.scratch.push(argument),
            }
        });
        if !is_tail {
            self.push(self.at.link(), self.at.skip(3 + count));
        }
        unrolled(count, |index| {
            let argument = few.get(index).copied().unwrap_or_else(|| self.reducer.scratch[index - MOST_OPERANDS]);
            self.frame.set(index, argument);
        });
    }

    #[inline(always)]
    fn is_out_of_fuel(&mut self) -> bool {
        self.reducer.fuel -= 1;
        self.reducer.fuel < 0
    }

    #[inline(always)]
    fn start_function(&mut self, entry: Instruction) -> Flow {
        self.at = entry;
        if self.is_out_of_fuel() { Flow::Detour(Detour::FuelOnEntry) } else { Flow::Next }
    }

    #[inline(always)]
    fn call(&mut self, is_tail: bool) -> Flow {
        if !is_tail && self.lacks_room(self.at.link().size()) {
            return Flow::Detour(Detour::Stack);
        }
        let entry = self.at.callee();
        self.pass_arguments(0, is_tail);
        self.start_function(entry)
    }

    #[inline(always)]
    fn apply(&mut self, is_tail: bool) -> Flow {
        let (callee, count) = (self.reducer.heap.resolve(self.operand(0)), self.count() - 1);
        let header = if callee.is_address() { self.header(callee) } else { Header::BLACK_HOLE };
        if self.lacks_room(if is_tail { 0 } else { self.at.link().size() } + count) {
            return Flow::Detour(Detour::Stack);
        }
        self.pass_arguments(1, is_tail);
        if header.kind() != Kind::FUNCTION || header.detail() != count {
            self.thread.top = self.frame;
            return self.exit(Exit::Apply(callee, count));
        }
        let entry = self.reducer.load_closure(self.frame.plus(count), callee, header);
        self.start_function(entry)
    }

    /// The frame holds a callee that has just been returned, how many arguments wait for it, and those.
    #[inline(always)]
    fn apply_waiting(&mut self) -> Flow {
        let (callee, count) = (self.frame.get(0), self.frame.get(1).as_small().unwrap_or(0) as usize);
        (0..count).for_each(|index| self.frame.plus(index).write(self.frame.plus(2 + index).read_alone()));
        self.thread.top = self.frame;
        self.exit(Exit::Apply(callee, count))
    }

    #[inline(always)]
    fn jump(&mut self) -> Flow {
        unrolled(self.count(), |index| self.frame.set(self.at.word(2 + 2 * index) as usize, self.operand(index)));
        if self.is_out_of_fuel() { Flow::Detour(Detour::FuelInJump) } else { self.go_on(self.at.target(0)) }
    }
}

// Building and examining terms.
impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    fn allocate(&mut self) -> Flow {
        let size = self.count();
        let heap = &mut self.reducer.heap;
        let term = heap.next;
        if term.plus(1 + size) > heap.limit {
            return Flow::Detour(Detour::Heap);
        }
        heap.next = term.plus(1 + size);
        term.write(self.at.word(2));
        unrolled(size, |index| term.set(1 + index, self.operand(index)));
        self.finish(3 + size, Some(term.value()))
    }

    #[inline(always)]
    fn patch(&mut self) -> Flow {
        let (term, value) = (self.operand(0), self.operand(1));
        self.reducer.heap.patch(term, self.at.extra(), value);
        self.go_on(self.at.skip(3))
    }

    /// Ends a match that failed, unless that is only because the value is not evaluated yet.
    #[inline(always)]
    fn miss(&mut self, header: Header) -> Flow {
        if header.kind().is_evaluated() { self.branch(self.at.target(0)) } else { Flow::Detour(Detour::Scrutinee) }
    }

    #[inline(always)]
    fn match_atom(&mut self) -> Flow {
        let value = self.frame.get(self.at.register());
        match value.0 == self.at.word(2) {
            true => self.go_on(self.at.target(3)),
            false if value.is_address() => self.miss(self.header(value)),
            false => self.branch(self.at.target(0)),
        }
    }

    #[inline(always)]
    fn match_term(&mut self) -> Flow {
        let term = self.frame.get(self.at.register());
        if !term.is_address() {
            return self.branch(self.at.target(0));
        }
        let header = self.header(term);
        if header.0 != self.at.word(2) {
            return self.miss(header);
        }
        unrolled(self.count(), |index| {
            let (word, register) = self.at.load(index);
            let field = Address::of(term).plus(if self.form.has_register(index) { 1 + index } else { word });
            self.frame.set(register, Value(self.reducer.heap.hardware.load(field)));
        });
        self.go_on(self.at.target(3))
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
        match self.tag(self.frame.get(self.at.register())) {
            Some(tag) => self.branch(self.at.target(2 + tag)),
            None => Flow::Detour(Detour::Scrutinee),
        }
    }
}

// The fast paths of primitives.
impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    fn unary(&mut self, operation: impl Fn(Value) -> Option<Value>) -> Flow {
        self.finish(3, operation(self.operand(0)))
    }

    #[inline(always)]
    fn binary(&mut self, operation: impl Fn(Value, Value) -> Option<Value>) -> Flow {
        self.finish(4, operation(self.operand(0), self.operand(1)))
    }

    #[inline(always)]
    fn compare(&mut self, comparison: impl Fn(Value, Value) -> Option<bool>) -> Flow {
        self.binary(|left, right| comparison(left, right).map(Value::bool))
    }

    #[inline(always)]
    fn doubles(&mut self, operation: impl Fn(f64, f64) -> f64) -> Flow {
        self.binary(|left, right| Value::try_double(operation(left.as_double()?, right.as_double()?)))
    }

    #[inline(always)]
    fn test(&mut self, comparison: impl Fn(Value, Value) -> Option<bool>) -> Flow {
        comparison(self.operand(0), self.operand(1)).map_or(SLOW, |holds| self.conclude_test(holds))
    }

    /// Things are seldom equal, so the usual successor is the target of a failure.
    #[inline(always)]
    fn test_equal(&mut self) -> Flow {
        match arithmetic::equal(self.operand(0), self.operand(1)) {
            Some(true) => self.branch(self.at.skip(4)),
            Some(false) => self.go_on(self.at.target(0)),
            None => SLOW,
        }
    }

    /// Asks the driver. Such a primitive evaluates at most its first operand.
    #[inline(always)]
    fn request(&mut self) -> Flow {
        let count = self.count();
        let first = if count > 0 { self.operand(0) } else { Value::UNIT };
        if self.at.strict_operands() > 0 && first.is_address() && !self.header(first).kind().is_evaluated() {
            return SLOW;
        }
        unrolled(count, |index| self.thread.arguments.push(self.operand(index)));
        self.thread.suspend(self.frame, Link(self.at.word(2 + count)), self.at.skip(3 + count));
        self.exit(Exit::Stop(Stop::Request(self.at.prim())))
    }

    #[inline(always)]
    pub fn conclude_test(&mut self, holds: bool) -> Flow {
        if holds { self.go_on(self.at.skip(4)) } else { self.branch(self.at.target(0)) }
    }

    #[inline(always)]
    fn test_doubles(&mut self, comparison: impl Fn(f64, f64) -> bool) -> Flow {
        let expected = self.at.expects_true();
        self.test(|left, right| Some(comparison(left.as_double()?, right.as_double()?) == expected))
    }

    #[inline(always)]
    fn packed_character(&self) -> Option<Value> {
        let (width, bytes, offset) = (self.operand(0).as_small()?, self.operand(1), self.operand(2).as_small()?);
        let bytes = (self.header(bytes).kind() == Kind::BYTES).then(|| self.reducer.heap.bytes(bytes))?;
        packed::char_at(width as usize, bytes, offset as usize).ok().map(Value::char)
    }

    /// How many cells the first operand has, if it is an array or reference in the heap.
    #[inline(always)]
    fn cells(&self) -> Option<(Address, usize)> {
        let array = self.operand(0);
        let header = array.is_address().then(|| self.header(array))?;
        (header.kind() == Kind::CELLS).then(|| (Address::of(array).plus(1), header.large_size()))
    }

    #[inline(always)]
    pub fn only_cell(&self) -> Option<Address> {
        self.cells().map(|(first, _)| first)
    }

    #[inline(always)]
    pub fn element(&self) -> Option<Address> {
        let (first, length) = self.cells()?;
        let index = self.operand(1).as_small()? as usize;
        (index < length).then(|| first.plus(index))
    }

    #[inline(always)]
    fn read(&mut self, words: usize, cell: Option<Address>) -> Flow {
        self.finish(words, cell.map(|cell| Value(self.reducer.heap.hardware.load(cell))))
    }

    /// A pure primitive gives a value, so an element that is not one yet is evaluated.
    #[inline(always)]
    fn index(&mut self) -> Flow {
        let Some(cell) = self.element() else { return SLOW };
        let element = Value(self.reducer.heap.hardware.load(cell));
        self.force(element, self.at.link().awaiting(self.at.register()), self.at.skip(4))
    }

    #[inline(always)]
    fn read_io(&mut self, words: usize, cell: Option<Address>) -> Flow {
        let result = cell.map(|cell| self.reducer.read_io(cell));
        self.finish(words, result)
    }

    /// The value to write is the operand at `last`.
    #[inline(always)]
    fn write(&mut self, is_io: bool, last: usize, cell: Option<Address>) -> Flow {
        let Some(cell) = cell else { return SLOW };
        let value = self.operand(last);
        if !self.reducer.heap.is_plain_write(cell, value) {
            return Flow::Detour(Detour::Barrier);
        }
        cell.set(0, value);
        if is_io {
            self.reducer.after_io_write()
        } else {
            self.reducer.accesses.st_writes += 1
        }
        self.finish(4 + last, Some(Value::UNIT))
    }
}
