//! Completion and highlighting, for a line editor.

use super::command::{self, Action, COMMANDS};
use super::explore::MODELS;
use super::workspace::Workspace;
use crate::Engine;
use crate::palette::{Palette, Style};
use heddle_semantics::model::Fences;
use heddle_syntax::ast::Literal;
use heddle_syntax::{KEYWORDS, TokenKind, lex_prefix};
use heddle_types::names::Namespace;

/// What Tab can complete.
#[derive(Default)]
pub struct Vocabulary {
    names: Vec<String>,
    modules: Vec<String>,
}

pub enum Completion {
    /// Each can replace the text from this byte on.
    Words(usize, Vec<String>),
    /// The name of a file, which the editor can look for itself.
    Path,
}

impl Vocabulary {
    pub(super) fn of(engine: &Engine, workspace: &Workspace) -> Vocabulary {
        let names =
            [Namespace::Value, Namespace::Type].into_iter().flat_map(|namespace| workspace.scope("", namespace));
        let modules = engine.image.modules().into_iter().map(|module| module.to_string());
        Vocabulary {
            names: names.map(|(spelling, _)| spelling).collect(),
            modules: modules.filter(|module| !module.starts_with("Heddle.")).collect(),
        }
    }

    /// What can follow the text before the cursor.
    pub fn complete(&self, before: &str) -> Completion {
        let start = name_start(before);
        let action =
            before.strip_prefix(':').and_then(|rest| command::parse(rest).ok()).map(|(command, _)| command.action);
        let after_space = before.trim_end_matches(|last: char| !last.is_whitespace()).len();
        let (start, words): (usize, Vec<String>) = match action {
            _ if &before[..start] == ":" => (start, COMMANDS.iter().map(|command| command.name.into()).collect()),
            _ if before.matches('"').count() % 2 == 1 => return Completion::Path,
            Some(
                Action::Load | Action::Add | Action::Script | Action::Main | Action::Edit | Action::Cd | Action::Shell,
            ) => {
                return Completion::Path;
            }
            Some(Action::Model) => (after_space, MODELS.map(|model| model.name().into()).into()),
            Some(Action::Fences) => (start, Fences::ALL.map(|fences| fences.name().into()).into()),
            Some(Action::Show) => (start, command::SHOWN.map(String::from).into()),
            Some(Action::Browse | Action::Module) => (start, self.modules.clone()),
            _ if before.starts_with("import ") && !before.contains('(') => {
                (start, self.modules.iter().cloned().chain(["qualified".into()]).collect())
            }
            _ => (start, self.names.iter().cloned().chain(["import".into()]).collect()),
        };
        let mut words: Vec<_> = words.into_iter().filter(|word| word.starts_with(&before[start..])).collect();
        words.sort();
        words.dedup();
        Completion::Words(start, words)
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

pub fn highlight(line: &str, palette: Palette) -> String {
    let command_length = if line.starts_with(':') { line.find(' ').unwrap_or(line.len()) } else { 0 };
    let (command, code) = line.split_at(command_length);
    let mut painted = if command.is_empty() { String::new() } else { palette.paint(Style::Bold, command) };
    let between_tokens = |text: &str| match text.trim_start() {
        rest if rest.starts_with("--") || rest.starts_with("{-") => palette.paint(Style::Dim, text),
        rest if rest.starts_with('"') => palette.paint(Style::Green, text),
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
        painted += &palette.paint(style, &code[token.span.range()]);
    }
    painted + &between_tokens(&code[copied..])
}
