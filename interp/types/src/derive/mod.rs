//! Derived instances, written as [`crate::resolved`] trees that inference then checks like any other code.

mod compare;
mod enumerate;
mod generic;
mod text;
mod traverse;

use crate::builder::Builder;
use crate::core::Name;
use crate::known;
use crate::names::{ConstructorShape, DataShape, Underivable};
use crate::resolved::*;
use heddle_syntax::Span;
use rustc_hash::FxHashMap;

/// A class whose methods the compiler can write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stock {
    Eq,
    Ord,
    Show,
    Read,
    Enum,
    Bounded,
    Ix,
    Functor,
    Foldable,
    Traversable,
    NFData,
    Generic,
    Generic1,
    /// `Data` or `Lift`, which are given no methods.
    Marker,
}

/// The data type that an instance is derived for.
pub struct Subject<'a> {
    pub shape: &'a DataShape,
    /// `None` if another module defines it.
    pub declaration: Option<&'a TypeDeclaration>,
    /// All of this module's type declarations, and the imported synonyms that they mention.
    pub declared: &'a FxHashMap<Name, &'a TypeDeclaration>,
}

impl Stock {
    const NAMED: [(fn() -> Name, Stock); 15] = [
        (known::eq_class, Stock::Eq),
        (known::ord_class, Stock::Ord),
        (known::show_class, Stock::Show),
        (known::read_class, Stock::Read),
        (known::enum_class, Stock::Enum),
        (known::bounded_class, Stock::Bounded),
        (known::ix_class, Stock::Ix),
        (known::functor_class, Stock::Functor),
        (known::foldable_class, Stock::Foldable),
        (known::traversable_class, Stock::Traversable),
        (known::nf_data_class, Stock::NFData),
        (known::generic_class, Stock::Generic),
        (known::generic1_class, Stock::Generic1),
        (known::lift_class, Stock::Marker),
        (known::data_class, Stock::Marker),
    ];

    pub fn of(class: Name) -> Option<Stock> {
        Self::NAMED.iter().find(|(name, _)| name() == class).map(|&(_, stock)| stock)
    }

    fn class(self) -> Name {
        Self::NAMED.iter().find(|&&(_, stock)| stock == self).expect("every class is named").0()
    }

    /// Whether the instance is for the type without its last parameter.
    pub fn is_higher_kinded(self) -> bool {
        matches!(self, Stock::Functor | Stock::Foldable | Stock::Traversable | Stock::Generic1)
    }

    /// Whether a newtype takes the instance of its field, unless it asks for `stock`.
    pub fn is_borrowed_by_newtypes(self) -> bool {
        matches!(self, Stock::Eq | Stock::Ord | Stock::Enum | Stock::Bounded | Stock::Ix)
    }

    pub fn methods(self, build: &Builder, subject: &Subject) -> Result<Vec<Function>, Underivable> {
        let data = subject.shape;
        match self {
            Stock::Eq => Ok(compare::eq(build, data)),
            Stock::Ord => Ok(compare::ord(build, data)),
            Stock::Show => Ok(text::show(build, data)),
            Stock::Read => Ok(text::read(build, data)),
            Stock::Enum => enumerate::enumeration(build, data),
            Stock::Bounded => enumerate::bounded(build, data),
            Stock::Ix => enumerate::ix(build, data),
            Stock::Functor | Stock::Foldable | Stock::Traversable => traverse::methods(self, build, subject),
            Stock::NFData => Ok(nf_data(build, data)),
            Stock::Generic => Ok(generic::Layout::of(self, subject).map_or(Vec::new(), |it| it.methods(build))),
            Stock::Generic1 => Ok(generic::Layout::of(self, subject)?.methods(build)),
            Stock::Marker => Ok(Vec::new()),
        }
    }

    /// The instance of the class's associated type, if it has one.
    pub fn equation(self, subject: &Subject, span: Span) -> Option<Equation> {
        let layout = matches!(self, Stock::Generic | Stock::Generic1).then(|| generic::Layout::of(self, subject))?;
        Some(layout.ok()?.equation(span))
    }

