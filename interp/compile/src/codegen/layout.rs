//! Joins the code of a function's blocks, leaving out the jumps that are not needed.

use super::flow::{BlockId, ENTRY, Exit, Graph};
use crate::bytecode::{Instruction, Label, Step};

/// `pieces` holds the code of each block. It ends with the block's exit, whose labels are numbers of blocks.
pub fn concatenate(graph: &Graph, mut pieces: Vec<Vec<Step>>) -> Vec<Step> {
    let destinations = shortcuts(graph, &pieces);
    let order: Vec<BlockId> = graph.layout.iter().copied().filter(|&block| destinations[block] == block).collect();
    let live_at_start: Vec<u32> = pieces.iter().map(|piece| piece.first().map_or(0, |step| step.live_before)).collect();

    let mut code = Vec::new();
    let mut starts = vec![0; pieces.len()];
    for (position, &block) in order.iter().enumerate() {
        starts[block] = code.len() as Label;
        code.append(&mut pieces[block]);
        let is_next = |target: BlockId| order.get(position + 1) == Some(&destinations[target]);
        let Some(Step { instruction, .. }) = code.last_mut() else { continue };
        match (&graph.blocks[block].exit, instruction) {
            (&Exit::Jump { target, .. }, Instruction::Jump { moves, .. }) if moves.is_empty() && is_next(target) => {
                code.pop();
            }
            (&Exit::Test { if_true, if_false, .. }, Instruction::Test { expected, otherwise, .. }) => {
                if is_next(if_false) {
                    (*expected, *otherwise) = (false, if_true as Label);
                } else if !is_next(if_true) {
                    let live = live_at_start[destinations[if_true]];
                    let instruction = Instruction::Jump { moves: Vec::new(), target: if_true as Label };
                    code.push(Step { instruction, live_before: live, live_across: live, fallback: None });
                }
            }
            _ => {}
        }
    }

    for step in &mut code {
        labels(&mut step.instruction)
            .chain(&mut step.fallback)
            .for_each(|label| *label = starts[destinations[*label as usize]]);
    }
    for (position, &block) in order.iter().enumerate() {
        if let Exit::Jump { skip: skip @ 1.., .. } = graph.blocks[block].exit {
            let end = order.get(position + 1).map_or(code.len(), |&next| starts[next] as usize);
            labels(&mut code[end - 1].instruction).for_each(|label| *label += skip as Label);
        }
    }
    code
}

/// For each block, the first that does anything when control arrives there. A backward jump always stays, because it
/// is where a loop is pre-empted.
fn shortcuts(graph: &Graph, pieces: &[Vec<Step>]) -> Vec<BlockId> {
    let mut destinations: Vec<BlockId> = (0..pieces.len()).collect();
    let mut is_later = vec![false; pieces.len()];
    for &block in graph.layout.iter().rev() {
        if let [Step { instruction: Instruction::Jump { moves, target }, .. }] = &pieces[block][..]
            && moves.is_empty()
            && is_later[*target as usize]
            && block != ENTRY
        {
            destinations[block] = destinations[*target as usize];
        }
        is_later[block] = true;
    }
    destinations
}

fn labels(instruction: &mut Instruction) -> impl Iterator<Item = &mut Label> {
    let (arms, last) = match instruction {
        Instruction::Case { arms, default, .. } => (&mut arms[..], default.as_mut()),
        Instruction::Test { otherwise: label, .. } | Instruction::Jump { target: label, .. } => {
            (&mut [][..], Some(label))
        }
        _ => (&mut [][..], None),
    };
    arms.iter_mut().map(|arm| &mut arm.target).chain(last)
}
