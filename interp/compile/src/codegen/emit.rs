//! Writes a flow graph out as instructions, with their registers and live sets.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::flow::{Atom, Block, BlockId, ENTRY, Exit, Graph, Operation, Statement, Temporary, temporaries};
use super::liveness::Liveness;
use super::registers::{Allocator, RegisterSet};
use super::{Problem, layout, moves};
use crate::bytecode::{Arm, Constructor, Function, Instruction, Label, Operand, Register, Step};

/// Gives the function, and the temporaries that its closure must capture.
pub fn function(mut graph: Graph) -> Result<(Function, Vec<Temporary>), Problem> {
    graph.drop_unreachable();
    let liveness = Liveness::of(&graph);
    let captures = liveness.captures(&graph);
    let on_entry = [&graph.blocks[ENTRY].parameters[..], &[graph.closure], &captures].concat();
    let allocator = Allocator::new(&graph, &liveness, &on_entry)?;
    let mut emitter = Emitter { graph: &graph, liveness: &liveness, allocator, live_sets: IndexSet::default() };

    let mut pieces = vec![Vec::new(); graph.blocks.len()];
    for &id in &graph.layout {
        pieces[id] = emitter.block(id)?;
    }
    let function = Function {
        arity: graph.arity() as u16,
        captures: captures.len() as u16,
        registers: emitter.allocator.frame_size(),
        code: layout::concatenate(&graph, pieces),
        live_sets: emitter.live_sets.into_iter().collect(),
    };
    Ok((function, captures))
}

struct Emitter<'graph> {
    graph: &'graph Graph,
    liveness: &'graph Liveness,
    allocator: Allocator,
    live_sets: IndexSet<Vec<Register>, FxBuildHasher>,
}

