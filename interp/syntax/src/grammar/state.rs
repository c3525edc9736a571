//! What the parser knows besides its place: the layout context, and why it has failed so far.

use super::rule::Tokens;
use crate::lexer::Token;
use crate::{Extensions, Span, SyntaxError};
use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;
use std::collections::BTreeMap;

/// The innermost block.
#[derive(Clone, Copy, Default)]
pub struct Layout {
    /// The column of its items, or 0 within explicit braces.
    pub indent: u32,
    /// The index of the one token that may start a line at that column: the first of the current item.
    pub item_start: usize,
}

#[derive(Default)]
pub struct State {
    pub extensions: Extensions,
    pub layout: Layout,
    pub depth: usize,
    /// Of the longest row that has been read within the current one, with the rows within that added.
    pub longest_row: usize,
    /// The index of the furthest token that a rule has refused, and all that would have done there.
    pub furthest: usize,
    pub expected: Vec<&'static str>,
    /// The furthest token was refused only for its indentation.
    pub was_offside: bool,
    /// The last block that a line further left ended: its first token, and the index of that line's.
    pub last_dedent: Option<(Span, usize)>,
    /// Once set, no token matches, so the parse unwinds with no backtracking.
    pub has_failed: bool,
    pub error: Option<SyntaxError>,
    /// Pattern syntax that has been read as an expression, and not yet turned into a pattern.
    pub pending_patterns: BTreeMap<Span, &'static str>,
}

impl State {
    /// The offside rule: a line that is not indented past the block's column continues no item of it.
    #[inline]
    pub fn is_onside(&self, token: &Token, index: usize) -> bool {
        !token.starts_line || token.column > self.layout.indent || index == self.layout.item_start
    }

    #[inline]
    pub fn expect(&mut self, index: usize, what: &'static str) {
        if index < self.furthest || self.has_failed {
            return;
        }
        if index > self.furthest {
            self.furthest = index;
            self.expected.clear();
            self.was_offside = false;
        }
        self.expected.push(what);
    }

    pub fn fail(&mut self, error: SyntaxError) {
        if !self.has_failed {
            self.error = Some(error);
            self.has_failed = true;
        }
    }
}

/// Nothing here is undone by backtracking: a block restores the layout itself.
impl<'t> Inspector<'t, Tokens<'t>> for State {
    type Checkpoint = ();

    #[inline]
    fn on_token(&mut self, _: &Token) {}

    #[inline]
    fn on_save<'parse>(&self, _: &Cursor<'t, 'parse, Tokens<'t>>) {}

    #[inline]
    fn on_rewind<'parse>(&mut self, _: &Checkpoint<'t, 'parse, Tokens<'t>, ()>) {}
}
