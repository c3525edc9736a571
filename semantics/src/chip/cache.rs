//! One core's private cache: 64 KB in four ways, of which 8 KB is also in a first level of two ways.

use super::{Cycles, Line, scatter};

const SETS: usize = 256;
const WAYS: usize = 4;
const FIRST_LEVEL_SETS: usize = 64;
const NO_LINE: Line = Line::MAX;

/// Stands for the contents of a line: how many writes have gone into them.
pub type Version = u64;

#[derive(Clone, Copy, Debug)]
pub struct Copy {
    pub line: Line,
    pub version: Version,
    /// Whether this is the only copy, which its core may write without asking.
    pub is_exclusive: bool,
    /// It cannot be read before this, because it is still on its way.
    pub arrives: Cycles,
}

#[derive(Clone, Copy)]
struct Way {
    copy: Copy,
    last_use: u64,
}

const VACANT: Way = Way { copy: Copy { line: NO_LINE, version: 0, is_exclusive: false, arrives: 0 }, last_use: 0 };

#[derive(Clone)]
pub struct Cache {
    sets: Box<[[Way; WAYS]; SETS]>,
    /// The more recently used of each pair comes first.
    first_level: [[Line; 2]; FIRST_LEVEL_SETS],
    uses: u64,
}

/// Neighbouring lines get neighbouring sets, but pages lie anywhere in physical memory.
#[inline]
pub fn set_of(line: Line) -> usize {
    line.wrapping_add(scatter(line / SETS)) % SETS
}

impl Cache {
    pub fn new() -> Cache {
        Cache { sets: Box::new([[VACANT; WAYS]; SETS]), first_level: [[NO_LINE; 2]; FIRST_LEVEL_SETS], uses: 0 }
    }

    /// The copy of a line, which now counts as recently used.
    #[inline]
    pub fn find(&mut self, line: Line) -> Option<&mut Copy> {
        let way = self.sets[set_of(line)].iter_mut().find(|way| way.copy.line == line)?;
        self.uses += 1;
        way.last_use = self.uses;
        Some(&mut way.copy)
    }

    #[cfg(test)]
    pub fn peek(&self, line: Line) -> Option<Copy> {
        self.sets[set_of(line)].iter().map(|way| way.copy).find(|copy| copy.line == line)
    }

    /// Brings a line into the first level, and says whether it was there already.
    #[inline]
    pub fn bring_near(&mut self, line: Line) -> bool {
        let pair = &mut self.first_level[set_of(line) % FIRST_LEVEL_SETS];
        let [newer, older] = *pair;
        if newer != line {
            *pair = [line, newer];
        }
        newer == line || older == line
    }

    /// Adds or replaces a copy, and returns the one that had to make room.
    pub fn insert(&mut self, copy: Copy) -> Option<Copy> {
        self.remove(copy.line);
        let oldest = self.sets[set_of(copy.line)].iter_mut().min_by_key(|way| way.last_use)?;
        self.uses += 1;
        let victim = std::mem::replace(oldest, Way { copy, last_use: self.uses }).copy;
        self.leave_first_level(victim.line);
        (victim.line != NO_LINE).then_some(victim)
    }

    pub fn remove(&mut self, line: Line) -> Option<Copy> {
        self.leave_first_level(line);
        let way = self.sets[set_of(line)].iter_mut().find(|way| way.copy.line == line)?;
        Some(std::mem::replace(way, VACANT).copy)
    }

    fn leave_first_level(&mut self, line: Line) {
        let pair = &mut self.first_level[set_of(line) % FIRST_LEVEL_SETS];
        if let Some(way) = pair.iter().position(|&near| near == line) {
            *pair = [pair[1 - way], NO_LINE];
        }
    }
}
