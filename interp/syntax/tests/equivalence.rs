//! Texts that the Haskell Report, or GHC's guide, says are the same program must give the same tree.

use heddle_syntax::ast::{ExprKind, InfixItem, Input, Literal};
use heddle_syntax::fixity::{self, Grouped};
use heddle_syntax::*;

/// The declarations, with their spans left out.
fn tree(text: &str, literate: bool) -> String {
    let include = &mut |name: &str| (name == "two.inc").then(|| (FileId(1), "#define TWO 2\ng = TWO".to_owned()));
    let module = parse_module_including(text, FileId(0), &Options { literate, ..Options::default() }, include);
    let declarations = module.unwrap_or_else(|error| panic!("{error:?} in\n{text}")).declarations;
    format!("{declarations:?}").split(' ').filter(|word| !word.contains("..")).collect()
}

#[track_caller]
fn same(left: &str, right: &str) {
    assert_eq!(tree(left, false), tree(right, false), "\n{left}\n{right}");
}

fn expression(text: &str) -> Result<ExprKind, SyntaxErrorKind> {
    parse_expression(Excerpt::alone(text), Extensions::default()).map(|expr| expr.kind).map_err(|error| error.kind)
}

#[test]
fn indentation_stands_for_braces() {
    same("f = do\n  a\n  b\n   c\ng = 1", "{f = do {a; b c}; g = 1}");
    same("f = x where\ng = 1", "f = x where {}; g = 1");
    same("f = do\n\ta\n        b", "f = do {a; b}");
    same("f = do a; b\n       ; c", "f = do {a; b; c}");
    same("f = do\n  a $ do\n  b\n  c", "f = do {a $ do {b; c}}");
    same("f = do\n  if a\n  then b\n  else c\n  d", "f = do {if a then b else c; d}");
    same("f = do {if a; then b; else c}", "f = do {if a then b else c}");
    same("f = R {\na = 1\n}", "f = R {a = 1}");
    same("f = {- é -} do a\n               b", "f = do {a; b}");
    same("f = if | a -> if | b -> 1\n       | c -> 2", "f = if {| a -> if {| b -> 1} | c -> 2}");
}

#[test]
fn a_token_that_cannot_continue_a_block_closes_it() {
    same("f = let x = 1 in x", "f = let {x = 1} in x");
    same("f = (case e of p -> v, [do a, b])", "f = (case e of {p -> v}, [do {a}, b])");
    same("f = do\n  a\n  where a = 1", "f = do {a} where {a = 1}");
    same("f = case x of\n  A -> y\n  where y = 1", "f = case x of {A -> y} where {y = 1}");
    same("f = do\n  a\n  <|> b", "f = do {a} <|> b");
    same("f = [x | let y = 1, z]", "f = [x | let {y = 1}, z]");
    same("f = if a then do b else do c", "f = if a then do {b} else do {c}");
}

#[test]
fn sugar_means_what_it_abbreviates() {
    same("x `op` y = 1", "op x y = 1");
    same("(f . g) x = 1", "(.) f g x = 1");
    same("x : xs ++ ys = 1", "(++) (x : xs) ys = 1");
    same("a ! i = a!i", "(!) a i = a ! i");
    same("f R {a} = R {a}", "f R {a = a} = R {a = a}");
    same("f ∷ ∀ a. C a ⇒ a → a", "f :: forall a. (C a) => a -> a");
    same("data a :+: b", "data (:+:) a b");
    same("f = [0x1F, 0o17, 0b11, 1_000, 1.5e3]", "f = [31, 15, 3, 1000, 15e2]");
    same("#!/usr/bin/env heddle\nf = a --> b --- c\n{- {- -} -}", "f = a --> b");
}

