//! Guesses at the slip behind a mismatch of types.

use super::mismatch::monad;
use super::{arity, counted, quoted};
use crate::core::Name;
use crate::infer::{Mismatch, Role, Subject};
use crate::known;
use crate::ty::Type;

/// Each kind of reference, and what reads it.
const REFERENCES: [(&str, &str); 4] =
    [("IORef", "readIORef"), ("STRef", "readSTRef"), ("MVar", "readMVar"), ("TVar", "readTVar")];

const COMPOSITION: &str = "`.` joins two functions; to apply one to a value, write `$`";

pub fn likely_slip(mismatch: &Mismatch) -> Option<String> {
    let (expected, found) = (&mismatch.expected, &mismatch.found);
    match mismatch.subject {
        Subject::Pattern if is_list(found) && !is_list(expected) => {
            Some("a list's head and tail are matched as `(x:xs)`, with no brackets".into())
        }
        Subject::Pattern | Subject::Constraint | Subject::MethodSignature => None,
        Subject::Call(name) if name == "." && arity(found) > arity(expected) => Some(COMPOSITION.into()),
        Subject::Name(name) | Subject::Call(name) if arity(found) > arity(expected) => {
            Some(format!("{} may need {}", quoted(name), counted(arity(found) - arity(expected), "more argument")))
        }
        Subject::DoBlock => Some("a `do` block is an action; for plain values, use `let … in`".into()),
        _ => unread_reference(mismatch).or_else(|| {
            let advice = misplaced_argument(mismatch).or_else(|| misused_action(mismatch));
            advice.or_else(|| missing_conversion(expected, found)).map(String::from)
        }),
    }
}

fn is(ty: &Type, name: Name) -> bool {
    ty.head() == Some(name)
}

fn is_list(ty: &Type) -> bool {
    is(ty, known::list_type())
}

fn element(container: &Type) -> Option<&Type> {
    container.spine().1.pop()
}

fn unread_reference(Mismatch { expected, found, .. }: &Mismatch) -> Option<String> {
    let (_, reader) = REFERENCES.iter().find(|(name, _)| found.head().is_some_and(|head| head.name == *name))?;
    (element(found)?.head() == expected.head())
        .then(|| format!("this is a reference, not its contents; get them with `x <- {reader} …`"))
}

fn misplaced_argument(Mismatch { expected, found, subject, role, .. }: &Mismatch) -> Option<&'static str> {
    let is_tuple = |ty: &Type| ty.head().and_then(known::tuple_size).is_some_and(|size| size > 1);
    let (function, index) = match role {
        Some(Role::Argument { function, index }) => (Some(*function), *index),
        _ => (None, 0),
    };
    let is_operand = function.is_some_and(|function| function.is_operator());
    Some(match (function.map(|function| function.as_str()), subject) {
        (Some("."), _) if arity(found) == 0 => COMPOSITION,
        _ if arity(expected) > arity(found) => "a function is expected; an argument or a parameter may be misplaced",
        (Some(":"), _) if (index == 0) == is_list(found) => {
            "`:` puts one element before a list; `++` joins two lists, as in `xs ++ [x]`"
        }
        (_, Subject::Call(name)) if *name == "++" && monad(expected).is_some() => {
            "a function binds tighter than any operator, so put its whole argument in parentheses"
        }
        (Some(_), Subject::Call(_)) if !is_operand && is_tuple(found) && !is_tuple(expected) => {
            "arguments are separated by spaces, as in `f x y`"
        }
        _ => return None,
    })
}

fn misused_action(Mismatch { expected, found, subject, role, .. }: &Mismatch) -> Option<&'static str> {
    let is_statement = matches!(role, Some(Role::Statement));
    let is_unwanted_action = monad(found).is_some() && monad(expected).is_none();
    Some(match subject {
        _ if is_unwanted_action && is_statement && expected.spine().1.len() > 1 => {
            "lift it into this monad, with `lift` or `liftIO`"
        }
        _ if is_unwanted_action && is_statement => "all statements of one `do` block belong to one monad",
        _ if is_unwanted_action => {
            "this is an action, not its result; run it in a `do` block with `x <- …`, and use `x`"
        }
        _ if is_list(found) && monad(expected).is_some() && element(found).and_then(monad).is_some() => {
            "this is a list of actions; run them with `sequence_`, or write `mapM_` for `map`"
        }
        _ if is_statement && monad(found).is_some() => {
            "the last statement gives the block's result; end with `return`, or drop the result with `void`"
        }
        _ if monad(found).is_some() && element(expected).is_some_and(|result| is(result, known::unit_type())) => {
            "drop the action's result with `void`, from Control.Monad"
        }
        _ if is_statement => {
            "each statement is an action of the block's monad; use `let` to name a plain value, or `return` to deliver it"
        }
        _ if monad(expected).is_some() && element(expected)?.head() == found.head() => {
            "`return` makes an action from a value"
        }
        Subject::Call(name) if *name == "return" => "`return` makes an action; a function gives its result without it",
        _ => return None,
    })
}

fn missing_conversion(expected: &Type, found: &Type) -> Option<&'static str> {
    let is_integral = |ty| is(ty, known::int_type()) || is(ty, known::integer_type());
    let is_real = |ty| is(ty, known::double_type()) || is(ty, known::float_type());
    let is_string = |ty| is_list(ty) && element(ty).is_some_and(|element| is(element, known::char_type()));
    let wraps = |outer: &Type, inner: &Type| {
        inner.head().is_some() && element(outer).is_some_and(|it| it.head() == inner.head())
    };
    Some(match () {
        () if is_integral(found) && (is_real(expected) || is_integral(expected)) => "`fromIntegral` converts it",
        () if is_real(found) && is_integral(expected) => "`round`, `floor` or `truncate` converts it",
        () if is_string(expected) && is(found, known::char_type()) => "a `String` is written in double quotes",
        () if is_string(found) && is(expected, known::char_type()) => "a `Char` is written in single quotes",
        () if is_string(expected) && (is_integral(found) || is_real(found)) => "`show` turns it into text",
        () if is_list(expected) && !is_string(found) && wraps(expected, found) => {
            "`[x]` makes a list of one element, and `x : xs` puts one before a list"
        }
        () if is(expected, known::maybe_type()) && wraps(expected, found) => "`Just` wraps it",
        () if is(found, known::maybe_type()) && wraps(found, expected) => {
            "it may be `Nothing`; take it apart with `case` or `fromMaybe`"
        }
        _ => return None,
    })
}
