//! Explains two types that differ, with special care for the mistakes that the types of `ST` and `STM` exist to catch.

use super::{Writer, quoted};
use crate::core::Name;
use crate::infer::{Binder, Clash, Mismatch, Role, Subject};
use crate::known;
use crate::ty::{Type, TypeVar};
use heddle_syntax::{Span, Symbol};

/// The library's functions whose argument must be `forall s. ST s a`.
const STATE_THREAD_RUNNERS: [&str; 4] = ["runST", "stToIO", "runSTArray", "runSTUArray"];

fn ordinal(index: usize) -> String {
    let words = ["first", "second", "third", "fourth", "fifth", "sixth"];
    words.get(index).map_or("last".into(), |word| word.to_string())
}

/// `IO`, `ST` or `STM`, if the type is an action of one.
pub(super) fn monad(ty: &Type) -> Option<Name> {
    ty.head().filter(|&head| known::is_action_type(head))
}

fn state_thread(binder: &Binder) -> Option<(Symbol, Span)> {
    match *binder {
        Binder::Argument(Some(function), span) if STATE_THREAD_RUNNERS.contains(&function.as_str()) => {
            Some((function, span))
        }
        _ => None,
    }
}

/// What has the wrong type, as the subject of a sentence.
fn described(subject: Subject) -> String {
    match subject {
        Subject::Expression => "this".into(),
        Subject::Name(name) | Subject::Entry(name) => quoted(name),
        Subject::Call(name) if name.tuple_size().is_some() => "this tuple".into(),
        Subject::Call(name) if name.is_operator() => format!("this use of `{name}`"),
        Subject::Call(name) => format!("this call of `{name}`"),
        Subject::Pattern => "this pattern".into(),
        Subject::DoBlock => "this `do` block".into(),
        Subject::MethodSignature => "this signature".into(),
        Subject::Constraint => "this constraint".into(),
    }
}

impl Writer {
    pub(super) fn mismatch(&mut self, mismatch: &Mismatch) {
        // Rigid variables are named first, so that they keep the names that the program gives them.
        for (variable, _) in &mismatch.rigids {
            self.show(&Type::Rigid(*variable));
        }
        let (expected, found) = (self.show(&mismatch.expected), self.show(&mismatch.found));
        let message = headline(mismatch, &expected, &found);
        self.say(message, format!("expected {expected}, found {found}"));
        let runners: Vec<_> = mismatch.rigids.iter().filter_map(|(_, binder)| state_thread(binder)).collect();
        match &mismatch.clash {
            _ if !runners.is_empty() => self.state_escapes(&runners, &mismatch.clash),
            Clash::Different(one, other) => self.different(mismatch, one, other, [&expected, &found]),
            Clash::Infinite(unknown, ty) => {
                let slip = match monad(ty) {
                    Some(_) => "an action may stand where its result is meant; run it first, with `x <- …`",
                    None => "look for an argument too many or too few, or for `:` and `++` confused",
                };
                let (unknown, ty) = (self.show(unknown), self.show(ty));
                self.explanation.message = format!("{} would need an infinite type", described(mismatch.subject));
                self.note(format!("{unknown} would have to be {ty}, which contains it"));
                self.note(slip);
            }
            Clash::Escape(_) => mismatch.rigids.iter().for_each(|&(variable, binder)| self.escapes(variable, binder)),
            Clash::Polymorphic(ty) => {
                let ty = self.show(ty);
                self.note(format!("a type variable cannot stand for the polymorphic type {ty}"));
                self.note("apply such a function directly or with `$`: write `\\x -> runST (f x)` for `runST . f`");
            }
            Clash::Stuck(family) => self.stuck(family),
            Clash::TooLarge => {}
        }
    }

    fn different(&mut self, mismatch: &Mismatch, one: &Type, other: &Type, [expected, found]: [&str; 2]) {
        if let (Some(outer), Some(inner)) = (monad(&mismatch.expected), monad(&mismatch.found))
            && outer != inner
        {
            return self.wrong_monad(mismatch.subject, outer, inner);
        }
        let (one_shown, other_shown) = (self.show(one), self.show(other));
        if expected == found || one_shown == other_shown {
            if let (Some(one), Some(other)) = (one.head(), other.head()) {
                self.note(format!("these are two types of one name: `{one}` and `{other}`"));
            }
        } else if one_shown != expected
            && !one_shown.contains("(->)")
            && !other_shown.contains("(->)")
            && expected.len() > 20
        {
            self.note(format!("they differ where one has {one_shown} and the other has {other_shown}"));
        }
        for &(variable, binder) in &mismatch.rigids {
            self.rigid(variable, binder);
        }
        if let [(one, Binder::Signature(..)), (other, Binder::Signature(..))] = mismatch.rigids[..]
            && one.name == other.name
        {
            self.note(format!("each signature has its own `{0}`; to share it, turn on ScopedTypeVariables and start the outer signature with `forall {0}.`", one.name));
        }
        if let Some((name, span)) = mismatch.restricted {
            self.point(span, format!("{} has one type, which an earlier use has fixed", quoted(name)));
            self.note("a definition with no parameters and no signature is not overloaded: that is the monomorphism restriction");
        }
        if mismatch.rigids.is_empty() {
            self.explanation.notes.extend(super::slips::likely_slip(mismatch));
        }
    }

