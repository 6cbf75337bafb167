//! Bytes as text, however they were saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadError;
use super::lines::line_ends_in;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Old DOS files end with this.
const END_OF_FILE: char = '\u{1a}';

/// This much of the start is enough to tell UTF-16.
const UTF_16_SAMPLE_BYTES: usize = 4096;
/// A stray zero is no sign of UTF-16. Its spaces and line ends give more than one in this many bytes.
const MOST_BYTES_PER_ZERO: usize = 40;
/// Its zeros are at least this many times as common on one side of each pair of bytes as on the other.
const ZERO_IMBALANCE: usize = 8;
/// An encoding is declared within this many bytes of the start.
const DECLARATION_BYTES: usize = 600;
/// A text is taken for damaged UTF-8 if it has more than this many valid characters beyond ASCII for each fault.
const VALID_PER_FAULT: usize = 2;
/// Fewer bytes beyond ASCII than this tell the detector too little.
const FEWEST_TO_DETECT: usize = 8;
/// So many of them in a row are a word in another script, and no accents.
const FOREIGN_RUN: usize = 3;
/// The detector is slow, and sure long before it has seen this much.
const DETECTOR_SAMPLE_BYTES: usize = 1 << 20;

/// Bytes as text, with `\n` for every line end.
///
/// # Errors
///
/// If they are no text, or are damaged in the encoding that they seem to have.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    Ok(decode_as(bytes, None)?.text)
}

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The encoding, if it had to be guessed.
    pub guessed: Option<&'static Encoding>,
}

pub(super) fn decode_as<'a>(bytes: &'a [u8], given: Option<&'static Encoding>) -> Result<Decoded<'a>, ReadError> {
    let (encoding, guessed) = match known_encoding(bytes, given) {
        Some(known) => (known, None),
        None => {
            let guessed = guess(bytes);
            (guessed, Some(guessed))
        }
    };
    let (text, has_errors) = encoding.decode_with_bom_removal(bytes);
    let line_of = |offset: usize| 1 + line_ends_in(&text[..offset]);
    if let Some(offset) = text.find('\0') {
        return Err(ReadError::at(line_of(offset), "this is not a text file"));
    }
    if has_errors && let Some(offset) = text.find(char::REPLACEMENT_CHARACTER) {
        let cause = format!("this is not valid {}; name the encoding, or save it as UTF-8", encoding.name());
        return Err(ReadError::at(line_of(offset), cause));
    }
    let text = with_plain_line_ends(text);
    let text = match inside_fence(&text) {
        Some(inside) => Cow::Owned(inside.to_owned()),
        None => text,
    };
    Ok(Decoded { text, guessed })
}

/// From the surest sign to the least sure.
fn known_encoding(bytes: &[u8], given: Option<&'static Encoding>) -> Option<&'static Encoding> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return Some(marked);
    }
    if given.is_some() {
        return given;
    }
    if let Some(wide) = unmarked_utf_16(bytes) {
        return Some(wide);
    }
    if std::str::from_utf8(bytes).is_ok() {
        return Some(UTF_8);
    }
    declared(bytes)
}

/// Also drops the end of a DOS file, and the byte-order marks that joined files have inside.
fn with_plain_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains(['\r', BYTE_ORDER_MARK]) && !text.ends_with(END_OF_FILE) {
        return text;
    }
    let plain = text.trim_end_matches(END_OF_FILE).replace("\r\n", "\n").replace('\r', "\n");
    let plain = plain.replace(&format!("\n{BYTE_ORDER_MARK}"), "\n");
    Cow::Owned(plain.trim_start_matches(BYTE_ORDER_MARK).to_owned())
}

/// Text copied from a chat or a wiki comes fenced. The first line stays, empty, so that line numbers hold.
fn inside_fence(text: &str) -> Option<&str> {
    let inside = text.trim_end().strip_prefix("```")?.strip_suffix("```")?;
    Some(&inside[inside.find('\n')?..])
}

/// UTF-16 with no mark shows by the zeros in its spaces and line ends.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(UTF_16_SAMPLE_BYTES)];
    let zeros_from = |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    let most_stray = (sample.len() / MOST_BYTES_PER_ZERO).max(1);
    if even.max(odd) <= most_stray || !bytes.len().is_multiple_of(2) {
        None
    } else if odd > ZERO_IMBALANCE * even {
        Some(UTF_16LE)
    } else if even > ZERO_IMBALANCE * odd {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// By an XML declaration or a DOT `charset`. The bytes are known not to be UTF-8, whatever they declare.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let (_, rest) = start.split_once("encoding=").or_else(|| start.split_once("charset"))?;
    let value = rest.trim_start_matches([' ', '=', '"', '\'']);
    let label = value.split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next()?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // A code page would turn damaged UTF-8 into nonsense without a word.
    if is_mostly_utf_8(bytes) {
        return UTF_8;
    }
    // A few accents are most often Western.
    let beyond_ascii = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let has_foreign_word = || bytes.windows(FOREIGN_RUN).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    if beyond_ascii < FEWEST_TO_DETECT && !has_foreign_word() {
        return WINDOWS_1252;
    }
    let sample = &bytes[..bytes.len().min(DETECTOR_SAMPLE_BYTES)];
    let is_whole = sample.len() == bytes.len();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, is_whole);
    detector.guess(None, Utf8Detection::Deny)
}

fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut faults = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            faults += 1;
        }
    }
    valid > VALID_PER_FAULT * faults
}

#[cfg(test)]
mod tests {
    use super::*;

    fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
        let (bytes, ..) = encoding.encode(text);
        bytes.into_owned()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "Algèbre < Topologie\n";
        let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        for bytes in [
            format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            wide(u16::to_le_bytes, "\u{feff}"),
            wide(u16::to_be_bytes, "\u{feff}"),
            wide(u16::to_le_bytes, ""),
            encoded(text, WINDOWS_1252),
        ] {
            assert_eq!(decode(&bytes).unwrap(), text);
        }
        let russian = "алгебра < топология < геометрия";
        assert_eq!(decode(&encoded(russian, encoding_rs::WINDOWS_1251)).unwrap(), russian);
    }

    #[test]
    fn a_markdown_fence_is_dropped() {
        assert_eq!(decode(b"```csv\na,b\n```\n").unwrap(), "\na,b\n");
    }

    #[test]
    fn binary_and_damaged_text_are_refused() {
        assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap_err().cause.contains("not a text file"));
        assert!(decode(b"one,two\0\nthree,four\n!").unwrap_err().cause.contains("not a text file"));
        assert_eq!(decode(&["α < β < γ\nδ".as_bytes(), b"\xff"].concat()).unwrap_err().line, Some(2));
    }
}
