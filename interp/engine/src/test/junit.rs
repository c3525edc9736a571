//! The results of `heddle test` as JUnit's XML, which graders and CI servers read.

use super::{Tested, Verdict};

pub fn report(tests: &[Tested]) -> String {
    let count = |wanted: fn(&Verdict) -> bool| tests.iter().filter(|test| wanted(&test.verdict)).count();
    let totals = format!(
        r#"tests="{}" failures="{}" errors="{}" time="{:.3}""#,
        tests.len(),
        count(|verdict| matches!(verdict, Verdict::Differs(_))),
        count(|verdict| matches!(verdict, Verdict::Untested { .. })),
        tests.iter().map(|test| test.time.as_secs_f64()).sum::<f64>(),
    );
    let cases: String = tests.iter().map(case).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite name=\"heddle\" {totals}>\n\
         {cases}  </testsuite>\n</testsuites>\n"
    )
}

fn case(test @ Tested { file, verdict, time, .. }: &Tested) -> String {
    let start =
        format!(r#"    <testcase classname="heddle" name="{}" time="{:.3}""#, escaped(file), time.as_secs_f64());
    let element = match verdict {
        Verdict::Same | Verdict::Accepted => return start + "/>\n",
        Verdict::Differs(_) => "failure",
        Verdict::Untested { .. } => "error",
    };
    let (message, details) = (escaped(&test.headline()), escaped(&test.details()));
    format!("{start}>\n      <{element} message=\"{message}\">{details}</{element}>\n    </testcase>\n")
}

/// XML cannot hold most control characters at all.
fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\n' | '\t' => character.to_string(),
        _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
            character.escape_default().to_string()
        }
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}
