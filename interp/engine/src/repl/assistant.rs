//! Completion and highlighting, for the line editor.

use super::command::{self, Action, COMMANDS};
use super::explore::MODELS;
use super::workspace::Workspace;
use crate::Context;
use crate::arguments::ModelName;
use crate::console::{Palette, Style};
use heddle_semantics::model::Fences;
use heddle_syntax::ast::Literal;
use heddle_syntax::{KEYWORDS, TokenKind, lex_prefix};
use heddle_types::names::Namespace;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::{Helper, hint::Hinter, validate::Validator};
use std::borrow::Cow;

/// What Tab can complete.
#[derive(Default)]
pub struct Vocabulary {
    names: Vec<String>,
    modules: Vec<String>,
}

impl Vocabulary {
    pub fn of(context: &Context, workspace: &Workspace) -> Vocabulary {
        let names =
            [Namespace::Value, Namespace::Type].into_iter().flat_map(|namespace| workspace.scope("", namespace));
        let modules = context.image.modules().into_iter().map(|module| module.to_string());
        Vocabulary {
            names: names.map(|(spelling, _)| spelling).collect(),
            modules: modules.filter(|module| !module.starts_with("Heddle.")).collect(),
        }
    }
}

pub struct Assistant {
    pub vocabulary: Vocabulary,
    palette: Palette,
    files: FilenameCompleter,
}

impl Assistant {
    pub fn new(palette: Palette) -> Assistant {
        Assistant { vocabulary: Vocabulary::default(), palette, files: FilenameCompleter::new() }
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &rustyline::Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let start = name_start(before);
        let action =
            before.strip_prefix(':').and_then(|rest| command::parse(rest).ok()).map(|(command, _)| command.action);
        let after_space = before.trim_end_matches(|last: char| !last.is_whitespace()).len();
        let (start, words): (usize, Vec<String>) = match action {
            _ if &before[..start] == ":" => (start, COMMANDS.iter().map(|command| command.name.into()).collect()),
            _ if before.matches('"').count() % 2 == 1 => return self.files.complete_path(line, cursor),
            Some(Action::Load | Action::Main | Action::Edit | Action::Cd | Action::Shell) => {
                return self.files.complete_path(line, cursor);
            }
            Some(Action::Model) => (after_space, MODELS.map(ModelName::name).into()),
            Some(Action::Fences) => (start, Fences::ALL.map(|fences| fences.name().into()).into()),
            Some(Action::Show) => (start, command::SHOWN.map(String::from).into()),
            Some(Action::Browse | Action::Module) => (start, self.vocabulary.modules.clone()),
            _ if before.starts_with("import ") && !before.contains('(') => {
                (start, self.vocabulary.modules.iter().cloned().chain(["qualified".into()]).collect())
            }
            _ => (start, self.vocabulary.names.iter().cloned().chain(["import".into()]).collect()),
        };
        let mut words: Vec<_> = words.into_iter().filter(|word| word.starts_with(&before[start..])).collect();
        words.sort();
        words.dedup();
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

/// Where the name that ends a text starts. A dot belongs to it only after a module's name, and not as in `f.g`.
fn name_start(text: &str) -> usize {
    let word_start =
        |text: &str| text.trim_end_matches(|last: char| last.is_alphanumeric() || "_'".contains(last)).len();
    let mut start = word_start(text);
    while let Some(before) = text[..start].strip_suffix('.')
        && before[word_start(before)..].starts_with(char::is_uppercase)
    {
        start = word_start(before);
    }
    start
}

impl Highlighter for Assistant {
    fn highlight<'line>(&self, line: &'line str, _: usize) -> Cow<'line, str> {
        let command_length = if line.starts_with(':') { line.find(' ').unwrap_or(line.len()) } else { 0 };
        let (command, code) = line.split_at(command_length);
        let mut painted = if command.is_empty() { String::new() } else { self.palette.paint(Style::Bold, command) };
        let between_tokens = |text: &str| match text.trim_start() {
            rest if rest.starts_with("--") || rest.starts_with("{-") => self.palette.paint(Style::Dim, text),
            rest if rest.starts_with('"') => self.palette.paint(Style::Green, text),
            _ => text.to_owned(),
        };
        let mut copied = 0;
        for token in lex_prefix(code) {
            painted += &between_tokens(&code[copied..token.span.range().start]);
            copied = token.span.range().end;
            let style = match token.kind {
                TokenKind::Reserved(word) if KEYWORDS.contains(&word) => Style::Magenta,
                TokenKind::Literal(Literal::String(_) | Literal::Char(_)) => Style::Green,
                TokenKind::Literal(_) => Style::Yellow,
                TokenKind::Name(_, _, name) if name.is_constructor() => Style::Cyan,
                _ => {
                    painted += &code[token.span.range()];
                    continue;
                }
            };
            painted += &self.palette.paint(style, &code[token.span.range()]);
        }
        Cow::Owned(painted + &between_tokens(&code[copied..]))
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        Cow::Owned(self.palette.paint(Style::Blue, prompt))
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.palette.has_colour && kind != CmdKind::MoveCursor
    }
}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {}

impl Helper for Assistant {}
