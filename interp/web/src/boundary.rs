//! All that crosses between the engine and JavaScript. `playground/instance.js` is the other side.
//!
//! It is only bytes and numbers, so building the site needs no generator of bindings.

#![allow(unsafe_code, reason = "imports and exports need it, and each import is safe to call")]

use crate::server::Server;
use std::cell::RefCell;

#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Channel {
    Reply,
    Stdout,
    Stderr,
    Progress,
    Preview,
    Panic,
}

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// It only reads the bytes, and has copied them when it returns.
    #[link_name = "send"]
    safe fn send_bytes(channel: Channel, start: *const u8, length: usize);
    /// Milliseconds since 1970.
    pub safe fn wall() -> f64;
    /// Milliseconds since the worker started.
    pub safe fn monotonic() -> f64;
    pub safe fn sleep(milliseconds: f64);
}

pub fn send(channel: Channel, bytes: &[u8]) {
    send_bytes(channel, bytes.as_ptr(), bytes.len());
}

thread_local! {
    static INBOX: RefCell<Vec<u8>> = RefCell::default();
    static SERVER: RefCell<Option<Server>> = RefCell::default();
}

/// Makes room for the bytes that the next call takes.
#[unsafe(no_mangle)]
extern "C" fn inbox(length: usize) -> *mut u8 {
    INBOX.set(vec![0; length]);
    INBOX.with_borrow_mut(|inbox| inbox.as_mut_ptr())
}

/// Takes the library's image.
#[unsafe(no_mangle)]
extern "C" fn start() {
    std::panic::set_hook(Box::new(|panic| send(Channel::Panic, panic.to_string().as_bytes())));
    SERVER.set(Some(Server::new(INBOX.take().leak())));
}

/// Takes a request, and sends its reply.
#[unsafe(no_mangle)]
extern "C" fn serve() {
    let reply = SERVER.with_borrow_mut(|server| server.as_mut().expect("`start` comes first").reply(&INBOX.take()));
    send(Channel::Reply, reply.to_string().as_bytes());
}