    fn wrong_monad(&mut self, subject: Subject, outer: Name, inner: Name) {
        let (what, name) = (described(subject), inner.name);
        let (io, stm) = (known::io_type(), known::stm_type());
        if outer == stm && matches!(subject, Subject::Call(name) if name == "atomically") {
            self.explanation.message = "`atomically` cannot be used inside a transaction".into();
            return self.note("leave it out: `STM` actions in one `do` block already make one transaction");
        }
        let place = match outer.name.as_str() {
            "STM" => "inside a transaction",
            "ST" => "inside `ST`",
            _ => "directly in `IO`",
        };
        self.explanation.message = format!("{what} is an `{name}` action, which cannot run {place}");
        self.note(match (outer, inner) {
            _ if outer == stm => "a transaction may be run again or thrown away, so it may touch only `TVar`s; do the rest before or after `atomically`",
            _ if outer == io && inner == stm => "run it with `atomically`",
            _ if outer == io => "run the whole `ST` computation with `runST` or `stToIO`",
            _ => "`ST` may touch only its own `STRef`s and arrays: that is why `runST` is pure, and why no other thread can see its writes",
        });
    }

    fn state_escapes(&mut self, runners: &[(Symbol, Span)], clash: &Clash) {
        let (runner, span) = runners.iter().copied().max_by_key(|(_, span)| *span).expect("there is one");
        self.explanation.message = match clash {
            Clash::Escape(_) => format!("a reference would escape from `{runner}`"),
            _ => format!("a reference from outside this `{runner}` is used inside it"),
        };
        for (name, span) in runners {
            self.point(*span, format!("this `{name}` has a state thread `s` of its own"));
        }
        self.note(format!(
            "the argument of `{runner}` must work for every `s`, so nothing outside it, nor its result, may mention `s`"
        ));
        if runner == "stToIO" {
            self.point(span, "this is the safe `stToIO`");
            self.note("an `STRef` that reached `IO` could be shared between threads, and its writes have no fences");
            self.note("GHC's `stToIO`, which allows that, is in Control.Monad.ST.Unsafe");
        } else if matches!(clash, Clash::Escape(_)) {
            self.note("return the value, with `readSTRef`, and not the reference; or, if the action is named elsewhere, give it a signature");
        }
    }

    fn escapes(&mut self, variable: TypeVar, binder: Binder) {
        let name = self.show(&Type::Rigid(variable));
        if let Binder::Existential(constructor, span) = binder {
            self.explanation.message =
                format!("the type {name}, which {} hides, would escape from its match", quoted(constructor));
            self.point(span, format!("{name} is known only where this pattern is in scope"));
            return self.note("use the value inside the match, and give the function a signature");
        }
        self.explanation.message = format!("this is not polymorphic enough: it must work for every {name}");
        self.rigid(variable, binder);
        self.note(format!(
            "{name} would have to be a type that is fixed outside; a signature on what is used here may help"
        ));
    }

    /// Says where a rigid variable comes from.
    pub(super) fn rigid(&mut self, variable: TypeVar, binder: Binder) {
        let name = self.show(&Type::Rigid(variable));
        match binder {
            Binder::Signature(function, span) => {
                self.point(span, format!("the type of {} says that it works for every {name}", quoted(function)));
            }
            Binder::Annotation(span) => self.point(span, format!("this says that it works for every {name}")),
            Binder::Argument(_, span) => {
                self.point(span, format!("this needs an argument that works for every {name}"))
            }
            Binder::Existential(_, span) => self.point(span, format!("{name} is whatever type is hidden in this")),
            Binder::Instance(span) => self.point(span, format!("this instance is for every {name}")),
            Binder::Class(span) => {
                self.point(span, format!("a default method must work for every {name} of this class"))
            }
            Binder::Inferred(_, span) => self.point(span, format!("this was inferred to work for every {name}")),
        }
    }
}

fn headline(mismatch: &Mismatch, expected: &str, found: &str) -> String {
    let what = described(mismatch.subject);
    match (mismatch.subject, mismatch.role) {
        (Subject::Entry(_), _) => format!("{what} must be an `IO` action, but it has type {found}"),
        (Subject::Pattern, _) => format!("this pattern matches {found}, but the value has type {expected}"),
        (Subject::MethodSignature, _) => {
            format!("the class needs this method at type {expected}, but it has type {found}")
        }
        (Subject::Constraint, _) => format!("{found} is needed here, but it must be {expected}"),
        (_, Some(Role::Argument { function, index })) => {
            let place = match index {
                _ if function.tuple_size().is_some() => format!("the {} part of this tuple", ordinal(index)),
                0 if function.is_operator() => format!("the left operand of `{function}`"),
                1 if function.is_operator() => format!("the right operand of `{function}`"),
                _ => format!("the {} argument of `{function}`", ordinal(index)),
            };
            format!("{place} must have type {expected}, but {what} has type {found}")
        }
        (_, Some(Role::Field(label))) => {
            format!("the field {} must have type {expected}, but {what} has type {found}", quoted(label))
        }
        (_, Some(Role::Condition)) => format!("a condition must have type `Bool`, but {what} has type {found}"),
        (_, Some(Role::Statement)) => format!("this statement must have type {expected}, but {what} has type {found}"),
        (_, Some(Role::Element)) => {
            format!("the elements of this list have type {expected}, but {what} has type {found}")
        }
        (_, Some(Role::Branch)) => format!("every branch must have type {expected}, but {what} has type {found}"),
        (_, Some(Role::Result(function))) => {
            format!("{} must give a value of type {expected}, but {what} has type {found}", quoted(function))
        }
        (_, None) => format!("{what} has type {found}, but {expected} is expected"),
    }
}
