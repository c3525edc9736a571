//! Type errors in words, for someone who is learning Haskell.

mod constraint;
mod family;
mod mismatch;
mod slips;

use super::{Elsewhere, Problem, TypeError};
use crate::known;
use crate::print::{Printer, prefix_name};
use crate::ty::{Kind, Type};
use heddle_syntax::{Span, Symbol};

/// A type is cut short in a message after this many characters.
const LONGEST_TYPE: usize = 300;

/// An error as text, for a renderer to lay out.
#[derive(Debug, Clone, Default)]
pub struct Explanation {
    pub span: Span,
    pub message: String,
    /// What to write under `span`.
    pub label: String,
    /// Other places that bear on the error, each with what to write under it.
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
}

impl TypeError {
    pub fn explain(&self) -> Explanation {
        let explanation = Explanation { span: self.span, ..Explanation::default() };
        let mut writer = Writer { printer: Printer::default(), explanation };
        writer.problem(&self.problem);
        writer.explanation
    }
}

struct Writer {
    printer: Printer,
    explanation: Explanation,
}

fn quoted(name: Symbol) -> String {
    format!("`{}`", prefix_name(name))
}

/// `no arguments`, `1 argument`, `2 arguments`.
fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

fn arity(ty: &Type) -> usize {
    ty.parameters_and_result().0.len()
}

impl Writer {
    fn show(&mut self, ty: &Type) -> String {
        ty.for_each_leaf(&mut |leaf| self.suspect_variable(leaf));
        let text = self.printer.show(ty);
        match text.char_indices().nth(LONGEST_TYPE) {
            Some((end, _)) => format!("`{}…`", &text[..end]),
            None => format!("`{text}`"),
        }
    }

    /// `int` in a signature is a variable, and seldom meant as one.
    fn suspect_variable(&mut self, leaf: &Type) {
        let Type::Rigid(variable) = leaf else { return };
        let common = ["Int", "Integer", "Double", "Float", "Bool", "Char", "String"];
        let Some(meant) = common.iter().find(|name| name.eq_ignore_ascii_case(variable.name.as_str())) else { return };
        let note = format!("`{}` is a type variable; the type `{meant}` starts with a capital", variable.name);
        if !self.explanation.notes.contains(&note) {
            self.note(note);
        }
    }

    fn say(&mut self, message: impl Into<String>, label: impl Into<String>) {
        (self.explanation.message, self.explanation.label) = (message.into(), label.into());
    }

    fn note(&mut self, note: impl Into<String>) {
        self.explanation.notes.push(note.into());
    }

    fn point(&mut self, span: Span, label: impl Into<String>) {
        if span != self.explanation.span && self.explanation.related.iter().all(|(other, _)| *other != span) {
            self.explanation.related.push((span, label.into()));
        }
    }

    fn problem(&mut self, problem: &Problem) {
        match problem {
            Problem::Mismatch(mismatch) => self.mismatch(mismatch),
            Problem::NoInstance { constraint, root, cause, rigid } => {
                self.no_instance(constraint, root, *cause, *rigid)
            }
            Problem::Ambiguous { variable, constraints, cause } => self.ambiguous(variable, constraints, *cause),
            Problem::Overlap { constraint, instances } => self.overlap(constraint, instances),
            Problem::KindMismatch { ty, expected, found } => self.kind_mismatch(ty, expected, found),
            Problem::TooManyArguments { function, ty, accepted, given } => {
                self.too_many_arguments(*function, ty, *accepted, *given);
            }
            Problem::TooManyParameters { function, ty, accepted, given } => {
                let (ty, given) = (self.show(ty), counted(*given, "parameter"));
                let function = function.map_or("this lambda".into(), quoted);
                let message =
                    format!("{function} has {given}, but its type {ty} takes {}", counted(*accepted, "argument"));
                self.say(
                    message,
                    if *accepted == 0 { format!("expected {ty}, found a function") } else { "one too many".into() },
                );
            }
            Problem::InstanceLoop { root } => {
                let root = self.show(root);
                self.say(format!("the search for an instance for {root} does not end"), "needed here");
                self.note("each instance that fits needs another in its context, more than 200 deep");
            }
            Problem::TooLarge => {
                self.say("a type here is too large to check", "its type has more than 200,000 parts");
                self.note("a type can double in size with each definition that uses the one before it twice");
            }
            Problem::EndlessReduction(family) => {
                self.say(format!("the type family {} does not finish reducing", quoted(family.name)), "needed here");
                self.note("each equation that applies leads to another, more than 1,000 deep");
            }
            Problem::NoTypeParameter { ty } => {
                let ty = self.show(ty);
                self.say(
                    format!("a type argument is given to something of type {ty}"),
                    "no type variable is left for this",
                );
            }
            Problem::TypedHole { name, ty, locals, fits, has_more } => {
                let ty = self.show(ty);
                self.say(
                    format!("found the hole `{name}`, of type {ty}"),
                    format!("an expression of type {ty} belongs here"),
                );
                self.list("these are bound around it:", locals);
                self.list(if *has_more { "these fit, among others:" } else { "these fit:" }, fits);
            }
            Problem::HiddenField(field) => {
                self.say(
                    format!("the field {} cannot be used as a function", quoted(*field)),
                    "its type is existential",
                );
                self.note("match on the constructor to reach it");
            }
            Problem::LazyRevelation => {
                self.say(
                    "a lazy pattern cannot match a constructor that hides a type or holds a constraint",
                    "this is lazy",
                );
                self.note("what such a match reveals is true only once the match has been made, so leave out the `~`");
            }
            Problem::OverloadedPatternBinding(name) => {
                self.say(
                    format!("{} is bound by a pattern, so it cannot be overloaded", quoted(*name)),
                    "its signature has a context",
                );
                self.note("give it one type, or define it by an equation of its own");
            }
            Problem::MissingFromLibrary(name) => {
                self.say(format!("the library does not define `{name}`"), "needed here")
            }
            Problem::Declaration(fault) => self.declaration(fault),
        }
    }

