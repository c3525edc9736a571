//! The engine's completion and highlighting, as the line editor wants them.

use heddle_engine::repl::{Completion, Vocabulary, highlight};
use heddle_engine::{Palette, Style};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::{Helper, hint::Hinter, validate::Validator};
use std::borrow::Cow;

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
        let pair = |word: String| Pair { display: word.clone(), replacement: word };
        match self.vocabulary.complete(&line[..cursor]) {
            Completion::Words(start, words) => Ok((start, words.into_iter().map(pair).collect())),
            Completion::Path => {
                let (start, mut paths) = self.files.complete_path(line, cursor)?;
                // A snapshot has the name of the program beside it, which is what is wanted.
                let is_snapshot = |path: &Pair| path.replacement.ends_with(".outcomes");
                if !paths.iter().all(is_snapshot) {
                    paths.retain(|path| !is_snapshot(path));
                }
                Ok((start, paths))
            }
        }
    }
}

impl Highlighter for Assistant {
    fn highlight<'line>(&self, line: &'line str, _: usize) -> Cow<'line, str> {
        Cow::Owned(highlight(line, self.palette))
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
