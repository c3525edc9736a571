//! Modules, their imports and exports, and lines of the REPL.

use super::{Declaration, Ident, Name, Statement};
use crate::{Concerns, Extensions, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    /// `Main`, if the file has no header.
    pub name: Ident,
    /// `None` exports all that the module defines, as does a file with no header.
    pub exports: Option<Vec<Export>>,
    pub extensions: Extensions,
    pub concerns: Concerns,
    /// As written: the implicit Prelude is not among them.
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    pub module: Ident,
    pub is_qualified: bool,
    pub alias: Option<Ident>,
    pub list: ImportList,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ImportList {
    Everything,
    Only(Vec<Item>),
    Hiding(Vec<Item>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Export {
    Item(Item),
    Module(Ident),
    /// `{-# YIELDING #-}`: each later export of this library module gives way to any other name that it clashes with.
    Yielding,
}

/// An entry of an import or export list. Only an export may be qualified.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// A variable, or the `pattern P` of a synonym.
    Value(Name),
    /// A type or class. In a `hiding` list, a bare name also hides a constructor.
    Type(Name, Members),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Members {
    /// `T`
    None,
    /// `T(..)`
    All,
    /// `T(.., P)`, which bundles pattern synonyms with a type.
    AllAnd(Vec<Ident>),
    /// `T(A, b)`
    Listed(Vec<Ident>),
}

/// One input to the REPL.
#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    /// An expression, `pattern <- action` or `let`.
    Statement(Statement),
    /// Both are empty for a blank line.
    Declarations(Vec<Import>, Vec<Declaration>),
}