    fn list(&mut self, heading: &str, variables: &[(Symbol, Type)]) {
        let mut text = heading.to_owned();
        for (name, ty) in variables {
            // The variables of a polymorphic type have nothing to do with the others of the message.
            let ty =
                if ty.quantifiers().0.is_empty() { self.printer.signature(ty) } else { crate::print::signature(ty) };
            text += &format!("\n  {} :: {ty}", prefix_name(*name));
        }
        self.explanation.notes.extend((!variables.is_empty()).then_some(text));
    }

    fn too_many_arguments(&mut self, function: Option<Symbol>, ty: &Type, accepted: usize, given: usize) {
        let (function, shown) = (function.map_or("this".into(), quoted), self.show(ty));
        let label = format!("given {}", counted(given, "argument"));
        if accepted == 0 {
            self.say(
                format!("{function} is applied to an argument, but it has type {shown} and is not a function"),
                label,
            );
        } else {
            self.say(format!("{function} takes {}, but is given {given}", counted(accepted, "argument")), label);
            self.note(format!("here its type is {shown}"));
        }
        if ty.parameters_and_result().1.head().is_some_and(known::is_action_type) {
            self.note(
                "put parentheses around an argument of several words; actions in sequence need `do`, and must line up",
            );
        } else {
            self.note("an operator, a comma or parentheses may be missing, or a line may be indented too far");
        }
    }

    fn kind_mismatch(&mut self, ty: &Type, expected: &Kind, found: &Kind) {
        let is_constraint = |kind: &Kind| kind.parameters_and_result().1.head() == Some(known::constraint_kind());
        let (ty, label) = (self.show(ty), format!("expected kind {}, found {}", self.show(expected), self.show(found)));
        let message = if is_constraint(found) && !is_constraint(expected) {
            self.note("a class goes before `=>`, as in `Num a => a -> a`");
            format!("{ty} is a class constraint, but a type is needed here")
        } else if is_constraint(expected) && !is_constraint(found) {
            self.note("only classes go before `=>`; the arguments of a function are separated by `->`");
            format!("{ty} is a type, but a class constraint is needed here")
        } else if arity(found) > arity(expected) {
            format!("{ty} needs {}", counted(arity(found) - arity(expected), "more type argument"))
        } else if arity(found) < arity(expected) {
            format!(
                "a type that still takes {} is needed here, and {ty} takes {}",
                counted(arity(expected), "argument"),
                match arity(found) {
                    0 => "none".to_string(),
                    some => some.to_string(),
                }
            )
        } else {
            format!("{ty} has the wrong kind")
        };
        self.say(message, label);
    }

