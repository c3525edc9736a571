//! What each instruction does in the common case. Nothing here calls a function: the rest is a [`Detour`].

mod calls;
mod evaluation;
mod primitives;
mod terms;

use super::detour::Detour;
use super::form::{Form, MOST_OPERANDS};
use super::{Exit, Position, Reducer, Stop, Thread, arithmetic};
use crate::hardware::Hardware;
use crate::heap::{Address, Header};
use crate::link::code::{Instruction, Link, Opcode};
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
            Opcode::DoubleAbs => self.unary(|number| Value::try_double(number.as_double()?.abs())),
            Opcode::DoubleTruncate => self.unary(arithmetic::truncate),
            Opcode::DoubleFloor => self.unary(arithmetic::floor),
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
