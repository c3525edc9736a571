//! Turns moves that must seem to happen at once into moves that happen one after another.

use rustc_hash::FxHashMap;

use crate::bytecode::{Operand, Register};

/// No two moves may have the same destination. `spare` is a register that none of them mentions, to break cycles.
pub fn sequence(parallel: &[(Register, Operand)], spare: Register) -> Vec<(Register, Operand)> {
    let is_needed = |&(to, from): &(Register, Operand)| from != Operand::Register(to);
    let mut sources: FxHashMap<Register, Operand> = parallel.iter().copied().filter(is_needed).collect();
    let mut readers: FxHashMap<Operand, usize> = FxHashMap::default();
    sources.values().for_each(|&from| *readers.entry(from).or_default() += 1);

    // A move may go once nothing has still to read its destination, and that may free the move into its source.
    let mut moves = Vec::new();
    for &(first, _) in parallel {
        let mut to = first;
        while readers.get(&Operand::Register(to)).is_none_or(|&count| count == 0) {
            let Some(from) = sources.remove(&to) else { break };
            moves.push((to, from));
            readers.entry(from).and_modify(|count| *count -= 1);
            let Operand::Register(freed) = from else { break };
            to = freed;
        }
    }

    // Only cycles are left.
    for &(first, _) in parallel {
        if sources.contains_key(&first) {
            moves.push((spare, Operand::Register(first)));
        }
        let mut to = first;
        while let Some(Operand::Register(from)) = sources.remove(&to) {
            moves.push((to, Operand::Register(if from == first { spare } else { from })));
            to = from;
        }
    }
    moves
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shuffle_of_four_registers_and_a_constant_comes_out_right() {
        let read = |frame: &[u32], operand| match operand {
            Operand::Register(register) => frame[usize::from(register)],
            Operand::Constant(number) => number,
        };
        for shuffle in 0..5_u16.pow(4) {
            let source = |to: Register| match shuffle / 5_u16.pow(to.into()) % 5 {
                4 => Operand::Constant(99),
                from => Operand::Register(from),
            };
            let parallel: Vec<_> = (0..4).map(|to| (to, source(to))).collect();
            let mut frame = [10, 11, 12, 13, 0];
            let expected: Vec<u32> = parallel.iter().map(|&(_, from)| read(&frame, from)).collect();
            for (to, from) in sequence(&parallel, 4) {
                frame[usize::from(to)] = read(&frame, from);
            }
            assert_eq!(frame[..4], expected, "{parallel:?}");
        }
    }
}
