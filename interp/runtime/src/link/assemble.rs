//! Packs one function's bytecode for the reducer.

use heddle_compile::bytecode::{Arm, Constructor, Function, Instruction, Label, Operand, Prim, Register, Step};

use rustc_hash::FxHashMap;

use super::code::{
    self, FIRST_CAPTURES, FRAME_ALLOWANCE, FrameKind, FrameMap, Head, Link, NATIVE_WORD, Opcode, may_suspend, register,
};
use super::linker::Linker;
use super::reachable::{NOTHING, NodeId};
use super::select;
use crate::memory::{Address, Header, Kind};
use crate::value::Value;

/// With more arms than this, a case looks its target up.
const MOST_MATCHES: usize = 3;
/// A jump's earlier moves become instructions of their own.
const MOST_MOVES: usize = 6;

pub(super) struct Assembler<'a> {
    linker: &'a mut Linker,
    function: &'a Function,
    constants: &'a [Value],
    /// The node of each step, and of the end.
    points: &'a [NodeId],
    /// The function's own static closure, if it has one.
    closure: Option<Value>,
    links: FxHashMap<(u32, NodeId), Link>,
    labels: Vec<usize>,
    /// Words whose upper half is the distance from an instruction to a label.
    jumps: Vec<(usize, usize, Label)>,
    /// The words that the frame needs, with what it passes to callees.
    frame_words: usize,
}

impl<'a> Assembler<'a> {
    /// Returns where the function's code starts.
    pub fn assemble(
        linker: &'a mut Linker,
        function: &'a Function,
        constants: &'a [Value],
        points: &'a [NodeId],
        closure: Option<Value>,
    ) -> usize {
        let assembler = Assembler {
            linker,
            function,
            constants,
            points,
            closure,
            links: FxHashMap::default(),
            labels: Vec::with_capacity(function.code.len()),
            jumps: Vec::new(),
            frame_words: usize::from(function.registers) + 4,
        };
        assembler.function()
    }

    fn function(mut self) -> usize {
        let function = self.function;
        // Room for `Reserve`, since the frame's size is known only at the end.
        self.emit([0; NATIVE_WORD + 1]);
        let mut entry = self.here();
        let on_entry = &function.live_sets[function.code[0].live_before as usize];
        // A direct call passes no closure, so a function that names itself loads its own.
        let own_closure = self.closure.filter(|_| function.arity > 0 && on_entry.contains(&function.arity));
        if let Some(closure) = own_closure {
            self.instruction(Head::new(Opcode::Move, function.arity, 0), [closure.0]);
        }
        let mut loaded: Vec<Register> =
            on_entry.iter().copied().filter(|&live| own_closure.is_none() || live != function.arity).collect();
        if usize::from(function.captures) > FIRST_CAPTURES {
            self.instruction(Head::new(Opcode::Unpack, function.arity, function.captures.into()), []);
            loaded.retain(|&live| {
                live != function.arity && usize::from(live) <= usize::from(function.arity) + FIRST_CAPTURES
            });
            loaded.push(function.arity);
            loaded.sort_unstable();
        }
        let entry_link = self.link_for(&loaded, self.points[0]);

        let mut speculative = Vec::new();
        for step in &function.code {
            self.labels.push(self.here());
            let first = self.linker.unthreaded.len();
            self.step(step);
            if let Some(label) = step.fallback {
                speculative.extend(self.linker.unthreaded[first..].iter().map(|&head| (head, label)));
            }
        }
        for (head, label) in speculative {
            self.speculate(head, label);
        }
        for &(word, from, label) in &self.jumps {
            self.linker.code.patch_upper(word, self.labels[label as usize] as i32 - from as i32);
        }
        if self.frame_words > FRAME_ALLOWANCE {
            self.linker.largest_frame = self.linker.largest_frame.max(self.frame_words);
            entry -= 2;
            self.linker.code.set(entry, Head::new(Opcode::Reserve, 0, self.frame_words as i32).bits());
            self.linker.unthreaded.push(entry);
        }
        self.linker.code.set(entry - 3, self.points[0].into());
        self.linker.code.set(entry - 2, entry_link.0);
        entry
    }

