//! Type errors in words.

use super::{Problem, TypeError};
use crate::print::Printer;
use heddle_syntax::Span;

/// An error as text, for a renderer to lay out.
#[derive(Debug, Clone, Default)]
pub struct Explanation {
    pub span: Span,
    pub message: String,
    /// What to write under `span`.
    pub label: String,
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
}

impl TypeError {
    pub fn explain(&self) -> Explanation {
        let mut printer = Printer::default();
        let message = match &*self.problem {
            Problem::Mismatch(it) => {
                format!("expected `{}`, found `{}`", printer.show(&it.expected), printer.show(&it.found))
            }
            Problem::NoInstance { constraint, .. } => format!("no instance for `{}`", printer.show(constraint)),
            Problem::Ambiguous { constraints, .. } => format!("ambiguous: {}", printer.context(constraints)),
            other => format!("{other:?}"),
        };
        Explanation { span: self.span, message, ..Explanation::default() }
    }
}
