//! Types as text, as GHCi writes them.

use crate::known;
use crate::ty::{Type, TypeVar, variable_name};
use heddle_syntax::{Symbol, Unboxed};

/// How tightly the surroundings of a type bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Top,
    BeforeArrow,
    Operand,
    Argument,
}

/// Writes the types of one message, so that different variables get different names.
#[derive(Default)]
pub struct Printer {
    names: Vec<(Type, String)>,
}

/// A type as it stands in a signature, where the outermost `forall` goes without saying.
pub fn signature(ty: &Type) -> String {
    Printer::default().signature(ty)
}

/// A name as it is written on its own: `map`, `(+)`.
pub fn prefix_name(name: Symbol) -> String {
    if name.is_operator() { format!("({name})") } else { name.to_string() }
}

impl Printer {
    pub fn show(&mut self, ty: &Type) -> String {
        self.at(Place::Top, ty)
    }

    /// As [`Printer::show`], in parentheses unless it is atomic.
    pub fn argument(&mut self, ty: &Type) -> String {
        self.at(Place::Argument, ty)
    }

    pub fn signature(&mut self, mut ty: &Type) -> String {
        let mut context = Vec::new();
        while let Type::Forall(forall) = ty {
            context.extend(forall.context.iter().cloned());
            ty = &forall.body;
        }
        self.context(&context) + &self.show(ty)
    }

    /// `Eq a => `, `(Eq a, Show a) => ` or nothing.
    pub fn context(&mut self, context: &[Type]) -> String {
        match context {
            [] => String::new(),
            [only] if only.head() != Some(known::equality_class()) => {
                format!("{} => ", self.at(Place::BeforeArrow, only))
            }
            _ => format!("({}) => ", self.joined(Place::Top, context, ", ")),
        }
    }

    fn joined<'a>(&mut self, place: Place, types: impl IntoIterator<Item = &'a Type>, separator: &str) -> String {
        types.into_iter().map(|ty| self.at(place, ty)).collect::<Vec<_>>().join(separator)
    }

    fn at(&mut self, place: Place, ty: &Type) -> String {
        let (loosest, text) = self.unparenthesised(ty);
        if place > loosest { format!("({text})") } else { text }
    }

    /// The text, and the tightest place where it needs no parentheses.
    fn unparenthesised(&mut self, ty: &Type) -> (Place, String) {
        let (mut head, mut arguments) = (ty, Vec::new());
        while let Type::Apply(pair) = head {
            arguments.push(&pair.1);
            head = &pair.0;
        }
        if let Type::Synonym(synonym) = head {
            arguments.extend(synonym.arguments.iter().rev());
        }
        if let Type::Family(family) = head {
            arguments.extend(family.arguments.iter().rev());
        }
        arguments.reverse();
        let name = match head {
            Type::Constructor(name) if *name == known::type_kind() => return (Place::Argument, "*".into()),
            Type::Constructor(name) => name.name,
            Type::Synonym(synonym) => synonym.name.name,
            Type::Family(family) => family.name.name,
            Type::Forall(forall) => {
                let variables: Vec<Type> = forall.variables.iter().copied().map(Type::Bound).collect();
                let binders = self.joined(Place::Top, &variables, " ");
                let quantifier = if variables.is_empty() { binders } else { format!("forall {binders}. ") };
                return (Place::Top, quantifier + &self.context(&forall.context) + &self.show(&forall.body));
            }
            _ => {
                let variable = self.variable(head);
                return self.application(variable, &arguments);
            }
        };
        match (name.as_str(), arguments.as_slice()) {
            ("->", [from, to]) => (Place::Top, format!("{} -> {}", self.at(Place::BeforeArrow, from), self.show(to))),
            ("[]", [element]) => (Place::Argument, format!("[{}]", self.show(element))),
            _ if name.tuple_size() == Some(arguments.len()) => {
                (Place::Argument, format!("({})", self.joined(Place::Top, arguments, ", ")))
            }
            (_, [_]) if name == known::call_stack_parameter().name => (Place::Argument, "HasCallStack".into()),
            (_, [ty]) if name.is_implicit_parameter() => (Place::Top, format!("{name}::{}", self.show(ty))),
            (text, parts) if Unboxed::of(name).is_some_and(|shape| shape.size() == parts.len()) => {
                let parts = self.joined(Place::Top, arguments, if text.contains('|') { " | " } else { ", " });
                (Place::Argument, format!("(# {parts} #)").replace("  ", " "))
            }
            (text, []) if text.starts_with('"') => (Place::Argument, text.into()),
            (_, [_, _]) if name.is_operator() => {
                (Place::BeforeArrow, self.joined(Place::Operand, arguments, &format!(" {name} ")))
            }
            _ => self.application(prefix_name(name), &arguments),
        }
    }

    fn application(&mut self, head: String, arguments: &[&Type]) -> (Place, String) {
        if arguments.is_empty() {
            return (Place::Argument, head);
        }
        (Place::Operand, format!("{head} {}", self.joined(Place::Argument, arguments.iter().copied(), " ")))
    }

    fn variable(&mut self, variable: &Type) -> String {
        if let Some((_, name)) = self.names.iter().find(|(named, _)| named == variable) {
            return name.clone();
        }
        let wanted = match variable {
            Type::Bound(TypeVar { name, .. }) | Type::Rigid(TypeVar { name, .. }) => *name,
            _ => variable_name(0),
        };
        let name = unused_name(wanted.as_str(), |name| self.names.iter().any(|(_, taken)| taken == name));
        self.names.push((variable.clone(), name.clone()));
        name
    }
}

/// `wanted` if it is free, or else its stem with the first number that is.
pub fn unused_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = wanted.trim_end_matches(|last: char| last.is_ascii_digit());
    let mut name = wanted.to_string();
    let mut number = 0;
    while is_taken(&name) {
        number += 1;
        name = format!("{stem}{number}");
    }
    name
}
