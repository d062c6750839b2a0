//! A server with two pages, each of which links to a next one.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::mpsc::{self, Receiver};

/// Starts the server. Returns its address, and a channel that receives the first line of each
/// request. The second page links to `last_link`.
pub fn start(last_link: &'static str) -> io::Result<(SocketAddr, Receiver<String>)> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let (address, (sender, requests)) = (listener.local_addr()?, mpsc::channel());
    std::thread::spawn(move || -> io::Result<()> {
        for (index, stream) in listener.incoming().enumerate() {
            let mut stream = stream?;
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            _ = sender.send(head.into_iter().next().unwrap_or_default());
            let next = if index == 0 { "?page[number]=2&".into() } else { format!("{last_link}?") };
            let links = format!(r#"</v1>; rel="up", <{next}token=s3cret>; rel="next""#);
            write!(
                stream,
                "HTTP/1.1 200 OK\r\nLink: {links}\r\nConnection: close\r\n\r\npage {}",
                index + 1
            )?;
        }
        Ok(())
    });
    Ok((address, requests))
}
