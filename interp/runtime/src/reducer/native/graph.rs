//! The control-flow graph of a fragment, read from packed code: its order, its loops, and its live registers.

use heddle_compile::bytecode::Prim;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{helpers, probes};
use crate::heap::Address;
use crate::link::code::{FIRST_CAPTURES, FrameMap, Instruction, Link, Opcode, may_suspend};

/// A fragment has side exits in place of any further instructions.
const MOST_INSTRUCTIONS: usize = 300;
/// With more, the closure and its captures might not fit the frame's allowance.
const MOST_APPLIED: usize = 32;

/// A bit for each register. Code that uses more registers stays bytecode.
pub type RegisterSet = u64;

pub fn members(set: RegisterSet) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

pub fn has(set: RegisterSet, register: usize) -> bool {
    register < RegisterSet::BITS as usize && set >> register & 1 == 1
}

#[derive(Clone, Copy, Default)]
pub struct Node {
    /// Its place in postorder, once all that it leads to has one.
    postorder: Option<u32>,
    pub is_loop_head: bool,
    pub is_reached: bool,
    /// If not, it is a side exit.
    pub is_translated: bool,
    /// The registers that the interpreter or the collector may read, if the interpreter goes on from here.
    pub live: RegisterSet,
}

impl Node {
    /// Less than that of every node that it leads to, but for the head of a loop.
    pub fn rank(self) -> u32 {
        !self.postorder.unwrap_or_default()
    }
}

pub struct Graph {
    maps: Address,
    has_company: bool,
    nodes: FxHashMap<Address, Node>,
    /// The live registers, also of instructions beyond the nodes.
    live: FxHashMap<Address, RegisterSet>,
    /// The registers that any instruction writes.
    pub written: RegisterSet,
    /// Whether anything but a jump goes backwards. If not, every loop has a backward jump.
    pub branches_back: bool,
    finished: u32,
    is_too_wide: bool,
}

impl Graph {
    pub fn new(start: Instruction, maps: Address, has_company: bool) -> Option<Graph> {
        let (nodes, live) = Default::default();
        let mut graph =
            Graph { maps, has_company, nodes, live, written: 0, branches_back: false, finished: 0, is_too_wide: false };
        graph.visit(start);
        (!graph.is_too_wide && graph.node(start).is_translated).then_some(graph)
    }

    pub fn node(&self, at: Instruction) -> Node {
        self.nodes[&at.0]
    }

    fn visit(&mut self, at: Instruction) {
        if let Some(node) = self.nodes.get_mut(&at.0) {
            node.is_loop_head |= node.postorder.is_none();
            return;
        }
        let is_reached = probes::is_reached(at);
        let is_translated = is_reached && self.nodes.len() < MOST_INSTRUCTIONS && is_translatable(at, self.has_company);
        let live = self.live_before(at, 0);
        self.nodes.insert(at.0, Node { is_reached, is_translated, live, ..Node::default() });
        if is_translated {
            for (next, written) in self.successors(at).into_iter().rev() {
                self.written |= written;
                self.branches_back |= next.0 <= at.0 && at.opcode() != Opcode::Jump;
                self.visit(next);
            }
        }
        self.finished += 1;
        self.nodes.entry(at.0).or_default().postorder = Some(self.finished);
    }

    fn set_of(&mut self, registers: impl IntoIterator<Item = usize>) -> RegisterSet {
        registers.into_iter().fold(0, |set, register| {
            self.is_too_wide |= register >= RegisterSet::BITS as usize;
            set | RegisterSet::wrapping_shl(1, register as u32)
        })
    }

    /// The registers that the collector reads in a frame with this link.
    pub fn kept_by(&mut self, link: Link) -> RegisterSet {
        let mut registers = SmallVec::<[usize; 16]>::new();
        FrameMap(self.maps.plus(link.map())).for_each_live(link, |register| registers.push(register));
        self.set_of(registers)
    }

