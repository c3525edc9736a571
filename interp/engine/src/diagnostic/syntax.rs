//! Syntax errors in a learner's terms.

use super::Explained;
use heddle_syntax::{Cause, Span, SyntaxError, SyntaxErrorKind};

pub fn explain_syntax(error: &SyntaxError) -> Explained {
    use SyntaxErrorKind::*;
    let labelled = |label: &str| Explained::new(error, error.span, label);
    match &error.kind {
        Unexpected { found, expected, cause } => unexpected(error, found.as_deref(), expected, *cause),
        Unsupported(_) => labelled("not supported").help("the manual's page on the language lists what is missing"),
        UnknownExtension(_) => labelled("check the spelling and the capitals"),
        NeedsExtension(_) => labelled("the syntax of an extension"),
        NoCode => labelled("all of this is prose")
            .help("start each line of code with `> `, or put code between \\begin{code} and \\end{code}")
            .help("if the whole file is code, rename it to end in .hs"),
        UnclosedComment => labelled("it opens here").help("close it with `-}`; comments nest, so each `{-` needs one"),
        UnclosedString => labelled("the line ends inside the string")
            .help("close it with `\"`; for a line break within a string, write `\\n`"),
        BadCharacterLiteral => labelled("the quote opens here")
            .help("a string takes double quotes, as in \"text\"; a function used as an operator takes backquotes, as in `div`"),
        BadEscape => labelled("unknown escape").help("for a backslash itself, write `\\\\`"),
        NotUnicode => labelled("its encoding is unknown").help("save the file as UTF-8, or write an escape such as `\\233`"),
        Lookalike { replacement: "", .. } => labelled("delete it").help(PASTED),
        Lookalike { replacement, .. } => labelled(&format!("replace it with {replacement}")).help(PASTED),
        NotAPattern | AppliedVariable(_) => labelled("not a pattern")
            .help("a pattern is made of constructors, literals and variables; test anything else in a guard"),
        RunsIntoBinding(line) => overindented(labelled("the statement starts here"), *line),
        PatternInExpression("->") => labelled("not an expression").help("a function is written `\\x -> body`"),
        PatternInExpression(symbol) => {
            labelled("not an expression").help(format!("to use `{symbol}` as an operator, put a space after it"))
        }
        NakedExpression => labelled("expected `=` or `::` after this")
            .help("if it continues the line above, indent it further; an action to run belongs in `main = do …`"),
        UnequalClauses { first, expected, found, .. } => {
            labelled(&format!("this clause has {found}")).label(*first, format!("the first has {expected}"))
        }
        EmptyDo => labelled("no statement follows").help("indent its statements further than the line that it is in"),
        DoEndsInBinding => labelled("this only binds a name")
            .help("end the block with an action such as `return ()`, and check that its lines start in one column"),
        TooLong(_) => labelled("it starts here").help("split it into smaller definitions, or read its data from a file"),
        LateImport => labelled("move this to the top of the file"),
        Preprocessor(_) | ExponentTooLarge | IllegalCharacter(_) | TooDeep | Malformed(_) => labelled("here"),
    }
}

const PASTED: &str = "text copied from a PDF or a word processor often has these";

fn unexpected(error: &SyntaxError, found: Option<&str>, expected: &[&str], cause: Option<Cause>) -> Explained {
    let labelled = |label: &str| Explained::new(error, error.span, label);
    let plain = labelled(&expectation(expected));
    match cause {
        None => plain,
        Some(Cause::Unclosed(opening)) => plain.label(opening, "this bracket is not closed"),
        Some(Cause::Misaligned(block)) => labelled("this line's indentation matches no block")
            .label(block, "the block above starts in this column")
            .help("start all the items of one block in the same column; a tab counts up to the next multiple of 8"),
        Some(Cause::Slip(advice)) => plain.help(advice),
        Some(Cause::Offside) => plain.help("if this line continues the one above, indent it further"),
        Some(Cause::Overindented(line)) => overindented(plain, line),
        Some(Cause::Equals) => {
            plain.help("to compare, write `==`; to name a value in a `do` block, write `let name = …`")
        }
        Some(Cause::Keyword) => {
            plain.help(format!("`{}` is a keyword, so it cannot be a name", found.unwrap_or_default()))
        }
        Some(Cause::MissingElse) => labelled("expected `else`")
            .help("every `if` needs an `else`; for an action with none, use `when` from Control.Monad"),
    }
}

fn overindented(error: Explained, line: Span) -> Explained {
    error
        .label(line, "this line is indented further, so it continues the one above")
        .help("if it should stand alone, start it in the same column as that one")
}

fn expectation(expected: &[&str]) -> String {
    let is_phrase = |what: &str| what.starts_with("a ") || what.starts_with("an ");
    // An operator may follow almost anything, so naming one seldom helps.
    let telling = expected.iter().filter(|&&what| what != "an operator");
    let items: Vec<_> =
        telling.map(|what| if is_phrase(what) { what.to_string() } else { format!("`{what}`") }).collect();
    match items.as_slice() {
        [] => "this cannot stand here".to_owned(),
        [only] => format!("expected {only}"),
        [others @ .., last] => format!("expected {} or {last}", others.join(", ")),
    }
}
