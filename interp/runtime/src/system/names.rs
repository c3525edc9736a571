//! File names, arguments and environment variables, which need not be text.
//!
//! As in GHC, a byte that is no part of valid UTF-8 becomes the lone surrogate U+DC00 plus that byte, and turns back
//! into the byte on its way out. So a name that a program is given always opens the same file. On Windows names are
//! UTF-16, and an unpaired surrogate stands for itself.

use std::ffi::{OsStr, OsString};

use super::failure::{Kind, Outcome};
use crate::terms::Terms;
use crate::value::Value;

pub fn new_name(terms: &mut dyn Terms, name: &OsStr) -> Value {
    terms.new_characters(&decode(name), Value::NIL)
}

pub fn new_names(terms: &mut dyn Terms, names: &[impl AsRef<OsStr>]) -> Value {
    let names: Vec<Value> = names.iter().map(|name| new_name(terms, name.as_ref())).collect();
    terms.new_list(&names, Value::NIL)
}

/// Fails if the string, which is evaluated, has a surrogate that stands for nothing.
pub fn name(terms: &dyn Terms, string: Value) -> Outcome<OsString> {
    let code_points: Vec<u32> = terms.list(string).into_iter().map(|element| terms.char(element)).collect();
    encode(&code_points).ok_or_else(|| Kind::InvalidArgument.because("invalid character"))
}

/// For a call that cannot fail: such a surrogate becomes U+FFFD.
pub fn nearest_name(terms: &dyn Terms, string: Value) -> OsString {
    name(terms, string).unwrap_or_else(|_| terms.string(string).into())
}

#[cfg(not(windows))]
const ESCAPE: u32 = 0xdc00;

#[cfg(not(windows))]
fn decode(name: &OsStr) -> Vec<u32> {
    let mut code_points = Vec::new();
    for chunk in name.as_encoded_bytes().utf8_chunks() {
        code_points.extend(chunk.valid().chars().map(u32::from));
        code_points.extend(chunk.invalid().iter().map(|&byte| ESCAPE + u32::from(byte)));
    }
    code_points
}

#[cfg(not(windows))]
fn encode(code_points: &[u32]) -> Option<OsString> {
    let mut bytes = Vec::new();
    for &code_point in code_points {
        match char::from_u32(code_point) {
            Some(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            None => bytes.push(u8::try_from(code_point.checked_sub(ESCAPE)?).ok().filter(|byte| !byte.is_ascii())?),
        }
    }
    #[cfg(unix)]
    return Some(std::os::unix::ffi::OsStringExt::from_vec(bytes));
    #[cfg(not(unix))]
    String::from_utf8(bytes).ok().map(OsString::from)
}

#[cfg(windows)]
fn decode(name: &OsStr) -> Vec<u32> {
    let units = std::os::windows::ffi::OsStrExt::encode_wide(name);
    char::decode_utf16(units).map(|c| c.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from)).collect()
}

#[cfg(windows)]
fn encode(code_points: &[u32]) -> Option<OsString> {
    let mut units = Vec::new();
    for &code_point in code_points {
        match char::from_u32(code_point) {
            Some(c) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
            None => units.push(u16::try_from(code_point).ok()?),
        }
    }
    Some(std::os::windows::ffi::OsStringExt::from_wide(&units))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::ffi::OsStrExt;

    use super::*;

    #[test]
    fn bytes_that_are_not_text_come_back_as_they_went() {
        let name = OsStr::from_bytes(b"caf\xe9 \xc3\xa9\xed\xa0\x80");
        assert_eq!(decode(name), [0x63, 0x61, 0x66, 0xdce9, 0x20, 0xe9, 0xdced, 0xdca0, 0xdc80]);
        assert_eq!(encode(&decode(name)).as_deref(), Some(name));
    }

    #[test]
    fn other_surrogates_name_nothing() {
        assert_eq!([0xd800, 0xdc2f, 0xdd00].map(|surrogate| encode(&[surrogate])), [None, None, None]);
    }
}