    /// The constraints that the methods need, from which inference works out the instance's context.
    pub fn needs(self, subject: &Subject, span: Span) -> Result<Vec<Type>, Underivable> {
        let (parameters, data) = subject.definition()?;
        match self {
            Stock::Generic | Stock::Marker => return Ok(Vec::new()),
            Stock::Generic1 => return Ok(generic::Layout::of(self, subject)?.needs(span)),
            _ => {}
        }
        let mut constrained = Vec::new();
        for constructor in &data.constructors {
            let fields = if self.is_higher_kinded() {
                traverse::containers(self, subject, constructor)?
            } else if is_plain(constructor, parameters) {
                constructor.fields.iter().map(|field| field.ty.clone()).collect()
            } else {
                return Err(Underivable::NotPlain(constructor.name.name));
            };
            let renaming = to_parameters(constructor, parameters);
            constrained.extend(fields.iter().map(|field| field.substitute(&renaming)));
        }
        let is_local =
            |ty: &Type| ty.as_variable().is_some_and(|variable| parameters.iter().all(|own| own.var != variable));
        // A constraint on an existential variable is the constructor's to provide.
        constrained.retain(|ty| !self.is_higher_kinded() || !ty.any(&mut |part| is_local(part)));
        Ok(constrained.into_iter().map(|ty| Type::named(self.class(), span).apply(vec![ty], span)).collect())
    }
}

impl Subject<'_> {
    fn definition(&self) -> Result<(&[TypeBinder], &Data), Underivable> {
        match self.declaration {
            Some(TypeDeclaration { parameters, definition: TypeDefinition::Data(data), .. }) => Ok((parameters, data)),
            _ => Err(Underivable::DefinedElsewhere),
        }
    }
}

/// Maps the variables in the result of a constructor in GADT syntax to the data type's own parameters.
fn to_parameters(constructor: &Constructor, parameters: &[TypeBinder]) -> Vec<(TypeVar, Type)> {
    let arguments = constructor.result.iter().flat_map(|result| result.spine().1);
    arguments
        .zip(parameters)
        .filter_map(|(argument, parameter)| Some((argument.as_variable()?, parameter.ty())))
        .collect()
}

/// Whether Haskell 98 could have declared the constructor.
fn is_plain(constructor: &Constructor, parameters: &[TypeBinder]) -> bool {
    let renaming = to_parameters(constructor, parameters);
    let is_parameter =
        |binder: &TypeBinder| renaming.iter().filter(|(variable, _)| *variable == binder.var).count() == 1;
    constructor.context.is_empty()
        && constructor.binders.iter().all(is_parameter)
        && (constructor.result.is_none() || renaming.len() == parameters.len())
}

/// Expands the synonyms that are among `declared`.
pub fn expand_synonyms(ty: &Type, declared: &FxHashMap<Name, &TypeDeclaration>) -> Type {
    ty.rewrite(&|ty| {
        let arguments = ty.spine().1;
        match ty.head_name().and_then(|name| declared.get(&name)) {
            Some(TypeDeclaration { parameters, definition: TypeDefinition::Synonym(body), .. })
                if parameters.len() == arguments.len() =>
            {
                let variables = parameters.iter().map(|parameter| parameter.var);
                let replacements: Vec<_> = variables.zip(arguments.iter().cloned()).collect();
                expand_synonyms(&body.substitute(&replacements), declared)
            }
            _ => ty,
        }
    })
}

/// `rnf (C a b) = seq (rnf a) (seq (rnf b) ())`
fn nf_data(build: &Builder, data: &DataShape) -> Vec<Function> {
    let force = |rest, field| build.call(known::seq(), [build.call(known::rnf(), [field]), rest]);
    let body = |_: &ConstructorShape, fields: Vec<Expr>| fields.into_iter().rfold(build.global(known::unit()), force);
    vec![method(build, known::rnf(), |[value]| by_constructor(build, data, value, body))]
}

/// A `case` with a branch for each constructor, which `body` writes from the constructor and its fields.
fn by_constructor(
    build: &Builder,
    data: &DataShape,
    scrutinee: Expr,
    mut body: impl FnMut(&ConstructorShape, Vec<Expr>) -> Expr,
) -> Expr {
    let clause = |constructor: &ConstructorShape| {
        let (pattern, fields) = build.destructure(constructor.name, constructor.fields.len());
        build.clause([pattern], body(constructor, fields))
    };
    build.case(scrutinee, data.constructors.iter().map(clause))
}

fn tag(build: &Builder, value: Expr) -> Expr {
    build.call(known::data_to_tag(), [value])
}

/// A method of one clause, whose parameters are variables.
fn method<const N: usize>(build: &Builder, name: Name, body: impl FnOnce([Expr; N]) -> Expr) -> Function {
    let parameters = [(); N].map(|()| build.fresh());
    let body = body(parameters.each_ref().map(Variable::expr));
    build.definition(name, [build.clause(parameters.iter().map(Variable::pattern), body)])
}
