//! A function as a graph of blocks, in which each temporary is assigned once.
//!
//! Evaluating a temporary does not count as assigning it: the value replaces the thunk, and means the same.

use crate::bytecode::{Constructor, Prim};

/// Numbered through the whole binding, so that a closure knows what it captures by the names it has outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Temporary(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Temporary(Temporary),
    Constant(u32),
}

impl Atom {
    pub fn temporary(&self) -> Option<Temporary> {
        match *self {
            Atom::Temporary(temporary) => Some(temporary),
            Atom::Constant(_) => None,
        }
    }
}

pub fn temporaries(atoms: &[Atom]) -> impl Iterator<Item = Temporary> {
    atoms.iter().filter_map(Atom::temporary)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Move,
    /// With no result, it evaluates a temporary in place.
    Evaluate,
    Construct(Constructor),
    Closure(u32),
    /// The operands are the term and the new value of its field.
    Patch(u16),
    Prim(Prim),
    /// The callee is the first operand.
    Call,
}

#[derive(Debug)]
pub struct Statement {
    pub result: Option<Temporary>,
    pub operation: Operation,
    pub operands: Vec<Atom>,
}

impl Statement {
    pub fn evaluated_in_place(&self) -> Option<Temporary> {
        let in_place = self.operation == Operation::Evaluate && self.result.is_none();
        temporaries(&self.operands).next().filter(|_| in_place)
    }
}

pub type BlockId = usize;

/// The block whose parameters are the function's.
pub const ENTRY: BlockId = 0;

#[derive(Debug, Default)]
pub enum Exit {
    Test {
        prim: Prim,
        if_true: BlockId,
        if_false: BlockId,
    },
    /// The parameters of an arm's block are the constructor's fields.
    Case {
        arms: Vec<(Constructor, BlockId)>,
        default: Option<BlockId>,
    },
    /// Passes over the first `skip` statements of the target, which would evaluate what is evaluated already.
    Jump {
        target: BlockId,
        skip: usize,
    },
    TailCall,
    #[default]
    Return,
    Enter,
}

#[derive(Debug, Default)]
pub struct Block {
    pub parameters: Vec<Temporary>,
    pub statements: Vec<Statement>,
    pub exit: Exit,
    pub exit_operands: Vec<Atom>,
    /// Where any of its instructions goes if it is speculative and cannot go on.
    pub fallback: Option<BlockId>,
}

impl Block {
    pub fn successors(&self) -> Vec<BlockId> {
        let mut successors = match &self.exit {
            Exit::Test { if_true, if_false, .. } => vec![*if_true, *if_false],
            Exit::Case { arms, default } => arms.iter().map(|&(_, block)| block).chain(*default).collect(),
            Exit::Jump { target, .. } => vec![*target],
            Exit::TailCall | Exit::Return | Exit::Enter => Vec::new(),
        };
        successors.extend(self.fallback);
        successors
    }
}

#[derive(Debug)]
pub struct Graph {
    pub blocks: Vec<Block>,
    /// The order of the blocks in the code. A temporary is assigned earlier than it is used.
    pub layout: Vec<BlockId>,
    /// The running closure itself.
    pub closure: Temporary,
}

impl Graph {
    pub fn arity(&self) -> usize {
        self.blocks[ENTRY].parameters.len()
    }

    /// Takes out of the layout the join points that nothing jumps to.
    pub fn drop_unreachable(&mut self) {
        let mut reached = vec![false; self.blocks.len()];
        let mut pending = vec![ENTRY];
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut reached[block], true) {
                pending.extend(self.blocks[block].successors());
            }
        }
        self.layout.retain(|&block| reached[block]);
    }
}
