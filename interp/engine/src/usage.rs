//! Command lines whose every word is allowed, and which still mean nothing, or not what was meant.
//!
//! A rule that depends on which driver runs a program stands with that driver.

use crate::arguments::{CheckArguments, Command, CommandLine, Common, Invocation, ModelName, ReplArguments, Start};
use crate::console::Console;
use crate::failure::{Failure, REJECTED};
use crate::load;
use crate::subject::{is_litmus, is_program};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use heddle_types::names::similar;
use std::io::{self, IsTerminal};
use std::path::Path;

/// Reads the command line, or ends the process with the help, the version or an error.
pub fn parse(console: Console) -> CommandLine {
    CommandLine::try_parse().unwrap_or_else(|error| {
        let words: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
        let is_misplaced = matches!(error.kind(), ErrorKind::UnknownArgument | ErrorKind::ArgumentConflict);
        let Some(problem) = missing_command(&words).filter(|_| is_misplaced) else { error.exit() };
        Failure::Message(problem).report(&console);
        std::process::exit(REJECTED.into())
    })
}

fn commands() -> Vec<String> {
    CommandLine::command().get_subcommands().map(|command| command.get_name().to_owned()).collect()
}

/// With no command first, clap takes all the words for the REPL's, and its complaint misleads.
fn missing_command(words: &[String]) -> Option<String> {
    let (first, commands) = (words.first()?, commands());
    if commands.contains(first) {
        return None;
    }
    if let Some(command) = words.iter().find(|word| commands.contains(word)) {
        let others = words.iter().filter(|&word| word != command).map(String::as_str);
        return Some(format!("the command comes first: heddle {command} {}", Vec::from_iter(others).join(" ")));
    }
    let has_arguments = Path::new(first).is_file() && words.get(1).is_some_and(|word| !word.starts_with('-'));
    let run = || format!("the REPL takes one file. To run it with arguments: heddle run {}", words.join(" "));
    misspelt_command(first).or_else(|| has_arguments.then(run))
}

fn misspelt_command(word: &str) -> Option<String> {
    let guesses = similar(word.into(), commands().iter().map(|command| command.as_str().into()));
    let guess = guesses.first().filter(|_| !load::source_file(Path::new(word), &[]).exists())?;
    Some(format!("`{word}` is neither a command nor a file; did you mean `heddle {guess}`?"))
}

pub fn check(command_line: &CommandLine, console: Console) -> Result<(), Failure> {
    match &command_line.command {
        None => repl(&command_line.repl),
        Some(Command::Run(arguments)) => {
            output("--stats-json", arguments.stats_json.as_deref())?;
            // A program that is run may well have options of its own with these names.
            if io::stderr().is_terminal() {
                warn_of_late_options("run", &arguments.program, console);
            }
            program(&arguments.common, &arguments.start, &arguments.program)
        }
        Some(Command::Check(arguments)) => {
            checker(arguments)?;
            program(&arguments.common, &arguments.start, &arguments.program)?;
            warn_of_late_options("check", &arguments.program, console);
            Ok(())
        }
        Some(Command::Scale(arguments)) => {
            output("--svg", arguments.svg.as_deref())?;
            warn_of_late_options("scale", &arguments.program, console);
            program(&arguments.common, &Start::default(), &arguments.program)
        }
        Some(_) => Ok(()),
    }
}

fn refuse(is_wrong: bool, why: impl ToString) -> Result<(), Failure> {
    if is_wrong { Err(Failure::message(why)) } else { Ok(()) }
}

fn repl(ReplArguments { file, common }: &ReplArguments) -> Result<(), Failure> {
    if let Some(problem) = file.as_deref().and_then(|file| misspelt_command(file.to_str()?)) {
        return Err(Failure::Message(problem));
    }
    refuse(common.model == Some(ModelName::Native), "--model native is for `heddle run`: the REPL has one core")?;
    let is_simulated = common.model == Some(ModelName::AtomicFree);
    refuse(is_simulated, "--model atomic-free is for run, check and scale. Its machine is --model relaxed.")
}

fn checker(arguments: &CheckArguments) -> Result<(), Failure> {
    output("--html", arguments.html.as_deref())?;
    let file = arguments.program.file();
    refuse(
        arguments.html.is_some() && file.is_dir(),
        format!("--html shows one program, and {} is a folder", file.display()),
    )?;
    refuse(arguments.timeout.is_some_and(|timeout| timeout.is_zero()), "--timeout 0 leaves no time to search")
}

fn program(common: &Common, start: &Start, program: &Invocation) -> Result<(), Failure> {
    let (file, name) = (program.file(), program.file().display().to_string());
    let is_typeset = name.starts_with(['–', '—', '−', '‐']) && !file.exists();
    refuse(
        is_typeset,
        format!("`{name}` starts with a typographic dash, as text from a PDF may: type - or -- in its place"),
    )?;
    if is_litmus(file) && !file.is_dir() {
        refuse(start.entry.is_some(), "--entry names a Haskell action, and a litmus test has none")?;
        refuse(common.model == Some(ModelName::Native), "a litmus test runs only on a model. Try --model tso.")?;
        if let Some(first) = program.arguments().first() {
            let advice = if first.starts_with('-') {
                "options stand before FILE"
            } else {
                "to check several, name their folder"
            };
            return Err(Failure::Message(format!("a litmus test takes no arguments such as `{first}`: {advice}")));
        }
    }
    Ok(())
}

/// Refuses a path before the work that would be lost, and a slip that would overwrite a program.
fn output(option: &str, path: Option<&Path>) -> Result<(), Failure> {
    let Some(path) = path else { return Ok(()) };
    refuse(is_program(path), format!("{option} would overwrite {}: give it the name of a new file", path.display()))?;
    refuse(path.is_dir(), format!("{option} needs the name of a file, and {} is a folder", path.display()))?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    refuse(!folder.is_dir(), format!("cannot write {}: there is no folder {}", path.display(), folder.display()))
}

fn warn_of_late_options(command: &str, program: &Invocation, console: Console) {
    let arguments = program.arguments();
    let mut long_options = arguments.iter().filter_map(|word| word.strip_prefix("--")?.split('=').next()).peekable();
    if long_options.peek().is_none() {
        return;
    }
    let all = CommandLine::command();
    let own = || all.find_subcommand(command).into_iter().flat_map(|command| command.get_arguments());
    if let Some(name) = long_options.find(|&name| own().any(|option| option.get_long() == Some(name))) {
        console.eprint(format_args!(
            "heddle: --{name} follows FILE, so it goes to the program. heddle's options stand before FILE.\n"
        ));
    }
}
