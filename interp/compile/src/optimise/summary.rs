//! What callers need to know of a global, short of its code.

use std::rc::Rc;

use heddle_types::core::{Constructor, Expr, Inline, Var};
use serde::{Deserialize, Serialize};

use super::guidance::{Guidance, Places};
use super::occurrence::Template;
use crate::image::Record;
use crate::walk::{is_atom, selected_record};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Summary {
    pub kind: Kind,
    /// How many parameters it takes before it does any work.
    pub arity: usize,
    /// Whether the last of them is [`Var::WORLD`].
    pub is_action: bool,
    /// How many of the first of them are dictionaries.
    pub dictionaries: usize,
    /// The parameters of the function that a full call is seen to return, if it is.
    pub returns: Parameters,
    /// Whether a full call never returns.
    pub diverges: bool,
    pub inline: Inline,
    pub guidance: Guidance,
    /// Whether inlining its template might never end.
    pub is_recursive: bool,
    /// If it is recursive, and yet can be inlined as a loop: the parameters that the loop does without.
    pub static_parameters: Places,
    /// Whether a full call does no more than name some functions and give one of them.
    pub defines_function: bool,
    /// Whether its calls must stay as they are until fusion has seen them.
    pub awaits_fusion: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub enum Kind {
    #[default]
    Ordinary,
    /// Another name for an atom.
    Alias(Expr),
    /// The fields are atoms.
    Constructor(Constructor, Rc<[Expr]>),
    Dictionary(Constructor, Rc<[Expr]>),
    /// A function from dictionaries to a dictionary.
    Instance,
    /// A function that only takes a field out of its argument.
    Selector,
    /// A field of a dictionary that only applies a global to dictionaries.
    Method,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Parameters {
    pub count: usize,
    pub is_action: bool,
}

impl Parameters {
    /// Those of the lambdas that an expression starts with.
    pub fn of(expr: &Expr) -> Parameters {
        let Expr::Lambda(parameters, body) = expr else { return Parameters::default() };
        Parameters { count: parameters.len(), is_action: parameters.last() == Some(&Var::WORLD) }.then(Self::of(body))
    }

    pub fn then(self, later: Parameters) -> Parameters {
        Parameters { count: self.count + later.count, is_action: if later.count > 0 { later } else { self }.is_action }
    }
}

impl Record for Summary {
    const SECTION: &'static str = "summaries";
}

impl Record for Template {
    const SECTION: &'static str = "templates";
}

impl Kind {
    pub fn of(body: &Expr) -> Kind {
        match body {
            _ if is_atom(body) => Kind::Alias(body.clone()),
            Expr::Construct(constructor, fields) if fields.iter().all(is_atom) => {
                Kind::Constructor(*constructor, fields[..].into())
            }
            Expr::Lambda(parameters, body) if selected_record(body).is_some_and(|record| *parameters == [record]) => {
                Kind::Selector
            }
            _ => Kind::Ordinary,
        }
    }
}