impl Emitter<'_> {
    fn live_set(&mut self, set: &RegisterSet) -> u32 {
        let known = self.live_sets.get_index_of(set.as_slice());
        known.unwrap_or_else(|| self.live_sets.insert_full(set.as_slice().to_vec()).0) as u32
    }

    fn operands(&self, atoms: &[Atom]) -> Vec<Operand> {
        atoms.iter().map(|&atom| self.allocator.operand(atom)).collect()
    }

    fn place_parameters(&mut self, block: BlockId) -> Result<(), Problem> {
        let used = self.graph.blocks[block].parameters.iter().filter(|&&parameter| self.liveness.is_used(parameter));
        let new: Vec<_> = used.map(|&parameter| (parameter, None)).collect();
        let mut taken = self.allocator.registers(self.liveness.inherited[block].iter().copied());
        self.allocator.place(&new, &mut taken)
    }

    /// The code of one block, whose labels are still the numbers of blocks.
    fn block(&mut self, id: BlockId) -> Result<Vec<Step>, Problem> {
        // Among mutually recursive join points, one may come before every jump to it.
        self.place_parameters(id)?;
        let block = &self.graph.blocks[id];
        let last_uses = self.liveness.last_uses(self.graph, block);
        let results: FxHashSet<Temporary> = block.statements.iter().filter_map(|statement| statement.result).collect();
        let mut live = self.allocator.registers(last_uses.keys().copied().filter(|used| !results.contains(used)));

        let mut steps = Vec::new();
        for (index, statement) in block.statements.iter().enumerate() {
            let live_before = self.live_set(&live);
            let in_place = statement.evaluated_in_place();
            for used in temporaries(&statement.operands) {
                if last_uses[&used] == index || Some(used) == in_place {
                    live.remove(self.allocator.register(used));
                }
            }
            let live_across = self.live_set(&live);
            let written = statement.result.or(in_place);
            if let Some(written) = written {
                self.allocator.place(&[(written, None)], &mut live)?;
                if last_uses.get(&written).is_none_or(|&last| last == index) {
                    live.remove(self.allocator.register(written));
                }
            }
            steps.push(step(block, self.statement(statement, written), live_before, live_across));
        }

        let live_before = self.live_set(&live);
        let mut after = self.allocator.registers(self.liveness.bequeathed(block));
        let instruction = self.exit(block, &live, &mut after)?;
        steps.push(step(block, instruction, live_before, self.live_set(&after)));
        Ok(steps)
    }

    fn statement(&self, statement: &Statement, written: Option<Temporary>) -> Instruction {
        let to = written.map_or(0, |written| self.allocator.register(written));
        let mut operands = self.operands(&statement.operands);
        match statement.operation {
            Operation::Move => Instruction::Move { to, from: operands[0] },
            Operation::Evaluate => Instruction::Evaluate { to, from: operands[0] },
            Operation::Construct(constructor) => Instruction::Construct { to, constructor, fields: operands },
            Operation::Closure(function) => Instruction::Closure { to, function, captures: operands },
            Operation::Patch(index) => {
                Instruction::Patch { term: register_of(operands[0]), index, value: register_of(operands[1]) }
            }
            Operation::Prim(prim) => Instruction::Prim { to, prim, arguments: operands },
            Operation::Call => Instruction::Call { to, callee: operands.remove(0), arguments: operands },
        }
    }

    /// A jump adds its target's parameters to `after`.
    fn exit(&mut self, block: &Block, before: &RegisterSet, after: &mut RegisterSet) -> Result<Instruction, Problem> {
        let operand = |index: usize| self.allocator.operand(block.exit_operands[index]);
        Ok(match &block.exit {
            &Exit::Test { prim, if_false, .. } => {
                let otherwise = if_false as Label;
                Instruction::Test { prim, left: operand(0), right: operand(1), expected: true, otherwise }
            }
            Exit::Case { arms, default } => Instruction::Case {
                on: register_of(operand(0)),
                arms: arms
                    .iter()
                    .map(|&(constructor, block)| self.arm(constructor, block))
                    .collect::<Result<_, _>>()?,
                default: default.map(|block| block as Label),
            },
            &Exit::Jump { target, .. } => {
                Instruction::Jump { moves: self.moves(block, target, before, after)?, target: target as Label }
            }
            Exit::TailCall => {
                Instruction::TailCall { callee: operand(0), arguments: self.operands(&block.exit_operands[1..]) }
            }
            Exit::Return => Instruction::Return(operand(0)),
            Exit::Enter => Instruction::Enter(operand(0)),
        })
    }

    fn arm(&mut self, constructor: Constructor, block: BlockId) -> Result<Arm, Problem> {
        self.place_parameters(block)?;
        let fields = (0..=u16::MAX).zip(self.graph.blocks[block].parameters.iter().copied());
        let fields = fields
            .filter(|&(_, field)| self.liveness.is_used(field))
            .map(|(index, field)| (index, self.allocator.register(field)))
            .collect();
        Ok(Arm { constructor, fields, target: block as Label })
    }

    /// The first jump to a block decides where its parameters are: where that jump has its arguments, if it can.
    fn moves(
        &mut self,
        block: &Block,
        target: BlockId,
        before: &RegisterSet,
        after: &mut RegisterSet,
    ) -> Result<Vec<(Register, Operand)>, Problem> {
        let passed = self.liveness.passed(self.graph, target, &block.exit_operands);
        let register = |argument: Atom| argument.temporary().map(|argument| self.allocator.register(argument));
        let new: Vec<_> = passed.iter().map(|&(parameter, argument)| (parameter, register(argument))).collect();
        self.allocator.place(&new, after)?;

        let parallel: Vec<_> = (passed.into_iter())
            .map(|(parameter, argument)| (self.allocator.register(parameter), self.allocator.operand(argument)))
            .collect();
        let busy: RegisterSet = before.as_slice().iter().chain(after.as_slice()).copied().collect();
        let moves = moves::sequence(&parallel, busy.lowest_absent() as Register);
        if moves.iter().any(|&(to, _)| !busy.contains(to)) {
            self.allocator.spare(&busy)?;
        }
        Ok(moves)
    }
}

fn step(block: &Block, instruction: Instruction, live_before: u32, live_across: u32) -> Step {
    use Instruction::{Case, Evaluate, Prim, Test};
    let may_fail = matches!(instruction, Evaluate { .. } | Prim { .. } | Test { .. } | Case { .. });
    let fallback = block.fallback.filter(|_| may_fail).map(|fallback| fallback as Label);
    Step { instruction, live_before, live_across, fallback }
}

fn register_of(operand: Operand) -> Register {
    match operand {
        Operand::Register(register) => register,
        Operand::Constant(_) => unreachable!("lowering puts this operand in a temporary"),
    }
}
