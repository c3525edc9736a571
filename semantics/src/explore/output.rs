//! What has been printed so far, as one number in a state.

use crate::shared::Shared;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Output(pub u32);

impl Output {
    pub const NOTHING: Output = Output(0);
}

/// A tree in which each output is an earlier one and one more piece.
#[derive(Default)]
pub struct Outputs {
    pieces: IndexSet<Box<[u8]>, FxBuildHasher>,
    extensions: IndexSet<(Output, usize), FxBuildHasher>,
    piece_bytes: usize,
    /// How many pieces each output has, and the most that any has.
    lengths: Vec<u32>,
    pub longest: u32,
}

impl Shared<Outputs> {
    #[inline]
    pub fn extend(&mut self, before: Output, piece: &[u8]) -> Output {
        if piece.is_empty() {
            return before;
        }
        self.find(before, piece).or_else(|| Some(self.learner()?.add(before, piece))).unwrap_or(before)
    }
}

impl Outputs {
    fn find(&self, before: Output, piece: &[u8]) -> Option<Output> {
        Some(Output(self.extensions.get_index_of(&(before, self.pieces.get_index_of(piece)?))? as u32 + 1))
    }

    fn add(&mut self, before: Output, piece: &[u8]) -> Output {
        let piece = self.pieces.get_index_of(piece).unwrap_or_else(|| {
            self.piece_bytes += piece.len();
            self.pieces.insert_full(piece.into()).0
        });
        self.extensions.insert((before, piece));
        let length = before.0.checked_sub(1).map_or(0, |before| self.lengths[before as usize]) + 1;
        self.lengths.push(length);
        self.longest = self.longest.max(length);
        Output(self.extensions.len() as u32)
    }

    pub fn len(&self) -> usize {
        self.extensions.len()
    }

    pub fn text(&self, mut output: Output) -> String {
        let mut pieces = Vec::new();
        while output != Output::NOTHING {
            let (before, piece) = self.extensions[output.0 as usize - 1];
            pieces.push(&*self.pieces[piece]);
            output = before;
        }
        pieces.reverse();
        String::from_utf8_lossy(&pieces.concat()).into_owned()
    }

    pub fn size_in_bytes(&self) -> usize {
        const ENTRY: usize = 40;
        self.piece_bytes + (self.pieces.len() + self.extensions.len()) * ENTRY
    }
}