    /// Makes the instruction at `head` go to `label` where it would start a thunk or take a slow path.
    fn speculate(&mut self, head: usize, label: Label) {
        let instruction = code::Instruction(self.linker.code.address(head));
        if instruction.opcode() != Opcode::Jump {
            let link = Link::speculative(self.labels[label as usize] as i32 - head as i32);
            self.linker.code.set(head + 1, link.awaiting(instruction.link().result_register()).0);
        }
    }

    fn is_thunk(&self) -> bool {
        self.function.arity == 0
    }

    /// Where the next instruction's head will be.
    fn here(&self) -> usize {
        self.linker.code.len() + 1
    }

    fn instruction<const N: usize>(&mut self, head: Head, words: [u64; N]) {
        self.linker.start_instruction(head);
        self.emit(words);
    }

    fn emit(&mut self, words: impl IntoIterator<Item = u64>) {
        words.into_iter().for_each(|word| self.linker.code.push(word));
    }

    fn operand(&self, operand: Operand) -> u64 {
        match operand {
            Operand::Register(number) => register(number),
            Operand::Constant(index) => self.constants[index as usize].0,
        }
    }

    fn emit_operands(&mut self, operands: &[Operand]) {
        for &operand in operands {
            self.emit([self.operand(operand)]);
        }
    }

    /// For a frame that goes on at this step.
    fn link(&mut self, live_set: u32, step: usize) -> Link {
        let (key, live) = ((live_set, self.points[step]), &self.function.live_sets[live_set as usize]);
        let link = self.links.get(&key).copied().unwrap_or_else(|| self.link_for(live, key.1));
        *self.links.entry(key).or_insert(link)
    }

    /// The step is the one that is being assembled, here and below.
    fn link_before(&mut self, step: &Step) -> Link {
        self.link(step.live_before, self.labels.len() - 1)
    }

    fn link_after(&mut self, step: &Step) -> Link {
        self.link(step.live_across, self.labels.len())
    }

    fn link_for(&mut self, live: &[Register], node: NodeId) -> Link {
        let own_thunk = self.is_thunk().then_some(0);
        let registers = live.last().copied().max(own_thunk).map_or(0, |last| usize::from(last) + 1);
        let kind = if self.is_thunk() { FrameKind::Thunk } else { FrameKind::Plain };
        let maps = &mut self.linker.maps;
        let map = maps.len();
        maps.push(FrameMap::first_word(kind, registers.div_ceil(64) as u16, node));
        let mut live = own_thunk.iter().chain(live).map(|&number| usize::from(number)).peekable();
        for word in 0..registers.div_ceil(64) {
            let in_word = std::iter::from_fn(|| live.next_if(|number| number / 64 == word));
            maps.push(in_word.fold(0, |bits, number| bits | 1 << (number % 64)));
        }
        Link::new(map, registers)
    }

    /// Notes that a word of the instruction which starts at `from` holds the distance to `label`.
    fn refer(&mut self, from: usize, word: usize, label: Label) {
        self.jumps.push((from + word, from, label));
    }

