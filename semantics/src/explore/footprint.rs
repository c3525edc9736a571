//! The shared things that steps touch. Two steps commute unless both touch one thing and at least one changes it.

use crate::program::{Location, MVarOperation, ThreadId, Variable};

/// Things are hashed into a fixed number of slots. A collision can only make the search larger.
const SLOTS: usize = 512;
const THREAD_SLOTS: usize = 63;
const MEMORY_SLOTS: usize = SLOTS - THREAD_SLOTS - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resource(u16);

impl Resource {
    pub const STDOUT: Resource = Resource(SLOTS as u16 - 1);

    pub fn cell(location: Location) -> Resource {
        // Globals count down from the top, and the cells of an array are spread out.
        let variable = location.variable.0 as usize & !1;
        let slot = (variable + location.index as usize * 101) % MEMORY_SLOTS;
        let is_global = location.variable.as_global().is_some();
        Resource(if is_global { MEMORY_SLOTS - 1 - slot } else { slot } as u16)
    }

    /// A full `MVar` and an empty one are different things: a `put` and a `take` are never both enabled, so
    /// neither can get ahead of the other.
    pub fn mvar(variable: Variable, is_full: bool) -> Resource {
        Resource(Resource::cell(variable.cell(0)).0 ^ u16::from(is_full))
    }

    /// Where a thread is. Its own steps count as reading this, and a `throwTo` at it as changing it.
    pub fn thread(thread: ThreadId) -> Resource {
        Resource((MEMORY_SLOTS + thread.0 as usize % THREAD_SLOTS) as u16)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub resource: Resource,
    pub changes: bool,
}

impl Access {
    pub fn read(resource: Resource) -> Access {
        Access { resource, changes: false }
    }

    pub fn write(resource: Resource) -> Access {
        Access { resource, changes: true }
    }

    /// What an operation does to an `MVar` in this state. Waiting counts as reading.
    pub fn mvar(variable: Variable, operation: MVarOperation, is_full: bool) -> Access {
        let changes = match operation {
            MVarOperation::Take | MVarOperation::TryTake => is_full,
            MVarOperation::Put(_) | MVarOperation::TryPut(_) => !is_full,
            MVarOperation::Read | MVarOperation::TryRead => false,
        };
        Access { resource: Resource::mvar(variable, is_full), changes }
    }
}

/// A set of accesses.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    touched: [u64; SLOTS / 64],
    changed: [u64; SLOTS / 64],
}

fn word_and_bit(resource: Resource) -> (usize, u64) {
    (resource.0 as usize / 64, 1 << (resource.0 % 64))
}

impl Footprint {
    pub fn contains(&self, access: Access) -> bool {
        let (word, bit) = word_and_bit(access.resource);
        (if access.changes { &self.changed } else { &self.touched })[word] & bit != 0
    }

    pub fn conflicts_with(&self, access: Access) -> bool {
        self.contains(Access { changes: !access.changes, ..access })
    }

    pub fn insert(&mut self, access: Access) {
        let (word, bit) = word_and_bit(access.resource);
        self.touched[word] |= bit;
        if access.changes {
            self.changed[word] |= bit;
        }
    }

    /// Adds all of `other`, and tells whether any of it was new.
    pub fn absorb(&mut self, other: &Footprint) -> bool {
        let mut new = 0;
        for (mine, theirs) in
            self.touched.iter_mut().zip(other.touched).chain(self.changed.iter_mut().zip(other.changed))
        {
            new |= theirs & !*mine;
            *mine |= theirs;
        }
        new != 0
    }

    pub fn accesses(&self) -> impl Iterator<Item = Access> {
        let resources = (0..SLOTS as u16).map(Resource).filter(|&resource| self.contains(Access::read(resource)));
        resources.map(|resource| Access { resource, changes: self.contains(Access::write(resource)) })
    }
}
