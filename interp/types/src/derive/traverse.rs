//! Derived `Functor`, `Foldable` and `Traversable`, which follow the last type parameter through each field.

use super::{Stock, Subject, by_constructor, expand_synonyms, method};
use crate::builder::Builder;
use crate::core::Name;
use crate::known;
use crate::names::Underivable;
use crate::resolved::{Constructor, Expr, Function, Type, TypeForm, TypeVar, Variable};

/// Where the last parameter occurs in a type.
enum Occurrence {
    Nowhere,
    Here,
    /// In the last argument of this container.
    Inside(Type, Box<Occurrence>),
    Tuple(Vec<Occurrence>),
    /// Only `Functor` can reach into a function.
    Function {
        argument: Box<Occurrence>,
        result: Box<Occurrence>,
    },
}

use Occurrence::{Here, Inside, Nowhere, Tuple};

/// `None` if the class cannot reach every occurrence. `is_output` is false to the left of an odd number of arrows.
fn occurrence(stock: Stock, parameter: TypeVar, ty: &Type, is_output: bool) -> Option<Occurrence> {
    let mentions = |ty: &Type| ty.any(&mut |part| part.as_variable() == Some(parameter));
    let within = |ty: &Type, is_output| occurrence(stock, parameter, ty, is_output);
    match &ty.form {
        _ if !mentions(ty) => Some(Nowhere),
        TypeForm::Var(_) => is_output.then_some(Here),
        TypeForm::Kinded(inner, _) | TypeForm::Forall { body: inner, .. } => within(inner, is_output),
        TypeForm::Function(argument, result) if stock == Stock::Functor => Some(Occurrence::Function {
            argument: Box::new(within(argument, !is_output)?),
            result: Box::new(within(result, is_output)?),
        }),
        TypeForm::Apply(head, fields) if head.head_name().and_then(known::tuple_size) == Some(fields.len()) => {
            fields.iter().map(|field| within(field, is_output)).collect::<Option<_>>().map(Tuple)
        }
        TypeForm::Apply(head, arguments) => {
            let (last, others) = arguments.split_last()?;
            let container = head.clone().apply(others.to_vec(), ty.span);
            (!mentions(&container)).then_some(Inside(container, Box::new(within(last, is_output)?)))
        }
        _ => None,
    }
}

fn occurrences(stock: Stock, subject: &Subject, constructor: &Constructor) -> Result<Vec<Occurrence>, Underivable> {
    let unreachable = Underivable::Unreachable(constructor.name.name);
    let last_parameter = subject.definition()?.0.last().ok_or(Underivable::NoParameter)?.var;
    let parameter = match &constructor.result {
        Some(result) => result.spine().1.last().and_then(Type::as_variable).ok_or(unreachable)?,
        None => last_parameter,
    };
    let fields = constructor.fields.iter().map(|field| expand_synonyms(&field.ty, subject.declared));
    fields.map(|ty| occurrence(stock, parameter, &ty, true).ok_or(unreachable)).collect()
}

/// The type constructors through which the class must pass to reach the parameter.
pub(super) fn containers(stock: Stock, subject: &Subject, constructor: &Constructor) -> Result<Vec<Type>, Underivable> {
    let (mut waiting, mut found) = (occurrences(stock, subject, constructor)?, Vec::new());
    while let Some(occurrence) = waiting.pop() {
        match occurrence {
            Nowhere | Here => {}
            Inside(container, inner) => {
                found.push(container);
                waiting.push(*inner);
            }
            Tuple(fields) => waiting.extend(fields),
            Occurrence::Function { argument, result } => waiting.extend([*argument, *result]),
        }
    }
    Ok(found)
}

pub(super) fn methods(stock: Stock, build: &Builder, subject: &Subject) -> Result<Vec<Function>, Underivable> {
    let (parameters, data) = subject.definition()?;
    parameters.last().ok_or(Underivable::NoParameter)?;
    let constructors = data.constructors.iter().map(|constructor| occurrences(stock, subject, constructor));
    let constructors: Vec<Vec<Occurrence>> = constructors.collect::<Result<_, _>>()?;
    let define = |function: Expr, value: Expr, body: &dyn Fn(&Walk, Name, Fields) -> Expr| {
        let (walk, mut occurrences) = (Walk { build, function }, constructors.iter());
        by_constructor(build, subject.shape, value, |constructor, fields| {
            body(&walk, constructor.name, occurrences.next().into_iter().flatten().zip(fields).collect())
        })
    };
    Ok(match stock {
        Stock::Functor => {
            vec![method(build, known::fmap(), |[function, value]| {
                define(function, value, &|walk, name, fields| walk.map_fields(name, fields))
            })]
        }
        Stock::Foldable => vec![
            method(build, known::foldr(), |[function, end, value]| {
                define(function, value, &|walk, _, fields| walk.fold_fields(fields, end.clone()))
            }),
            method(build, known::fold_map(), |[function, value]| {
                define(function, value, &|walk, _, fields| walk.summarise_fields(fields))
            }),
        ],
        _ => vec![method(build, known::traverse(), |[function, value]| {
            define(function, value, &|walk, name, fields| walk.traverse_fields(name, fields))
        })],
    })
}

