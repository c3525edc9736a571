//! `heddle dump`: what the compiler made of a program.

use crate::failure::Failure;
use crate::options::Options;
use crate::{Engine, load};
use heddle_compile::bytecode::Definitions;
use heddle_compile::print;

pub fn run(engine: &Engine, options: &Options) -> Result<u8, Failure> {
    let compiler = heddle_compile::Options { keep_core: true, ..load::compiler_options(engine, options, false) };
    let (session, program) = load::compile_with(engine, &options.file, compiler)?;
    for binding in session.core() {
        match program.definition(binding.name).filter(|_| options.bytecode) {
            Some(definition) => engine.print(format_args!("{definition}\n")),
            None => engine.print(format_args!("{}\n", print::binding(binding))),
        }
    }
    Ok(0)
}
