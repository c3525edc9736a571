//! Which top-level thunks a running program can still use.
//!
//! `primes = sieve [2 ..]` must not keep every prime alive once no code that mentions it can run again. So the linker
//! makes a graph, like GHC's static reference tables. It has a node for each static term and for each point in the
//! code, with edges to all that may be mentioned from there on. A full collection marks the nodes of the terms and
//! the frames that it meets.
//!
//! In `main = print (sum (take n primes))`, the start of `main` mentions `primes`, but the point where `sum` returns
//! does not. So the list dies as `sum` consumes it.

use std::ops::Range;

use heddle_compile::bytecode::{Function, Instruction, Operand, Step};
use smallvec::SmallVec;

use super::{Executable, frames_between};
use crate::memory::{Address, Header, Kind};
use crate::value::Value;

pub type NodeId = u32;

/// The node of code and terms that mention no top-level thunk.
pub const NOTHING: NodeId = 0;

#[derive(Clone, Default)]
struct Node {
    /// A part of the graph's `edges`.
    edges: Range<u32>,
    /// The static thunk that it stands for. Its edges count only until that is entered.
    thunk: Option<Address>,
}

/// Whose a run of static terms is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Owner {
    pub definition: u32,
    pub node: NodeId,
}

#[derive(Clone)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    edges: Vec<NodeId>,
    /// Where each run of static terms starts, in order.
    owners: Vec<(Address, Owner)>,
}

impl Graph {
    pub fn new() -> Graph {
        Graph { nodes: vec![Node::default()], edges: Vec::new(), owners: Vec::new() }
    }

    pub fn add_node(&mut self) -> NodeId {
        self.nodes.push(Node::default());
        self.nodes.len() as NodeId - 1
    }

    pub fn set_edges(&mut self, node: NodeId, targets: impl IntoIterator<Item = NodeId>) {
        let start = self.edges.len() as u32;
        self.edges.extend(targets.into_iter().filter(|&target| target != NOTHING));
        self.nodes[node as usize].edges = start..self.edges.len() as u32;
    }

    pub fn set_thunk(&mut self, node: NodeId, thunk: Address) {
        self.nodes[node as usize].thunk = Some(thunk);
    }

    /// Terms are added in the order of their addresses.
    pub fn add_term(&mut self, term: Address, owner: Owner) {
        if self.owners.last().is_none_or(|&(_, last)| last != owner) {
            self.owners.push((term, owner));
        }
    }

    pub fn owner_of(&self, term: Address) -> Owner {
        let after = self.owners.partition_point(|&(start, _)| start <= term);
        after.checked_sub(1).map_or(Owner::default(), |index| self.owners[index].1)
    }

    /// For an immediate value or a static term.
    pub fn node_of(&self, value: Value) -> NodeId {
        if value.is_address() { self.owner_of(Address::of(value)).node } else { NOTHING }
    }

    /// A node for each step of a function, and one for its end. The others are those of its definition's constants
    /// and functions. Steps that mention nothing new share a node.
    pub fn add_code(&mut self, function: &Function, constants: &[NodeId], functions: &[NodeId]) -> Vec<NodeId> {
        let mut points = vec![NOTHING; function.code.len() + 1];
        // The head of a loop needs its node before what follows it is known.
        for (index, step) in function.code.iter().enumerate() {
            for_each_successor(index, step, |next| {
                if next <= index && points[next] == NOTHING {
                    points[next] = self.add_node();
                }
            });
        }
        for (index, step) in function.code.iter().enumerate().rev() {
            let mut targets = SmallVec::<[NodeId; 8]>::new();
            for_each_successor(index, step, |next| targets.push(points[next]));
            for_each_operand(&step.instruction, |operand| {
                if let Operand::Constant(constant) = operand {
                    targets.push(constants[constant as usize]);
                }
            });
            if let Instruction::Closure { function, .. } = step.instruction {
                targets.push(functions[function as usize]);
            }
            targets.retain(|target| *target != NOTHING);
            targets.dedup();
            if points[index] == NOTHING && targets.len() <= 1 {
                points[index] = targets.first().copied().unwrap_or(NOTHING);
                continue;
            }
            if points[index] == NOTHING {
                points[index] = self.add_node();
            }
            self.set_edges(points[index], targets);
        }
        points
    }
}

