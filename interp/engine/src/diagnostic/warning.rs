//! Warnings in a learner's terms.

use super::{Explained, Severity};
use heddle_syntax::Symbol;
use heddle_types::print::{prefix_name, signature};
use heddle_types::warning::{Matcher, Shadowed, Warning, WarningKind};

fn quoted(name: Symbol) -> String {
    format!("`{}`", prefix_name(name))
}

fn listed(names: &[Symbol]) -> String {
    match Vec::from_iter(names.iter().copied().map(quoted)).as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        only => only.concat(),
    }
}

pub fn explain_warning(Warning { span, kind }: &Warning) -> Explained {
    use WarningKind::*;
    let flag = kind.concern().name();
    let say = |message: &str, label: &str| Explained::new(format!("{message} [-W{flag}]"), *span, label);
    let explained = match kind {
        Redundant => say("this clause is never reached", "the clauses above match all that it does")
            .help("clauses are tried from the top, and a lower-case name in a pattern matches anything"),
        Incomplete { matcher, missing, has_more, has_guards } => {
            let subject = match matcher {
                Matcher::Function(name) => quoted(*name),
                Matcher::Case => "this `case`".into(),
                Matcher::MultiWayIf => "this `if`".into(),
                Matcher::Lambda => "this lambda".into(),
                Matcher::Binding => "this pattern".into(),
            };
            let rows = missing.iter().map(|patterns| format!("`{}`", patterns.join(" ")));
            let rows: Vec<String> = rows.chain(has_more.then(|| "…".into())).collect();
            let is_any = missing.iter().flatten().all(|pattern| pattern == "_");
            let label =
                if is_any { "all its guards may fail".into() } else { format!("not matched: {}", rows.join(", ")) };
            let explained = say(&format!("{subject} does not cover every case"), &label);
            if *has_guards { explained.help("only a guard `otherwise` is known to hold") } else { explained }
        }
        MissingMethods { class, methods } => say(
            &format!("this instance of {} does not define {}", quoted(*class), listed(methods)),
            "a call will throw",
        ),
        MissingFields { constructor, fields } => {
            say(&format!("this {} has no value for {}", quoted(*constructor), listed(fields)), "a use will throw")
        }
        Tabs { count } => {
            let label = if *count == 1 { "here".into() } else { format!("the first of {count}") };
            say("this file is laid out with tabs", &label).help("use spaces: a tab counts up to the next multiple of 8")
        }
        Overflow { value, ty, least, most } => say(
            &format!("{value} is too large for `{ty}`, and wraps round"),
            &format!("`{ty}` goes from {least} to {most}"),
        ),
        EmptyEnumeration => {
            say("this range is empty", "it starts past its end").help("to count down, write `[5, 4 .. 1]`")
        }
        UnusedMatch(name) => {
            say(&format!("{} is never used", quoted(*name)), "bound here").help("write `_` in its place")
        }
        UnusedLocal(name) => say(&format!("{} is never used", quoted(*name)), "defined here"),
        UnusedTopLevel(name) => say(&format!("{} is neither used nor exported", quoted(*name)), "defined here"),
        UnusedImport { module, item: None } => say(&format!("nothing from `{module}` is used"), "imported here"),
        UnusedImport { item: Some(name), .. } => say(&format!("{} is never used", quoted(*name)), "imported here"),
        Shadowing { name, shadowed } => {
            let hiding = |what: &str| say(&format!("this {} hides {what}", quoted(*name)), "bound here");
            match shadowed {
                Shadowed::Local(other) => hiding("another").label(*other, "the one that it hides"),
                Shadowed::TopLevel => hiding("the top-level one"),
                Shadowed::Imported(module) => hiding(&format!("the one from `{module}`")),
            }
        }
        MissingSignature { name, ty } => say(&format!("{} has no signature", quoted(*name)), "defined here")
            .help(format!("add `{} :: {}`", prefix_name(*name), signature(ty))),
    };
    Explained { severity: Severity::Warning, ..explained }
}
