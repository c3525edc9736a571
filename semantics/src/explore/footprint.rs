//! The shared things that steps touch. Two steps commute unless both touch one thing and at least one changes it.

use crate::program::{Label, Location, MVarOperation, ThreadId, Variable};

/// Things are hashed into a fixed number of slots. A collision can only make the search larger.
const SLOTS: usize = 512;
/// The first variables have slots to themselves, which the many that a loop makes later cannot spoil.
const EARLY_SLOTS: usize = 384;
const MEMORY_SLOTS: usize = EARLY_SLOTS + 56;
const THREAD_SLOTS: usize = 63;
const SECTION_SLOTS: usize = SLOTS - MEMORY_SLOTS - THREAD_SLOTS - 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Resource(u16);

impl Resource {
    pub const STDOUT: Resource = Resource(SLOTS as u16 - 1);
    pub const STDIN: Resource = Resource(SLOTS as u16 - 2);
    pub const CLOCK: Resource = Resource(SLOTS as u16 - 3);
    /// Cells of an array that are this far apart have one slot.
    pub const ARRAY_PERIOD: u32 = 2688;

    #[inline]
    pub fn cell(location: Location) -> Resource {
        // Globals count down from the top, and the cells of an array are spread out.
        let variable = location.variable.0 as usize & !1;
        if location.index == 0 && variable < EARLY_SLOTS {
            return Resource(
                if location.variable.as_global().is_some() { EARLY_SLOTS - 1 - variable } else { variable } as u16,
            );
        }
        let spread = variable + (location.index % Resource::ARRAY_PERIOD) as usize * 101;
        Resource(match location.variable.as_global() {
            Some(_) => EARLY_SLOTS - 1 - spread % EARLY_SLOTS,
            None if variable < EARLY_SLOTS => spread % EARLY_SLOTS,
            None => EARLY_SLOTS + spread % (MEMORY_SLOTS - EARLY_SLOTS),
        } as u16)
    }

    /// Who is inside the exclusive sections of this name.
    pub fn section(label: Label) -> Resource {
        Resource((MEMORY_SLOTS + THREAD_SLOTS + label.0 as usize % SECTION_SLOTS) as u16)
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
    touched: Bits,
    changed: Bits,
}

type Bits = [u64; SLOTS / 64];

/// The resources that stand for one thing under several names.
#[derive(Default)]
pub struct Aliases {
    /// For each resource, all that it is an alias of, itself included. Empty until there is an alias.
    classes: Vec<Bits>,
}

impl Aliases {
    pub fn are_joined(&self, one: Resource, other: Resource) -> bool {
        one == other || self.classes.get(one.0 as usize).is_some_and(|class| has(class, other))
    }

    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    pub fn has_others(&self, resource: Resource) -> bool {
        self.classes
            .get(resource.0 as usize)
            .is_some_and(|class| class.iter().map(|it| it.count_ones()).sum::<u32>() > 1)
    }

    /// Says whether this is news.
    pub fn join(&mut self, one: Resource, other: Resource) -> bool {
        if self.are_joined(one, other) {
            return false;
        }
        if self.classes.is_empty() {
            self.classes = vec![Bits::default(); SLOTS];
            for slot in 0..SLOTS {
                let (word, bit) = word_and_bit(Resource(slot as u16));
                self.classes[slot][word] = bit;
            }
        }
        let both: Bits =
            std::array::from_fn(|word| self.classes[one.0 as usize][word] | self.classes[other.0 as usize][word]);
        (0..SLOTS).filter(|&slot| has(&both, Resource(slot as u16))).for_each(|slot| self.classes[slot] = both);
        true
    }

    /// The same for all aliases.
    pub fn representative(&self, resource: Resource) -> Resource {
        let Some(class) = self.classes.get(resource.0 as usize) else { return resource };
        let word = class.iter().position(|&word| word != 0).expect("a resource is in its own class");
        Resource((word * 64) as u16 + class[word].trailing_zeros() as u16)
    }
}

fn has(bits: &Bits, resource: Resource) -> bool {
    let (word, bit) = word_and_bit(resource);
    bits[word] & bit != 0
}

fn word_and_bit(resource: Resource) -> (usize, u64) {
    (resource.0 as usize % SLOTS / 64, 1 << (resource.0 % 64))
}

impl Footprint {
    pub fn contains(&self, access: Access) -> bool {
        has(if access.changes { &self.changed } else { &self.touched }, access.resource)
    }

    /// As if there were no aliases.
    #[inline]
    pub fn plainly_conflicts_with(&self, access: Access) -> bool {
        self.contains(Access { changes: !access.changes, ..access })
    }

    #[inline]
    pub fn conflicts_with(&self, access: Access, aliases: &Aliases) -> bool {
        let rivals = if access.changes { &self.touched } else { &self.changed };
        match aliases.classes.get(access.resource.0 as usize) {
            None => has(rivals, access.resource),
            Some(class) => class.iter().zip(rivals).fold(0, |shared, (class, rivals)| shared | class & rivals) != 0,
        }
    }

    pub fn changes_memory(&self) -> bool {
        self.changes_any(0..MEMORY_SLOTS)
    }

    pub fn throws(&self) -> bool {
        self.changes_any(MEMORY_SLOTS..MEMORY_SLOTS + THREAD_SLOTS)
    }

    fn changes_any(&self, mut slots: std::ops::Range<usize>) -> bool {
        slots.any(|slot| has(&self.changed, Resource(slot as u16)))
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