    /// Where an instruction can go on in this frame, each with the registers that it writes on the way.
    fn successors(&mut self, at: Instruction) -> SmallVec<[(Instruction, RegisterSet); 4]> {
        use Opcode::*;
        let mut next: SmallVec<_> = match at.opcode() {
            Return | Enter | Update | Call | TailCall | Apply | TailApply => return SmallVec::new(),
            Jump => smallvec![(at.target(0), self.set_of(moved_to(at)))],
            MatchAtom | Match => {
                let loaded = self.set_of((0..at.count()).map(|index| at.load(index).1));
                [(at.target(3), loaded)].into_iter().chain(miss(at).map(|miss| (miss, 0))).collect()
            }
            Switch => cases(at).map(|target| (target, 0)).collect(),
            Patch | Reserve => smallvec![(following(at), 0)],
            Unpack => {
                smallvec![(following(at), self.set_of((FIRST_CAPTURES..at.extra()).map(|k| at.register() + 1 + k)))]
            }
            _ if at.is_test() => smallvec![(following(at), 0), (at.target(0), 0)],
            _ => smallvec![(following(at), self.set_of([at.register()]))],
        };
        next.extend(is_speculative(at).then(|| (at.fallback(), 0)));
        next
    }

    /// Most instructions have a link that says. Every loop has one, so this ends.
    fn live_before(&mut self, at: Instruction, depth: usize) -> RegisterSet {
        use Opcode::*;
        if let Some(&live) = self.live.get(&at.0) {
            return live;
        }
        let opcode = at.opcode();
        let operands = match opcode {
            Match | MatchAtom | Switch | Unpack => self.set_of([at.register()]),
            _ => self.set_of((0..at.count()).filter_map(|index| at.operand_register(opcode.word_of(index)))),
        };
        let later = match opcode {
            Return | Enter | TailCall | TailApply | Finish | Die | Thaw | ApplyWaiting => 0,
            Update => 1,
            Jump => self.kept_by(at.link()) & !self.set_of(moved_to(at)),
            _ if has_link(at) && !is_speculative(at) => self.kept_by(at.link()),
            _ if depth > MOST_INSTRUCTIONS || self.is_too_wide => {
                self.is_too_wide = true;
                0
            }
            _ => {
                let next = self.successors(at).into_iter();
                next.fold(0, |live, (next, written)| live | self.live_before(next, depth + 1) & !written)
            }
        };
        *self.live.entry(at.0).or_insert(operands | later)
    }
}

fn is_translatable(at: Instruction, has_company: bool) -> bool {
    use Opcode::*;
    match at.opcode() {
        Request | ApplyWaiting | Thaw | Finish | Die => false,
        Apply | TailApply => at.count() <= MOST_APPLIED,
        Primitive | Test => match at.prim() {
            Prim::NewRef | Prim::NewSTRef | Prim::InterruptPoint | Prim::NoteBounds | Prim::Disregard => true,
            Prim::Spark => !has_company,
            prim => helpers::can_compute(prim, has_company),
        },
        _ => true,
    }
}

fn has_link(at: Instruction) -> bool {
    use Opcode::*;
    !matches!(at.opcode(), Move | Return | Enter | Update | Patch | TailCall | TailApply | Unpack | Reserve)
}

pub fn is_speculative(at: Instruction) -> bool {
    has_link(at) && at.link().is_speculative()
}

/// The next instruction in memory, after one that can go on there.
pub fn following(at: Instruction) -> Instruction {
    use Opcode::*;
    let words = at.opcode().word_of(at.count());
    match at.opcode() {
        Unpack | Reserve => at.skip(1),
        Move | Evaluate | Allocate | Patch | Call | Apply => at.skip(words),
        _ => at.skip(words + usize::from(may_suspend(at.prim()))),
    }
}

/// The registers that a jump writes, in order.
pub fn moved_to(jump: Instruction) -> impl Iterator<Item = usize> {
    (0..jump.count()).map(move |index| jump.word(2 + 2 * index) as usize)
}

/// Where a match goes for another constructor, unless none can arrive.
pub fn miss(at: Instruction) -> Option<Instruction> {
    Some(at.target(0)).filter(|&miss| miss != at && (miss != at.target(3) || at.count() == 0))
}

/// Where a switch goes for each tag.
pub fn cases(switch: Instruction) -> impl Iterator<Item = Instruction> {
    (0..switch.extra()).map(move |tag| switch.target(2 + tag))
}
