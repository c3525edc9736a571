//! Shared memory, held as its differences from each variable's first value.

use crate::program::{Location, Value};
use rustc_hash::FxHashMap;

/// What a cell holds. Only an `MVar` can hold `None`.
type Contents = Option<Value>;

#[derive(Debug, PartialEq, Eq)]
pub enum Memory {
    /// Sorted by location: cheap to copy and compare, for the explorer.
    Sorted(Vec<(Location, Contents)>),
    /// Cheap to update however large it grows, for long runs.
    Hashed(FxHashMap<Location, Contents>),
}

impl Memory {
    /// What the cell holds, if that is not its first value.
    #[inline]
    pub fn changed(&self, location: Location) -> Option<Contents> {
        match self {
            Memory::Sorted(cells) => find(cells, location).ok().map(|at| cells[at].1),
            Memory::Hashed(cells) => cells.get(&location).copied(),
        }
    }

    pub fn store(&mut self, location: Location, contents: Contents, initial: Contents) {
        match self {
            Memory::Sorted(cells) => match find(cells, location) {
                Ok(at) if contents == initial => drop(cells.remove(at)),
                Ok(at) => cells[at].1 = contents,
                Err(_) if contents == initial => {}
                Err(at) => cells.insert(at, (location, contents)),
            },
            Memory::Hashed(cells) if contents == initial => drop(cells.remove(&location)),
            Memory::Hashed(cells) => drop(cells.insert(location, contents)),
        }
    }

    /// The changed cells of the explorer's memory, in order of location.
    pub(crate) fn cells(&self) -> &[(Location, Contents)] {
        let Memory::Sorted(cells) = self else { unreachable!("the explorer's memory is sorted") };
        cells
    }

    pub(crate) fn cells_mut(&mut self) -> &mut Vec<(Location, Contents)> {
        let Memory::Sorted(cells) = self else { unreachable!("the explorer's memory is sorted") };
        cells
    }

    pub fn sorted(&self) -> Memory {
        let Memory::Hashed(cells) = self else { return self.clone() };
        let mut cells: Vec<_> = cells.iter().map(|(&location, &contents)| (location, contents)).collect();
        cells.sort_unstable();
        Memory::Sorted(cells)
    }

    /// The changed cells of a long run's memory.
    pub(crate) fn table(&mut self) -> &mut FxHashMap<Location, Contents> {
        let Memory::Hashed(cells) = self else { unreachable!("a run's memory is hashed") };
        cells
    }
}

#[inline]
fn find(cells: &[(Location, Contents)], location: Location) -> Result<usize, usize> {
    const FEW: usize = 8;
    if cells.len() > FEW {
        return cells.binary_search_by_key(&location.as_number(), |cell| cell.0.as_number());
    }
    match cells.iter().position(|cell| cell.0.variable >= location.variable && cell.0 >= location) {
        Some(at) if cells[at].0 == location => Ok(at),
        place => Err(place.unwrap_or(cells.len())),
    }
}

impl Clone for Memory {
    fn clone(&self) -> Memory {
        match self {
            Memory::Sorted(cells) => Memory::Sorted(cells.clone()),
            Memory::Hashed(cells) => Memory::Hashed(cells.clone()),
        }
    }

    fn clone_from(&mut self, source: &Memory) {
        match (self, source) {
            (Memory::Sorted(cells), Memory::Sorted(others)) => cells.clone_from(others),
            (this, _) => *this = source.clone(),
        }
    }
}
