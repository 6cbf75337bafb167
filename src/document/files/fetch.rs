//! Reading from an http or https address.

use std::io::Read;
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use encoding_rs::Encoding;
use ureq::http::Uri;
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Proxy, ProxyProtocol};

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
    let url = &percent_encoded(url);
    let mut response = agent(url, limits)?.get(url).call().map_err(|error| explain(error, limits))?;
    if response.body().content_length().is_some_and(|length| length > limits.bytes) {
        return Err(too_large);
    }
    let charset = response.body().charset().and_then(|name| Encoding::for_label(name.trim_matches('"').as_bytes()));
    let mut bytes = Vec::new();
    let mut body = response.body_mut().as_reader().take(limits.bytes + 1);
    body.read_to_end(&mut bytes).map_err(|error| explain(error.into(), limits))?;
    if bytes.len() as u64 > limits.bytes {
        return Err(too_large);
    }
    Ok(in_utf_8(bytes, charset))
}

/// An address as people copy it may have spaces and accents, which a request may not.
fn percent_encoded(url: &str) -> String {
    let mut encoded = String::new();
    for byte in url.trim().bytes() {
        if byte.is_ascii_graphic() && !b"\"<>`{}|^\\".contains(&byte) {
            encoded.push(byte.into());
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    encoded
}

/// Many servers name one charset for every file, so text that is valid UTF-8 stays as it is, and so does what is no text.
fn in_utf_8(bytes: Vec<u8>, charset: Option<&'static Encoding>) -> Vec<u8> {
    match charset {
        Some(encoding)
            if !encoding.is_ascii_compatible() || (!bytes.contains(&0) && str::from_utf8(&bytes).is_err()) =>
        {
            match encoding.decode(&bytes) {
                (text, _, false) => text.into_owned().into_bytes(),
                _ => bytes,
            }
        }
        _ => bytes,
    }
}

/// The system's, or those of `SSL_CERT_FILE`. Mozilla's are built in, for a system that has none.
fn trusted_certificates() -> Result<RootCerts, String> {
    let found = rustls_native_certs::load_native_certs().certs;
    let certificates: Vec<Certificate> = found.iter().map(|der| Certificate::from_der(der).to_owned()).collect();
    match std::env::var_os("SSL_CERT_FILE") {
        _ if !certificates.is_empty() => Ok(RootCerts::new_with_certs(&certificates)),
        Some(path) => Err(format!("SSL_CERT_FILE names {}, which holds no certificate", path.display())),
        None => Ok(RootCerts::WebPki),
    }
}

/// The proxy that the environment names for an address. One that cannot be used is an error, so that it is never
/// bypassed in silence. No proxy can reach this machine's own addresses.
fn proxy_for(uri: &Uri, variable: &dyn Fn(&str) -> Option<String>) -> Result<Option<Proxy>, String> {
    let host = uri.host().unwrap_or_default();
    let either_case =
        |name: &str| variable(name).or_else(|| variable(&name.to_uppercase())).filter(|value| !value.is_empty());
    let is_exempt = |entry: &str| {
        let domain = entry.trim().trim_start_matches(['*', '.']);
        entry.trim() == "*" || (!domain.is_empty() && (host == domain || host.ends_with(&format!(".{domain}"))))
    };
    if matches!(host, "localhost" | "127.0.0.1" | "[::1]")
        || either_case("no_proxy").is_some_and(|list| list.split(',').any(is_exempt))
    {
        return Ok(None);
    }
    let own = format!("{}_proxy", uri.scheme_str().unwrap_or("http"));
    for name in [&own, "all_proxy", "https_proxy", "http_proxy"] {
        let Some(address) = either_case(name) else { continue };
        return match Proxy::new(&address) {
            Ok(proxy) if matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https) => Ok(Some(proxy)),
            _ => {
                Err(format!("{name} names no http or https proxy, and only those can be used; download the file first"))
            }
        };
    }
    Ok(None)
}

fn agent(url: &str, limits: Limits) -> Result<ureq::Agent, String> {
    let uri: Uri = url.parse().map_err(|_| "it is no address that can be asked for")?;
    #[allow(
        deprecated,
        reason = "it lacks post-quantum key exchange, which the other provider adds minutes to a build for"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    // A plain address needs certificates only if it redirects.
    let roots = trusted_certificates()
        .or_else(|error| if uri.scheme_str() == Some("https") { Err(error) } else { Ok(RootCerts::WebPki) })?;
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider).root_certs(roots).build();
    let config = ureq::Agent::config_builder()
        .tls_config(tls)
        .proxy(proxy_for(&uri, &|name| std::env::var(name).ok())?)
        .timeout_global(Some(limits.time))
        .max_redirects(MOST_REDIRECTS)
        .user_agent(concat!("floworder/", env!("CARGO_PKG_VERSION")));
    Ok(config.build().new_agent())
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
            ("/a%20b", _) => {
                let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
                packed.write_all(b"\xb1 < b")?;
                head(
                    &mut stream,
                    "200 OK",
                    "Content-Encoding: gzip\r\nContent-Type: text/plain; charset=iso-8859-2\r\n",
                )?;
                stream.write_all(&packed.finish()?)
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
    fn takes_a_space_gzip_and_a_charset() {
        assert_eq!(get(&format!("{}/a b", server()), USUAL_LIMITS).unwrap(), "ą < b".as_bytes());
    }

    #[test]
    fn a_proxy_that_cannot_be_used_is_not_bypassed() {
        let proxy = |variables: &[(&str, &str)]| {
            let variable =
                |name: &str| variables.iter().find(|(own, _)| *own == name).map(|(_, value)| (*value).to_owned());
            proxy_for(&Uri::from_static("https://files.example.org/a"), &variable)
                .map(|proxy| proxy.map(|proxy| proxy.port()))
        };
        assert_eq!(proxy(&[]), Ok(None));
        assert_eq!(proxy(&[("http_proxy", "http://p:1"), ("HTTPS_PROXY", "http://p:2")]), Ok(Some(2)));
        assert!(proxy(&[("ALL_PROXY", "socks5://p:3")]).is_err());
        assert_eq!(proxy(&[("ALL_PROXY", "socks5://p:3"), ("no_proxy", "a, .example.org")]), Ok(None));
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
