//! The commands of heddle, and all that people read.

mod arguments;
mod capture;
mod check;
mod console;
mod crash;
mod diagnostic;
mod dump;
mod explain;
mod failure;
mod interrupt;
mod load;
mod modelled;
mod page;
pub mod plot;
mod repeat;
mod repl;
mod run;
mod scale;
mod simulated;
mod stats;
mod subject;
mod tally;
mod usage;

use arguments::{Command, CommandLine};
use clap::CommandFactory;
use console::Console;
use failure::Failure;
use heddle_compile::Image;
use interrupt::Interrupt;
use std::process::ExitCode;

pub use heddle_compile::STACK_BYTES;

/// What every command needs.
#[derive(Clone)]
struct Context {
    console: Console,
    image: Image,
    interrupt: Interrupt,
}

/// Obeys the command line. It wants a thread with [`STACK_BYTES`] of stack.
pub fn main(library_image: &'static [u8]) -> ExitCode {
    let context =
        Context { console: Console::detect(), image: Image::new(library_image), interrupt: Interrupt::default() };
    crash::report_briefly();
    let status = crash::survive(|| {
        dispatch(&context, usage::parse(context.console)).unwrap_or_else(|failure| {
            failure.report(&context.console);
            failure::REJECTED
        })
    });
    ExitCode::from(status.unwrap_or(crash::INTERNAL_ERROR))
}

fn dispatch(context: &Context, command_line: CommandLine) -> Result<u8, Failure> {
    usage::check(&command_line, context.console)?;
    match command_line.command {
        None => repl::run(context, command_line.repl),
        Some(Command::Run(arguments)) if simulated::is_wanted(&arguments)? => simulated::run(context, &arguments),
        Some(Command::Run(arguments)) if modelled::is_wanted(&arguments) => modelled::run(context, &arguments),
        Some(Command::Run(arguments)) => run::run(context, &arguments),
        Some(Command::Check(arguments)) => match simulated::check(context, &arguments)? {
            Some(status) => Ok(status),
            None => check::run(context, &arguments),
        },
        Some(Command::Scale(arguments)) => scale::run(context, &arguments),
        Some(Command::Dump(arguments)) => dump::run(context, &arguments),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "heddle", &mut script);
            context.console.print(String::from_utf8_lossy(&script));
            Ok(0)
        }
    }
}
