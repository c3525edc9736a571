//! The command line of heddle: arguments, line editing, signals, progress and real files.

mod arguments;
mod cache;
mod computer;
mod crash;
mod repl;
mod usage;

pub use heddle_engine::{STACK_BYTES, plot};

use arguments::{CommandLine, Task};
use clap::CommandFactory;
use computer::Computer;
use heddle_engine::repl::Repl;
use heddle_engine::{Engine, Failure, Host, Stream};
use std::process::ExitCode;
use std::sync::Arc;

/// Obeys the command line. It wants a thread with [`STACK_BYTES`] of stack.
pub fn main(library_image: &'static [u8]) -> ExitCode {
    crash::report_briefly();
    let computer = Arc::new(Computer::default());
    let engine = Engine::new(computer.clone(), library_image);
    let status = crash::survive(|| dispatch(&engine, &computer).unwrap_or_else(|failure| engine.reject(&failure)));
    ExitCode::from(status.unwrap_or(crash::INTERNAL_ERROR))
}

fn dispatch(engine: &Engine, computer: &Computer) -> Result<u8, Failure> {
    match usage::parse(engine).task()? {
        Task::Command(command, options) => {
            usage::warn_of_late_options(command, &options);
            computer.catch_ctrl_c();
            Ok(engine.obey(command, &options))
        }
        Task::Repl(options) => match options.file.to_str().and_then(|word| usage::misspelt_command(engine, word)) {
            Some(problem) if !options.file.as_os_str().is_empty() => Err(Failure::Message(problem)),
            _ if !options.inputs.is_empty() => {
                computer.catch_ctrl_c();
                Repl::new(engine, options).map(Repl::batch)
            }
            _ => repl::run(engine, computer, options).map(|()| 0),
        },
        Task::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "heddle", &mut script);
            computer.print(Stream::Stdout, &script);
            Ok(0)
        }
    }
}
