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

/// Returns where the code now starts, given where each of its calls ends. `None` if it is not as expected, or needs
/// a larger frame.
pub fn strip(code: &mut [u8], ends: impl Iterator<Item = usize>) -> Option<usize> {
    let length = code.len() - after_prologue(code)?.len();
    for end in ends {
        // A `call` through a register is to a helper.
        if let [.., 0xff, 0xd0..=0xd7] = code.get(..end)? {
            continue;
        }
        // An epilogue undoes the prologue with instructions of the same lengths.
        let tail_call = code.get_mut(end.checked_sub(length + JUMP.len())?..end)?;
        tail_call.strip_suffix(&JUMP)?.strip_suffix(&TAKE_DOWN)?;
        tail_call.fill(TRAP);
        tail_call[..JUMP.len()].copy_from_slice(&JUMP);
    }
    Some(length)
}

fn after_prologue(code: &[u8]) -> Option<&[u8]> {
    // `sub rsp, bytes`
    let (bytes, mut rest) = match *code.strip_prefix(&SET_UP)? {
        [0x48, 0x83, 0xec, bytes, ref rest @ ..] => (bytes.into(), rest),
        [0x48, 0x81, 0xec, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        ref rest => (0, rest),
    };
    // `mov [rsp + offset], register`, for `rbx` and `r12` to `r14`. The offset has no bytes, one or four.
    while let [prefix, 0x89, operands, 0x24, ref offset @ ..] = *rest
        && let (0x48, 0o34) | (0x4c, 0o44 | 0o54 | 0o64) = (prefix, operands & 0o77)
    {
        rest = offset.get(*[0, 1, 4].get(usize::from(operands >> 6))?..)?;
    }
    (bytes as usize <= SPILL_BYTES).then_some(rest)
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
