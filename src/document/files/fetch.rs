//! Reading from an http or https address.

use std::io::Read;
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::order::limits::INPUT_BYTES;
use crate::search::{Budget, Stopped};
use crate::words::{grouped, io_cause};

const MOST_REDIRECTS: u32 = 5;

#[derive(Debug, Clone, Copy)]
struct Limits {
    time: Duration,
    bytes: u64,
}

/// The request runs on a thread of its own, so that cancelling need not wait for the server.
pub(super) fn fetch(url: &str, budget: &Budget) -> Result<Vec<u8>, String> {
    let ((sender, receiver), url) = (channel(), url.to_owned());
    std::thread::spawn(move || sender.send(get(&url, Limits { time: Duration::from_secs(30), bytes: INPUT_BYTES })));
    loop {
        match receiver.recv_timeout(Duration::from_millis(30)) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) if !budget.is_spent() => {}
            Err(_) => return Err(Stopped.to_string()),
        }
    }
}

fn get(url: &str, limits: Limits) -> Result<Vec<u8>, String> {
    let too_large = || format!("it is larger than the limit of {} megabytes", grouped(limits.bytes >> 20));
    let explain = |error: ureq::Error| match error {
        ureq::Error::StatusCode(404) => "the server has no such file (404)".to_owned(),
        ureq::Error::StatusCode(status) => format!("the server refused with status {status}"),
        ureq::Error::Timeout(_) => format!("no whole answer came within the limit of {} s", limits.time.as_secs_f32()),
        ureq::Error::TooManyRedirects => format!("it redirects more than the limit of {MOST_REDIRECTS} times"),
        ureq::Error::Io(error) => io_cause(&error),
        other => other.to_string(),
    };
    #[allow(
        deprecated,
        reason = "it lacks post-quantum key exchange, which the other provider adds minutes to a build for"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = ureq::tls::TlsConfig::builder().unversioned_rustls_crypto_provider(provider);
    let config = ureq::Agent::config_builder()
        .tls_config(tls.build())
        .timeout_global(Some(limits.time))
        .max_redirects(MOST_REDIRECTS);
    let is_local =
        url.parse::<ureq::http::Uri>().is_ok_and(|uri| matches!(uri.host(), Some("localhost" | "127.0.0.1" | "[::1]")));
    let config = if is_local { config.proxy(None) } else { config };
    let mut response = config
        .user_agent(concat!("floworder/", env!("CARGO_PKG_VERSION")))
        .build()
        .new_agent()
        .get(url)
        .call()
        .map_err(explain)?;
    if response.body().content_length().is_some_and(|length| length > limits.bytes) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    response
        .body_mut()
        .as_reader()
        .take(limits.bytes + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| explain(error.into()))?;
    if bytes.len() as u64 > limits.bytes { Err(too_large()) } else { Ok(bytes) }
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::net::{TcpListener, TcpStream};

    use super::*;

    fn answer(mut stream: TcpStream) -> std::io::Result<()> {
        let request: Vec<String> =
            BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
        let path = request.first().and_then(|line| line.split(' ').nth(1)).unwrap_or_default().to_owned();
        let head = |stream: &mut TcpStream, status: &str, more: &str| {
            write!(stream, "HTTP/1.1 {status}\r\nConnection: close\r\n{more}\r\n")
        };
        match (path.as_str(), path[1..].parse::<u32>()) {
            (_, Ok(0)) => head(&mut stream, "200 OK", "Content-Length: 5\r\n").and_then(|()| write!(stream, "a < b")),
            (_, Ok(left)) => {
                head(&mut stream, "302 Found", &format!("Content-Length: 0\r\nLocation: /{}\r\n", left - 1))
            }
            ("/cut", _) => head(&mut stream, "200 OK", "Content-Length: 50\r\n").and_then(|()| write!(stream, "a < b")),
            ("/huge", _) => head(&mut stream, "200 OK", "Content-Length: 99999999999\r\n"),
            ("/endless", _) => head(&mut stream, "200 OK", "")
                .and_then(|()| (0..10_000).try_for_each(|_| stream.write_all(&[b'a'; 8192]))),
            ("/slow", _) => head(&mut stream, "200 OK", "").and_then(|()| {
                (0..500).try_for_each(|_| write!(stream, "a").map(|()| std::thread::sleep(Duration::from_millis(20))))
            }),
            _ => head(&mut stream, "404 Not Found", "Content-Length: 0\r\n"),
        }
    }

    /// A server on loopback, which ends after a few requests or with the tests.
    fn server() -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            listener.incoming().take(40).flatten().for_each(|stream| drop(std::thread::spawn(|| answer(stream))))
        });
        address
    }

    #[test]
    fn follows_five_redirects_and_explains_every_failure() {
        let (server, limits) = (server(), Limits { time: Duration::from_secs(30), bytes: 1 << 20 });
        assert_eq!(get(&format!("{server}/5"), limits).unwrap(), b"a < b");
        for (path, says) in
            [("6", "limit of 5"), ("missing", "404"), ("huge", "larger than"), ("endless", "larger than"), ("cut", "")]
        {
            assert!(get(&format!("{server}/{path}"), limits).unwrap_err().contains(says), "{path}");
        }
        let hurried = Limits { time: Duration::from_millis(150), ..limits };
        assert!(get(&format!("{server}/slow"), hurried).unwrap_err().contains("within the limit"));
    }

    #[test]
    fn can_be_cancelled_and_opens_as_an_input() {
        let (server, budget) = (server(), Budget::default());
        budget.cancel();
        assert!(fetch(&format!("{server}/slow"), &budget).unwrap_err().contains("stopped"));
        assert_eq!(crate::document::tests::after(&format!("drawPoset {server}/1")).current().unwrap().poset().len(), 2);
    }
}
