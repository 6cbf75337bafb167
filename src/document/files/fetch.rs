//! Reading from an http or https address.

use std::io::Read;
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::order::limits::INPUT_BYTES;
use crate::search::{Budget, Stopped};
use crate::words::{grouped, io_cause};

const MOST_REDIRECTS: u32 = 5;
const USUAL_LIMITS: Limits = Limits { time: Duration::from_secs(30), bytes: INPUT_BYTES };
/// How often the budget is looked at while the server is waited for.
const TURN: Duration = Duration::from_millis(30);

#[derive(Debug, Clone, Copy)]
struct Limits {
    time: Duration,
    bytes: u64,
}

/// The request runs on a thread of its own, so that cancelling need not wait for the server.
pub fn fetch(url: &str, budget: &Budget) -> Result<Vec<u8>, String> {
    let (sender, receiver) = channel();
    let url = url.to_owned();
    std::thread::spawn(move || sender.send(get(&url, USUAL_LIMITS)));
    loop {
        match receiver.recv_timeout(TURN) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) if !budget.is_spent() => {}
            Err(_) => return Err(Stopped.to_string()),
        }
    }
}

fn get(url: &str, limits: Limits) -> Result<Vec<u8>, String> {
    let too_large = format!("it is larger than the limit of {} megabytes", grouped(limits.bytes >> 20));
    let mut response = agent(url, limits).get(url).call().map_err(|error| explain(error, limits))?;
    if response.body().content_length().is_some_and(|length| length > limits.bytes) {
        return Err(too_large);
    }
    let mut bytes = Vec::new();
    let mut body = response.body_mut().as_reader().take(limits.bytes + 1);
    body.read_to_end(&mut bytes).map_err(|error| explain(error.into(), limits))?;
    if bytes.len() as u64 > limits.bytes {
        return Err(too_large);
    }
    Ok(bytes)
}

fn agent(url: &str, limits: Limits) -> ureq::Agent {
    #[allow(
        deprecated,
        reason = "it lacks post-quantum key exchange, which the other provider adds minutes to a build for"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = ureq::tls::TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build();
    let mut config = ureq::Agent::config_builder()
        .tls_config(tls)
        .timeout_global(Some(limits.time))
        .max_redirects(MOST_REDIRECTS)
        .user_agent(concat!("floworder/", env!("CARGO_PKG_VERSION")));
    let is_local =
        url.parse::<ureq::http::Uri>().is_ok_and(|uri| matches!(uri.host(), Some("localhost" | "127.0.0.1" | "[::1]")));
    if is_local {
        config = config.proxy(None);
    }
    config.build().new_agent()
}

fn explain(error: ureq::Error, limits: Limits) -> String {
    match error {
        ureq::Error::StatusCode(404) => "the server has no such file (404)".to_owned(),
        ureq::Error::StatusCode(status) => format!("the server refused with status {status}"),
        ureq::Error::Timeout(_) => format!("no whole answer came within the limit of {} s", limits.time.as_secs_f32()),
        ureq::Error::TooManyRedirects => format!("it redirects more than the limit of {MOST_REDIRECTS} times"),
        ureq::Error::Io(error) => io_cause(&error),
        other => other.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::net::{TcpListener, TcpStream};

    use super::*;
    use crate::document::tests::Desk;

    fn answer(mut stream: TcpStream) -> std::io::Result<()> {
        let request: Vec<String> =
            BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
        let path = request.first().and_then(|line| line.split(' ').nth(1)).unwrap_or_default().to_owned();
        let head = |stream: &mut TcpStream, status: &str, more: &str| {
            write!(stream, "HTTP/1.1 {status}\r\nConnection: close\r\n{more}\r\n")
        };
        // A number says how many redirects are left.
        match (path.as_str(), path[1..].parse::<u32>()) {
            (_, Ok(0)) => head(&mut stream, "200 OK", "Content-Length: 5\r\n").and_then(|()| write!(stream, "a < b")),
            (_, Ok(left)) => {
                head(&mut stream, "302 Found", &format!("Content-Length: 0\r\nLocation: /{}\r\n", left - 1))
            }
            ("/cut", _) => head(&mut stream, "200 OK", "Content-Length: 50\r\n").and_then(|()| write!(stream, "a < b")),
            ("/huge", _) => head(&mut stream, "200 OK", "Content-Length: 99999999999\r\n"),
            ("/endless", _) => {
                head(&mut stream, "200 OK", "")?;
                for _ in 0..10_000 {
                    stream.write_all(&[b'a'; 8192])?;
                }
                Ok(())
            }
            ("/slow", _) => {
                head(&mut stream, "200 OK", "")?;
                for _ in 0..500 {
                    write!(stream, "a")?;
                    std::thread::sleep(Duration::from_millis(20));
                }
                Ok(())
            }
            _ => head(&mut stream, "404 Not Found", "Content-Length: 0\r\n"),
        }
    }

    /// A server on loopback, which ends after a few requests or with the tests.
    fn server() -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            for stream in listener.incoming().take(40).flatten() {
                std::thread::spawn(|| answer(stream));
            }
        });
        address
    }

    #[test]
    fn a_lesson_fetches_only_when_it_is_allowed_to() {
        let mut desk = Desk::new();
        desk.put("inner.flow", &format!("drawPoset {}/0", server()));
        desk.put("talk.flow", "run inner.flow");
        let error = desk.error_of("lesson talk.flow");
        assert!(error.to_string().contains("add fetch"), "{error}");
        let (_, allowed) = error.way_round().unwrap();
        desk.run(&allowed.to_string());
        assert_eq!(desk.sheet().poset().len(), 2);
    }

    #[test]
    fn follows_five_redirects_and_explains_every_failure() {
        let server = server();
        let limits = Limits { bytes: 1 << 20, ..USUAL_LIMITS };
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
        let server = server();
        let budget = Budget::default();
        budget.cancel();
        assert!(fetch(&format!("{server}/slow"), &budget).unwrap_err().contains("stopped"));
        assert_eq!(crate::document::tests::after(&format!("drawPoset {server}/1")).current().unwrap().poset().len(), 2);
    }
}
