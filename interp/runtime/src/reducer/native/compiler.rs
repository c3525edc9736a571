//! Runs Cranelift on a fragment, and makes the result reachable.

use std::sync::atomic::Ordering;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};

use super::profile::Profile;
use super::records::Records;
use super::translate::translate;
use super::{Entry, handover, probes, prologue};
use crate::heap::{Address, Extent};
use crate::link::code::NATIVE_WORD;
use crate::memory::machine_code::CodeSpace;
use crate::reducer::threaded::Handler;

/// What machine code may take as fixed for the whole run.
#[derive(Clone, Copy)]
pub struct Target {
    pub code: Address,
    pub maps: Address,
    pub profile: Profile,
    /// All of shared memory, if the run has several cores.
    pub shared: Option<Extent>,
    pub young_bytes: i64,
    pub fences_reads: bool,
    pub fences_writes: bool,
    pub is_eager: bool,
}

pub struct Compiler {
    space: CodeSpace,
    records: Records,
    /// Made when it is first needed.
    cranelift: Option<Box<Cranelift>>,
}

struct Cranelift {
    isa: OwnedTargetIsa,
    context: cranelift_codegen::Context,
}

impl Compiler {
    pub fn new(space: CodeSpace) -> Compiler {
        Compiler { space, records: Records::default(), cranelift: None }
    }

    /// An entry that cannot be compiled stays as it is.
    pub fn compile(&mut self, entry: Entry, target: &Target) {
        let Some((code, is_worth_entering)) = self.generate(entry, target) else { return };
        let (at, word, handler): (_, _, Handler) = match entry {
            Entry::Landing(landing) => return landing.code.store(code.bits(), Ordering::Release),
            Entry::Call(at) => (at, at.0.minus(NATIVE_WORD).shared(), handover::enter_function),
            Entry::Midway(at) => (at, target.profile.beside(at.handler_word()), handover::enter_midway),
        };
        word.store(code.bits(), Ordering::Release);
        if is_worth_entering || target.is_eager {
            std::sync::atomic::fence(Ordering::Release);
            probes::install(at, handler);
        }
    }

    fn generate(&mut self, entry: Entry, target: &Target) -> Option<(Address, bool)> {
        if self.cranelift.is_none() {
            self.cranelift =
                Some(Box::new(Cranelift { isa: host(target)?, context: cranelift_codegen::Context::new() }));
        }
        let Cranelift { isa, context } = self.cranelift.as_deref_mut()?;
        context.clear();
        let is_worth_entering = translate(&mut context.func, entry, target, &mut self.records)?;
        let compiled = context.compile(&**isa, &mut ControlPlane::default());
        // Only a fault of the translator's gets here. The tests must see it, and a user need not.
        assert!(compiled.is_ok() || !target.is_eager, "Cranelift rejects a fragment: {:?}", compiled.err());
        // A relocation is a call to Cranelift's library, for an instruction that an old processor lacks.
        let compiled = compiled.ok().filter(|compiled| compiled.buffer.relocs().is_empty())?;
        let mut bytes = compiled.code_buffer().to_vec();
        let start = prologue::strip(&mut bytes, compiled.buffer.call_sites().map(|call| call.ret_addr as usize))?;
        let code = Address::from_bits(self.space.add(&bytes)?.bits() + start as u64);
        Some((code, is_worth_entering))
    }
}

/// The code generator for this processor.
fn host(target: &Target) -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    let checks = if target.is_eager { "true" } else { "false" };
    let choices = [
        // The translator folds constants itself. An optimiser would also be free to merge reads of a shared variable.
        ("opt_level", "none"),
        ("enable_verifier", checks),
        ("enable_pinned_reg", "true"),
        // Tail calls need them.
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ];
    choices.into_iter().try_for_each(|(name, value)| flags.set(name, value)).ok()?;
    let mut isa = isa::lookup_by_name("x86_64-unknown-linux-gnu").ok()?;
    let extensions = [
        ("has_sse3", is_x86_feature_detected!("sse3")),
        ("has_ssse3", is_x86_feature_detected!("ssse3")),
        ("has_sse41", is_x86_feature_detected!("sse4.1")),
        ("has_sse42", is_x86_feature_detected!("sse4.2")),
        ("has_popcnt", is_x86_feature_detected!("popcnt")),
        ("has_avx", is_x86_feature_detected!("avx")),
        ("has_bmi1", is_x86_feature_detected!("bmi1")),
        ("has_bmi2", is_x86_feature_detected!("bmi2")),
        ("has_lzcnt", is_x86_feature_detected!("lzcnt")),
    ];
    extensions.into_iter().filter(|&(_, is_present)| is_present).try_for_each(|(name, _)| isa.enable(name)).ok()?;
    isa.finish(settings::Flags::new(flags)).ok()
}
