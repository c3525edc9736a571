//! Which cache line a word of shared memory is in.
//!
//! The heap's words have 8 bytes, and the TILEPro64's have 4. To time a program as if ours did too, twice as many go to
//! a line. A placed block still starts a line, and shares none.

use std::cell::RefCell;
use std::ops::Range;

use heddle_semantics::chip::Line;
use heddle_semantics::chip::software::{LINE_WORDS, Word};
use rustc_hash::FxHashMap;

/// Packed lines outside blocks are numbered from here, apart from those of blocks.
const FIRST_UNPLACED: Line = Line::MAX / 2;

pub struct Lines {
    /// If words are narrow, the packed line that each of the heap's placed lines is half of.
    packed: Option<RefCell<FxHashMap<Line, Line>>>,
}

/// The heap's own lines.
pub fn covering(words: Range<Word>) -> Range<Line> {
    words.start / LINE_WORDS..words.end.div_ceil(LINE_WORDS)
}

impl Lines {
    pub fn new(has_narrow_words: bool) -> Lines {
        Lines { packed: has_narrow_words.then(RefCell::default) }
    }

    /// The chip's line for one of the heap's.
    #[inline]
    pub fn on_chip(&self, line: Line) -> Line {
        let Some(packed) = &self.packed else { return line };
        packed.borrow().get(&line).copied().unwrap_or(FIRST_UNPLACED + line / 2)
    }

    /// The first line of a block holds only its header.
    pub fn place(&self, block: Range<Line>) {
        if let Some(packed) = &self.packed {
            let first = block.start;
            packed.borrow_mut().extend(block.map(|line| (line, first + (line - first).div_ceil(2))));
        }
    }

    pub fn unplace(&self, lines: Range<Line>) {
        if let Some(packed) = &self.packed {
            packed.borrow_mut().retain(|line, _| !lines.contains(line));
        }
    }
}
