//! Options that are each allowed, and together mean nothing, or not what was meant.
//!
//! A rule that depends on what runs the program stands with the plan.

use crate::Engine;
use crate::failure::{Failure, refuse};
use crate::options::{Command, ModelName, Options};
use crate::subject::is_litmus;

pub fn check(engine: &Engine, command: Command, options: &Options) -> Result<(), Failure> {
    if command == Command::Dump {
        return Ok(());
    }
    engine.check_outputs(options)?;
    let (file, name) = (&options.file, options.file_name());
    refuse(
        options.html.is_some() && engine.is_folder(file),
        format!("--html shows one program, and {name} is a folder"),
    )?;
    if let Some(reference) = &options.against {
        refuse(
            engine.is_folder(reference),
            format!("--against needs one program, and {} is a folder", reference.display()),
        )?;
        refuse(command == Command::Verify, "--against compares outcomes, which verify ignores: use `heddle check`")?;
    }
    refuse(
        command == Command::Verify && options.suggest_fences,
        "--suggest-fences compares outcomes, which verify ignores: use `heddle check`",
    )?;
    refuse(options.timeout.is_some_and(|timeout| timeout.is_zero()), "--timeout 0 leaves no time to search")?;
    refuse(
        name.starts_with(['–', '—', '−', '‐']) && !engine.exists(file),
        format!("`{name}` starts with a typographic dash, as text from a PDF may: type - or -- in its place"),
    )?;
    if is_litmus(file) && !engine.is_folder(file) { litmus(options) } else { Ok(()) }
}

fn litmus(options: &Options) -> Result<(), Failure> {
    refuse(options.entry.is_some(), "--entry names a Haskell action, and a litmus test has none")?;
    refuse(options.model == Some(ModelName::Native), "a litmus test runs only on a model. Try --model tso.")?;
    let Some(first) = options.argument_texts().into_iter().next() else { return Ok(()) };
    let advice =
        if first.starts_with('-') { "options stand before FILE" } else { "to check several, name their folder" };
    Err(Failure::Message(format!("a litmus test takes no arguments such as `{first}`: {advice}")))
}

pub fn check_repl(options: &Options) -> Result<(), Failure> {
    refuse(options.model == Some(ModelName::Native), "--model native is for `heddle run`: the REPL has one core")?;
    refuse(options.model == Some(ModelName::RiscV), "--model riscv is for checking and running RISC-V litmus tests")?;
    let is_simulated = options.model == Some(ModelName::AtomicFree);
    refuse(is_simulated, "--model atomic-free is for run, check and scale. Its machine is --model relaxed.")
}
