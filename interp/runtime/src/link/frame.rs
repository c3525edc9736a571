//! Suspended frames, on a thread's stack or copied into a term.

use super::code::{FrameMap, Link};
use super::{Executable, FrameKind};
use crate::memory::Address;
use crate::value::Value;

/// A suspended frame.
#[derive(Clone, Copy)]
pub struct Frame {
    pub base: Address,
    pub link: Link,
    pub map: FrameMap,
}

impl Frame {
    pub fn kind(self) -> FrameKind {
        self.map.kind()
    }

    /// Register 0, which holds what the frame's kind says.
    pub fn subject(self) -> Value {
        self.base.get(0)
    }

    pub fn end(self) -> Address {
        self.base.plus(self.link.size())
    }

    pub fn link_word(self) -> Address {
        self.end().minus(2)
    }
}

/// The frames of a stretch of stack, newest first.
pub fn frames_between(program: &Executable, bottom: Address, mut top: Address) -> impl Iterator<Item = Frame> {
    std::iter::from_fn(move || {
        (top > bottom).then(|| {
            let link = Link(top.minus(2).read());
            top = top.minus(link.size());
            Frame { base: top, link, map: program.frame_map(link) }
        })
    })
}
