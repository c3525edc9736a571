//! The slow path of every primitive: evaluates its arguments, and then carries it out or asks the driver to.

use heddle_compile::bytecode::{Class, Prim};

use super::{Next, Position, Reducer, Stop, Thread, Variables, many_core};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::link::FrameKind;
use crate::link::code::{Instruction, Link, may_suspend};
use crate::pure;
use crate::terms::{Fault, Terms};
use crate::value::{ConstructorId, Value, as_index};

const MOST_ARGUMENTS: usize = 8;
const HUGE_LIMBS: usize = 1 << 9;
/// More than any turn has.
const FUEL_FOR_HUGE: i64 = 1 << 20;

/// How a primitive ended.
enum Outcome {
    Value(Value),
    /// Its result is this term's value.
    Evaluate(Value),
    Raise(Value),
    /// It runs this action above a frame of this kind, with these notes in it.
    Within(FrameKind, [Value; 2], Value),
    Request,
}

fn is_superlinear(prim: Prim) -> bool {
    use Prim::*;
    matches!(
        prim,
        IntegerMultiply
            | IntegerQuot
            | IntegerRem
            | IntegerDiv
            | IntegerMod
            | IntegerQuotRem
            | IntegerGcd
            | ShowInteger
    )
}

impl<H: Hardware> Reducer<'_, H> {
    #[inline]
    pub(super) fn primitive(&mut self, thread: &mut Thread, Position { frame, next: at }: Position) -> Next {
        let prim = at.prim();
        let mut arguments = [Value::UNIT; MOST_ARGUMENTS];
        let arguments = &mut arguments[..prim.arity()];
        for (index, argument) in arguments.iter_mut().enumerate() {
            *argument = at.operand(2 + index, frame);
            if argument.is_address() && prim.evaluates(index) {
                match self.heap.follow(*argument).and_then(|value| self.settle(prim, at, frame, value)) {
                    Ok(value) => *argument = value,
                    Err(thunk) => {
                        thread.suspend(frame, at.link(), at);
                        thread.evaluate(self.program(), thunk);
                        return Next::Resume;
                    }
                }
            }
        }

        let after_operands = 2 + arguments.len();
        let next = at.skip(after_operands + usize::from(may_suspend(prim)));
        let outcome = self.carry_out(thread, (frame, at.link()), prim, arguments);
        if let Ok(Outcome::Value(result)) = outcome
            && at.is_test()
        {
            let holds = (result == Value::TRUE) == at.expects_true();
            return Next::At(Position { frame, next: if holds { next } else { at.target(0) } });
        }
        if let Ok(Outcome::Value(result)) = outcome
            && !self.heap.wants_collection()
        {
            frame.set(at.register(), result);
            return Next::At(Position { frame, next });
        }

        // A pure primitive's link keeps its operands too, which costs little: it does not wait long.
        let link = match may_suspend(prim) {
            true => Link(at.word(after_operands)),
            false if at.is_test() => at.link(),
            false => at.link().awaiting(at.register()),
        };
        thread.suspend(frame, link, next);
        let program = self.program();
        match outcome {
            Ok(Outcome::Value(result)) => {
                thread.answer = result;
                return Next::Stop(Stop::Collect);
            }
            Ok(Outcome::Request) => {
                arguments.iter().for_each(|&argument| thread.arguments.push(argument));
                return Next::Stop(Stop::Request(prim));
            }
            Ok(Outcome::Evaluate(term)) => thread.evaluate(program, term),
            Ok(Outcome::Within(kind, notes, action)) => thread.run_within(program, kind, &notes, action),
            Ok(Outcome::Raise(exception)) => return self.throw(thread, exception),
            Err(fault) => return self.throw(thread, program.exception(fault)),
        }
        Next::Resume
    }

    /// A list that this core has evaluated can look unevaluated again if a racing core overwrites one of its
    /// indirections. So with several cores, a primitive that reads a list gets a copy that has none.
    #[inline]
    fn settle(&mut self, prim: Prim, at: Instruction, frame: Address, value: Value) -> Result<Value, Value> {
        if self.program().memory.cores == 1 || prim == Prim::DataToTag {
            return Ok(value);
        }
        let is_partly_read = prim == Prim::WriteText;
        let most =
            if is_partly_read { self.heap.int(self.heap.follow(at.operand(4, frame))?) as usize } else { usize::MAX };
        self.settled_list(value, most)
    }

    fn settled_list(&mut self, mut list: Value, most: usize) -> Result<Value, Value> {
        let mut elements = Vec::new();
        while elements.len() < most {
            list = self.heap.follow(list)?;
            if !list.is_address() || self.heap.header(list) != Header::constructor(ConstructorId::CONS, 2) {
                break;
            }
            elements.push(self.settled_list(self.heap.payload(list, 0), usize::MAX)?);
            list = self.heap.payload(list, 1);
        }
        Ok(self.heap.new_list(&elements, list))
    }

    pub(super) fn throw(&mut self, thread: &mut Thread, exception: Value) -> Next {
        if self.variables == Variables::InMachine {
            thread.arguments.push(exception);
            return Next::Stop(Stop::Request(Prim::Raise));
        }
        self.raise(thread, exception);
        Next::Resume
    }

    #[inline]
    fn carry_out(
        &mut self,
        thread: &mut Thread,
        running: (Address, Link),
        prim: Prim,
        arguments: &[Value],
    ) -> Result<Outcome, Fault> {
        let is_modelled = self.variables == Variables::InMachine;
        let has_one_core = self.program().memory.cores == 1;
        let within = |kind, note, action| Outcome::Within(kind, [note, thread.mask.to_value()], action);
        Ok(match (prim, arguments) {
            (Prim::Raise | Prim::RaiseIO, &[exception]) => Outcome::Raise(exception),
            (Prim::Catch, &[action, handler]) => within(FrameKind::Catch, handler, action),
            (Prim::CatchInTransaction, &[action, handler]) => within(FrameKind::CatchInTransaction, handler, action),
            (Prim::WithSite, &[site, action]) => within(FrameKind::Site, site, action),
            (Prim::SharedST, &[action]) => within(FrameKind::SharedST, Value::UNIT, action),
            (Prim::Unsafely, &[action]) if has_one_core && !is_modelled => {
                within(FrameKind::Unsafely, Value::UNIT, action)
            }
            (Prim::GetMask, _) => Outcome::Value(thread.mask.to_value()),
            (Prim::IsModelled, _) => Outcome::Value(Value::bool(is_modelled)),
            (Prim::IsSearched, _) if !is_modelled => Outcome::Value(Value::FALSE),
            (Prim::Disregard, &[_, value]) if !is_modelled => Outcome::Value(value),
            (Prim::InterruptPoint | Prim::NoteBounds | Prim::LabelThread, _) if !is_modelled => {
                Outcome::Value(Value::UNIT)
            }
            (Prim::Spark, _) if has_one_core => Outcome::Value(Value::UNIT),
            (Prim::Spark, _) => Outcome::Request,

            (Prim::NewRef | Prim::NewArray, _) if is_modelled => Outcome::Request,
            (Prim::NewSTRef | Prim::NewSTArray, _) if is_modelled && self.is_in_shared_st(thread, running) => {
                Outcome::Request
            }
            (Prim::NewRef | Prim::NewSTRef, _) => Outcome::Value(self.heap.new_cells(arguments)),
            (Prim::NewArray | Prim::NewSTArray, &[length, element]) => {
                Outcome::Value(self.heap.new_array(self.heap.int(length), element)?)
            }
            (Prim::ArrayLength, &[array]) => Outcome::Value(Value::small(self.length(array) as i64)),
            (Prim::SameVariable, &[left, right]) => {
                Outcome::Value(Value::bool(self.identity(left) == self.identity(right)))
            }
            (Prim::ThreadNumber, &[thread]) => Outcome::Value(self.thread_number(thread)),
            (Prim::SameThread, &[left, right]) => {
                Outcome::Value(Value::bool(self.thread_number(left) == self.thread_number(right)))
            }
            (Prim::CopyArray, &[array]) if !self.is_location(array) => {
                let cells: Vec<Value> = (0..self.length(array)).map(|index| self.heap.payload(array, index)).collect();
                Outcome::Value(self.heap.new_term(Header::sized(Kind::CELLS, cells.len()), cells))
            }
            (Prim::ReadRef | Prim::ReadSTRef | Prim::WriteRef | Prim::WriteSTRef, &[cell, ref rest @ ..]) => {
                self.access(prim, cell, 0, rest.first().copied())?
            }
            (
                Prim::IndexArray | Prim::ReadArray | Prim::ReadSTArray | Prim::WriteArray | Prim::WriteSTArray,
                &[array, index, ref rest @ ..],
            ) => self.access(prim, array, as_index(self.heap.int(index)), rest.first().copied())?,

            (Prim::Pause, _) if is_modelled => Outcome::Value(Value::small(0)),
            (Prim::CopyCells | Prim::Fence, _) if is_modelled => Outcome::Value(Value::FALSE),
            _ if many_core::PRIMITIVES.contains(&(prim as u16)) => Outcome::Value(self.use_chip(prim, arguments)?),

            _ if matches!(prim.class(), Class::Effect | Class::System) => Outcome::Request,
            _ => Outcome::Value(self.compute_purely(prim, arguments)?),
        })
    }

    #[inline]
    pub(super) fn compute_purely(&mut self, prim: Prim, arguments: &[Value]) -> Result<Value, Fault> {
        if is_superlinear(prim) && arguments.iter().any(|&operand| self.is_huge(operand)) {
            self.fuel -= FUEL_FOR_HUGE;
        }
        match (prim, arguments) {
            (Prim::SameTerm, &[left, right]) => Ok(Value::bool(self.heap.follow(left) == self.heap.follow(right))),
            _ => pure::call(&mut self.heap, prim, arguments),
        }
    }

    /// Whether the running `ST` code was started from `IO`, rather than by `runST` inside some thunk.
    fn is_in_shared_st(&self, thread: &mut Thread, (frame, link): (Address, Link)) -> bool {
        thread.top = frame;
        let program = self.program();
        let mut kinds =
            [program.frame_map(link).kind()].into_iter().chain(thread.frames(program).map(|frame| frame.kind()));
        kinds.find(|kind| matches!(kind, FrameKind::Thunk | FrameKind::SharedST)) == Some(FrameKind::SharedST)
    }

    /// One operation on such a number can take as long as all of a thread's fuel otherwise does. So it ends the turn, and
    /// the driver gets to see Ctrl-C, a time limit or another thread.
    fn is_huge(&self, value: Value) -> bool {
        value.is_address() && {
            let header = self.heap.header(value);
            header.kind() == Kind::BIG && header.large_size() >= HUGE_LIMBS
        }
    }

    fn is_location(&self, variable: Value) -> bool {
        self.heap.header(variable).kind() == Kind::LOCATION
    }

    fn identity(&self, variable: Value) -> Value {
        if self.is_location(variable) { self.heap.payload(variable, 0) } else { variable }
    }

    fn thread_number(&self, thread: Value) -> Value {
        self.heap.payload(thread, 0)
    }

    fn length(&self, array: Value) -> usize {
        match self.is_location(array) {
            true => self.heap.int(self.heap.payload(array, 1)) as usize,
            false => self.heap.header(array).size(),
        }
    }

    /// Reads a cell, or writes `value` to it.
    fn access(&mut self, prim: Prim, array: Value, index: usize, value: Option<Value>) -> Result<Outcome, Fault> {
        if index >= self.length(array) {
            return Err(Fault::IndexOutOfRange);
        }
        if self.is_location(array) {
            return Ok(Outcome::Request);
        }
        let cell = Address::of(array).plus(1 + index);
        let result = match (prim, value) {
            (Prim::IndexArray, _) => return Ok(Outcome::Evaluate(self.heap.payload(array, index))),
            (Prim::ReadRef | Prim::ReadArray, _) => self.read_io(cell),
            (_, None) => self.heap.payload(array, index),
            (Prim::WriteRef | Prim::WriteArray, Some(value)) => {
                self.write_io(cell, value);
                Value::UNIT
            }
            (_, Some(value)) => {
                self.write_st(cell, value);
                Value::UNIT
            }
        };
        Ok(Outcome::Value(result))
    }

    #[inline(always)]
    pub(super) fn read_io(&mut self, cell: Address) -> Value {
        let value = Value(self.heap.hardware.load(cell));
        if self.fences_reads {
            self.fence_for_policy();
        }
        value
    }

    #[inline(always)]
    pub(super) fn write_io(&mut self, cell: Address, value: Value) {
        self.heap.write(cell, value);
        self.after_io_write();
    }

    #[inline(always)]
    pub(super) fn after_io_write(&mut self) {
        self.accesses.io_writes += 1;
        if self.fences_writes {
            self.fence_for_policy();
        }
    }

    #[inline(always)]
    fn fence_for_policy(&mut self) {
        self.accesses.fences += 1;
        if self.has_company {
            self.heap.hardware.fence();
        }
    }

    #[inline(always)]
    pub(super) fn write_st(&mut self, cell: Address, value: Value) {
        self.accesses.st_writes += 1;
        self.heap.write(cell, value);
    }

    /// The two thunks of `atomicModifyIORef`: the pair that `function` makes of `old`, and its first part.
    pub fn modified(&mut self, function: Value, old: Value) -> (Value, Value) {
        let builtins = &self.program().builtins;
        let pair = self.heap.new_term(builtins.application, [Value::UNCLAIMED, function, old]);
        (pair, self.heap.new_term(builtins.first, [Value::UNCLAIMED, pair]))
    }
}
