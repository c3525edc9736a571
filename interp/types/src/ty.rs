//! Types, which also serve as kinds and as constraints.

use crate::core::Name;
use crate::known;
pub use crate::resolved::TypeVar;
use heddle_syntax::Symbol;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Type {
    /// A data type, a class, a promoted data constructor or a type-level literal. `->` is one too.
    Constructor(Name),
    Apply(Rc<(Type, Type)>),
    /// A variable that an enclosing `forall` or declaration binds.
    Bound(TypeVar),
    Forall(Rc<Forall>),
    /// Means its expansion; the name is kept so that messages say `String` where the program does.
    Synonym(Rc<Synonym>),
    /// A type family with all its arguments. Unlike other applications, two may be equal though their parts differ.
    Family(Rc<Family>),
    /// A type that inference has yet to find. No interface holds one.
    Unknown(u32),
    /// A type that somebody else chooses, so that it equals only itself. No interface holds one.
    Rigid(TypeVar),
}

pub type Kind = Type;

/// `forall variables. context => body`.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Forall {
    pub variables: Vec<TypeVar>,
    /// A value of this type takes one dictionary for each.
    pub context: Vec<Type>,
    pub body: Type,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Synonym {
    pub name: Name,
    pub arguments: Vec<Type>,
    pub expansion: Type,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Family {
    pub name: Name,
    pub arguments: Vec<Type>,
}

/// What each of some bound variables stands for.
pub type Substitution = Vec<(TypeVar, Type)>;

impl Type {
    pub fn apply(self, argument: Type) -> Type {
        Type::Apply(Rc::new((self, argument)))
    }

    pub fn applied(name: Name, arguments: impl IntoIterator<Item = Type>) -> Type {
        arguments.into_iter().fold(Type::Constructor(name), Type::apply)
    }

    pub fn family(name: Name, arguments: Vec<Type>) -> Type {
        Type::Family(Rc::new(Family { name, arguments }))
    }

    /// `left ~ right`
    pub fn equality(left: Type, right: Type) -> Type {
        Type::applied(known::equality_class(), [left, right])
    }

    pub fn function(parameter: Type, result: Type) -> Type {
        Type::applied(known::function_type(), [parameter, result])
    }

    pub fn functions(parameters: Vec<Type>, result: Type) -> Type {
        parameters.into_iter().rev().fold(result, |result, parameter| Type::function(parameter, result))
    }

    pub fn list(element: Type) -> Type {
        Type::applied(known::list_type(), [element])
    }

    pub fn string() -> Type {
        let expansion = Type::list(Type::Constructor(known::char_type()));
        Type::Synonym(Rc::new(Synonym { name: known::string_type(), arguments: Vec::new(), expansion }))
    }

    pub fn tuple(fields: Vec<Type>) -> Type {
        Type::applied(known::tuple(fields.len()), fields)
    }

    pub fn forall(variables: Vec<TypeVar>, context: Vec<Type>, body: Type) -> Type {
        if variables.is_empty() && context.is_empty() {
            return body;
        }
        Type::Forall(Rc::new(Forall { variables, context, body }))
    }

    /// The same type, with no synonym at the top.
    pub fn expanded(&self) -> &Type {
        let mut ty = self;
        while let Type::Synonym(synonym) = ty {
            ty = &synonym.expansion;
        }
        ty
    }

    /// The outermost variables and context, perhaps none, and what they qualify.
    pub fn quantifiers(&self) -> (&[TypeVar], &[Type], &Type) {
        match self.expanded() {
            Type::Forall(forall) => (&forall.variables, &forall.context, &forall.body),
            _ => (&[], &[], self),
        }
    }

    /// The head and its arguments. Unlike the unifier's `spine`, this does not look inside unknowns.
    pub fn spine(&self) -> (&Type, Vec<&Type>) {
        let (mut head, mut arguments) = (self.expanded(), Vec::new());
        while let Type::Apply(pair) = head {
            arguments.push(&pair.1);
            head = pair.0.expanded();
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The constructor at the head, if there is one.
    pub fn head(&self) -> Option<Name> {
        match self.expanded() {
            Type::Constructor(name) => Some(*name),
            Type::Apply(pair) => pair.0.head(),
            _ => None,
        }
    }

    pub fn as_bound(&self) -> Option<TypeVar> {
        if let Type::Bound(variable) = self.expanded() { Some(*variable) } else { None }
    }

    pub fn as_function(&self) -> Option<(&Type, &Type)> {
        let Type::Apply(outer) = self.expanded() else { return None };
        let Type::Apply(inner) = outer.0.expanded() else { return None };
        (inner.0.expanded() == &Type::Constructor(known::function_type())).then_some((&inner.1, &outer.1))
    }

    /// All the parameters before the last arrow, and the result after it.
    pub fn parameters_and_result(&self) -> (Vec<&Type>, &Type) {
        let (mut parameters, mut result) = (Vec::new(), self);
        while let Some((parameter, rest)) = result.as_function() {
            parameters.push(parameter);
            result = rest;
        }
        (parameters, result)
    }

    /// Replaces the parts for which `replace` has an answer. `None` means that nothing changed, so parts are shared.
    pub fn rewrite(&self, replace: &mut impl FnMut(&Type) -> Option<Type>) -> Option<Type> {
        if let Some(replacement) = replace(self) {
            return Some(replacement);
        }
        match self {
            Type::Apply(pair) => match (pair.0.rewrite(replace), pair.1.rewrite(replace)) {
                (None, None) => None,
                (head, argument) => {
                    Some(head.unwrap_or_else(|| pair.0.clone()).apply(argument.unwrap_or_else(|| pair.1.clone())))
                }
            },
            Type::Forall(forall) => {
                let context = forall.context.iter().map(|constraint| constraint.rewritten(replace)).collect();
                Some(Type::forall(forall.variables.clone(), context, forall.body.rewritten(replace)))
            }
            Type::Synonym(synonym) if !synonym.arguments.is_empty() => Some(Type::Synonym(Rc::new(Synonym {
                name: synonym.name,
                arguments: synonym.arguments.iter().map(|argument| argument.rewritten(replace)).collect(),
                expansion: synonym.expansion.rewritten(replace),
            }))),
            Type::Family(family) => {
                Some(Type::family(family.name, family.arguments.iter().map(|it| it.rewritten(replace)).collect()))
            }
            _ => None,
        }
    }

    pub fn rewritten(&self, replace: &mut impl FnMut(&Type) -> Option<Type>) -> Type {
        self.rewrite(replace).unwrap_or_else(|| self.clone())
    }

    pub fn substitute(&self, substitution: &[(TypeVar, Type)]) -> Type {
        if substitution.is_empty() {
            return self.clone();
        }
        self.rewritten(&mut |part| match part {
            Type::Bound(variable) => substitution.iter().find(|(from, _)| from == variable).map(|(_, to)| to.clone()),
            _ => None,
        })
    }

    /// Calls `visit` on each constructor and variable, from left to right, looking through synonyms.
    pub fn for_each_leaf(&self, visit: &mut impl FnMut(&Type)) {
        match self.expanded() {
            Type::Apply(pair) => {
                pair.0.for_each_leaf(visit);
                pair.1.for_each_leaf(visit);
            }
            Type::Forall(forall) => {
                forall.context.iter().chain([&forall.body]).for_each(|part| part.for_each_leaf(visit));
            }
            Type::Family(family) => {
                visit(&Type::Constructor(family.name));
                family.arguments.iter().for_each(|argument| argument.for_each_leaf(visit));
            }
            leaf => visit(leaf),
        }
    }

    pub fn has_leaf(&self, test: impl Fn(&Type) -> bool) -> bool {
        let mut found = false;
        self.for_each_leaf(&mut |leaf| found |= test(leaf));
        found
    }

    /// The outermost applications of type families.
    pub fn families(&self) -> Vec<Rc<Family>> {
        match self.expanded() {
            Type::Family(family) => vec![family.clone()],
            Type::Apply(pair) => [pair.0.families(), pair.1.families()].concat(),
            Type::Forall(forall) => forall.context.iter().chain([&forall.body]).flat_map(Type::families).collect(),
            _ => Vec::new(),
        }
    }

    /// The bound variables, each once, in order.
    pub fn variables(&self) -> Vec<TypeVar> {
        let mut found = indexmap::IndexSet::new();
        self.for_each_leaf(&mut |leaf| found.extend(leaf.as_bound()));
        found.into_iter().collect()
    }

    /// The application without its last `count` arguments.
    pub fn without_last(&self, count: usize) -> Option<&Type> {
        (0..count).try_fold(self, |ty, _| if let Type::Apply(pair) = ty.expanded() { Some(&pair.0) } else { None })
    }

    /// The number of constructors and variables, with repeats.
    pub fn size(&self) -> usize {
        let mut count = 0;
        self.for_each_leaf(&mut |_| count += 1);
        count
    }

    pub fn mentions(&self, variable: TypeVar) -> bool {
        self.has_leaf(|leaf| *leaf == Type::Bound(variable))
    }
}

/// Pairs each variable with a type.
pub fn substitution(variables: &[TypeVar], types: impl IntoIterator<Item = Type>) -> Substitution {
    variables.iter().copied().zip(types).collect()
}

/// `a` to `z`, then `a1` and so on.
pub fn variable_name(index: usize) -> Symbol {
    let letter = char::from(b'a' + (index % 26) as u8);
    Symbol::new(&if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26) })
}
