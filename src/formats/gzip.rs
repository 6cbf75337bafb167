//! Input that is compressed with gzip.

use std::borrow::Cow;
use std::io::Read;

use super::ReadError;
use crate::order::limits::INPUT_BYTES;

const SIGNATURE: &[u8] = b"\x1f\x8b";

/// What the bytes unpack to, or they themselves if they are not packed.
pub(crate) fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    if !bytes.starts_with(SIGNATURE) {
        return Ok(bytes.into());
    }
    let mut plain = Vec::new();
    let mut decoder = flate2::read::MultiGzDecoder::new(bytes).take(INPUT_BYTES + 1);
    decoder.read_to_end(&mut plain).map_err(|error| ReadError::whole(format!("this gzip file is damaged: {error}")))?;
    if plain.len() as u64 > INPUT_BYTES {
        return Err(ReadError::whole(format!("it unpacks to more than the limit of {} MB", INPUT_BYTES >> 20)));
    }
    Ok(plain.into())
}