type Fields<'a> = Vec<(&'a Occurrence, Expr)>;

/// Writes the code that takes the user's `function` to each occurrence.
struct Walk<'a, 'supply> {
    build: &'a Builder<'supply>,
    function: Expr,
}

impl Walk<'_, '_> {
    fn map(&self, occurrence: &Occurrence, value: Expr) -> Expr {
        let build = self.build;
        match occurrence {
            Nowhere => value,
            Here => build.apply(self.function.clone(), [value]),
            Inside(_, inner) => build.call(known::fmap(), [self.as_function(inner, Self::map), value]),
            Tuple(fields) => self.on_tuple(fields, value, |name, fields| self.map_fields(name, fields)),
            Occurrence::Function { argument, result } => {
                build.function(|input| self.map(result, build.apply(value, [self.map(argument, input)])))
            }
        }
    }

    fn map_fields(&self, constructor: Name, fields: Fields) -> Expr {
        self.build.call(constructor, fields.into_iter().map(|(occurrence, value)| self.map(occurrence, value)))
    }

    fn fold(&self, occurrence: &Occurrence, value: Expr, rest: Expr) -> Expr {
        let build = self.build;
        match occurrence {
            Nowhere | Occurrence::Function { .. } => rest,
            Here => build.apply(self.function.clone(), [value, rest]),
            Inside(_, inner) => {
                let step =
                    self.as_function(inner, |walk, inner, item| build.function(|rest| walk.fold(inner, item, rest)));
                build.call(known::foldr(), [step, rest, value])
            }
            Tuple(fields) => self.on_tuple(fields, value, |_, fields| self.fold_fields(fields, rest)),
        }
    }

    fn fold_fields(&self, fields: Fields, end: Expr) -> Expr {
        fields.into_iter().rfold(end, |rest, (occurrence, value)| self.fold(occurrence, value, rest))
    }

    fn summarise(&self, occurrence: &Occurrence, value: Expr) -> Expr {
        match occurrence {
            Inside(_, inner) => self.build.call(known::fold_map(), [self.as_function(inner, Self::summarise), value]),
            Tuple(fields) => self.on_tuple(fields, value, |_, fields| self.summarise_fields(fields)),
            _ => self.build.apply(self.function.clone(), [value]),
        }
    }

    fn summarise_fields(&self, fields: Fields) -> Expr {
        let present = fields.into_iter().filter(|(occurrence, _)| !matches!(occurrence, Nowhere));
        let parts = present.map(|(occurrence, value)| self.summarise(occurrence, value));
        let whole = parts.rev().reduce(|rest, first| self.build.call(known::append(), [first, rest]));
        whole.unwrap_or_else(|| self.build.global(known::mempty()))
    }

    fn traverse(&self, occurrence: &Occurrence, value: Expr) -> Expr {
        match occurrence {
            Inside(_, inner) => self.build.call(known::traverse(), [self.as_function(inner, Self::traverse), value]),
            Tuple(fields) => self.on_tuple(fields, value, |name, fields| self.traverse_fields(name, fields)),
            _ => self.build.apply(self.function.clone(), [value]),
        }
    }

    /// `fmap (\a c -> C a b c) (f x) <*> f z`
    fn traverse_fields(&self, constructor: Name, fields: Fields) -> Expr {
        let build = self.build;
        let (mut results, mut actions) = (Vec::new(), Vec::new());
        let field = |(occurrence, value)| {
            if let &Nowhere = occurrence {
                return value;
            }
            let result = build.fresh();
            results.push(result);
            actions.push(self.traverse(occurrence, value));
            result.expr()
        };
        let rebuilt = build.call(constructor, fields.into_iter().map(field));
        let mut actions = actions.into_iter();
        let Some(first) = actions.next() else { return build.call(known::pure(), [rebuilt]) };
        let start = build.call(known::fmap(), [build.lambda(results.iter().map(Variable::pattern), rebuilt), first]);
        actions.fold(start, |before, action| build.call(known::apply(), [before, action]))
    }

    /// `\x -> visit occurrence x`, or simply the user's function.
    fn as_function(&self, occurrence: &Occurrence, visit: impl FnOnce(&Self, &Occurrence, Expr) -> Expr) -> Expr {
        match occurrence {
            Here => self.function.clone(),
            _ => self.build.function(|value| visit(self, occurrence, value)),
        }
    }

    fn on_tuple(&self, occurrences: &[Occurrence], value: Expr, body: impl FnOnce(Name, Fields) -> Expr) -> Expr {
        let tuple = known::tuple(occurrences.len());
        let (pattern, fields) = self.build.destructure(tuple, occurrences.len());
        self.build.case(value, [self.build.clause([pattern], body(tuple, occurrences.iter().zip(fields).collect()))])
    }
}