fn for_each_successor(index: usize, step: &Step, mut visit: impl FnMut(usize)) {
    use Instruction::*;
    step.fallback.into_iter().for_each(|label| visit(label as usize));
    match &step.instruction {
        Move { .. } | Evaluate { .. } | Construct { .. } | Closure { .. } => visit(index + 1),
        Patch { .. } | Prim { .. } | Call { .. } => visit(index + 1),
        &Test { otherwise, .. } => [index + 1, otherwise as usize].into_iter().for_each(visit),
        Case { arms, default, .. } => {
            arms.iter().map(|arm| arm.target).chain(*default).for_each(|to| visit(to as usize))
        }
        &Jump { target, .. } => visit(target as usize),
        TailCall { .. } | Return(_) | Enter(_) => {}
    }
}

fn for_each_operand(instruction: &Instruction, mut visit: impl FnMut(Operand)) {
    use Instruction::*;
    match instruction {
        &(Move { from: operand, .. } | Evaluate { from: operand, .. } | Return(operand) | Enter(operand)) => {
            visit(operand)
        }
        Construct { fields: operands, .. } | Closure { captures: operands, .. } | Prim { arguments: operands, .. } => {
            operands.iter().copied().for_each(visit)
        }
        Call { callee, arguments, .. } | TailCall { callee, arguments } => {
            arguments.iter().chain([callee]).copied().for_each(visit)
        }
        &Test { left, right, .. } => [left, right].into_iter().for_each(visit),
        Jump { moves, .. } => moves.iter().for_each(|&(_, from)| visit(from)),
        Patch { .. } | Case { .. } => {}
    }
}

/// The marks of one collection. Workers that collect the global heap in turn pass them on.
pub(super) struct Marks {
    is_marked: Vec<bool>,
    unvisited: Vec<NodeId>,
}

pub struct Reachable<'p> {
    program: &'p Executable,
    graph: &'p Graph,
    pub(super) marks: Marks,
}

impl<'p> Reachable<'p> {
    pub(super) fn new(program: &'p Executable, graph: &'p Graph, earlier: Option<Marks>) -> Self {
        let marks =
            earlier.unwrap_or_else(|| Marks { is_marked: vec![false; graph.nodes.len()], unvisited: Vec::new() });
        let mut reachable = Reachable { program, graph, marks };
        program.faults.iter().chain([&program.wait_again]).for_each(|&term| reachable.mark_if_static(term));
        reachable
    }

    pub fn mark(&mut self, node: NodeId) {
        if !std::mem::replace(&mut self.marks.is_marked[node as usize], true) {
            self.marks.unvisited.push(node);
        }
    }

    #[inline]
    pub fn mark_if_static(&mut self, value: Value) {
        if self.program.memory.statics().holds(value) {
            self.mark(self.graph.node_of(value));
        }
    }

    /// Marks the code that a term of the heap can run. For a thunk under evaluation, its frames tell that.
    #[inline]
    pub fn mark_code_of(&mut self, term: Address, header: Header) {
        let has_code = header.kind() == Kind::FUNCTION || header.kind() == Kind::THUNK && term.get(1).is_unclaimed();
        if has_code {
            self.mark(self.program.entry(header).entry_node());
        } else if header.kind() == Kind::FRAMES {
            let frames = frames_between(self.program, term.plus(1), term.plus(1 + header.size()));
            frames.for_each(|frame| self.mark(frame.map.node()));
        }
    }

    /// A marked thunk that has not been returned before.
    pub fn next_constant(&mut self) -> Option<Address> {
        while let Some(node) = self.marks.unvisited.pop() {
            let Node { edges, thunk } = &self.graph.nodes[node as usize];
            if thunk.is_none_or(|thunk| thunk.get(1).is_unclaimed()) {
                self.graph.edges[edges.start as usize..edges.end as usize].iter().for_each(|&target| self.mark(target));
            }
            if thunk.is_some() {
                return *thunk;
            }
        }
        None
    }

    pub fn dead_constants(&self) -> impl Iterator<Item = Address> {
        let unmarked = self.graph.nodes.iter().zip(&self.marks.is_marked).filter(|&(_, &is_marked)| !is_marked);
        unmarked.filter_map(|(node, _)| node.thunk)
    }

    /// Leaves the marks for the worker whose turn is next.
    pub fn pass_on(self) {
        self.program.linker().marks = Some(self.marks);
    }
}
