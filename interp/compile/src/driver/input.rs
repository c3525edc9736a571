//! How an input of the REPL is typed.

use heddle_types::ty::Type;
use heddle_types::{Interface, known};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputKind {
    /// Constants are as general as they can be, with no monomorphism restriction.
    Definitions,
    /// The monomorphism restriction applies, so constrained type variables are defaulted.
    Defaulted,
    /// The constants hold the results of actions, so each must have one type.
    Result,
}

/// Fixes each type variable that defaulting left open. Otherwise `r <- newIORef []` would make a reference that could
/// be written at one type and read at another.
pub(super) fn make_monomorphic(interface: &mut Interface) {
    for value in interface.declarations.values.values_mut() {
        let (variables, context, body) = value.ty.quantifiers();
        if context.is_empty() {
            let units = variables.iter().map(|&variable| (variable, Type::Constructor(known::unit_type())));
            value.ty = body.substitute(&units.collect::<Vec<_>>());
        }
    }
}
