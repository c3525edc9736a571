//! `heddle dump`: what the compiler made of a program.

use crate::arguments::DumpArguments;
use crate::failure::Failure;
use crate::{Context, load};
use heddle_compile::bytecode::Definitions;
use heddle_compile::{Options, print};

pub fn run(context: &Context, arguments: &DumpArguments) -> Result<u8, Failure> {
    let options = Options { keep_core: true, ..load::options(&arguments.common, arguments.entry.as_deref(), false) };
    let (session, program) = load::compile(context, &arguments.file, options)?;
    for binding in session.core() {
        match program.definition(binding.name).filter(|_| arguments.bytecode) {
            Some(definition) => context.console.print(format_args!("{definition}\n")),
            None => context.console.print(format_args!("{}\n", print::binding(binding))),
        }
    }
    Ok(0)
}
