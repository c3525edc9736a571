//! Which temporaries each block needs from the blocks before it.
//!
//! Each temporary is assigned once, so it is live on just the paths that lead back from a use to that assignment.
//! Walking those paths costs no more than the size of the answer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::{Atom, Block, BlockId, ENTRY, Exit, Graph, Temporary, temporaries};

pub struct Liveness {
    /// For each block, in order, the temporaries that are live at its start, other than its parameters.
    pub inherited: Vec<Vec<Temporary>>,
    mentioned: FxHashSet<Temporary>,
}

impl Liveness {
    pub fn of(graph: &Graph) -> Self {
        let blocks = || graph.layout.iter().map(|&id| (id, &graph.blocks[id]));
        let mentioned = blocks().flat_map(|(_, block)| statement_reads(block).chain(temporaries(&block.exit_operands)));
        let mut liveness = Liveness { inherited: vec![Vec::new(); graph.blocks.len()], mentioned: mentioned.collect() };

        let mut predecessors = vec![Vec::new(); graph.blocks.len()];
        let mut home = FxHashMap::default();
        let mut uses = Vec::new();
        for (id, block) in blocks() {
            block.successors().into_iter().for_each(|successor| predecessors[successor].push(id));
            let results = block.statements.iter().filter_map(|statement| statement.result);
            home.extend(block.parameters.iter().copied().chain(results).map(|assigned| (assigned, id)));
            uses.extend(statement_reads(block).chain(liveness.exit_reads(graph, block)).map(|used| (used, id)));
        }
        uses.sort_unstable();

        let mut pending = Vec::new();
        for (used, user) in uses {
            let home = home.get(&used).copied();
            pending.push(user);
            while let Some(block) = pending.pop() {
                if Some(block) != home && liveness.inherited[block].last() != Some(&used) {
                    liveness.inherited[block].push(used);
                    pending.extend(&predecessors[block]);
                }
            }
        }
        liveness
    }

    pub fn is_used(&self, temporary: Temporary) -> bool {
        self.mentioned.contains(&temporary)
    }

    /// What the function uses and never assigns.
    pub fn captures(&self, graph: &Graph) -> Vec<Temporary> {
        self.inherited[ENTRY].iter().copied().filter(|&temporary| temporary != graph.closure).collect()
    }

    /// The parameters of a jump's target that are used, each with its argument.
    pub fn passed(&self, graph: &Graph, target: BlockId, arguments: &[Atom]) -> Vec<(Temporary, Atom)> {
        let pairs = graph.blocks[target].parameters.iter().copied().zip(arguments.iter().copied());
        pairs.filter(|&(parameter, _)| self.is_used(parameter)).collect()
    }

    pub fn exit_reads(&self, graph: &Graph, block: &Block) -> Vec<Temporary> {
        match block.exit {
            Exit::Jump { target, .. } => {
                let passed = self.passed(graph, target, &block.exit_operands);
                passed.iter().filter_map(|(_, argument)| argument.temporary()).collect()
            }
            _ => temporaries(&block.exit_operands).collect(),
        }
    }

    /// What the successors of a block inherit. It may hold repeats.
    pub fn bequeathed(&self, block: &Block) -> Vec<Temporary> {
        block.successors().into_iter().flat_map(|successor| self.inherited[successor].iter().copied()).collect()
    }

    /// For each temporary that is read in or after a block, the index of the last statement to need it.
    /// The exit and all that follows count as one more statement.
    pub fn last_uses(&self, graph: &Graph, block: &Block) -> FxHashMap<Temporary, usize> {
        let mut last_uses = FxHashMap::default();
        for (index, statement) in block.statements.iter().enumerate() {
            last_uses.extend(temporaries(&statement.operands).map(|used| (used, index)));
        }
        let at_exit = self.exit_reads(graph, block).into_iter().chain(self.bequeathed(block));
        last_uses.extend(at_exit.map(|used| (used, block.statements.len())));
        last_uses
    }
}

fn statement_reads(block: &Block) -> impl Iterator<Item = Temporary> {
    block.statements.iter().flat_map(|statement| temporaries(&statement.operands))
}
