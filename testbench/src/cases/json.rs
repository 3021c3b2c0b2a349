//! JSON objects whose values keep their text, so that no number passes through a double.

use std::{
    borrow::Cow,
    fmt::{self, Display},
    str::FromStr,
};

use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor},
};
use serde_json::value::RawValue;

/// The most characters of the user's text that a message quotes.
const QUOTED: usize = 40;

/// A value's text.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(&'a str);

impl<'a> Json<'a> {
    /// A string's contents, or a number as it was written.
    pub fn text(self) -> Result<Cow<'a, str>, String> {
        match self.0.as_bytes() {
            [b'-' | b'0'..=b'9', ..] => Ok(self.0.into()),
            [b'"', ..] => serde_json::from_str(self.0)
                .map(|Text(text)| text)
                .map_err(|error| without_place(&error)),
            _ => Err(format!("expected a string or a number, not {self}")),
        }
    }

    /// Tables that have passed through other tools hold `2.0` or `"2"` for 2.
    pub fn whole_number(self) -> Result<u32, String> {
        let text = self.text()?;
        let whole = match text.trim().split_once('.') {
            Some((whole, zeros)) if zeros.bytes().all(|digit| digit == b'0') => whole,
            _ => text.trim(),
        };
        let refuse = |_| format!("expected a small whole number, not {self}");
        whole.parse().map_err(refuse)
    }

    /// The items one by one, since there may be millions.
    pub fn list(self) -> Result<impl Iterator<Item = Self>, String> {
        let items = self.0.strip_prefix('[');
        let mut rest = items.ok_or_else(|| format!("expected a list, not {self}"))?;
        // The text is known to be JSON, so only the closing bracket is no item.
        Ok(std::iter::from_fn(move || {
            rest = rest.trim_start_matches([',', ' ', '\t', '\r', '\n']);
            let mut reader = serde_json::Deserializer::from_str(rest);
            let item = <&RawValue>::deserialize(&mut reader).ok()?.get();
            rest = &rest[item.len()..];
            Some(Self(item))
        }))
    }

    pub fn object<const N: usize>(self, keys: [&str; N]) -> Result<[Option<Self>; N], String> {
        object(self.0, keys)
    }
}

impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&excerpt(self.0))
    }
}

/// Puts the key in front of a message.
pub(super) fn within<E: Display>(key: &str) -> impl Fn(E) -> String {
    move |cause| format!("{key}: {cause}")
}

pub(super) fn named<T: FromStr<Err: Display>>(value: Json) -> Result<T, String> {
    let text = value.text()?;
    let parsed = excerpt(text.trim()).parse();
    parsed.map_err(|cause: T::Err| cause.to_string())
}

fn excerpt(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// The value of each of `keys`, in any letter case. A null counts as absent.
pub(super) fn object<'a, const N: usize>(
    text: &'a str,
    keys: [&str; N],
) -> Result<[Option<Json<'a>>; N], String> {
    if !text.starts_with('{') {
        let found = excerpt(text);
        return Err(format!("expected one JSON object, {{…}}, not {found:?}"));
    }
    let Entries(entries) = serde_json::from_str(text).map_err(|error| explain(text, &error))?;
    let mut values = [None; N];
    for (Text(key), value) in entries {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(key.trim());
        let Some(index) = keys.iter().position(is_it) else {
            let (key, keys) = (excerpt(&key), keys.join(", "));
            return Err(format!("unknown key {key:?}; expected one of {keys}"));
        };
        if values[index].replace(Json(value.get())).is_some() {
            return Err(format!("the key {:?} is given twice", keys[index]));
        }
    }
    Ok(values.map(|value| value.filter(|value| value.0 != "null")))
}

fn explain(text: &str, error: &serde_json::Error) -> String {
    let column = error.column();
    let (before, after) = text.as_bytes().split_at(column.clamp(1, text.len()) - 1);
    let hint = match (before, after) {
        ([.., b'0'..=b'9', b','], [b'0'..=b'9', ..]) => " (a decimal comma? write a point)",
        ([.., b'0'], [b'x' | b'X', ..]) => " (put a hexadecimal number in quotes)",
        (_, [b'\'' | 0xe2, ..]) => " (JSON takes straight double quotes)",
        _ if error.is_eof() => " (a case must be on one line)",
        _ => "",
    };
    let cause = without_place(error);
    format!("bad JSON at column {column}: {cause}{hint}")
}

/// serde_json's own line number is always 1.
fn without_place(error: &serde_json::Error) -> String {
    let mut message = error.to_string();
    message.truncate(message.rfind(" at line ").unwrap_or(message.len()));
    message
}

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

struct Entries<'a>(Vec<(Text<'a>, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::with_capacity(8)))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(entry) = map.next_entry()? {
            // Among so many, a key is unknown or given twice.
            if self.0.len() < 64 {
                self.0.push(entry);
            }
        }
        Ok(self)
    }
}
