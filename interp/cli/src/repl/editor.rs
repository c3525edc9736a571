//! Where lines come from: a line editor with a history on a terminal, and plain lines from a pipe.

use super::assistant::Assistant;
use super::streams::Input;
use heddle_engine::Palette;
use heddle_engine::repl::Vocabulary;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config};
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

const HISTORY_LINES: usize = 2_000;

type Editor = rustyline::Editor<Assistant, FileHistory>;

pub struct Reader {
    input: Input,
    editor: Option<Editor>,
}

pub enum Line {
    /// A paste arrives as one text of several lines.
    Text(String),
    /// Ctrl-C.
    Cancelled,
    Unreadable(io::Error),
    End,
}

impl Reader {
    pub fn new(palette: Palette, input: Input) -> Reader {
        Reader { input, editor: io::stdin().is_terminal().then(|| editor(palette).ok()).flatten() }
    }

    pub fn is_terminal(&self) -> bool {
        self.editor.is_some()
    }

    pub fn learn(&mut self, vocabulary: Vocabulary) {
        if let Some(assistant) = self.editor.as_mut().and_then(Editor::helper_mut) {
            assistant.vocabulary = vocabulary;
        }
    }

    pub fn read(&mut self, prompt: &str) -> Line {
        let Some(editor) = &mut self.editor else {
            return self.input.line().map_or_else(Line::Unreadable, |line| line.map_or(Line::End, Line::Text));
        };
        match self.input.at_prompt(|| editor.readline(prompt)) {
            Ok(text) => Line::Text(text),
            Err(ReadlineError::Interrupted) => Line::Cancelled,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let _terminal_has_gone =
                    writeln!(io::stderr(), "That key did not send UTF-8. Set the terminal's encoding to UTF-8.");
                Line::Cancelled
            }
            Err(_) => Line::End,
        }
    }

    pub fn remember(&mut self, text: &str) {
        if let Some(editor) = &mut self.editor
            && editor.add_history_entry(text).is_ok_and(|is_new| is_new)
            && let Some(path) = history_path()
        {
            // A history that cannot be saved is no reason to stop.
            let _ = path.parent().map(fs::create_dir_all);
            let _ = editor.append_history(&path);
        }
    }
}

fn editor(palette: Palette) -> rustyline::Result<Editor> {
    // In `heddle | tee log`, the prompt belongs on the screen and not in the log.
    let behavior = if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
    let config = Config::builder().max_history_size(HISTORY_LINES)?.completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.behavior(behavior).build())?;
    editor.set_helper(Some(Assistant::new(palette)));
    if let Some(path) = history_path() {
        let _first_run = recode(&path).map(|()| editor.load_history(&path));
    }
    Ok(editor)
}

fn history_path() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    Some(state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("heddle/history"))
}

/// rustyline reads only plain UTF-8, and somebody may have saved the history from an editor.
fn recode(path: &Path) -> io::Result<()> {
    let bytes = fs::read(path)?;
    let Ok(mut text) = heddle_syntax::decode(&bytes) else { return Ok(()) };
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    if text.as_bytes() == bytes { Ok(()) } else { fs::write(path, text) }
}
