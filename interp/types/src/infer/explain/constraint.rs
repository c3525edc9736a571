//! Explains a class constraint that could not be solved.

use super::{Writer, quoted};
use crate::core::Name;
use crate::infer::{Binder, Cause};
use crate::known;
use crate::ty::Type;

/// What asked for a constraint, as the subject of a sentence.
fn described(cause: Cause) -> String {
    match cause {
        Cause::Use(name) => format!("this use of `{name}`"),
        Cause::Literal => "this literal".into(),
        Cause::DoBlock => "this `do` block".into(),
        Cause::FailingPattern => "this pattern can fail to match, so it".into(),
        Cause::Pattern => "this".into(),
        Cause::Superclass(class) => format!("an instance of {}", quoted(class.name)),
        Cause::Deriving(class) => format!("deriving {}", quoted(class.name)),
        Cause::DefaultMethod(name) => format!("the default for {}", quoted(name)),
    }
}

fn is_derivable(class: Name) -> bool {
    use known::*;
    let classes = [eq_class, ord_class, show_class, read_class, enum_class, bounded_class, ix_class];
    classes.iter().chain(&[functor_class, foldable_class, traversable_class]).any(|derivable| derivable() == class)
}

/// How to write an instance that older textbooks did not need.
fn superclass_recipe(class: Name) -> Option<&'static str> {
    match class.name.as_str() {
        _ if !known::is_internal(class) => None,
        "Functor" => Some("fmap f x = pure f <*> x`, or derive it"),
        "Applicative" => Some("{ pure = …; (<*>) = ap }`, with `ap` from Control.Monad; `pure` is `return`"),
        "Semigroup" => Some("(<>) = …`, defined as `mappend` is"),
        _ => None,
    }
}

impl Writer {
    pub(super) fn no_instance(&mut self, constraint: &Type, root: &Type, cause: Cause, rigid: Option<Binder>) {
        let (shown, root_shown) = (self.show(constraint), self.show(root));
        let mut label = format!("{} needs {root_shown}", described(cause));
        if shown != root_shown {
            label += &format!(", which needs {shown}");
        }
        self.say(format!("there is no instance for {shown}"), label);
        let (class, arguments) = (constraint.head(), constraint.spine().1);
        match (rigid, class, arguments.as_slice()) {
            _ if self.custom_error(constraint) => {}
            (_, Some(class), _) if class.name.is_implicit_parameter() => {
                self.explanation.message = format!("nothing binds the implicit parameter `{}`", class.name);
                self.note(format!(
                    "bind it with `let {} = …`, or add {shown} to the context of the signature",
                    class.name
                ));
            }
            (_, Some(class), [label, record, _]) if class == known::has_field_class() && record.head().is_some() => {
                let label = label.head().and_then(known::literal_string).unwrap_or_default();
                let record = self.show(record);
                self.say(format!("the type {record} has no field `{label}`"), "selected here");
                self.note("a field that is selected with a dot must be in scope, and must not be polymorphic");
            }
            (_, Some(class), [from, to]) if class == known::coercible_class() => {
                self.explanation.message = format!("{} cannot be coerced to {}", self.show(from), self.show(to));
                if let Cause::Deriving(class) = cause {
                    self.explanation.label =
                        format!("the methods of {} cannot be borrowed from another type", quoted(class.name));
                }
                self.note("a coercion only adds and removes newtypes whose constructors are in scope");
                self.note("it cannot change the keys of a map, the index of a GADT or the argument of a type variable");
            }
            (Some(binder), ..) => self.missing_constraint(&shown, cause, binder),
            (None, Some(class), [ty]) => self.missing_instance(class, ty, cause),
            _ => {}
        }
    }

    fn missing_constraint(&mut self, shown: &str, cause: Cause, binder: Binder) {
        let (span, place) = match binder {
            _ if matches!(cause, Cause::Deriving(_)) => {
                return self.note(format!("write a standalone `deriving instance` with {shown} in its context"));
            }
            Binder::Signature(name, span) => (span, format!("the type of {}", quoted(name))),
            Binder::Annotation(span) => (span, "this annotation".into()),
            Binder::Instance(span) => (span, "the context of this instance".into()),
            Binder::Class(span) => (span, "the context of this class".into()),
            Binder::Existential(constructor, span) => (span, format!("the constructor {}", quoted(constructor))),
            Binder::Argument(_, span) => return self.point(span, "this needs an argument that works for every type"),
            Binder::Inferred(name, _) => return self.note(format!("give {} a signature", quoted(name))),
        };
        self.explanation.message = format!("the constraint {shown} is missing from {place}");
        self.point(span, format!("this does not provide {shown}"));
        self.note(format!("add {shown} to its context, before `=>`"));
    }