    fn step(&mut self, step: &Step) {
        match &step.instruction {
            &Instruction::Move { to, from } => self.instruction(Head::new(Opcode::Move, to, 0), [self.operand(from)]),
            &Instruction::Evaluate { to, from } => {
                let link = self.link_after(step);
                self.evaluate(to, link, from);
            }
            Instruction::Construct { to, constructor, fields } => {
                let header = Header::constructor(self.linker.constructor(*constructor), fields.len());
                self.allocate(step, *to, header, fields.len());
                self.emit_operands(fields);
            }
            Instruction::Closure { to, function, captures } => {
                let header = self.linker.siblings[*function as usize];
                self.linker.closures.push((self.here() + 2, *function as usize));
                self.allocate(step, *to, header, header.size());
                self.emit((header.kind() == Kind::THUNK).then_some(Value::UNCLAIMED.0));
                self.emit_operands(captures);
            }
            &Instruction::Patch { term, index, value } => {
                self.instruction(Head::new(Opcode::Patch, 0, index.into()), [register(term), register(value)]);
            }
            Instruction::Prim { to, prim, arguments } => {
                let head = Head::new(select::primitive(*prim), *to, *prim as i32);
                let link = self.link_before(step);
                self.instruction(Head { flags: select::strict_operands(*prim), ..head }, [link.0]);
                self.emit_operands(arguments);
                if may_suspend(*prim) {
                    let link = self.link_after(step).awaiting((*to).into());
                    self.emit([link.0]);
                }
            }
            Instruction::Call { to, callee, arguments } => {
                let link = self.link_after(step).awaiting((*to).into());
                self.call(Some(link), *callee, arguments);
            }
            &Instruction::Test { prim, left, right, expected, otherwise } => {
                self.test(step, prim, [left, right], expected, otherwise);
            }
            Instruction::Case { on, arms, default } => self.case(step, *on, arms, *default),
            Instruction::Jump { moves, target } => self.jump(moves, *target),
            // A thunk's frame stays until it is updated, so it needs no frame of its own for that.
            Instruction::TailCall { callee, arguments } if self.is_thunk() => {
                let link = self.link_for(&[], NOTHING).awaiting(1);
                self.call(Some(link), *callee, arguments);
                self.leave(Opcode::Update, Operand::Register(1));
            }
            &Instruction::Enter(operand) if self.is_thunk() => {
                let link = self.link_for(&[], NOTHING);
                self.evaluate(1, link, operand);
                self.leave(Opcode::Update, Operand::Register(1));
            }
            &Instruction::Return(operand) if self.is_thunk() => self.leave(Opcode::Update, operand),
            Instruction::TailCall { callee, arguments } => self.call(None, *callee, arguments),
            &Instruction::Enter(operand) => self.leave(Opcode::Enter, operand),
            &Instruction::Return(operand) => self.leave(Opcode::Return, operand),
        }
    }

    fn leave(&mut self, opcode: Opcode, result: Operand) {
        self.instruction(Head::new(opcode, 0, 0), [self.operand(result)]);
    }

    fn evaluate(&mut self, to: Register, link: Link, from: Operand) {
        self.instruction(Head::new(Opcode::Evaluate, to, 0), [link.awaiting(to.into()).0, self.operand(from)]);
    }

    fn allocate(&mut self, step: &Step, to: Register, header: Header, size: usize) {
        let link = self.link_before(step);
        self.instruction(Head::new(Opcode::Allocate, to, size as i32), [link.0, header.0]);
    }

    /// A call with no link is a tail call.
    fn call(&mut self, link: Option<Link>, callee: Operand, arguments: &[Operand]) {
        let count = arguments.len();
        let is_direct = matches!(callee, Operand::Constant(index) if {
            let closure = self.constants[index as usize];
            closure.is_address() && {
                let header = Header::at(Address::of(closure));
                header.kind() == Kind::FUNCTION && header.detail() == count
            }
        });
        let opcode = match (is_direct, link) {
            (true, Some(_)) => Opcode::Call,
            (true, None) => Opcode::TailCall,
            (false, Some(_)) => Opcode::Apply,
            (false, None) => Opcode::TailApply,
        };
        if is_direct {
            self.linker.calls.push(self.here() + 2);
        }
        let head = Head::new(opcode, 0, count as i32 + i32::from(!is_direct));
        self.instruction(head, [link.map_or(0, |link| link.0), self.operand(callee)]);
        self.emit_operands(arguments);
        self.frame_words = self.frame_words.max(link.map_or(0, Link::size) + count + 1);
    }

