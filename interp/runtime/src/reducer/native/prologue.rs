//! Takes the prologue and the epilogues out of a fragment.
//!
//! Cranelift gives each function a frame on the processor's stack, and takes it down before a tail call. That costs more
//! than a small fragment's own work. So all fragments use the one frame that [`machine_code::run`] sets up, which also
//! saves the registers.
//!
//! [`machine_code::run`]: crate::memory::machine_code::run

use crate::memory::machine_code::SPILL_BYTES;

/// `push rbp; mov rbp, rsp`
const SET_UP: [u8; 4] = [0x55, 0x48, 0x89, 0xe5];
/// `mov rsp, rbp; pop rbp`
const TAKE_DOWN: [u8; 4] = [0x48, 0x89, 0xec, 0x5d];
/// `jmp r10`
const JUMP: [u8; 3] = [0x41, 0xff, 0xe2];
/// `int3`
const TRAP: u8 = 0xcc;
/// The length of an address's offset, by the two highest bits of the byte that names the operands.
const OFFSET_BYTES: [usize; 3] = [0, 1, 4];

/// Returns where the code now starts, given where each of its calls ends. `None` if it is not as expected, or needs
/// a larger frame.
pub fn strip(code: &mut [u8], ends: impl Iterator<Item = usize>) -> Option<usize> {
    let epilogue = epilogue_of(code)?;
    let tail_call = [&epilogue[..], &JUMP].concat();
    for end in ends {
        // A `call` through a register is to a helper.
        if let [.., 0xff, 0xd0..=0xd7] = code.get(..end)? {
            continue;
        }
        let start = code[..end].strip_suffix(&tail_call[..])?.len();
        code[start..end].fill(TRAP);
        code[start..][..JUMP.len()].copy_from_slice(&JUMP);
    }
    Some(epilogue.len())
}

/// What undoes the prologue at the start of the code. It is just as long.
fn epilogue_of(code: &[u8]) -> Option<Vec<u8>> {
    // `sub rsp, bytes`, which an `add` undoes.
    let (bytes, release, mut rest) = match *code.strip_prefix(&SET_UP)? {
        [0x48, 0x83, 0xec, bytes, ref rest @ ..] => (bytes.into(), vec![0x48, 0x83, 0xc4, bytes], rest),
        [0x48, 0x81, 0xec, a, b, c, d, ref rest @ ..] => {
            (u32::from_le_bytes([a, b, c, d]), vec![0x48, 0x81, 0xc4, a, b, c, d], rest)
        }
        ref rest => (0, Vec::new(), rest),
    };
    // `mov [rsp + offset], register`, for `rbx` and `r12` to `r14`, which a load undoes.
    let mut restore = Vec::new();
    while let [prefix, 0x89, operands, 0x24, ref after @ ..] = *rest
        && let (0x48, 0o34) | (0x4c, 0o44 | 0o54 | 0o64) = (prefix, operands & 0o77)
    {
        let offset;
        (offset, rest) = after.split_at_checked(*OFFSET_BYTES.get(usize::from(operands >> 6))?)?;
        restore.extend([prefix, 0x8b, operands, 0x24].iter().chain(offset));
    }
    (bytes as usize <= SPILL_BYTES).then(|| [&restore, &release, &TAKE_DOWN[..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_body_and_the_jump_are_left() {
        // `sub rsp, 16; mov [rsp], rbx; mov [rsp + 8], r12`, and their opposites.
        let save = [0x48, 0x83, 0xec, 16, 0x48, 0x89, 0x1c, 0x24, 0x4c, 0x89, 0x64, 0x24, 8];
        let restore = [0x48, 0x8b, 0x1c, 0x24, 0x4c, 0x8b, 0x64, 0x24, 8, 0x48, 0x83, 0xc4, 16];
        // `mov [rsp], rax` is a spill, which must stay.
        let body = [0x48, 0x89, 0x04, 0x24];
        let mut code = [&SET_UP[..], &save, &body, &restore, &TAKE_DOWN, &JUMP].concat();
        let end = code.len();
        assert_eq!(strip(&mut code.clone(), [end - 1].into_iter()), None);
        let start = strip(&mut code, [end].into_iter()).unwrap();
        assert_eq!(code[start..], [&body[..], &JUMP, &[TRAP; 17]].concat());
    }
}