    fn declaration(&mut self, fault: &super::Fault) {
        use super::Fault;
        match fault {
            Fault::TooManyTypeArguments { ty, accepted, given } => {
                let (ty, accepted) = (self.show(ty), counted(*accepted, "type argument"));
                self.say(format!("{ty} takes {accepted}, but is given {given}"), "too many arguments");
            }
            Fault::PartialSynonym { name, is_family, needed, given } => {
                let sort = if *is_family { "family" } else { "synonym" };
                let (name, needed) = (quoted(name.name), counted(*needed, "argument"));
                self.say(format!("the type {sort} {name} needs {needed}, but is given {given}"), "too few arguments");
                self.note(format!("unlike a data type or a newtype, a {sort} cannot be partly applied"));
            }
            Fault::MisplacedForall => {
                self.say(
                    "a polymorphic type cannot be the argument of a type or a class",
                    "this has a `forall` or a context",
                );
                self.note("heddle does not support ImpredicativeTypes; wrap the type in a newtype");
            }
            Fault::MisplacedWildcard => {
                self.say("`_` cannot stand for a type here", "write the type out");
                self.note(
                    "heddle does not support PartialTypeSignatures; `:type` at the prompt shows an inferred type",
                );
            }
            Fault::QuantifiedConstraint => {
                self.say("heddle does not support QuantifiedConstraints", "this constraint has a `forall` or a context")
            }
            Fault::RoleTooLax { parameter, needed } => {
                let needed = format!("{needed:?}").to_lowercase();
                self.say(
                    format!("the role annotation is too lax for the parameter `{}`", parameter.name),
                    format!("its constructors need it to be `{needed}`"),
                );
            }
            Fault::DuplicateInstance { head, other } => {
                let head = self.show(head);
                self.say(format!("there is already an instance for {head}"), "declared again here");
                self.elsewhere(*other, "the first instance");
            }
            Fault::ConflictingEquations { head, other } => {
                let head = self.show(head);
                self.say(
                    format!("another instance of this family also applies to {head}"),
                    "this gives another result",
                );
                self.elsewhere(*other, "the other instance");
                self.note(
                    "the equations of a closed family, `type family … where`, may overlap, and are tried in order",
                );
            }
            Fault::FamilyInPattern(family) => {
                self.say(format!("an instance cannot be for the type family {}", quoted(family.name)), "declared here");
                self.note("write a variable in its place, and an equality such as `F a ~ b` in the context");
            }
            Fault::DependencyConflict { head, other_head, other } => {
                let (head, other_head) = (self.show(head), self.show(other_head));
                self.say(
                    format!("the instances {other_head} and {head} break a functional dependency"),
                    "declared here",
                );
                self.elsewhere(*other, "the other instance");
            }
            Fault::Undetermined { head, variable } => {
                let (head, variable) = (self.show(head), self.show(&Type::Bound(*variable)));
                self.say(
                    format!("the instance {head} breaks a functional dependency"),
                    format!("nothing determines {variable}"),
                );
            }
            Fault::BuiltInClass(class) => {
                self.say(
                    format!("instances of {} cannot be written by hand", quoted(class.name)),
                    "heddle provides them",
                );
            }
            Fault::AmbiguousSignature { variable, constraint } => {
                let (variable, constraint) = (self.show(&Type::Bound(*variable)), self.show(constraint));
                self.say(
                    format!("this type has the constraint {constraint}, but does not use {variable}"),
                    "ambiguous",
                );
                self.note(format!(
                    "no use could choose {variable}, except by a type application under AllowAmbiguousTypes"
                ));
            }
            Fault::WrongConstructorResult { constructor, expected } => {
                let (constructor, expected) = (quoted(constructor.name), quoted(expected.name));
                self.say(
                    format!("the constructor {constructor} must return the type {expected}"),
                    "it returns another",
                );
            }
            Fault::ConflictingFieldTypes { field, one, other } => {
                let (field, one, other) = (quoted(field.name), self.show(one), self.show(other));
                self.say(
                    format!("the field {field} has different types in different constructors"),
                    format!("{other} here, but {one} before"),
                );
            }
            Fault::ExistentialNewtype(name) => {
                let message = format!("the newtype {} cannot have a context or hide a type", quoted(name.name));
                self.say(message, "use `data` for this");
            }
            Fault::CannotBorrow { class } => {
                let class = self.show(class);
                self.say(format!("{class} cannot be derived from the field of this type"), "derived here");
                self.note(
                    "the type must be a newtype, and its field must end in the parameters that the class leaves out",
                );
            }
            Fault::NotNumericDefault(ty) => {
                let ty = self.show(ty);
                self.say(format!("the default type {ty} is not a number"), "it has no `Num` instance");
            }
        }
    }

    fn elsewhere(&mut self, place: Elsewhere, what: &str) {
        match place {
            Elsewhere::Here(span) => self.point(span, what),
            Elsewhere::Module(module) => self.note(format!("{what} is in the module {module}")),
            Elsewhere::Library => self.note(format!("{what} is in the library")),
        }
    }
}