    fn test(&mut self, step: &Step, prim: Prim, mut operands: [Operand; 2], expected: bool, otherwise: Label) {
        let test = select::test(prim, expected);
        if test.swaps {
            operands.reverse();
        }
        let flags = 2 | if test.expected { Head::EXPECTS_TRUE } else { 0 } | if test.swaps { Head::SWAPPED } else { 0 };
        let link = self.link_before(step);
        self.refer(self.here(), 0, otherwise);
        self.instruction(Head { flags, ..Head::new(test.opcode, test.prim as u16, 0) }, [link.0]);
        self.emit_operands(&operands);
    }

    fn jump(&mut self, moves: &[(Register, Operand)], target: Label) {
        let (early, last) = moves.split_at(moves.len().saturating_sub(MOST_MOVES));
        for &(to, from) in early {
            self.instruction(Head::new(Opcode::Move, to, 0), [self.operand(from)]);
        }
        if last.is_empty() && target as usize == self.labels.len() {
            return;
        }
        let link = self.link(self.function.code[target as usize].live_before, target as usize);
        self.refer(self.here(), 0, target);
        self.instruction(Head::new(Opcode::Jump, last.len() as u16, 0), [link.0]);
        for &(to, from) in last {
            self.emit([to.into(), self.operand(from)]);
        }
    }

    fn case(&mut self, step: &Step, on: Register, arms: &[Arm], default: Option<Label>) {
        let link = self.link_before(step).awaiting(on.into());
        if arms.len() > MOST_MATCHES {
            return self.switch(link, on, arms, default);
        }
        // An arm that loads nothing and is the only one left needs no test.
        let mut arms: Vec<&Arm> = arms.iter().collect();
        arms.sort_by_key(|arm| arm.fields.is_empty());
        let mut fallback = default;
        if default.is_none() && arms.len() > 1 {
            fallback = arms.pop_if(|arm| arm.fields.is_empty()).map(|arm| arm.target);
        }
        if arms.is_empty() {
            // No value can match, so this only evaluates.
            let link = self.link_before(step);
            self.evaluate(on, link, Operand::Register(on));
            return default.map_or((), |target| self.jump(&[], target));
        }
        for (index, arm) in arms.iter().enumerate() {
            let start = self.match_arm(link, on, arm);
            if index + 1 == arms.len() {
                self.refer(start, 0, fallback.unwrap_or(arm.target));
            } else {
                self.linker.code.patch_upper(start, (self.here() - start) as i32);
            }
        }
    }

    /// Emits the test of one arm but for the target of a miss, and returns where it starts.
    fn match_arm(&mut self, link: Link, on: Register, arm: &Arm) -> usize {
        let start = self.here();
        let constructor = self.linker.constructor(arm.constructor);
        let (opcode, expected) = match arm.constructor.arity as usize {
            0 => (Opcode::MatchAtom, Value::nullary(constructor).0),
            arity => (Opcode::Match, Header::constructor(constructor, arity).0),
        };
        self.refer(start, 3, arm.target);
        self.instruction(Head::new(opcode, on, 0), [link.0, expected, arm.fields.len() as u64]);
        let load = |&(field, to): &(u16, Register)| (u64::from(field) + 1) | u64::from(to) << 16;
        self.emit(arm.fields.chunks(2).map(|pair| load(&pair[0]) | pair.get(1).map_or(0, load) << 32));
        start
    }

    fn switch(&mut self, link: Link, on: Register, arms: &[Arm], default: Option<Label>) {
        let start = self.here();
        let Constructor { family, .. } = arms[0].constructor;
        self.instruction(Head::new(Opcode::Switch, on, family as i32), [link.0]);
        self.emit((0..family).map(|_| 0));
        let mut targets = vec![Some(default.unwrap_or(arms[0].target)); family as usize];
        for arm in arms {
            let tag = arm.constructor.tag as usize;
            targets[tag] = arm.fields.is_empty().then_some(arm.target);
            if targets[tag].is_none() {
                let loads = self.match_arm(link, on, arm);
                self.linker.code.patch_upper(start + 2 + tag, (loads - start) as i32);
            }
        }
        for (tag, target) in targets.into_iter().enumerate() {
            if let Some(target) = target {
                self.refer(start, 2 + tag, target);
            }
        }
    }
}
