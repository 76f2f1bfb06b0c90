//! The page's server lets no one in, and outlives whatever it is asked.

#![cfg(feature = "serve")]

mod common;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use common::{dense_graph, started};
use serde_json::{Value, json};

struct Server {
    process: Child,
    host: String,
}

impl Server {
    fn new(options: &[&str]) -> Self {
        let mut process = started(&[&["serve"], options].concat());
        let address = BufReader::new(process.stdout.take().unwrap()).lines().next();
        let address = address.unwrap().unwrap();
        let host = address.strip_prefix("http://").unwrap().trim_end_matches('/').to_owned();
        assert!(host.starts_with("127.0.0.1:"));
        Self { process, host }
    }

    /// The response to a request in which `HOST` stands for the server's own.
    fn ask(&self, request: &str) -> String {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.replace("HOST", &self.host).as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        response
    }

    fn status(&self, start: &str, headers: &str) -> u16 {
        self.ask(&format!("{start} HTTP/1.1\r\n{headers}\r\n\r\n"))[9..12].parse().unwrap()
    }

    /// The first answer to a call.
    fn call(&self, job: &str, options: Value, input: &str) -> Value {
        let head = json!({"job": job, "name": "typed", "options": options, "files": []});
        let body = format!("{head}\n{input}");
        let headers =
            format!("Host: HOST\r\nOrigin: http://HOST\r\nContent-Length: {}", body.len());
        let response = self.ask(&format!("POST /call HTTP/1.1\r\n{headers}\r\n\r\n{body}"));
        serde_json::from_str::<Value>(response.lines().last().unwrap()).unwrap()["answers"][0]
            .take()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

#[test]
fn only_its_own_host_and_origin_are_served() {
    let server = Server::new(&[]);
    let page = server.ask("GET / HTTP/1.1\r\nHost: HOST\r\n\r\n");
    assert!(page.contains("Content-Security-Policy: default-src 'none'") && page.contains("<html"));
    let port = server.host.split(':').nth(1).unwrap();
    assert_eq!(server.status("GET /", &format!("Host: localhost:{port}")), 200);
    for headers in [
        &format!("Host: rebound.example:{port}"),
        "Host: 127.0.0.1:1",
        "Accept: */*",
        "Host: HOST\r\nOrigin: http://other.example",
        "Host: HOST\r\nOrigin: http://HOST.other.example",
        "Host: HOST\r\nOrigin: null",
    ] {
        assert_eq!(
            [server.status("GET /", headers), server.status("POST /call", headers)],
            [403; 2]
        );
    }
    assert_eq!(server.status("GET /", "Host: HOST\r\nHost: other.example"), 400);
}

#[test]
fn no_file_is_read_for_a_request() {
    let server = Server::new(&[]);
    for path in ["/Cargo.toml", "/../Cargo.toml", "/graphs/eight.dot", "/graphs/../README.md"] {
        assert_eq!(server.status(&format!("GET {path}"), "Host: HOST"), 404);
    }
    let answer = server.call("sudoku", json!({}), "puzzles/sudoku/four.txt");
    assert!(answer["error"].is_string(), "{answer}");
}

#[test]
fn it_outlives_requests_past_each_limit() {
    let server = Server::new(&["--timeout", "2", "--memory", "100M"]);
    assert_eq!(server.status("POST /call", "Host: HOST\r\nContent-Length: 999999999999999"), 413);
    assert_eq!(server.status("GET /", &format!("Host: {}", "x".repeat(100_000))), 431);
    let answer = server.call("color", json!({}), &dense_graph(200));
    assert!(answer.to_string().contains("time limit"), "{answer}");
    let answer = server.call("color", json!({}), "p edge 19000000 0");
    assert!(answer.to_string().contains("memory limit"), "{answer}");
    let answer = server.call("solve", json!({"digits": 5}), "x^2 = 2");
    assert!(answer["text"].as_str().unwrap().contains("1.4142"), "{answer}");
}

#[test]
fn a_port_that_is_taken_is_bad_usage() {
    let server = Server::new(&[]);
    let port = server.host.split(':').nth(1).unwrap();
    common::varietal(&["serve", "--port", port]).exits(2).says("--port");
}
