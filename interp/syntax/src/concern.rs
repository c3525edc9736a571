//! Which warnings a module wants, by GHC's flags.

use serde::{Deserialize, Serialize};

/// Something that heddle can warn about. They are in the order in which `-Wdefault`, `-W` and `-Wall` take them in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Concern {
    OverlappingPatterns,
    MissingMethods,
    MissingFields,
    Tabs,
    OverflowedLiterals,
    EmptyEnumerations,
    IncompletePatterns,
    UnusedMatches,
    UnusedLocalBinds,
    UnusedTopBinds,
    UnusedImports,
    NameShadowing,
    MissingSignatures,
    IncompleteUniPatterns,
}

use Concern::*;

const NAMES: [(Concern, &str); 14] = [
    (OverlappingPatterns, "overlapping-patterns"),
    (MissingMethods, "missing-methods"),
    (MissingFields, "missing-fields"),
    (Tabs, "tabs"),
    (OverflowedLiterals, "overflowed-literals"),
    (EmptyEnumerations, "empty-enumerations"),
    (IncompletePatterns, "incomplete-patterns"),
    (UnusedMatches, "unused-matches"),
    (UnusedLocalBinds, "unused-local-binds"),
    (UnusedTopBinds, "unused-top-binds"),
    (UnusedImports, "unused-imports"),
    (NameShadowing, "name-shadowing"),
    (MissingSignatures, "missing-signatures"),
    (IncompleteUniPatterns, "incomplete-uni-patterns"),
];

impl Concern {
    /// What follows `-W` in its flag.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Concerns(u32);

impl Default for Concerns {
    fn default() -> Concerns {
        Concerns::up_to(EmptyEnumerations)
    }
}

impl Concerns {
    pub const NONE: Concerns = Concerns(0);

    fn up_to(last: Concern) -> Concerns {
        Concerns((2 << last as u32) - 1)
    }

    pub fn has(self, concern: Concern) -> bool {
        self.0 & (1 << concern as u32) != 0
    }

    /// Applies a flag such as `-Wall` or `-Wno-tabs`. One for a warning that heddle lacks changes nothing, and any
    /// other flag gives `None`.
    pub fn set(self, flag: &str) -> Option<Concerns> {
        if flag == "-w" {
            return Some(Concerns::NONE);
        }
        let prefixes = [("-Wno-", false), ("-fno-warn-", false), ("-fwarn-", true), ("-W", true)];
        let (name, is_wanted) =
            prefixes.iter().find_map(|&(prefix, is_on)| Some((flag.strip_prefix(prefix)?, is_on)))?;
        let Concerns(named) = match name {
            "default" => Concerns::default(),
            "" | "extra" => Concerns::up_to(UnusedImports),
            "all" => Concerns::up_to(MissingSignatures),
            "everything" => Concerns::up_to(IncompleteUniPatterns),
            "unused-binds" => Concerns(1 << UnusedLocalBinds as u32 | 1 << UnusedTopBinds as u32),
            _ => Concerns(NAMES.iter().position(|(_, known)| *known == name).map_or(0, |index| 1 << index)),
        };
        Some(Concerns(if is_wanted { self.0 | named } else { self.0 & !named }))
    }
}
