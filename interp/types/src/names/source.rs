//! Places in a source file as GHC writes them, for the messages of run-time failures.

use heddle_syntax::Span;
use std::cell::OnceCell;

const TAB_STOP: usize = 8;

/// The file that is being compiled.
pub struct Source<'a> {
    pub path: &'a str,
    text: &'a str,
    line_starts: OnceCell<Vec<usize>>,
}

impl<'a> Source<'a> {
    pub fn new(path: &'a str, text: &'a str) -> Source<'a> {
        Source { path, text, line_starts: OnceCell::new() }
    }

    /// `Main.hs:3:1-20` or `Main.hs:(3,1)-(5,20)`.
    pub fn describe(&self, span: Span) -> String {
        let (first_line, first_column) = self.position(span.start as usize);
        let (last_line, next_column) = self.position(span.end as usize);
        let (path, last_column) = (self.path, next_column - 1);
        if first_line != last_line {
            format!("{path}:({first_line},{first_column})-({last_line},{last_column})")
        } else if first_column < last_column {
            format!("{path}:{first_line}:{first_column}-{last_column}")
        } else {
            self.describe_start(span)
        }
    }

    /// `Main.hs:3:1`.
    pub fn describe_start(&self, span: Span) -> String {
        let (line, column) = self.position(span.start as usize);
        format!("{}:{line}:{column}", self.path)
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// Whether a span starts on a line of a literate file that `>` marks as code.
    pub fn follows_bird_track(&self, span: Span) -> bool {
        let before = self.text.get(..span.start as usize).unwrap_or_default();
        before.rsplit('\n').next().is_some_and(|line| line.starts_with('>'))
    }

    /// The span of a name, with its backticks if it is written as an operator.
    pub fn with_backticks(&self, span: Span) -> Span {
        let wider = Span { start: span.start.saturating_sub(1), end: span.end + 1, ..span };
        if self.text(wider).starts_with('`') && self.text(wider).ends_with('`') { wider } else { span }
    }

    /// The line and column of a byte, both counted from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line_starts = self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(index, _)| index + 1)).collect()
        });
        let line = line_starts.partition_point(|&start| start <= offset);
        let before = self.text.get(line_starts[line - 1]..offset).unwrap_or_default();
        let width = before.chars().fold(0, |width, character| match character {
            '\t' => (width / TAB_STOP + 1) * TAB_STOP,
            _ => width + 1,
        });
        (line, width + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use heddle_syntax::FileId;

    #[test]
    fn spans_are_written_as_ghc_writes_them() {
        let source = Source::new("M.hs", "f 1 = 2\n\tλ x\n");
        let describe = |range| source.describe(Span::new(FileId(0), range));
        assert_eq!(describe(0..7), "M.hs:1:1-7");
        assert_eq!(describe(2..3), "M.hs:1:3");
        assert_eq!(describe(0..13), "M.hs:(1,1)-(2,11)");
    }
}
