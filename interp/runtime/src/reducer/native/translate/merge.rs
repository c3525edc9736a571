//! Where paths meet, they must agree on where each register is.
//!
//! Instructions are translated in reverse postorder, so all the forward edges to one are known when its turn comes. A
//! backward edge finds code that was made without it. If that code would box a number that the edge has unboxed, the
//! loop is translated again for the edge's state, and the first copy becomes a peeled iteration. This is *basic block
//! versioning*.

use std::collections::BTreeMap;

use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, Block};

use super::Translator;
use super::state::{Known, Operand, Slot, State};
use crate::link::code::Instruction;
use crate::reducer::native::graph::{has, members};
use crate::reducer::native::profile::Seen;
use crate::reducer::native::records::Unboxed;
use crate::value::Value;

/// After this many versions of an instruction, an edge takes any that it can, and a new one is more general than the last.
const MOST_VERSIONS: usize = 3;

/// A block that still needs its jump, and the state at its end.
pub struct Edge {
    from: Block,
    state: State,
}

/// Code for an instruction. The slots' values are the block's parameters, after the heap.
#[derive(Clone)]
pub struct Version {
    block: Block,
    state: State,
}

impl Translator<'_> {
    /// Ends the current block with an edge.
    pub(super) fn go_to(&mut self, target: Instruction) {
        let node = self.graph.node(target);
        let is_backward = self.translated > 0 && node.rank() <= self.graph.node(self.at).rank();
        self.goes_on |= is_backward;
        let mut edge = Edge { from: self.current(), state: self.state.clone() };
        edge.state.keep_only(node.live);
        let turn = (self.pass + u32::from(is_backward), node.rank());
        self.waiting.entry(turn).or_insert((target, Vec::new())).1.push(edge);
    }

    /// A new block that is an edge.
    pub(super) fn edge_to(&mut self, target: Instruction) -> Block {
        let block = if self.graph.node(target).is_reached { self.block() } else { self.cold_block() };
        self.aside(block, |this| this.go_to(target));
        block
    }

    /// Moves to the next instruction that needs code, if there is one.
    pub(super) fn take_next(&mut self) -> bool {
        while let Some(((pass, _), (at, edges))) = self.waiting.pop_first() {
            (self.pass, self.at, self.seen) = (pass, at, self.target.profile.seen(at));
            if !self.graph.node(at).is_reached {
                self.seen = Seen::default();
            } else if self.target.is_eager {
                self.seen = self.seen.with(Seen::THUNK);
            }
            let versions = self.versions.get(&at.0).cloned().unwrap_or_default();
            let mut rest = Vec::new();
            for edge in edges {
                let suiting = |may_lose| versions.iter().rev().find(|version| self.suits(version, &edge, may_lose));
                match suiting(false).or_else(|| suiting(true).filter(|_| versions.len() >= MOST_VERSIONS)) {
                    Some(version) => self.connect(edge, version),
                    None => rest.push(edge),
                }
            }
            let Version { block, state } = match &rest[..] {
                [] => continue,
                [only] if !self.graph.node(at).is_loop_head => Version { block: only.from, state: only.state.clone() },
                _ => {
                    let last = versions.last().filter(|_| versions.len() >= MOST_VERSIONS).map(|last| &last.state);
                    let version = self.new_version(&Vec::from_iter(rest.iter().map(|edge| &edge.state).chain(last)));
                    rest.into_iter().for_each(|edge| self.connect(edge, &version));
                    self.versions.entry(at.0).or_default().push(version.clone());
                    version
                }
            };
            self.start(block);
            self.state = state;
            return true;
        }
        false
    }

    /// Whether a slot gives this kind of number with no guard.
    fn can_be(&self, slot: Slot, kind: Unboxed) -> bool {
        let constant = || slot.word.and_then(|word| self.as_constant(word)).map(|bits| Value(bits as u64));
        match (slot.unboxed, kind) {
            (Some((own, _)), _) => own == kind,
            (None, Unboxed::Int) => slot.known == Known::Small,
            (None, Unboxed::Double) => constant().and_then(Value::as_double).is_some(),
            (None, Unboxed::Natural) => false,
        }
    }

    fn suits(&self, version: &Version, edge: &Edge, may_lose: bool) -> bool {
        version.state.slots.keys().chain(edge.state.slots.keys()).all(|&register| {
            let (wanted, slot) = (version.state.slot(register), edge.state.slot(register));
            let is_possible =
                wanted.known <= slot.known && wanted.unboxed.is_none_or(|(kind, _)| self.can_be(slot, kind));
            let is_boxed = slot.only_unboxed().is_some() && (wanted.word.is_some() || wanted.is_saved);
            is_possible && (may_lose || !is_boxed && (slot.unboxed.is_none() || wanted.unboxed.is_some()))
        })
    }

    /// A block whose state says only what all of these do.
    fn new_version(&mut self, states: &[&State]) -> Version {
        let (block, node) = (self.block(), self.graph.node(self.at));
        let heap = self.parameter(block, I64);
        let mut merged = BTreeMap::new();
        for register in members(node.live) {
            let slots = || states.iter().map(|state| state.slot(register));
            let may_change = node.is_loop_head && has(self.graph.written, register);
            let is_saved = !may_change && slots().all(|slot| slot.is_saved);
            let kind = slots().find_map(|slot| slot.unboxed).map(|(kind, _)| kind);
            let kind = kind.filter(|&kind| slots().all(|slot| self.can_be(slot, kind)));
            let all_have_words = slots().all(|slot| slot.word.is_some());
            let has_word = if kind.is_some() { all_have_words && !is_saved } else { all_have_words || !is_saved };
            let known = match slots().map(|slot| slot.known).min().unwrap_or(Known::Nothing) {
                _ if kind.is_some() => Known::Evaluated,
                known if may_change && known != Known::Small && !self.versions.contains_key(&self.at.0) => {
                    Known::Nothing
                }
                known => known,
            };
            let word = has_word.then(|| self.parameter(block, I64));
            let unboxed =
                kind.map(|kind| (kind, self.parameter(block, if kind == Unboxed::Double { F64 } else { I64 })));
            merged.insert(register, Slot { word, unboxed, is_saved, known });
        }
        Version { block, state: State { slots: merged, ..State::new(heap) } }
    }

    /// Puts each register where the version wants it, and jumps there.
    fn connect(&mut self, edge: Edge, version: &Version) {
        self.start(edge.from);
        self.state = edge.state;
        self.checkpoint();
        let mut arguments: Vec<ir::Value> = Vec::new();
        for (&register, wanted) in &version.state.slots {
            let operand = Operand::Register(register);
            arguments.extend(wanted.word.map(|_| self.word(operand)));
            arguments.extend(wanted.unboxed.map(|(kind, _)| match kind {
                Unboxed::Double => self.double(operand),
                Unboxed::Int | Unboxed::Natural => self.low_bits(operand),
            }));
            if wanted.is_saved {
                self.save(register);
            }
        }
        arguments.insert(0, self.state.heap);
        self.jump(version.block, &arguments);
    }
}