#[test]
fn prose_and_directives_are_not_code() {
    assert_eq!(tree("Say\n\n> f = 1\n\n>   + 2\n", true), tree("f = 1 + 2", false));
    assert_eq!(tree("é\n\\begin{code}\nf = 1\n\\end{code}\nThe end.", true), tree("f = 1", false));
    let cpp = |text: &str| format!("{{-# LANGUAGE CPP #-}}\n{text}");
    same(&cpp("#if __GLASGOW_HASKELL__ >= 800 && !defined(X)\nf = 1\n#else\nf = '\n#endif"), "f = 1");
    same(&cpp("#if 0\n#if 1\nf = 0\n#endif\n#elif MIN_VERSION_base(4,9,0)\nf = 1\n#endif"), "f = 1");
    same(
        &cpp("#define ADD(a, b) (a + \\\n b)\nf = ADD(ADD(1, 2), 3) /* c */\n#undef ADD\ng = ADD"),
        "f = ((1 + 2) + 3); g = ADD",
    );
    same(&cpp("#include \"two.inc\"\nf = TWO"), "g = 2; f = 2");
}

#[test]
fn escapes_have_the_reports_codes() {
    let string = expression("\"\\SOH\\SO\\&H\\^A\\x41\\o101\\65\\DEL\\t\\  \n \\!\"");
    assert_eq!(string, Ok(ExprKind::Literal(Literal::String("\x01\x0EH\x01AAA\x7F\t!".into()))));
    assert_eq!(expression("'\\1114112'"), Err(SyntaxErrorKind::BadEscape));
}

#[test]
fn every_encoding_gives_the_same_text() {
    let units = || "\u{FEFF}x = 'é'\r\n".encode_utf16();
    let encodings: [Vec<u8>; 4] = [
        "\u{FEFF}x = 'é'\r".into(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().flat_map(u16::to_be_bytes).collect(),
        units().skip(1).flat_map(u16::to_le_bytes).collect(),
    ];
    for bytes in encodings {
        assert_eq!(decode(&bytes).as_deref(), Ok("x = 'é'\n"));
    }
    assert_eq!(decode(b"\x7FELF\x02\0\0"), Err(DecodeError::NotText));
}

#[test]
fn chains_group_as_in_the_report() {
    fn show(grouped: &Grouped<ast::Expr>) -> String {
        match grouped {
            Grouped::Operand(_) => "x".into(),
            Grouped::Binary(left, name, right) => format!("({}{name}{})", show(left), show(right)),
            Grouped::Negate(_, operand) => format!("(-{})", show(operand)),
        }
    }
    let group = |text: &str| {
        let Ok(ExprKind::Infix(chain)): Result<_, _> = expression(text) else { panic!("{text} is no chain") };
        assert!(matches!(chain.last(), Some(InfixItem::Operand(_))));
        let fixity = |name: &ast::Name| match name.symbol.as_str() {
            ":" => Fixity::CONS,
            "+" => Fixity::NEGATION,
            "==" => Fixity { associativity: Associativity::None, precedence: 4 },
            _ => Fixity::DEFAULT,
        };
        fixity::resolve(&chain, fixity).ok().as_ref().map(show)
    };
    assert_eq!(group("x + x + x : x : x").as_deref(), Some("(((x+x)+x):(x:x))"));
    assert_eq!(group("- x ! x + x == - x").as_deref(), Some("(((-(x!x))+x)==(-x))"));
    assert_eq!((group("x == x == x"), group("x + - x")), (None, None));
}

#[test]
fn the_repl_tells_statements_from_declarations() {
    let is_statement =
        |text| matches!(parse_input(Excerpt::alone(text), Extensions::default()).unwrap(), Input::Statement(_));
    assert_eq!(["1 + 2", "x :: Int", "x <- a", "let x = 1", "let x = 1 in x"].map(is_statement), [true; 5]);
    assert_eq!(
        ["", "f x = x", "x :: Int\nx = 1", "x :: Int; x = 1", "import A", "data T"].map(is_statement),
        [false; 6]
    );
}
