//! Types, kinds and contexts.

use super::names::{self, binder};
use super::rule::{Build, Combine, Rule, only_with, only_without, prefix, select, token};
use crate::ast::{Ident, InfixItem, Literal, Name, Type, TypeBinder, TypeKind};
use crate::lexer::{NameClass, TokenKind};
use crate::{Extension, Span, Symbol, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;

/// The levels of the grammar of types, from the loosest to the tightest.
#[derive(Clone)]
pub struct Types<'t> {
    pub whole: Rule<'t, Type>,
    /// With no `forall`, `=>` or `->` outside brackets.
    pub operand: Rule<'t, Type>,
    pub atom: Rule<'t, Type>,
    /// `forall a b.`
    pub forall: Rule<'t, Vec<TypeBinder>>,
}

impl<'t> Types<'t> {
    pub fn new() -> Self {
        Types::over(recursive(|whole| Types::over(whole.boxed()).function()).boxed())
    }

    fn over(whole: Rule<'t, Type>) -> Self {
        let atom = atom(&whole);
        let inferred = annotated(&whole).after("{").before("}").labelled_as("");
        let binders = atom.clone().or(inferred).try_build(|ty, _, _| to_binder(ty)).many(0);
        let forall = binders.after("forall").or(binders.after("∀").labelled_as("")).boxed().before(".");
        Types { operand: chain(&atom), forall, atom, whole }
    }

    fn function(&self) -> Rule<'t, Type> {
        let quantified = (self.forall.clone().then(self.whole.clone()))
            .build(|(binders, body), span| Type { kind: TypeKind::Forall(binders, Box::new(body)), span });
        let arrow = token("->").to(true).or(token("=>").to(false)).boxed().labelled_as("->");
        let plain = self.operand.clone().then(arrow.then(self.whole.clone()).or_not()).build(|(left, rest), span| {
            let kind = match rest {
                None => return left,
                Some((true, result)) => TypeKind::Function(Box::new(left), Box::new(result)),
                Some((false, body)) => TypeKind::Qualified(to_context(left), Box::new(body)),
            };
            Type { kind, span }
        });
        let implicit = (names::implicit().then(self.whole.after("::")))
            .build(|(name, ty), span| apply(built_in(name.symbol, name.span), vec![ty], span));
        choice([quantified, implicit, plain]).boxed().labelled_as("a type").depth_limited()
    }

    /// An optional `context =>`.
    pub fn context(&self) -> Rule<'t, Vec<Type>> {
        self.operand.before("=>").optional().build(|context, _| context.map(to_context).unwrap_or_default())
    }

    /// An optional `forall a b.`
    pub fn binders(&self) -> Rule<'t, Vec<TypeBinder>> {
        self.forall.labelled_as("").optional().build(|binders, _| binders.unwrap_or_default())
    }

    /// The `T a (b :: kind)` of a declaration.
    pub fn head(&self) -> Rule<'t, (Ident, Vec<TypeBinder>)> {
        self.operand.clone().try_build(|head, _, _| to_head(head))
    }
}

fn chain<'t>(atom: &Rule<'t, Type>) -> Rule<'t, Type> {
    let application = atom.clone().then(atom.many(0)).build(|(head, arguments), span| apply(head, arguments, span));
    let operator = prefix("'")
        .or_not()
        .ignore_then(names::operator())
        .filter(|name| ![".", "!", "∀"].contains(&name.symbol.as_str()))
        .boxed()
        .labelled_as("");
    application.clone().then(operator.then(application).boxed().many(0)).build(|(first, rest), span| {
        if rest.is_empty() {
            return first;
        }
        let rest =
            rest.into_iter().flat_map(|(name, operand)| [InfixItem::Operator(name), InfixItem::Operand(operand)]);
        Type { kind: TypeKind::Infix([InfixItem::Operand(first)].into_iter().chain(rest).collect()), span }
    })
}

pub fn apply(head: Type, arguments: Vec<Type>, span: Span) -> Type {
    let kind = match head.kind {
        _ if arguments.is_empty() => return head,
        TypeKind::Apply(head, earlier) => TypeKind::Apply(head, earlier.into_iter().chain(arguments).collect()),
        _ => TypeKind::Apply(Box::new(head), arguments),
    };
    Type { kind, span }
}

