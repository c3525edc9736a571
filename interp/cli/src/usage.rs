//! Command lines that do not mean what was meant.

use crate::arguments::CommandLine;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use heddle_engine::{Command, Engine, Failure, Options, is_litmus};
use heddle_types::names::similar;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

/// Reads the command line, or ends the process with the help, the version or an error.
pub fn parse(engine: &Engine) -> CommandLine {
    CommandLine::try_parse().unwrap_or_else(|error| {
        let words: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
        let is_misplaced = matches!(error.kind(), ErrorKind::UnknownArgument | ErrorKind::ArgumentConflict);
        let Some(problem) = missing_command(engine, &words).filter(|_| is_misplaced) else { error.exit() };
        std::process::exit(engine.reject(&Failure::Message(problem)).into())
    })
}

fn commands() -> Vec<String> {
    CommandLine::command().get_subcommands().map(|command| command.get_name().to_owned()).collect()
}

/// With no command first, clap takes all the words for the REPL's, and its complaint misleads.
fn missing_command(engine: &Engine, words: &[String]) -> Option<String> {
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
    misspelt_command(engine, first).or_else(|| has_arguments.then(run))
}

pub fn misspelt_command(engine: &Engine, word: &str) -> Option<String> {
    let guesses = similar(word.into(), commands().iter().map(|command| command.as_str().into()));
    let guess = guesses.first().filter(|_| !engine.source_file(Path::new(word), &[]).exists())?;
    Some(format!("`{word}` is neither a command nor a file; did you mean `heddle {guess}`?"))
}

pub fn warn_of_late_options(command: Command, options: &Options) {
    // A program that is run may well have options of its own with these names. A litmus test refuses them all.
    if command == Command::Run && !io::stderr().is_terminal() || is_litmus(&options.file) {
        return;
    }
    let arguments = Vec::from_iter(options.arguments.iter().map(|word| word.to_string_lossy()));
    let mut long_options = arguments.iter().filter_map(|word| word.strip_prefix("--")?.split('=').next()).peekable();
    if long_options.peek().is_none() {
        return;
    }
    let all = CommandLine::command();
    let own = || all.find_subcommand(command.name()).into_iter().flat_map(|command| command.get_arguments());
    if let Some(name) = long_options.find(|&name| own().any(|option| option.get_long() == Some(name))) {
        let _nowhere_left_to_say_so = writeln!(
            io::stderr(),
            "heddle: --{name} follows FILE, so it goes to the program. heddle's options stand before FILE."
        );
    }
}
