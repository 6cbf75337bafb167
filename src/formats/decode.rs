//! Bytes as text, however they were saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadError;

/// Bytes as text, with `\n` for every line end.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    decode_as(bytes, None).map(|(text, _)| text)
}

/// Also returns the encoding's name if it had to be guessed.
pub(super) fn decode_as<'a>(
    bytes: &'a [u8],
    given: Option<&'static Encoding>,
) -> Result<(Cow<'a, str>, Option<&'static str>), ReadError> {
    let certain = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(given).or_else(|| wide(bytes));
    let certain = certain.or_else(|| std::str::from_utf8(bytes).is_ok().then_some(UTF_8)).or_else(|| declared(bytes));
    let encoding = certain.unwrap_or_else(|| guess(bytes));
    let (text, broken) = encoding.decode_with_bom_removal(bytes);
    let line_of = |found: Option<usize>| found.map(|at| 1 + text[..at].matches('\n').count());
    if let Some(line) = line_of(text.find('\0')) {
        return Err(ReadError::at(line, "this is not a text file"));
    }
    if let Some(line) = line_of(text.find('\u{fffd}').filter(|_| broken)) {
        return Err(ReadError::at(
            line,
            format!("this is not valid {}; name the encoding, or save it as UTF-8", encoding.name()),
        ));
    }
    // Files that were joined have a byte-order mark inside, and old DOS ones end with a control character.
    let text = if text.contains(['\r', '\u{feff}']) || text.ends_with('\u{1a}') {
        text.trim_end_matches('\u{1a}')
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .replace("\n\u{feff}", "\n")
            .trim_start_matches('\u{feff}')
            .to_owned()
            .into()
    } else {
        text
    };
    // Text copied from a chat or a wiki comes fenced. The first line stays, empty, so that line numbers hold.
    let fenced = text
        .trim_end()
        .strip_prefix("```")
        .and_then(|rest| rest.strip_suffix("```"))
        .and_then(|rest| rest.get(rest.find('\n')?..));
    let text = fenced.map(str::to_owned).map_or(text, Cow::Owned);
    Ok((text, certain.is_none().then(|| encoding.name())))
}

/// UTF-16 with no mark shows by the zeros in its spaces and line ends.
fn wide(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |offset| bytes.iter().skip(offset).step_by(2).take(2048).filter(|&&byte| byte == 0).count();
    // A stray zero is no sign of it.
    let least = bytes.len().min(4096) / 40;
    match (zeros(0), zeros(1)) {
        (even, odd) if even.max(odd) <= least.max(1) => None,
        (even, odd) if odd > 8 * even && bytes.len().is_multiple_of(2) => Some(UTF_16LE),
        (even, odd) if even > 8 * odd && bytes.len().is_multiple_of(2) => Some(UTF_16BE),
        _ => None,
    }
}

/// By an XML declaration or a DOT `charset`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(600)]).into_owned();
    let (_, rest) = start.split_once("encoding=").or_else(|| start.split_once("charset"))?;
    let label = rest
        .trim_start_matches([' ', '=', '"', '\''])
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '-')
        .next()?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Mostly UTF-8 is damaged UTF-8, which a code page would turn into nonsense without a word.
    let (whole, broken) = bytes.utf8_chunks().fold((0, 0), |(whole, broken), chunk| {
        (
            whole + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            broken + usize::from(!chunk.invalid().is_empty()),
        )
    });
    if whole > 2 * broken {
        return UTF_8;
    }
    // A few accents tell the detector too little, and are most often Western.
    let foreign = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    if foreign < 8 && !bytes.windows(3).any(|three| three.iter().all(|byte| !byte.is_ascii())) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(1 << 20)], bytes.len() <= 1 << 20);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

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
            WINDOWS_1252.encode(text).0.into_owned(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), text);
        }
        let russian = "алгебра < топология < геометрия";
        assert_eq!(decode(&encoding_rs::WINDOWS_1251.encode(russian).0).unwrap(), russian);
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
