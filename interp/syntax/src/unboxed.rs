//! The names of unboxed tuples and sums, which are syntax as `(,)` is.

use crate::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unboxed {
    /// The type and its constructor: `(##)`, `(#_#)`, `(#_,_#)`.
    Tuple { size: usize },
    /// The type `(#||#)`.
    Sum { size: usize },
    /// The constructor `(#|_|#)`.
    Alternative { index: usize, size: usize },
}

impl Unboxed {
    pub fn symbol(self) -> Symbol {
        let inside = match self {
            Unboxed::Tuple { size } => vec!["_"; size].join(","),
            Unboxed::Sum { size } => "|".repeat(size - 1),
            Unboxed::Alternative { index, size } => format!("{}_{}", "|".repeat(index), "|".repeat(size - 1 - index)),
        };
        Symbol::new(&format!("(#{inside}#)"))
    }

    pub fn of(symbol: Symbol) -> Option<Unboxed> {
        let inside = symbol.as_str().strip_prefix("(#")?.strip_suffix("#)")?;
        Some(match (inside.matches('|').count(), inside.find('_')) {
            (0, _) => Unboxed::Tuple { size: inside.matches('_').count() },
            (bars, None) => Unboxed::Sum { size: bars + 1 },
            (bars, Some(index)) => Unboxed::Alternative { index, size: bars + 1 },
        })
    }

    /// How many parameters the type has.
    pub fn size(self) -> usize {
        let (Unboxed::Tuple { size } | Unboxed::Sum { size } | Unboxed::Alternative { size, .. }) = self;
        size
    }
}
