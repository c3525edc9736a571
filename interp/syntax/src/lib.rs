//! Haskell text to a syntax tree, for heddle.
