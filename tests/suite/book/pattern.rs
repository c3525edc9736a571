//! Expected output, with holes for what varies.

pub const ANY_LINES: &str = "...";
const ANY_TEXT: &str = "[..]";

pub fn lines_match(patterns: &[&str], lines: &[&str]) -> bool {
    match (patterns.split_first(), lines.split_first()) {
        (Some((&ANY_LINES, rest)), _) => (0..=lines.len()).any(|skipped| lines_match(rest, &lines[skipped..])),
        (Some((pattern, patterns)), Some((line, lines))) => line_matches(pattern, line) && lines_match(patterns, lines),
        (pattern, line) => pattern.is_none() && line.is_none(),
    }
}

pub fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((start, pattern)) = pattern.split_once(ANY_TEXT) else { return pattern == line };
    line.strip_prefix(start).is_some_and(|line| {
        (0..=line.len()).filter_map(|skipped| line.get(skipped..)).any(|rest| line_matches(pattern, rest))
    })
}

#[test]
fn holes_match_what_varies_and_nothing_else() {
    assert!(lines_match(&["a", "...", "[..] states"], &["a", "b", "c", "31 states"]));
    assert!(lines_match(&["..."], &[]));
    assert!(!lines_match(&["a"], &["a", "b"]));
    assert!(!lines_match(&["...", "[..] states"], &["31 states explored"]));
}
