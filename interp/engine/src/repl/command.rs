//! The REPL's commands: their names, what each takes, and its line of help.

use crate::failure::Failure;
use crate::palette::{Palette, Style};
use heddle_types::names::similar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Type,
    Kind,
    Info,
    Instances,
    Doc,
    Browse,
    Load,
    Add,
    Reload,
    Script,
    Edit,
    Cd,
    Shell,
    Show,
    Main,
    Module,
    Sprint,
    Set,
    Unset,
    Model,
    Fences,
    Check,
    Verify,
    Step,
    Help,
    Quit,
}

pub struct Command {
    pub action: Action,
    pub name: &'static str,
    /// In brackets if it may be left out.
    pub argument: &'static str,
    summary: &'static str,
}

const fn command(action: Action, name: &'static str, argument: &'static str, summary: &'static str) -> Command {
    Command { action, name, argument, summary }
}

/// A short form means the first command here that it starts.
pub const COMMANDS: [Command; 26] = [
    command(Action::Type, "type", "EXPRESSION", "show its type; with +d first, after defaulting"),
    command(Action::Kind, "kind", "TYPE", "show its kind; :kind! also reduces it"),
    command(Action::Info, "info", "NAME…", "show its definition and instances"),
    command(Action::Instances, "instances", "TYPE", "list the classes that it belongs to"),
    command(Action::Doc, "doc", "NAME…", "show the comment on its definition"),
    command(Action::Browse, "browse", "[MODULE]", "list what a module exports"),
    command(Action::Load, "load", "[FILE]", "load a file, and forget earlier definitions"),
    command(Action::Add, "add", "FILE…", "load more modules, and import them"),
    command(Action::Reload, "reload", "", "load the same file again"),
    command(Action::Edit, "edit", "[FILE]", "open the file in $EDITOR, then load it"),
    command(Action::Module, "module", "[+|-] [MODULE…]", "add, remove or replace imports"),
    command(Action::Main, "main", "[ARGUMENT…]", "run main with these arguments"),
    command(Action::Set, "set", "OPTION…", "+s time, +t types, +m several lines, -X…, -W…, -i…, args, prompt"),
    command(Action::Unset, "unset", "OPTION…", "turn an option off"),
    command(Action::Show, "show", "bindings|imports", "list what was defined or imported at the prompt"),
    command(Action::Sprint, "sprint", "NAME…", "show how much of a value has been evaluated"),
    command(Action::Script, "script", "FILE", "obey the lines of a file"),
    command(Action::Model, "model", "[MODEL]", "show or choose the memory model"),
    command(Action::Fences, "fences", "[POLICY]", "show or choose the fence policy: none, writes or all"),
    command(Action::Check, "check", "[ACTION]", "list every outcome of an IO action, or of main"),
    command(Action::Verify, "verify", "[ACTION]", "look for a fault in it, even if it never ends"),
    command(Action::Step, "step", "[SCHEDULE] [ACTION]", "be the scheduler: pick each step, and undo"),
    command(Action::Cd, "cd", "[FOLDER]", "change the current folder"),
    command(Action::Shell, "!", "COMMAND", "run a command of the shell"),
    command(Action::Help, "help", "", "show this"),
    command(Action::Quit, "quit", "", "leave; so does Ctrl-D"),
];

/// What `:show` can list.
pub const SHOWN: [&str; 2] = ["bindings", "imports"];

/// Splits what follows the colon into a command and its argument. The error is the word that names no command.
pub fn parse(line: &str) -> Result<(&'static Command, &str), &str> {
    let word_length = if line.starts_with('!') { Some(1) } else { line.find(char::is_whitespace) };
    let (word, argument) = line.split_at(word_length.unwrap_or(line.len()));
    let prefix = match word {
        "?" => "help",
        "!" => word,
        _ => word.trim_end_matches('!'),
    };
    let found = COMMANDS.iter().find(|command| !prefix.is_empty() && command.name.starts_with(prefix));
    found.map(|command| (command, argument.trim())).ok_or(word)
}

pub fn unknown(word: &str) -> Failure {
    let guesses = similar(word.into(), COMMANDS.iter().map(|command| command.name.into()));
    let advice = guesses.first().map_or(":help lists them".into(), |name| format!("did you mean `:{name}`?"));
    Failure::Message(format!("there is no command `:{word}`; {advice}"))
}

impl Command {
    pub fn needs_argument(&self) -> bool {
        self.argument.starts_with(char::is_alphabetic)
    }
}

pub fn help(palette: Palette) -> String {
    let row =
        |usage: String, summary: &str| format!("  {} {summary}\n", palette.paint(Style::Bold, format!("{usage:<26}")));
    let rows = COMMANDS.iter().map(|command| row(format!(":{} {}", command.name, command.argument), command.summary));
    format!(
        "Type an expression, an IO action, `x <- action`, a declaration or an import. `it` is the last result.\n\n{}{}\n\
         Any command may be shortened, as in :t. Tab completes, and Ctrl-C stops an evaluation.\n",
        row(":{ … :}".into(), "enter several lines"),
        rows.collect::<String>(),
    )
}

/// Splits at spaces, but not within double quotes.
pub fn words(text: &str) -> Vec<String> {
    let parts = text.split('"').enumerate();
    let words =
        parts.flat_map(|(index, part)| if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() });
    words.map(str::to_owned).collect()
}