fn atom<'t>(whole: &Rule<'t, Type>) -> Rule<'t, Type> {
    let simple = select("a type", |token| {
        let span = token.span;
        let kind = match token.kind {
            TokenKind::Name(NameClass::Variable, None, symbol) if symbol != "forall" => {
                TypeKind::Variable(Ident { symbol, span })
            }
            TokenKind::Name(NameClass::Constructor, qualifier, symbol) => {
                TypeKind::Constructor(Name { qualifier, symbol, span })
            }
            TokenKind::Reserved("_") => TypeKind::Wildcard,
            _ => return None,
        };
        Some(Type { kind, span })
    });
    let elements = whole.separated(",", 0).after("[").before("]");
    let list = elements.clone().build(|mut elements, span| match elements.len() {
        0 => built_in("[]".into(), span),
        1 => Type { kind: TypeKind::List(Box::new(elements.remove(0))), span },
        _ => promoted_list(elements, span),
    });
    let ticked = prefix("'").ignore_then(choice([
        names::upper().build(promoted),
        elements.build(promoted_list),
        whole.separated(",", 0).parenthesised().build(|fields, span| {
            apply(promoted(Name::unqualified(Symbol::tuple(fields.len()), span), span), fields, span)
        }),
    ]));
    let tuple = annotated(whole).separated(",", 0).parenthesised().build(|mut fields, span| match fields.len() {
        0 => built_in(Symbol::tuple(0), span),
        1 => fields.remove(0),
        _ => Type { kind: TypeKind::Tuple(fields), span },
    });
    let unapplied = choice([
        token("->").build(|_, span| built_in("->".into(), span)),
        token(",").many(1).build(|commas, span| built_in(Symbol::tuple(commas.len() + 1), span)),
        (only_with(Extension::NoStarIsType, names::symbol()).or(names::symbol().filter(|name| name.symbol != "*")))
            .build(|name, span| Type { kind: TypeKind::Constructor(name), span }),
    ]);
    let literal = names::literal().try_build(|literal, span, state| {
        let text = match literal {
            Literal::Integer(value) if state.extensions.has(Extension::DataKinds) => value.to_string(),
            Literal::String(text) if state.extensions.has(Extension::DataKinds) => format!("\"{text}\""),
            _ => return Err(SyntaxErrorKind::Malformed("this is a value, but a type must stand here").at(span)),
        };
        Ok(Type { kind: TypeKind::Literal(Symbol::new(&text)), span })
    });
    let unapplied = unapplied.boxed().labelled_as("").parenthesised();
    let star = token("*").or(token("★")).build(|_, span| Type { kind: TypeKind::Star, span });
    let (star, unboxed) = (only_without(Extension::NoStarIsType, star), super::unboxed::ty(whole));
    choice([simple, list, unapplied, tuple, star, ticked.boxed(), unboxed, literal]).boxed().labelled_as("a type")
}

/// A type, perhaps with its kind.
fn annotated<'t>(whole: &Rule<'t, Type>) -> Rule<'t, Type> {
    whole.clone().then(whole.after("::").optional()).build(|(ty, kind), span| match kind {
        Some(kind) => Type { kind: TypeKind::Annotated(Box::new(ty), Box::new(kind)), span },
        None => ty,
    })
}

fn promoted(name: Name, span: Span) -> Type {
    Type { kind: TypeKind::Promoted(name), span }
}

fn promoted_list(elements: Vec<Type>, span: Span) -> Type {
    let constructor = |text: &str| promoted(Name::unqualified(text.into(), span), span);
    elements.into_iter().rfold(constructor("[]"), |rest, first| apply(constructor(":"), vec![first, rest], span))
}

pub fn built_in(symbol: Symbol, span: Span) -> Type {
    Type { kind: TypeKind::Constructor(Name::unqualified(symbol, span)), span }
}

fn to_context(ty: Type) -> Vec<Type> {
    match ty.kind {
        TypeKind::Tuple(constraints) => constraints.into_iter().flat_map(to_context).collect(),
        TypeKind::Constructor(name) if name.symbol == "()" => Vec::new(),
        _ => vec![ty],
    }
}

pub fn to_binder(ty: Type) -> Result<TypeBinder, SyntaxError> {
    match ty.kind {
        TypeKind::Variable(name) => Ok(TypeBinder { name, kind: None }),
        TypeKind::Annotated(variable, kind) => Ok(TypeBinder { kind: Some(*kind), ..to_binder(*variable)? }),
        _ => Err(SyntaxErrorKind::Malformed("a type parameter must be a lower-case name").at(ty.span)),
    }
}

/// The constructor that a type applies, prefix or infix, and its arguments.
pub fn to_application(ty: Type) -> Result<(Name, Vec<Type>), SyntaxError> {
    let error = SyntaxErrorKind::Malformed("the capitalised name of a type or class must stand here").at(ty.span);
    match ty.kind {
        TypeKind::Constructor(name) => Ok((name, Vec::new())),
        TypeKind::Apply(head, arguments) => {
            to_application(*head).map(|(name, earlier)| (name, earlier.into_iter().chain(arguments).collect()))
        }
        TypeKind::Infix(chain) => match <[_; 3]>::try_from(chain) {
            Ok([InfixItem::Operand(left), InfixItem::Operator(name), InfixItem::Operand(right)]) => {
                Ok((name, vec![left, right]))
            }
            _ => Err(error),
        },
        _ => Err(error),
    }
}

fn to_head(ty: Type) -> Result<(Ident, Vec<TypeBinder>), SyntaxError> {
    let (name, arguments) = to_application(ty)?;
    Ok((names::unqualified(name)?, arguments.into_iter().map(to_binder).collect::<Result<_, _>>()?))
}

/// `a b -> c`, as two lists.
pub fn dependency<'t>() -> Rule<'t, (Vec<Ident>, Vec<Ident>)> {
    let variables = binder(names::lower()).many(0);
    variables.before("->").then(variables).boxed()
}
