//! Where input comes from: a line editor on a terminal, and plain lines from a pipe.

use super::command::{self, Action, COMMANDS};
use crate::arguments::ModelName;
use crate::console::{Palette, Style};
use clap::ValueEnum;
use heddle_semantics::model::Fences;
use heddle_syntax::ast::Literal;
use heddle_syntax::{KEYWORDS, TokenKind, lex_prefix};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor, Helper, hint::Hinter, validate::Validator};
use std::borrow::Cow;
use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;

const HISTORY_LINES: usize = 2_000;

pub enum Reader {
    Terminal(Box<Editor<Assistant, FileHistory>>),
    Pipe,
}

pub enum Line {
    Text(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

/// What Tab can complete.
#[derive(Default)]
pub struct Vocabulary {
    pub names: Vec<String>,
    pub modules: Vec<String>,
}

pub struct Assistant {
    palette: Palette,
    vocabulary: Vocabulary,
    files: FilenameCompleter,
}

impl Reader {
    pub fn new(palette: Palette) -> Reader {
        let editor = io::stdin().is_terminal().then(|| editor(palette).ok()).flatten();
        editor.map_or(Reader::Pipe, |editor| Reader::Terminal(Box::new(editor)))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Reader::Terminal(_))
    }

    pub fn learn(&mut self, vocabulary: impl FnOnce() -> Vocabulary) {
        if let Reader::Terminal(editor) = self
            && let Some(assistant) = editor.helper_mut()
        {
            assistant.vocabulary = vocabulary();
        }
    }

    /// A paste arrives as one text of several lines.
    pub fn read(&mut self, prompt: &str) -> Line {
        match self {
            Reader::Terminal(editor) => match editor.readline(prompt) {
                Ok(text) => Line::Text(text),
                Err(ReadlineError::Interrupted) => Line::Cancelled,
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => Line::Cancelled,
                Err(_) => Line::End,
            },
            Reader::Pipe => {
                let mut bytes = Vec::new();
                match io::stdin().lock().read_until(b'\n', &mut bytes) {
                    Ok(0) | Err(_) => Line::End,
                    Ok(_) => {
                        Line::Text(String::from_utf8_lossy(&bytes).trim_matches(['\u{FEFF}', '\r', '\n']).to_owned())
                    }
                }
            }
        }
    }

    pub fn remember(&mut self, text: &str) {
        if let Reader::Terminal(editor) = self
            && editor.add_history_entry(text).is_ok_and(|is_new| is_new)
            && let Some(path) = history_path()
        {
            // A history that cannot be saved is no reason to stop.
            let _ = path.parent().map(std::fs::create_dir_all);
            let _ = editor.append_history(&path);
        }
    }
}

fn editor(palette: Palette) -> rustyline::Result<Editor<Assistant, FileHistory>> {
    let config = Config::builder().max_history_size(HISTORY_LINES)?.completion_type(CompletionType::List).build();
    let mut editor = Editor::with_config(config)?;
    editor.set_helper(Some(Assistant { palette, vocabulary: Vocabulary::default(), files: FilenameCompleter::new() }));
    let _first_run = history_path().map(|path| editor.load_history(&path));
    Ok(editor)
}

fn history_path() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    Some(state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("heddle/history"))
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let start = before.trim_end_matches(|last: char| last.is_alphanumeric() || "_'.".contains(last)).len();
        let action =
            before.strip_prefix(':').and_then(|rest| command::parse(rest).ok()).map(|(command, _)| command.action);
        let after_space = before.trim_end_matches(|last: char| !last.is_whitespace()).len();
        let (start, words): (usize, Vec<String>) = match action {
            _ if &before[..start] == ":" => (start, COMMANDS.iter().map(|command| command.name.into()).collect()),
            _ if before.matches('"').count() % 2 == 1 => return self.files.complete_path(line, cursor),
            Some(Action::Load | Action::Main) => return self.files.complete_path(line, cursor),
            Some(Action::Model) => {
                (after_space, ModelName::value_variants().iter().map(|model| model.name()).collect())
            }
            Some(Action::Fences) => (start, Fences::ALL.map(|fences| fences.name().into()).into()),
            Some(Action::Browse | Action::Module) => (start, self.vocabulary.modules.clone()),
            _ if before.starts_with("import ") && !before.contains('(') => (start, self.vocabulary.modules.clone()),
            _ => (start, self.vocabulary.names.iter().cloned().chain(["import".into()]).collect()),
        };
        let mut words: Vec<_> = words.into_iter().filter(|word| word.starts_with(&before[start..])).collect();
        words.sort();
        words.dedup();
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

impl Highlighter for Assistant {
    fn highlight<'line>(&self, line: &'line str, _: usize) -> Cow<'line, str> {
        let command_length = if line.starts_with(':') { line.find(' ').unwrap_or(line.len()) } else { 0 };
        let (command, code) = line.split_at(command_length);
        let mut painted = if command.is_empty() { String::new() } else { self.palette.paint(Style::Bold, command) };
        let mut copied = 0;
        for token in lex_prefix(code) {
            let style = match token.kind {
                TokenKind::Reserved(word) if KEYWORDS.contains(&word) => Style::Magenta,
                TokenKind::Literal(Literal::String(_) | Literal::Char(_)) => Style::Green,
                TokenKind::Literal(_) => Style::Yellow,
                TokenKind::Name(_, _, name) if name.is_constructor() => Style::Cyan,
                _ => continue,
            };
            painted += &code[copied..token.span.range().start];
            painted += &self.palette.paint(style, &code[token.span.range()]);
            copied = token.span.range().end;
        }
        Cow::Owned(painted + &code[copied..])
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