    fn missing_instance(&mut self, class: Name, ty: &Type, cause: Cause) {
        let (shown, head) = (self.show(ty), ty.head());
        let is_any = |names: &[Name]| head.is_some_and(|head| names.contains(&head));
        let is_for_numbers = [known::num_class(), known::fractional_class()].contains(&class);
        if matches!(cause, Cause::Literal) && is_for_numbers {
            let sort = if class == known::num_class() { "a number" } else { "a fraction" };
            self.explanation.message = format!("this literal is {sort}, but {shown} is expected");
            self.explanation.label = format!("there is no instance for `{} {}`", class.name, self.printer.argument(ty));
        }
        let hint = if let (Cause::Superclass(_), Some(recipe)) = (cause, superclass_recipe(class)) {
            format!("add `instance {} {} where {recipe}", class.name, self.printer.argument(ty))
        } else if ty.as_function().is_some() && matches!(cause, Cause::Deriving(_)) {
            "a function cannot be shown, read or compared, so write this instance by hand".into()
        } else if ty.as_function().is_some() && matches!(cause, Cause::Use(name) if name == "-") {
            "this subtracts from a function; a negative argument needs parentheses, as in `f (-1)`".into()
        } else if is_for_numbers && head.is_some_and(known::is_action_type) {
            if matches!(cause, Cause::Use(name) if name.is_operator()) {
                self.note("if this arithmetic is an argument, put all of it in parentheses, as in `f (x + 1)`");
            }
            "an action is not a number: `x <- action` names an action's result, and `let x = …` a plain value".into()
        } else if ty.as_function().is_some() {
            "this is a function: an argument, an operator or parentheses may be missing".into()
        } else if head.is_some_and(known::is_action_type) {
            "this is an action, not its result; run it in a `do` block with `x <- …`, and use `x`".into()
        } else if is_any(&[known::int_type(), known::integer_type()]) && known::is_numeric_class(class) {
            let divides = matches!(cause, Cause::Use(name) if name == "/");
            format!(
                "{shown} is for whole numbers; {}convert with `fromIntegral`",
                if divides { "divide with `div`, or " } else { "" }
            )
        } else if is_any(&[known::double_type(), known::float_type()]) && class == known::integral_class() {
            format!("{shown} is not for whole numbers; convert with `round`, `floor` or `truncate`")
        } else if class == known::monad_fail_class() {
            "match with `case`, or make the pattern lazy with `~`".into()
        } else if let Some(head) = head.filter(|head| is_derivable(class) && !known::is_internal(*head)) {
            format!("add `deriving {}` to the declaration of {}, or write an instance", class.name, quoted(head.name))
        } else {
            return;
        };
        self.note(hint);
    }

    pub(super) fn ambiguous(&mut self, variable: &Type, constraints: &[Type], cause: Cause) {
        let variable = self.show(variable);
        let needed = constraints.iter().map(|constraint| self.show(constraint)).collect::<Vec<_>>().join(" and ");
        self.say(
            format!("nothing says which type {variable} is, in {needed}"),
            format!(
                "{} is ambiguous",
                match cause {
                    Cause::Use(_) | Cause::Literal | Cause::DoBlock => described(cause),
                    _ => "this".into(),
                }
            ),
        );
        self.note("choose the type with an annotation, as in `(read text :: Int)`, or give the definition a signature");
    }

    pub(super) fn overlap(&mut self, constraint: &Type, instances: &[Type]) {
        let constraint = self.show(constraint);
        let heads: Vec<String> = instances.iter().map(|head| format!("`{}`", crate::print::signature(head))).collect();
        self.say(format!("more than one instance fits {constraint}"), format!("{} each fit", heads.join(" and ")));
        self.note("an instance marked `{-# OVERLAPPING #-}` is chosen over those that are more general");
    }
}
