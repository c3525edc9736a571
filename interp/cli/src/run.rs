//! `heddle run` on the runtime's own scheduler, with one core or several.

use crate::arguments::{Common, ModelName, RunArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::{Context, load, stats};
use heddle_compile::Program;
use heddle_runtime::heap::Limits;
use heddle_runtime::run::{Ending, Options, Runtime};
use heddle_runtime::system::{Streams, System};
use heddle_semantics::model::Fences;
use std::io::{self, IsTerminal, Read};

pub fn run(context: &Context, arguments: &RunArguments) -> Result<u8, Failure> {
    let (common, file) = (&arguments.common, arguments.program.file());
    if common.model == Some(ModelName::All) {
        return Err(Failure::message("a run has one model: --model all is for `heddle check`"));
    }
    let cores = arguments.start.cores.or(arguments.program.rts_cores().map_err(Failure::Message)?).unwrap_or(1);
    let (_, program) = load::compile(context, file, load::options(common, arguments.start.entry.as_deref(), false))?;
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let system = System::new(streams(io::stdin()), &name, &arguments.program.arguments());
    let runtime = runtime(context, common, cores, &program, system)?;
    let main = runtime.link_main(&program, program.entry).map_err(Failure::message)?;
    let (ending, statistics) = runtime.run(main);
    let status = conclude(context.console, &ending);
    stats::report(context, arguments, &stats::counters(&statistics, cores))?;
    Ok(status)
}

pub fn limits(common: &Common) -> Limits {
    let usual = Limits::default();
    let (heap, stack) = (common.max_heap.unwrap_or(usual.heap), common.max_stack.unwrap_or(usual.stack));
    Limits { heap, stack, stress: common.stress_collector, ..usual }
}

/// The process's own output and errors, and this input.
pub fn streams(input: impl Read + Send + 'static) -> Streams {
    Streams {
        input: Box::new(input),
        output: Box::new(io::stdout()),
        errors: Box::new(io::stderr()),
        terminals: [io::stdin().is_terminal(), io::stdout().is_terminal(), io::stderr().is_terminal()],
        stepwise: false,
    }
}

pub fn runtime(
    context: &Context,
    common: &Common,
    cores: usize,
    program: &Program,
    system: System,
) -> Result<Runtime, Failure> {
    // Fencing writes restores sequential consistency only on hardware as strong as TSO.
    let native = if cores == 1 || cfg!(target_arch = "x86_64") { Fences::Writes } else { Fences::All };
    let fences = common.fences.or(common.model.and_then(|name| name.model(None)).map(|model| model.fences));
    let console = context.console;
    let options = Options {
        cores,
        fences: fences.unwrap_or(native),
        limits: limits(common),
        interrupt: context.interrupt.arm(),
        on_thread_death: Box::new(move |exception| report_death(console, exception)),
    };
    Runtime::new(program, options, system).map_err(Failure::message)
}

pub fn report_death(console: Console, exception: &str) {
    console.eprint(format_args!("heddle: a forked thread died of an exception: {exception}\n"));
}

/// Says how the program ended, if it was badly, and gives the exit status.
pub fn conclude(console: Console, ending: &Ending) -> u8 {
    let problem = match ending {
        Ending::Exit(status) => return *status as u8,
        Ending::Exception(text) => format!("uncaught exception: {text}{}", advice(text)),
        Ending::Deadlock(text) => format!("deadlock: {text}"),
        Ending::OutOfMemory => "the computer has run out of memory".to_owned(),
    };
    console.eprint(format_args!("heddle: {problem}\n"));
    1
}

/// A line to add to the exceptions that the runtime itself raises.
pub fn advice(exception: &str) -> &'static str {
    match exception {
        "stack overflow" => "\n  Is a recursion missing its base case? If it is only deep, raise --max-stack.",
        "heap overflow" => "\n  Is an endless structure being kept? If the data is only large, raise --max-heap.",
        "<<loop>>" => "\n  A value is defined in terms of itself, as in `let x = x + 1`.",
        _ => "",
    }
}
