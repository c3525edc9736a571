//! Memory that the processor can run, and the way into and out of the code in it.
#![allow(unsafe_code)]

use std::arch::{asm, naked_asm};

use rustix::mm::{MapFlags, ProtFlags, mmap_anonymous, munmap};

use super::{Address, Header, Kind};

/// Enough for the constants that follow a piece of code.
const ALIGNMENT: usize = 32;

/// Code is added while other cores run what is there, so the pages are writable and executable at once.
pub struct CodeSpace {
    start: Address,
    bytes: usize,
    used: usize,
}

impl CodeSpace {
    /// `None` if the system refuses.
    pub fn reserve(bytes: usize) -> Option<CodeSpace> {
        let (access, flags) =
            (ProtFlags::READ | ProtFlags::WRITE | ProtFlags::EXEC, MapFlags::PRIVATE | MapFlags::NORESERVE);
        // SAFETY: the system chooses the address, so nothing is replaced.
        let start = unsafe { mmap_anonymous(std::ptr::null_mut(), bytes, access, flags) }.ok()?;
        Some(CodeSpace { start: Address::of_pointer(start), bytes, used: 0 })
    }

    /// Where the code now is, unless there is no room for it.
    pub fn add(&mut self, code: &[u8]) -> Option<Address> {
        let (at, end) = (self.start.plus(self.used / 8), (self.used + code.len()).next_multiple_of(ALIGNMENT));
        (end <= self.bytes).then(|| {
            at.write_all(code);
            self.used = end;
            at
        })
    }
}

impl Drop for CodeSpace {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `reserve` made, and no worker outlives it.
        let _ = unsafe { munmap(self.start.pointer(), self.bytes) };
    }
}

/// The room on the processor's stack for what machine code spills.
pub const SPILL_BYTES: usize = 1024;

/// How many of a call's arguments are in the processor's registers. The others are in the callee's frame.
pub const REGISTER_ARGUMENTS: usize = 3;

/// What one piece of machine code passes to the next: the parameters of Cranelift's `tail` convention, in order.
#[derive(Clone, Copy)]
pub struct Registers {
    pub frame: Address,
    /// The next free word of the nursery.
    pub heap: Address,
    /// See [`Departure`].
    pub subject: u64,
    pub arguments: [u64; REGISTER_ARGUMENTS],
}

/// Why machine code has given control back. It does so by jumping to a stub as it would to more code.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Departure {
    /// The subject is the record of a side exit.
    SideExit,
    /// The subject is a closure that has no machine code, or the copy of its header that stands before its bytecode.
    Call,
    /// The subject is a claimed thunk that has no machine code. The first argument has the lower half of its header.
    Thunk,
    /// The subject is a value for the frame below.
    Return,
    /// The subject is a callee that is no function of so many arguments.
    Apply,
}

impl Departure {
    /// The one that entering a closure with this header is, until it has machine code.
    pub fn to(closure: Header) -> Departure {
        if closure.kind() == Kind::THUNK { Departure::Thunk } else { Departure::Call }
    }

    pub fn stub(self) -> Address {
        // SAFETY: only machine code jumps here, with the stack as `enter` left it.
        #[unsafe(naked)]
        extern "sysv64" fn stub<const DEPARTURE: u32>() {
            naked_asm!("mov eax, {}", "add rsp, {}", "pop rbx", "ret", const DEPARTURE, const SPILL_BYTES)
        }
        let stub: extern "sysv64" fn() = match self {
            Departure::SideExit => stub::<{ Departure::SideExit as u32 }>,
            Departure::Call => stub::<{ Departure::Call as u32 }>,
            Departure::Thunk => stub::<{ Departure::Thunk as u32 }>,
            Departure::Return => stub::<{ Departure::Return as u32 }>,
            Departure::Apply => stub::<{ Departure::Apply as u32 }>,
        };
        Address::of_pointer(stub as *mut ())
    }
}

/// Sets up the frame that all machine code uses, and jumps to `r10`. A stub takes the frame down.
// SAFETY: only `run` calls it. The push keeps the stack aligned for the helpers that machine code calls.
#[unsafe(naked)]
extern "sysv64" fn enter() {
    naked_asm!("push rbx", "sub rsp, {}", "jmp r10", const SPILL_BYTES)
}

/// Runs machine code until it departs. It finds `context` in Cranelift's pinned register.
#[inline(always)]
pub fn run<C>(code: Address, context: &mut C, registers: Registers) -> (Departure, Registers) {
    let Registers { frame, heap, mut subject, arguments: [mut first, mut second, mut third] } = registers;
    let (mut frame, mut heap) = (frame.bits(), heap.bits());
    let departure: u32;
    // SAFETY: the code is the translator's, which touches what the bytecode would, and was made for this type of
    // context. It leaves `rbp` and `r15` alone, never unwinds, and ends in a stub, which sets `eax` to a
    // `Departure`.
    let departure = unsafe {
        asm!(
            "call {enter}",
            enter = sym enter,
            in("r10") code.bits(),
            in("r15") std::ptr::from_mut(context),
            inout("rdi") frame,
            inout("rsi") heap,
            inout("rdx") subject,
            inout("rcx") first,
            inout("r8") second,
            inout("r9") third,
            lateout("eax") departure,
            lateout("r12") _,
            lateout("r13") _,
            lateout("r14") _,
            clobber_abi("sysv64"),
        );
        std::mem::transmute::<u32, Departure>(departure)
    };
    let (frame, heap) = (Address::from_bits(frame), Address::from_bits(heap));
    (departure, Registers { frame, heap, subject, arguments: [first, second, third] })
}
